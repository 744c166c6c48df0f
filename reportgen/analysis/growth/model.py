"""The `growth` model."""

import math
from dataclasses import replace

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.fitting import Fit
from reportgen.analysis.growth.course import Course, default_horizon, follow
from reportgen.analysis.growth.equilibria import equilibria_of
from reportgen.analysis.growth.fit import fit_law
from reportgen.analysis.growth.laws import Law
from reportgen.analysis.growth.results import Curve, GrowthResults
from reportgen.analysis.growth.warnings import warnings_of
from reportgen.analysis.results import Change, calendar
from reportgen.case.schemas.growth import GrowthSpec
from reportgen.case.schemas.observed import Series
from reportgen.errors import ReportWarning
from reportgen.limits import STEPS

Counts = list[tuple[float, float]]

# A fitted start under one individual, and under this share of the highest count, is nobody.
_NEGLIGIBLE_START = 1e-3
# As shares of the capacity. The templates quote the first, and count the others.
_SATURATION = 0.95
_OTHER_STARTS = (0.05, 0.6, 1.4)
# The phase line runs past the capacity, or else past the start, by these factors.
_PAST_CAPACITY = 1.25
_PAST_START = 2
_PHASE_LINE_POINTS = 101


def analyse(spec: GrowthSpec, observed: Series | None) -> GrowthResults:
    counts = observed.points() if observed else []
    law, fit = _law(spec, observed)
    capacity = _known_capacity(law, fit)
    course = follow(law, spec.start_year, _horizon(spec, law, counts, fit))
    curve = course.curve_of(law)
    comparison, comparison_warnings = _compared(law, course, spec.start_year, counts)
    results = GrowthResults(
        warnings=(),
        law=spec.law,
        time=spec.time,
        population=law.start,
        rate=law.rate,
        capacity=capacity,
        regime=law.regime(),
        equilibria=equilibria_of(law, capacity),
        doubling_years=_time_ahead(law, 2 * law.start),
        halving_years=_time_ahead(law, law.start / 2) if law.rate < 0 else None,
        inflection_year=_inflection_year(law, capacity, spec.start_year),
        collapse_years=course.collapse,
        projection=course.projection,
        fit=fit,
        comparison=comparison,
        curve=curve,
        change=Change.between(law.start, curve.total[-1]),
        side=_side(law.start, capacity),
        saturation_year=_saturation_year(law, capacity, spec.start_year),
        others=[course.curve_of(other) for other in _other_starts(law, capacity)],
        speeds=_speeds(law, capacity),
        milestones=course.milestones,
        counts=[(found.year, found.observed) for found in comparison],
        data_year=max([spec.start_year, *(year for year, _ in counts)]),
        arrives_later=fit is not None and _arrives_later(law, counts),
        unit=spec.unit,
    )
    return replace(results, warnings=(*warnings_of(results), *comparison_warnings))


def _law(spec: GrowthSpec, observed: Series | None) -> tuple[Law, Fit | None]:
    discrete = spec.time == "discrete"
    if observed and spec.is_fitted():
        return fit_law(observed, limited=spec.law == "verhulst", discrete=discrete)
    given = Law(
        discrete=discrete,
        start=spec.population or 0,
        rate=spec.rate or 0,
        capacity=spec.capacity or math.inf,
    )
    return given, None


def _known_capacity(law: Law, fit: Fit | None) -> float | None:
    if not law.limited:
        return None
    if fit and fit.parameters["capacity"].vague:
        return None
    return law.capacity


def _horizon(spec: GrowthSpec, law: Law, counts: Counts, fit: Fit | None) -> float:
    if spec.horizon_years:
        return spec.horizon_years
    observed_years = 0
    if counts:
        last_year, _ = counts[-1]
        observed_years = math.ceil(last_year - spec.start_year)
    if fit:
        return observed_years
    return default_horizon(law, observed_years)


def _compared(
    law: Law, course: Course, start_year: float, counts: Counts
) -> tuple[tuple[Comparison, ...], list[ReportWarning]]:
    """A continuous law is computed at the very dates of the counts, and not interpolated."""
    times = course.times
    if not law.discrete:
        count_times = [year - start_year for year, _ in counts]
        within = [time for time in count_times if 0 <= time <= course.times[-1]]
        times = np.union1d(times, within)
    return compare(counts, calendar(start_year, times), law.at(times))


def _time_ahead(law: Law, level: float) -> float | None:
    """None if the curve never reaches this level after the start."""
    time = law.time_to(level, STEPS)
    if time is not None and time > 0:
        return time
    return None


def _inflection_year(law: Law, capacity: float | None, start_year: float) -> float | None:
    """Verhulst's curve is steepest at K/2, which a curve that starts above K never passes."""
    if capacity is None:
        return None
    time = law.time_to(capacity / 2, STEPS)
    if time is None:
        return None
    return start_year + time


def _saturation_year(law: Law, capacity: float | None, start_year: float) -> float | None:
    if capacity is None:
        return None
    time = _time_ahead(law, _SATURATION * capacity)
    if time is None:
        return None
    return start_year + time


def _arrives_later(law: Law, counts: Counts) -> bool:
    highest = max(count for _, count in counts)
    return law.limited and law.start < min(1, _NEGLIGIBLE_START * highest)


def _side(start: float, capacity: float | None) -> str | None:
    if capacity is None:
        return None
    if start < capacity:
        return "below"
    if start > capacity:
        return "above"
    return "at"


def _other_starts(law: Law, capacity: float | None) -> list[Law]:
    if capacity is None or law.regime() not in ("monotone", "damped"):
        return []
    return [replace(law, start=share * capacity) for share in _OTHER_STARTS]


def _speeds(law: Law, capacity: float | None) -> Curve:
    highest = _PAST_START * law.start
    if capacity is not None:
        highest = _PAST_CAPACITY * capacity
    counts = np.linspace(0, highest, _PHASE_LINE_POINTS)
    return Curve(counts, law.change(counts))
