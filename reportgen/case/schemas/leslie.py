"""The `leslie` case: a matrix population, by age or by stage."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, Field

from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import Fault, Faults, Label, Name, branch, chosen_by, rule
from reportgen.case.schemas.observed import Observed
from reportgen.case.schemas.survival import ROUNDING, is_matrix, looks_transposed, survival_faults
from reportgen.errors import ReportWarning
from reportgen.limits import CLASSES, SMALLEST

# However small: matrices that come from a fitted curve hold entries such as 1e-82.
Entry = Annotated[float, Field(ge=0, le=1e15), AfterValidator(abs)]
# `survival_faults` holds the upper bound, since the right advice depends on the other entries.
Survival = Annotated[Entry, Field(json_schema_extra={"maximum": 1 + ROUNDING})]


def _shape(value: Any) -> str:
    return "matrix" if is_matrix(value) else "list"


_Rate = TypeVar("_Rate")
_Row = Annotated[list[_Rate], Field(max_length=CLASSES)]
Rates = Annotated[
    Annotated[_Row[_Rate], branch("list")] | Annotated[_Row[_Row[_Rate]], branch("matrix")],
    chosen_by(_shape),
]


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
            message = (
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
            yield Fault("population", "every class is empty", "Give at least one count above 0.")

    @rule
    def _one_name_a_class(self, case: Any) -> Faults:
        if self.classes is not None:
            yield from size_faults("classes", self.classes, len(self.population))

    @rule
    def _fertility_size(self, case: Any) -> Faults:
        yield from size_faults("fertility", self.fertility, len(self.population))

    @rule
    def _survival_size(self, case: Any) -> Faults:
        yield from size_faults("survival", self.survival, len(self.population), one_less=True)

    @rule
    def _survival_creates_nobody(self, case: Any) -> Faults:
        yield from survival_faults(self.survival)


def size_faults(
    key: str, values: list[Any], size: int, one_less: bool = False, against: str = "population"
) -> Faults:
    if is_matrix(values):
        remedy = f"Give {size} rows of {size} values."
        if len(values) != size:
            yield Fault(key, f"has {len(values)} rows, but {against} has {size} classes", remedy)
        for index, row in enumerate(values):
            if len(row) != size:
                yield Fault(f"{key}.{index}", f"this row has {len(row)} values", remedy)
    elif len(values) not in (size, size - one_less):
        remedy = f"Give {size - 1}, or {size} if the last class stays." if one_less else ""
        message = f"has {len(values)} values, but {against} has {size} classes"
        yield Fault(key, message, remedy or f"Give {size}.")
