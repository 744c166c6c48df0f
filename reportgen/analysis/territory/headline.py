"""The figures by which a summary compares one territory with another."""

from typing import TYPE_CHECKING

from reportgen.analysis.results import Headline, finite, ratio

if TYPE_CHECKING:
    from reportgen.analysis.territory.results import TerritoryResults


class TerritoryHeadline(Headline):
    end: float
    final_median_age: float | None
    final_old_share: float | None
    """Of those aged 65 or more, whatever the case's bands."""
    start_year: float
    """That from which the change is measured."""
    start_old_share: float | None


def headline_of(results: "TerritoryResults") -> TerritoryHeadline:
    change = results.change
    return {
        "start": change.start,
        "end_year": float(results.projection.years[-1]),
        "end": change.end,
        "change": change.relative,
        "final_median_age": finite(results.indicators.median_age[-1]),
        "final_old_share": ratio(results.projection.age_65_plus[-1], change.end),
        "start_year": float(results.reference_year),
        "start_old_share": ratio(results.projection.age_65_plus[results.reference], change.start),
    }
