"""The results of the `territory` model."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from reportgen.analysis.comparison import Comparison
from reportgen.analysis.printing import Rounding
from reportgen.analysis.results import INTERNAL, Change, Floats, KeyResult, Results
from reportgen.analysis.territory.components import Components
from reportgen.analysis.territory.decisions import Decisions
from reportgen.analysis.territory.headline import TerritoryHeadline, headline_of
from reportgen.analysis.territory.indicators import Indicators
from reportgen.analysis.territory.key_results import key_results_of
from reportgen.analysis.territory.life_tables import WOMEN
from reportgen.analysis.territory.needs import Need
from reportgen.analysis.territory.scenarios import ScenarioResult, TerritoryProjection
from reportgen.analysis.territory.sectors import Sectors, sectors_of
from reportgen.analysis.territory.tabulation import PYRAMID_CLASS_YEARS, Census
from reportgen.analysis.territory.variants import Margins
from reportgen.case.schemas.planning_ratios import AgeBands


@dataclass(frozen=True, kw_only=True)
class TerritoryResults(Results):
    """All but `scenarios`, `lowest` and `highest` describe the central scenario."""

    model = "territory"
    rounding: ClassVar[Rounding] = Rounding()

    projection: TerritoryProjection
    scenarios: list[ScenarioResult]
    """The central one comes first."""
    indicators: Indicators
    reference_year: int
    """Changes are measured from here: the start, or the last count that set migration."""
    peak_year: int | None
    components: Components
    inferred_migration: float | None
    """Persons a year, from the last count that set migration."""
    needs: list[Need]
    comparison: tuple[Comparison, ...]
    reference: int = field(metadata=INTERNAL)
    """The index of the reference year in every series."""
    period_years: int = field(metadata=INTERNAL)
    """From the reference year to the horizon."""
    change: Change = field(metadata=INTERNAL)
    annual_rate: float | None = field(metadata=INTERNAL)
    peak: float = field(metadata=INTERNAL)
    trough_year: int | None = field(metadata=INTERNAL)
    lowest: Floats = field(metadata=INTERNAL)
    """The lowest total of any scenario, by year."""
    highest: Floats = field(metadata=INTERNAL)
    pyramids: Floats = field(metadata=INTERNAL)
    """In the reference year and at the horizon, in five-year classes up to 99."""
    age_bands: AgeBands = field(metadata=INTERNAL)
    band_changes: list[Change] = field(metadata=INTERNAL)
    """Of the young, the adults and the old."""
    ageing: str = field(metadata=INTERNAL)
    """The direction of the median age."""
    milestones: list[int] = field(metadata=INTERNAL)
    """The indices of the years that a table shows."""
    census: Census = field(metadata=INTERNAL)
    counts: list[tuple[float, float]] = field(metadata=INTERNAL)
    """The observed years and totals that are near enough to draw."""
    calibration: list[tuple[float, float]] = field(metadata=INTERNAL)
    """The observed years and totals from which migration was inferred."""
    margins: Margins | None = field(metadata=INTERNAL)
    """None if the case has scenarios of its own, and so no high and low ones."""
    data_year: float = field(metadata=INTERNAL)
    """That of the latest count."""
    decisions: Decisions = field(metadata=INTERNAL)

    @property
    def sectors(self) -> Sectors:
        return sectors_of(self.needs)

    @property
    def last_adult_age(self) -> int:
        return self.age_bands.old_from - 1

    @property
    def women_40_to_44(self) -> Change:
        """The class by which a report shows how to read the pyramids."""
        start, end = self.pyramids[:, WOMEN, 40 // PYRAMID_CLASS_YEARS]
        return Change.between(start, end)

    def yearly(self) -> dict[str, Any]:
        series = dict(vars(self.projection))
        columns = {"year": series.pop("years"), **series}
        for scenario in self.scenarios[1:]:
            columns[f"scenario:{scenario.name}"] = scenario.projection.total
        columns["median_age"] = self.indicators.median_age
        for need in self.needs:
            columns[f"{need.kind}:{_column_name(need)}"] = need.values
        return columns

    def headline(self) -> TerritoryHeadline:
        return headline_of(self)

    def key_results(self) -> list[KeyResult]:
        return key_results_of(self)


def _column_name(need: Need) -> str:
    """What tells a need from the others of its kind."""
    if need.label:
        return f"{need.label}, {need.first_age}-{need.last_age}"
    if need.first_age is None:
        return ""
    return str(need.first_age)
