"""The counts at which a population stays, and whether it returns to them."""

from dataclasses import dataclass

from reportgen.analysis.growth.laws import Law


@dataclass(frozen=True)
class Equilibrium:
    population: float
    slope: float
    """f′ in continuous time; the multiplier 1 + f′ in discrete time."""
    stability: str
    """`stable`, `unstable` or `neutral`."""


def equilibria_of(law: Law, capacity: float | None) -> list[Equilibrium]:
    """Zero, then any known capacity. For Verhulst's f(x) = r·x·(1 − x/K), f′ is r, then −r."""
    found = [_equilibrium(0.0, law.rate, law.discrete)]
    if capacity is not None:
        found.append(_equilibrium(capacity, -law.rate, law.discrete))
    return found


def _equilibrium(population: float, derivative: float, discrete: bool) -> Equilibrium:
    """Stable if f′ < 0, or if |1 + f′| < 1 in discrete time. On the edge, f′ does not tell."""
    if discrete:
        slope = 1 + derivative
        excess = abs(slope) - 1
    else:
        slope = derivative
        excess = slope
    if excess > 0:
        return Equilibrium(population, slope, "unstable")
    if excess < 0:
        return Equilibrium(population, slope, "stable")
    return Equilibrium(population, slope, "neutral")
