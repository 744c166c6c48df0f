"""What the two models that can be fitted to counts share."""

from abc import abstractmethod
from typing import Any, Literal, Self

from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import Faults, rule
from reportgen.case.schemas.observed import Series, fit_problems
from reportgen.errors import InputError, Problem


class FittableSpec(CaseSpec):
    time: Literal["continuous", "discrete"] = "continuous"
    """`continuous`, or `discrete` for yearly steps."""

    @abstractmethod
    def parameters(self) -> tuple[str, ...]:
        """The keys that a fit supplies."""

    @abstractmethod
    def fit_needs(self) -> tuple[int, bool]:
        """The fewest points a series, and whether the fit takes logarithms."""

    def is_fitted(self) -> bool:
        return bool(self.given("observed")) and not self.given(*self.parameters())

    def needs_whole_years(self) -> bool:
        return self.time == "discrete"

    @rule
    def _all_or_none(self, case: Any) -> Faults:
        if not self.is_fitted():
            keys = ", ".join(self.parameters())
            remedy = f"Give all of {keys}, or none of them and [observed] to fit them."
            yield from self.require(self.parameters(), remedy)

    def dated_by(self, data: Series | None) -> Self:
        if not (data and self.observed and self.is_fitted()):
            return super().dated_by(data)
        keys, discrete = self.observed.value_keys, self.time == "discrete"
        problems = list(fit_problems(data, keys, *self.fit_needs(), discrete))
        first = data.years[0]
        if self.given("start_year") and self.start_year != first:
            message = f"a fitted case starts at its first count, {first:g}"
            problems.append(Problem(message, "Remove the key.", key="start_year"))
        if problems:
            raise InputError(problems)
        return self.model_copy(update={"start_year": int(first) if first % 1 == 0 else first})
