"""The `predator-prey` case: Lotka and Volterra's two species."""

from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.case.schemas.fields import (
    Amount,
    Fault,
    Faults,
    Name,
    Positive,
    Section,
    Share,
    branch,
    chosen_by,
    rule,
)
from reportgen.case.schemas.fittable import FitNeeds, FittableSpec
from reportgen.case.schemas.observed import Observations, Values
from reportgen.messages import text

COEFFICIENTS = ("prey_growth", "predation", "conversion", "predator_mortality")
# For each species: ten counts in all, for up to seven parameters.
_LEAST_POINTS = 5
_Rate = Annotated[Positive, Field(le=100)]
_Crowding = Annotated[
    Annotated[Amount, branch("number")] | Annotated[Literal["fit"], branch("word")],
    chosen_by(lambda value: "word" if isinstance(value, str) else "number"),
]


class ObservedPair(Observations):
    value_keys = ("prey", "predators")

    prey: Values
    """The prey's counts; `""` is a gap."""
    predators: Values
    """The predators' counts."""


class Harvest(Section):
    prey: Share = 0.0
    """The share of the prey that hunting or fishing would take each year."""
    predators: Share = 0.0
    """The same for the predators."""


class PredatorPreySpec(FittableSpec):
    model: Literal["predator-prey"]
    """The model."""
    prey: Positive | None = None
    """The starting count of prey."""
    predators: Positive | None = None
    """The starting count of predators."""
    prey_growth: _Rate | None = None
    """a: the prey's yearly growth with no predator."""
    predation: Positive | None = None
    """b: the prey's mortality for each predator."""
    conversion: Positive | None = None
    """c: the predators' birth rate for each prey."""
    predator_mortality: _Rate | None = None
    """d: the predators' yearly mortality."""
    crowding: _Crowding = 0.0
    """k: the prey's mortality for each prey; `"fit"` to fit it too."""
    prey_name: Name = "proies"
    """A French plural: "lièvres"."""
    predator_name: Name = "prédateurs"
    """A French plural: "lynx"."""
    counts: Literal["individuals", "thousands", "density"] = "individuals"
    """What the numbers are: `individuals`, `thousands` or `density`."""
    harvest: Harvest | None = None
    """Hunting or fishing to try on the equilibrium. Default: an example."""
    observed: ObservedPair | None = None
    """Counts. With no coefficients, they and the starting counts are fitted to these."""

    def parameters(self) -> tuple[str, ...]:
        return ("prey", "predators", *COEFFICIENTS)

    def fit_needs(self) -> FitNeeds:
        return FitNeeds(_LEAST_POINTS, takes_logarithms=True)

    @rule
    def _crowding(self, case: Any) -> Faults:
        if self.crowding == "fit" and not self.is_fitted():
            yield Fault("crowding", text("only a fitted case can fit it"), text("Give a number."))
