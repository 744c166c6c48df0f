"""The sum of a case's territories, and one of them beside it."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Change, Floats, direction, ratio
from reportgen.analysis.territory.course import annual_rate
from reportgen.analysis.territory.indicators import median_ages
from reportgen.analysis.territory.projections import project_central
from reportgen.case.schemas.planning_ratios import AgeBands
from reportgen.case.schemas.territory import TerritoryData, TerritorySpec
from reportgen.errors import InputError

# Changes, and shares of the old, that are nearer than this are said to be alike.
_ALIKE_WITHIN = 0.01

_Period = tuple[int, int]


@dataclass(frozen=True)
class Whole:
    """Of the central scenarios, for the years that every place has."""

    places: int
    by_age: dict[int, Floats]
    """By year. Only those that open or close some place's period are kept."""
    changes: dict[_Period, list[float]]
    """Each place's, as a share, for each period that they all cover."""
    past: dict[_Period, Change]
    """Between the two counts, if all the places have the same two."""


def whole_of(members: Iterable[tuple[TerritorySpec, TerritoryData]]) -> Whole:
    """A place that cannot be projected is left out, as it is from the summary."""
    sums: dict[int, Floats] = {}
    totals: list[dict[int, float]] = []
    periods = set()
    earlier: Counter[_Period | None] = Counter()
    earlier_total = 0.0
    for spec, data in members:
        with suppress(InputError):
            central = project_central(spec, data)
            years = central.timeline.years.tolist()
            by_age = central.people.sum(axis=1)
            for year, people in zip(years, by_age, strict=True):
                sums[year] = sums.get(year, 0) + people
            totals.append(dict(zip(years, by_age.sum(axis=1).tolist(), strict=True)))
            periods.add((years[central.timeline.reference], years[-1]))
            earlier[(data.earlier.year, years[0]) if data.earlier else None] += 1
            earlier_total += sum(data.earlier.region.both) if data.earlier else 0
    covered = [period for period in periods if all(set(period) <= own.keys() for own in totals)]
    past = {}
    for period, places in earlier.items():
        if period and places == len(totals):
            past[period] = Change.between(earlier_total, sums[period[1]].sum())
    return Whole(
        places=len(totals),
        by_age={year: sums[year] for period in covered for year in period},
        changes={period: _changes(totals, period) for period in covered},
        past=past,
    )


def _changes(totals: list[dict[int, float]], period: _Period) -> list[float]:
    first, last = period
    return [Change.between(own[first], own[last]).relative or 0 for own in totals]


@dataclass(frozen=True)
class Beside:
    """The whole, in the place's reference year and at its horizon."""

    places: int
    total: Floats
    young_share: Floats
    old_share: Floats
    median_age: Floats
    rank: int
    """The place's, by relative change: 1 for the highest."""
    change: Change = field(metadata=INTERNAL)
    past_rate: float | None = field(metadata=INTERNAL)
    weights: list[float | None] = field(metadata=INTERNAL)
    """The place's share of the whole, at both dates."""
    pace: str = field(metadata=INTERNAL)
    """`up` if the place's change is above the whole's, `down` or `flat`."""
    age: str = field(metadata=INTERNAL)
    """Likewise, for its share of the old at the horizon."""


def beside(
    whole: Whole, period: _Period, change: Change, old_share: float, bands: AgeBands
) -> Beside | None:
    """None if some place does not cover this period, or if there is nobody to compare."""
    if period not in whole.changes or whole.places < 2 or change.relative is None:
        return None
    by_age = np.array([whole.by_age[year] for year in period])
    total = by_age.sum(axis=1)
    whole_change = Change.between(total[0], total[-1])
    old_shares = by_age[:, bands.old_from :].sum(axis=1) / total
    above = [other for other in whole.changes[period] if direction(other - change.relative) == "up"]
    past_rates = [annual_rate(past, last - first) for (first, last), past in whole.past.items()]
    return Beside(
        places=whole.places,
        total=total,
        young_share=by_age[:, : bands.young_under].sum(axis=1) / total,
        old_share=old_shares,
        median_age=median_ages(by_age),
        rank=len(above) + 1,
        change=whole_change,
        past_rate=next(iter(past_rates), None),
        weights=[ratio(change.start, total[0]), ratio(change.end, total[-1])],
        pace=direction(change.relative - (whole_change.relative or 0), _ALIKE_WITHIN),
        age=direction(float(np.nan_to_num(old_share - old_shares[-1])), _ALIKE_WITHIN),
    )
