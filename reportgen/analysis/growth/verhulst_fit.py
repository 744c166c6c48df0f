"""The Verhulst curve nearest to counts, and whether it lies at an edge of the law."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.analysis import least_squares as search
from reportgen.analysis.fitting import Bound
from reportgen.analysis.growth.laws import Law
from reportgen.analysis.growth.verhulst_starts import SMALLEST_START, scanned_laws, stepwise_law
from reportgen.analysis.least_squares import Box, Effort, Objective, Optimum
from reportgen.analysis.results import Floats

_RATE = 1
_CAPACITY = 2

_WINDOW = Effort(tolerance=1e-3, evaluations=15)
_ROUGH = Effort(tolerance=1e-6, evaluations=40)
_FINE = Effort(tolerance=1e-12, evaluations=400)

# Stands for infinity, and its inverse for zero, on the scale of the counts and of their span.
_BOUNDLESS = 1e12
# Past 3 the discrete curve soon goes below zero.
_FASTEST_DISCRETE_RATE = 4
# From about this rate, the discrete curve depends sharply on its start.
_SENSITIVE_RATE = 1.8
# Chaos multiplies an error at every step, so its windows grow slowly.
_CHAOTIC_WINDOW_GROWTH = 1.15
_CHAOTIC_FIRST_WINDOWS = (4, 6, 9)
# Two sums of squares are equal within this share of them, or within rounding.
_SAME_COST = 1e-9
_ROUNDING_COST = 1e-20
# A curve this near to 0 or to K, as a share of the highest count, says nothing of the rate.
_SETTLED = 1e-6


@dataclass(frozen=True)
class _Problem:
    """The parameters are the logarithms of x₀·exp(force·anchor), of r and of K.

    For a late arrival, x₀ must change by orders of magnitude with r. The level at a date within
    the rise hardly changes, which straightens the valley that a descent follows.
    """

    times: Floats
    counts: Floats
    discrete: bool

    @cached_property
    def top(self) -> float:
        return float(self.counts.max())

    @cached_property
    def anchor(self) -> float:
        return float(self.times[np.argmax(self.counts >= self.top / 2)])

    @cached_property
    def box(self) -> Box:
        span = self.times[-1]
        fastest = _FASTEST_DISCRETE_RATE if self.discrete else 100 / np.diff(self.times).min()
        lower = np.log([SMALLEST_START, 1 / (_BOUNDLESS * span), self.top / _BOUNDLESS**2])
        upper = np.log([1 / SMALLEST_START, fastest, self.top * _BOUNDLESS])
        return Box(lower, upper)

    @cached_property
    def objective(self) -> Objective:
        return Objective(self.residuals, self.box)

    def law(self, parameters: Floats) -> Law:
        level, log_rate, log_capacity = parameters.tolist()
        shape = Law(self.discrete, 1, math.exp(log_rate), math.exp(log_capacity))
        start = math.exp(level - shape.force * self.anchor)
        return replace(shape, start=max(start, SMALLEST_START))

    def parameters(self, law: Law) -> Floats:
        level = math.log(max(law.start, SMALLEST_START)) + law.force * self.anchor
        return np.array([level, math.log(law.rate), math.log(law.capacity)])

    def gaps(self, law: Law, dates: int | None = None) -> Floats:
        return (law.at(self.times[:dates]) - self.counts[:dates]) / self.top

    def residuals(self, parameters: Floats, dates: int | None = None) -> Floats:
        return self.gaps(self.law(parameters), dates)


def fit_verhulst(times: Floats, counts: Floats, discrete: bool) -> tuple[Law, Floats, Bound | None]:
    """The law, the standard errors of x₀, r and K, and any bound that the fit stopped on."""
    problem = _Problem(times, counts, discrete)
    if not np.ptp(counts):
        # At its capacity from the start, a population stays there at any rate.
        law = Law(discrete, problem.top, 0.1 / float(times[-1]), problem.top)
        return law, np.array([0, math.inf, 0]), None
    best = _best_inside(problem)
    law = problem.law(best.parameters)
    bound = _steepness_bound(problem, law)
    # A descent only creeps towards a limit of the law, so that limit is fitted for itself.
    limit, limit_bound = _nearest_limit(problem, law)
    if limit.cost <= best.cost * (1 + _SAME_COST) + _ROUNDING_COST:
        law = problem.law(limit.parameters)
        bound = limit_bound
    return law, _standard_errors(problem, law, bound), bound


def _best_inside(problem: _Problem) -> Optimum:
    laws = scanned_laws(problem.times, problem.counts, problem.discrete)
    starts = [problem.parameters(law) for law in laws]
    if problem.discrete:
        starts += _oscillating_starts(problem, laws)
    found = [search.descend(problem.objective, start, _ROUGH) for start in starts]
    best = min(found, key=lambda optimum: optimum.cost)
    return search.descend(problem.objective, best.parameters, _FINE)


def _oscillating_starts(problem: _Problem, scanned: list[Law]) -> list[Floats]:
    """Starts for cycles and chaos, whose valleys are too narrow for a scan."""
    nearest = min(scanned, key=lambda law: float(np.sum(problem.gaps(law) ** 2)))
    starts = []
    for law in (nearest, stepwise_law(problem.times, problem.counts)):
        if law is None or law.rate < _SENSITIVE_RATE:
            continue
        start = problem.parameters(law)
        for first in _CHAOTIC_FIRST_WINDOWS:
            windows = search.window_sizes(first, len(problem.times), _CHAOTIC_WINDOW_GROWTH)
            starts.append(search.through_windows(problem.objective, start, _WINDOW, windows))
    return starts


def _nearest_limit(problem: _Problem, law: Law) -> tuple[Optimum, Bound]:
    """For a rise, the best curve with K infinite: x′ = r·x.

    For a decline, the best with r and K zero and their ratio finite: x′ = −(r/K)·x².
    """
    box = problem.box
    if law.start < law.capacity:
        bound = Bound("no-ceiling", ("capacity",))
        box = box.holding(_CAPACITY, box.upper[_CAPACITY])
    else:
        bound = Bound("no-floor", ("rate", "capacity"))
        box = box.holding(_RATE, box.lower[_RATE])
        slowest = math.exp(box.lower[_RATE])
        law = replace(law, rate=slowest, capacity=law.capacity * slowest / law.rate)
    return search.descend(Objective(problem.residuals, box), problem.parameters(law), _FINE), bound


def _steepness_bound(problem: _Problem, law: Law) -> Bound | None:
    too_sudden = Bound("too-sudden", ("rate",))
    if problem.discrete:
        if math.isclose(law.rate, _FASTEST_DISCRETE_RATE, rel_tol=1e-3):
            return too_sudden
    else:
        # With under two dates on the slope, any steeper curve fits as well.
        curve = law.at(problem.times)
        distances = np.minimum(curve, np.abs(curve - law.capacity))
        if np.sum(distances > _SETTLED * problem.top) < 2:
            return too_sudden
    if law.start < 10 * SMALLEST_START:
        return Bound("too-late", ("population", "rate"))
    return None


def _standard_errors(problem: _Problem, law: Law, bound: Bound | None) -> Floats:
    def residuals(logs: Floats) -> Floats:
        return problem.gaps(Law(law.discrete, *np.exp(logs).tolist()))

    values = np.array([law.start, law.rate, law.capacity])
    jacobian = search.central_differences(residuals, np.log(values))
    free = np.ones(len(values), dtype=bool)
    if bound:
        # Its column is rounding noise, which would spoil the errors of the others.
        free[_CAPACITY if bound.reason == "no-ceiling" else _RATE] = False
    errors = np.full(len(values), math.inf)
    errors[free] = search.standard_errors(jacobian[:, free], problem.gaps(law))
    return np.asarray(errors * values)
