"""The `leslie` case: a matrix population, by age or by stage."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import Fault, Faults, Label, Name, rule
from reportgen.case.schemas.matrices import Entry, Rates, Survival, size_faults
from reportgen.case.schemas.observed import Observed
from reportgen.case.schemas.survival import survival_faults
from reportgen.case.schemas.transposition import looks_transposed
from reportgen.errors import ReportWarning
from reportgen.limits import CLASSES, SMALLEST
from reportgen.messages import text


class LeslieSpec(CaseSpec):
    model: Literal["leslie"]
    """The model."""
    step_years: Annotated[float, Field(ge=1e-4, le=1000)] = 1.0
    """The length of a step, in years."""
    classes: list[Label] | None = None
    """The names of the classes. Default: their ages, or their numbers."""
    unit: Name | None = None
    """What is counted, as a French plural: "habitants", "femelles"."""
    population: Annotated[list[Entry], Field(min_length=1, max_length=CLASSES)]
    """The starting count of each of the p classes."""
    fertility: Rates[Entry]
    """p values, or a p×p matrix whose row i, column j is the flow from class j to class i."""
    survival: Rates[Survival]
    """p−1 values, p values (the last class stays), or a p×p matrix."""
    observed: Observed | None = None
    """Later totals, to compare the projection with."""

    def warnings(self) -> Iterator[ReportWarning]:
        yield from super().warnings()
        if looks_transposed(self.survival, self.fertility):
            message = text(
                "the matrices may be transposed, since their life cycle runs better the other "
                "way. Row i, column j is the flow from class j to class i"
            )
            yield ReportWarning("transposed", message)

    def years_in_a_step(self) -> float:
        return self.step_years

    def needs_whole_years(self) -> bool:
        return False

    @rule
    def _somebody(self, case: Any) -> Faults:
        if sum(self.population) < SMALLEST:
            remedy = text("Give at least one count above 0.")
            yield Fault("population", text("every class is empty"), remedy)

    @rule
    def _one_name_a_class(self, case: Any) -> Faults:
        if self.classes is not None:
            yield from self._size_faults("classes")

    @rule
    def _fertility_size(self, case: Any) -> Faults:
        yield from self._size_faults("fertility")

    @rule
    def _survival_size(self, case: Any) -> Faults:
        yield from self._size_faults("survival", one_less=True)

    @rule
    def _survival_creates_nobody(self, case: Any) -> Faults:
        yield from survival_faults(self.survival)

    def _size_faults(self, key: str, one_less: bool = False) -> Faults:
        return size_faults(
            key,
            getattr(self, key),
            size=len(self.population),
            against="population",
            one_less=one_less,
        )
