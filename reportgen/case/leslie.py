"""The `leslie` case: a matrix population, by age or by stage."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field

from reportgen.case.common import CaseSpec
from reportgen.case.fields import Amount, Fault, Faults, Label, Name, Share, branch, chosen_by, rule
from reportgen.case.observed import Observed
from reportgen.errors import Notice
from reportgen.limits import CLASSES

# Published matrices are rounded to two or three decimals, so a column can pass 1 by a little.
ROUNDING = 0.011


def _shape(value: Any) -> str:
    return "matrix" if isinstance(value, list) and value and isinstance(value[0], list) else "list"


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
    population: Annotated[list[Amount], Field(min_length=1, max_length=CLASSES)]
    """The starting count of each of the p classes."""
    fertility: Rates[Amount]
    """p values, or a p×p matrix whose row i, column j is the flow from class j to class i."""
    survival: Rates[Share]
    """p−1 values, p values (the last class stays), or a p×p matrix."""
    observed: Observed | None = None
    """Later totals, to compare the projection with."""

    def doubts(self) -> Iterator[Notice]:
        yield from super().doubts()
        rows: list[Any] = self.survival if _shape(self.survival) == "matrix" else []
        forward = any(any(row[:index]) for index, row in enumerate(rows))
        if not forward and any(any(row[index + 1 :]) for index, row in enumerate(rows)):
            message = "survival only leads back to earlier classes, so it is probably transposed"
            yield Notice("transposed", f"{message}: row i, column j is the flow from j to i")

    @rule
    def _horizon(self, case: Any) -> Faults:
        yield from self.horizon_faults(self.step_years, whole=False)

    @rule
    def _somebody(self, case: Any) -> Faults:
        if not any(self.population):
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
        rows: list[Any] = self.survival
        if _shape(rows) == "matrix":
            for number, column in enumerate(zip(*rows, strict=False), 1):
                if sum(column) > 1 + ROUNDING:
                    yield Fault(
                        "survival",
                        f"column {number} sums to {sum(column):g}, above 1",
                        "The matrix is probably transposed: row i, column j is the flow from "
                        "class j to class i. Births belong in fertility.",
                    )


def size_faults(
    key: str, values: list[Any], size: int, one_less: bool = False, against: str = "population"
) -> Faults:
    if _shape(values) == "matrix":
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
