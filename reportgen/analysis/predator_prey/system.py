"""The two equations, and their solution in discrete and in continuous time."""

import math
import warnings
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import LARGEST, Floats


class TooFastError(Exception):
    """The solution needs more work than was allowed."""


@dataclass(frozen=True)
class Coefficients:
    """x′ = (a − b·y − k·x)·x and y′ = (c·x − d)·y, in the order a, b, c, d, k."""

    prey_growth: float
    predation: float
    conversion: float
    predator_mortality: float
    crowding: float

    def letters(self) -> tuple[float, float, float, float, float]:
        return (
            self.prey_growth,
            self.predation,
            self.conversion,
            self.predator_mortality,
            self.crowding,
        )

    def derivative(self, x: float, y: float) -> Floats:
        """The Jacobian of the right-hand sides."""
        a, b, c, d, k = self.letters()
        diagonal = ((a - b * y - 2 * k * x, a), (c * x - d, d))
        # At an equilibrium these terms cancel: rounding must not leave a trace.
        first, second = (0.0 if abs(term) < 1e-12 * scale else term for term, scale in diagonal)
        return np.array([[first, -b * x], [c * y, second]])


def iterate(coefficients: Coefficients, start: Floats, steps: int) -> Floats:
    """Prey and predators by step, stopping before either goes below zero or overflows."""
    a, b, c, d, k = coefficients.letters()
    x, y = start.tolist()
    counts: list[tuple[float, float]] = []
    while len(counts) <= steps and 0 <= x < LARGEST and 0 <= y < LARGEST:
        counts.append((x, y))
        x, y = x + (a - b * y - k * x) * x, y + (c * x - d) * y
    return np.array(counts).T


def integrate(
    coefficients: Coefficients,
    start: Floats,
    times: Floats,
    tolerance: float = 1e-12,
    budget: int = 3_000_000,
) -> Floats:
    """Prey and predators at `times`, from 0. Logarithms keep the troughs exact and positive."""
    from scipy.integrate import ODEintWarning, odeint

    a, b, c, d, k = coefficients.letters()

    def rates(logs: Floats, _: float) -> tuple[float, float]:
        nonlocal budget
        budget -= 1
        if budget < 0:
            raise TooFastError
        u, v = logs.tolist()
        x, y = math.exp(min(u, 300)), math.exp(min(v, 300))
        return a - b * y - k * x, c * x - d

    with warnings.catch_warnings():
        warnings.simplefilter("error", ODEintWarning)
        try:
            # A cap on the step keeps the solver from leaping over a sudden peak.
            longest = 2 / max(a, d)
            logs = odeint(
                rates,
                np.log(start),
                times,
                rtol=tolerance,
                atol=tolerance,
                mxstep=10**7,
                hmax=longest,
            )
        except ODEintWarning as error:
            raise TooFastError from error
    counts = np.exp(logs).T
    counts[:, 0] = start
    return np.asarray(counts)


def first_integral(coefficients: Coefficients, counts: Floats) -> Floats:
    """Constant along an orbit when k = 0; its least value, a + d, is at the equilibrium."""
    a, b, c, d, _ = coefficients.letters()
    u, v = counts[0] * c / d, counts[1] * b / a
    return np.asarray(d * (u - np.log(u)) + a * (v - np.log(v)))
