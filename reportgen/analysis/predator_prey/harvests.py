"""How hunting or fishing moves the equilibrium."""

from dataclasses import dataclass, replace

from reportgen.analysis.predator_prey.equilibria import Point, equilibrium_of
from reportgen.analysis.predator_prey.system import Coefficients
from reportgen.case.schemas.predator_prey import Harvest

# The example takes this share of the prey's growth: enough to show, and well short of all of it.
_EXAMPLE_SHARE = 0.25
_HIGHEST_EXAMPLE = 0.5


@dataclass(frozen=True)
class Harvested(Point):
    target: str
    """`prey`, `predators` or `both`."""
    prey_rate: float
    predator_rate: float

    @property
    def highest_rate(self) -> float:
        return max(self.prey_rate, self.predator_rate)


def harvested(coefficients: Coefficients, harvest: Harvest | None) -> list[Harvested]:
    """The equilibrium with each species taken alone, then with both."""
    if harvest:
        prey_rate = harvest.prey
        predator_rate = harvest.predators
    else:
        prey_rate = _example_rate(coefficients)
        predator_rate = prey_rate
    found = []
    if prey_rate:
        found.append(_after(coefficients, "prey", prey_rate=prey_rate))
    if predator_rate:
        found.append(_after(coefficients, "predators", predator_rate=predator_rate))
    if prey_rate and predator_rate:
        found.append(_after(coefficients, "both", prey_rate, predator_rate))
    return found


def _example_rate(coefficients: Coefficients) -> float:
    """Rounded to one digit, so that it reads as an example."""
    rate = min(_EXAMPLE_SHARE * coefficients.prey_growth, _HIGHEST_EXAMPLE)
    return float(f"{rate:.1g}")


def _after(
    coefficients: Coefficients, target: str, prey_rate: float = 0.0, predator_rate: float = 0.0
) -> Harvested:
    """Volterra's argument: taking a share of the prey lowers a, and of the predators raises d."""
    changed = replace(
        coefficients,
        prey_growth=coefficients.prey_growth - prey_rate,
        predator_mortality=coefficients.predator_mortality + predator_rate,
    )
    point = equilibrium_of(changed)
    return Harvested(
        prey=point.prey,
        predators=point.predators,
        target=target,
        prey_rate=prey_rate,
        predator_rate=predator_rate,
    )
