"""What the population does up to the horizon."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.growth.laws import Law
from reportgen.analysis.growth.results import Curve
from reportgen.analysis.results import Floats, calendar, evenly_spaced, yearly_times
from reportgen.limits import STEPS

_DRAWN_POINTS = 241
_MILESTONES = 6

# By default, a projection shows three doublings or halvings, or the rise to 99 % of the capacity.
_MALTHUS_FACTOR = 8
_SETTLED_ODDS = 99
_YEARS_WITHOUT_CHANGE = 20
_LONGEST_DEFAULT = 500
_ROUND_YEARS = 5
# Fewer steps would not show an oscillation.
_FEWEST_STEPS = 20


@dataclass(frozen=True)
class Course:
    projection: Curve
    """By year. It stops before a collapse, and goes on with NaN after an overflow."""
    milestones: Curve
    times: Floats
    """Fine enough to draw, up to any overflow or collapse."""
    years: Any
    """The dates of `times`."""
    collapse: int | None
    """The step that goes below zero."""

    def curve_of(self, law: Law) -> Curve:
        return Curve(self.years, law.at(self.times))


def follow(law: Law, start_year: float, horizon: float) -> Course:
    times = yearly_times(horizon)
    totals = law.at(times)
    valid = int(np.isfinite(totals).sum())
    collapse = valid if law.limited and valid < len(times) else None
    projection = Curve(calendar(start_year, times[:collapse]), totals[:collapse])
    marks = evenly_spaced(valid, _MILESTONES)
    drawn_times = times[:valid]
    if not law.discrete:
        drawn_times = np.linspace(0, drawn_times[-1], _DRAWN_POINTS)
    return Course(
        projection=projection,
        milestones=Curve(projection.years[marks], totals[marks]),
        times=drawn_times,
        years=calendar(start_year, drawn_times),
        collapse=collapse,
    )


def default_horizon(law: Law, observed_years: int) -> int:
    """Long enough to show where the law leads, and to reach the last count."""
    years = min(_years_to_settle(law), _LONGEST_DEFAULT)
    rounded = _ROUND_YEARS * math.ceil(years / _ROUND_YEARS)
    shortest = _FEWEST_STEPS if law.discrete else _ROUND_YEARS
    return min(max(rounded, shortest, observed_years), STEPS)


def _years_to_settle(law: Law) -> float:
    """Under Verhulst's law the odds x/(K − x) grow as Malthus's count does, from about x₀/K."""
    if not law.rate:
        return _YEARS_WITHOUT_CHANGE
    factor: float = _MALTHUS_FACTOR
    if law.limited:
        factor = _SETTLED_ODDS * max(law.capacity / law.start, 1)
    return math.log(factor) / abs(law.force)
