"""What the two populations do up to the horizon."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.predator_prey.system import Coefficients, TooFastError, integrate, iterate
from reportgen.analysis.results import Floats, calendar, yearly_times
from reportgen.case.schemas.predator_prey import PredatorPreySpec
from reportgen.errors import InputError, Problem
from reportgen.limits import STEPS
from reportgen.messages import text

SPECIES = ("prey", "predators")

# A small cycle turns by √(a·d) radians a year.
_POINTS_A_RADIAN = 25
_FEWEST_POINTS = 600
_MOST_POINTS = 20_000
# A drawn point this near to a whole year would only repeat it.
_SAME_TIME = 1e-6
# The solver's work grows with the horizon times the fastest rate.
_MOST_WORK = 2 * STEPS
# A smaller relative rise is rounding, and makes no peak.
_NOTABLE_RISE = 1e-9
# A species this many times rarer than the other would lie flat on a linear axis.
_DWARFED = 15

# The gaps of the other orbits to the equilibrium, as shares of this case's, in logarithms.
_ORBIT_SHARES = (0.35, 0.68, 1.3)
# A start nearer than this to the equilibrium has no orbit to scale, and takes the stand-in.
_SMALLEST_GAP = 1e-3
_STAND_IN_GAP = (0.2, 0)
# Wide orbits are slow: each is followed for these periods, and one more by unit of its gap.
_ORBIT_PERIODS = 1.3
_MOST_EXTRA_PERIODS = 4
_ORBIT_POINTS = 300
# They are only drawn, so they are solved roughly, or not at all.
_ORBIT_TOLERANCE = 1e-8
_ORBIT_BUDGET = 50_000


@dataclass(frozen=True)
class Trajectory:
    years: Any
    prey: Floats
    predators: Floats


@dataclass(frozen=True)
class Extent:
    lowest: float
    highest: float


@dataclass(frozen=True)
class Course:
    yearly: Trajectory
    times: Floats
    """Fine enough to draw."""
    years: Any
    """The dates of `times`."""
    counts: Floats
    """A row a species, at `times`."""
    collapse: int | None
    """The step that goes below zero."""
    collapsed: str | None
    """The species that does."""
    under_one: float | None
    rarest: str | None
    """The species that is first under one individual."""
    cycle_years: float | None
    """The mean time between the prey's peaks, which wide cycles make longer than the period."""

    @property
    def stops_at_start(self) -> bool:
        """Whether the very first step collapses."""
        return len(self.times) == 1

    @property
    def extents(self) -> list[Extent]:
        """That of the prey, then that of the predators."""
        return [Extent(float(row.min()), float(row.max())) for row in self.counts]

    @property
    def needs_log_scale(self) -> bool:
        means = self.counts.mean(axis=1)
        return bool(means.max() > _DWARFED * means.min())


def follow(
    spec: PredatorPreySpec, coefficients: Coefficients, start: Floats, horizon: float
) -> Course:
    whole_years = yearly_times(horizon)
    collapse = None
    collapsed = None
    if spec.time == "discrete":
        counts = iterate(coefficients, start, int(horizon))
        if counts.shape[1] < len(whole_years):
            collapse = counts.shape[1]
            collapsed = _collapsing_species(coefficients, counts[:, -1])
            whole_years = whole_years[:collapse]
        times = whole_years
    else:
        times = _drawn_times(coefficients, whole_years)
        counts = _solved(coefficients, start, times)
    under_one = None
    rarest = None
    if spec.counts == "individuals" and start.min() >= 1:
        under_one, rarest = _first_under_one(times, counts)
    prey, predators = counts[:, np.searchsorted(times, whole_years)]
    return Course(
        yearly=Trajectory(calendar(spec.start_year, whole_years), prey, predators),
        times=times,
        years=calendar(spec.start_year, times),
        counts=counts,
        collapse=collapse,
        collapsed=collapsed,
        under_one=under_one,
        rarest=rarest,
        cycle_years=_time_between_peaks(times, counts[0]),
    )


def _collapsing_species(coefficients: Coefficients, last_counts: Floats) -> str:
    a, b, _, _, k = coefficients.letters()
    x, y = last_counts
    prey_factor = 1 + a - b * y - k * x
    return "prey" if prey_factor < 0 else "predators"


def _first_under_one(times: Floats, counts: Floats) -> tuple[float | None, str | None]:
    too_few = counts < 1
    if not too_few.any():
        return None, None
    first = int(too_few.any(axis=0).argmax())
    species = int(too_few[:, first].argmax())
    return float(times[first]), SPECIES[species]


def _time_between_peaks(times: Floats, counts: Floats) -> float | None:
    """Undefined with under two peaks. SciPy's `find_peaks` would cost a slow import."""
    inner = counts[1:-1]
    has_risen = inner > counts[:-2] * (1 + _NOTABLE_RISE)
    stops_rising = inner >= counts[2:]
    peaks = times[1:-1][has_risen & stops_rising]
    if len(peaks) < 2:
        return None
    return float(np.diff(peaks).mean())


def _drawn_times(coefficients: Coefficients, whole_years: Floats) -> Floats:
    """The whole years, and enough times between them for a smooth curve."""
    horizon = whole_years[-1]
    pulse = np.sqrt(coefficients.prey_growth * coefficients.predator_mortality)
    points = int(np.clip(_POINTS_A_RADIAN * horizon * pulse, _FEWEST_POINTS, _MOST_POINTS))
    fine = np.linspace(0, horizon, points)
    between_years = np.abs(fine - np.round(fine)) > _SAME_TIME
    return np.union1d(whole_years, fine[between_years])


def _solved(coefficients: Coefficients, start: Floats, times: Floats) -> Floats:
    horizon = times[-1]
    fastest_rate = max(coefficients.prey_growth, coefficients.predator_mortality)
    if horizon * fastest_rate > _MOST_WORK:
        raise _too_long(horizon)
    try:
        return integrate(coefficients, start, times)
    except TooFastError as error:
        raise _too_long(horizon) from error


def _too_long(horizon: float) -> InputError:
    message = text(
        "at these rates, {horizon:g} years is past the limit of what can be solved", horizon=horizon
    )
    remedy = text("Shorten it, and check the coefficients against the starting counts.")
    return InputError(Problem(message, remedy, key="horizon_years"))


def nearby_orbits(
    coefficients: Coefficients, equilibrium: Floats, start: Floats, period: float | None
) -> list[Floats]:
    """Closed orbits inside and outside this case's, for the phase portrait."""
    if coefficients.crowding or period is None:
        return []
    gap = np.log(start / equilibrium)
    if np.abs(gap).max() <= _SMALLEST_GAP:
        gap = np.array(_STAND_IN_GAP)
    periods = _ORBIT_PERIODS + min(np.abs(gap).max(), _MOST_EXTRA_PERIODS)
    times = np.linspace(0, period * periods, _ORBIT_POINTS)
    starts = [equilibrium * np.exp(share * gap) for share in _ORBIT_SHARES]
    try:
        return [
            integrate(coefficients, other, times, tolerance=_ORBIT_TOLERANCE, budget=_ORBIT_BUDGET)
            for other in starts
        ]
    except TooFastError:
        return []
