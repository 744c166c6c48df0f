"""The equilibria, and their kind in continuous time."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.predator_prey.regimes import Roots, roots_of
from reportgen.analysis.predator_prey.system import Coefficients
from reportgen.analysis.results import Floats

# A k this near to a·c/d, as a share of it, leaves only rounding noise of the predators.
_ON_EXTINCTION = 1e-12


@dataclass(frozen=True)
class Point:
    prey: float
    predators: float

    def array(self) -> Floats:
        return np.array([self.prey, self.predators])


@dataclass(frozen=True)
class Equilibrium(Point):
    """In continuous time."""

    name: str
    """`origin`, `prey-only` or `coexistence`."""
    jacobian: Floats
    trace: float
    determinant: float
    kind: str
    """`saddle`, `centre`, `degenerate`, or `stable-` or `unstable-` then `node` or `focus`."""


def equilibrium_of(coefficients: Coefficients) -> Point:
    """The one that matters: (d/c, a/b − k·d/(b·c)), where both growth rates are zero.

    From k = a·c/d on it has no predators, and is (a/k, 0). A harvest that takes a to zero or
    below leaves nothing.
    """
    a, b, c, d, k = coefficients.letters()
    if a <= 0:
        return Point(0.0, 0.0)
    if k >= a * c / d * (1 - _ON_EXTINCTION):
        return Point(a / k, 0.0)
    return Point(d / c, a / b - k * d / (b * c))


def all_equilibria(coefficients: Coefficients) -> list[Equilibrium]:
    """The one that matters comes last."""
    points = {"origin": Point(0.0, 0.0)}
    if coefficients.crowding:
        points["prey-only"] = Point(coefficients.prey_growth / coefficients.crowding, 0.0)
    main = equilibrium_of(coefficients)
    if main.predators:
        points["coexistence"] = main
    return [_classified(name, point, coefficients) for name, point in points.items()]


def _classified(name: str, point: Point, coefficients: Coefficients) -> Equilibrium:
    jacobian = coefficients.derivative(point.prey, point.predators)
    (top_left, top_right), (bottom_left, bottom_right) = jacobian.tolist()
    # Adding zero turns −0.0 into 0.0.
    trace = top_left + bottom_right + 0.0
    determinant = top_left * bottom_right - top_right * bottom_left + 0.0
    return Equilibrium(
        prey=point.prey,
        predators=point.predators,
        name=name,
        jacobian=jacobian,
        trace=trace,
        determinant=determinant,
        kind=_kind(trace, determinant, roots_of(jacobian)),
    )


def _kind(trace: float, determinant: float, roots: Roots) -> str:
    if determinant < 0:
        return "saddle"
    if not determinant or roots[0] == roots[1]:
        return "degenerate"
    if not trace:
        return "centre"
    stability = "stable" if trace < 0 else "unstable"
    shape = "focus" if roots[0].imag else "node"
    return f"{stability}-{shape}"
