"""The `growth` case: one population under the law of Malthus or of Verhulst."""

from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.case.schemas.fields import Fault, Faults, Name, Number, Positive, rule
from reportgen.case.schemas.fittable import FitNeeds, FittableSpec
from reportgen.case.schemas.observed import Observed
from reportgen.messages import text


class GrowthSpec(FittableSpec):
    model: Literal["growth"]
    """The model."""
    law: Literal["malthus", "verhulst"]
    """`malthus` or `verhulst`."""
    population: Positive | None = None
    """The starting count."""
    rate: Annotated[Number, Field(ge=-100, le=100)] | None = None
    """The yearly rate: 0.03 for 3 %."""
    capacity: Positive | None = None
    """For Verhulst: the most that the environment supports."""
    unit: Name | None = None
    """What is counted, as a French plural: "habitants"."""
    observed: Observed | None = None
    """Counts. With none of the three parameters, they are fitted to these."""

    def parameters(self) -> tuple[str, ...]:
        if self.law == "verhulst":
            return ("population", "rate", "capacity")
        return ("population", "rate")

    def fit_needs(self) -> FitNeeds:
        # With no point to spare, any law would fit exactly.
        least_points = len(self.parameters()) + 1
        return FitNeeds(least_points, takes_logarithms=self.law == "malthus")

    @rule
    def _suits_the_law(self, case: Any) -> Faults:
        if self.law == "malthus" and self.given("capacity"):
            remedy = text('Remove it, or write law = "verhulst".')
            yield Fault("capacity", text("Malthus's law has none"), remedy)
        if self.rate is None:
            return
        if self.law == "verhulst" and self.rate <= 0:
            remedy = text(
                "For a decline, give a population above the capacity, or use Malthus's law."
            )
            yield Fault("rate", text("must be above 0 for Verhulst's law"), remedy)
        elif self.time == "discrete" and self.rate <= -1:
            message = text("{rate:g} leaves nobody after a year", rate=self.rate)
            yield Fault("rate", message, text("For -3 %, write -0.03."))
