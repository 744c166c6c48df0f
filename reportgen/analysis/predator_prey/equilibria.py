"""The equilibria, their kind, and the regime near the one that matters."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.matrices.eigenvalue import Eigenvalue, ordered
from reportgen.analysis.predator_prey.system import Coefficients
from reportgen.analysis.results import Floats, direction
from reportgen.case.schemas.predator_prey import Harvest

# A k typed to six digits is on its threshold.
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Point:
    prey: float
    predators: float

    def array(self) -> Floats:
        return np.array([self.prey, self.predators])


@dataclass(frozen=True)
class Thresholds:
    """The values of k at which the regime changes, for moderate coefficients."""

    sustained: float
    monotone: float
    extinction: float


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


@dataclass(frozen=True)
class Harvested(Point):
    target: str
    """`prey`, `predators` or `both`."""
    prey_rate: float
    predator_rate: float


def thresholds_of(coefficients: Coefficients, discrete: bool) -> Thresholds:
    a, _, c, d, _ = coefficients.letters()
    monotone = 2 * c * (a / d) / (math.sqrt(1 + a / d) + 1)
    return Thresholds(a * c / (1 + d) if discrete else 0.0, monotone, a * c / d)


def equilibrium_of(coefficients: Coefficients) -> Point:
    a, b, c, d, k = coefficients.letters()
    if a <= 0:
        return Point(0.0, 0.0)
    if k >= a * c / d * (1 - 1e-12):
        return Point(a / k, 0.0)
    return Point(d / c, a / b - k * d / (b * c))


def roots_of(derivative: Floats) -> tuple[complex, complex]:
    (p, q), (r, s) = derivative.tolist()
    if not q * r:
        return complex(p), complex(s)
    half, determinant = (p + s) / 2, p * s - q * r
    gap = half**2 - determinant
    if abs(gap) <= 1e-9 * abs(determinant):
        return complex(half), complex(half)
    larger = half - cmath.sqrt(gap)
    return (larger, larger.conjugate()) if gap < 0 else (larger, determinant / larger)


def regime_of(point: Point, roots: tuple[complex, complex], discrete: bool) -> str:
    """From the eigenvalues of the derivative; those of the discrete model are 1 more."""
    if not point.predators:
        return "predator-extinction"
    if roots[0].imag:
        # |1 + z|² − 1, without the loss of digits.
        excess = 2 * roots[0].real + (abs(roots[0]) ** 2 if discrete else 0)
        way = direction(excess, _ROUNDING * abs(roots[0]) ** 2 if discrete else 0)
        return {"up": "expanding", "flat": "sustained", "down": "damped"}[way]
    lowest = min(root.real for root in roots)
    if not discrete or lowest >= -1:
        return "monotone"
    return "alternating" if lowest > -2 else "unstable"


def eigenvalues_of(roots: tuple[complex, complex], discrete: bool) -> tuple[Eigenvalue, ...]:
    return ordered(root + discrete for root in roots)


def period_of(eigenvalue: Eigenvalue, discrete: bool) -> float | None:
    if not eigenvalue.im:
        return None
    return 360 / eigenvalue.angle_degrees if discrete else math.tau / eigenvalue.im


def all_equilibria(coefficients: Coefficients) -> list[Equilibrium]:
    main, k = equilibrium_of(coefficients), coefficients.crowding
    points = {"origin": Point(0.0, 0.0)}
    points |= {"prey-only": Point(coefficients.prey_growth / k, 0.0)} if k else {}
    points |= {"coexistence": main} if main.predators else {}
    found = []
    for name, point in points.items():
        matrix = coefficients.derivative(point.prey, point.predators)
        (p, q), (r, s) = matrix.tolist()
        trace, determinant = p + s + 0.0, p * s - q * r + 0.0
        kind = _kind(trace, determinant, roots_of(matrix))
        found.append(
            Equilibrium(point.prey, point.predators, name, matrix, trace, determinant, kind)
        )
    return found


def _kind(trace: float, determinant: float, roots: tuple[complex, complex]) -> str:
    if determinant < 0:
        return "saddle"
    if not determinant or roots[0] == roots[1]:
        return "degenerate"
    if not trace:
        return "centre"
    return f"{'stable' if trace < 0 else 'unstable'}-{'focus' if roots[0].imag else 'node'}"


def harvested(coefficients: Coefficients, harvest: Harvest | None) -> list[Harvested]:
    """Taking a share of a species lowers a, or raises d. The default takes about a/4."""
    a, _, _, d, _ = coefficients.letters()
    example = float(f"{min(a / 4, 0.5):.1g}")
    on_prey, on_predators = (harvest.prey, harvest.predators) if harvest else (example, example)
    efforts = {"prey": (on_prey, 0.0), "predators": (0.0, on_predators)}
    efforts = {target: rates for target, rates in efforts.items() if any(rates)}
    efforts |= {"both": (on_prey, on_predators)} if len(efforts) == 2 else {}
    found = []
    for target, (h, e) in efforts.items():
        after = equilibrium_of(replace(coefficients, prey_growth=a - h, predator_mortality=d + e))
        found.append(Harvested(after.prey, after.predators, target, h, e))
    return found
