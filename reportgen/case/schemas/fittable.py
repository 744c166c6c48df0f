"""What the two models that can be fitted to counts share."""

import math
from abc import abstractmethod
from typing import Any, Literal, NamedTuple, Self

from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import Fault, Faults, rule
from reportgen.case.schemas.observed import Series
from reportgen.errors import InputError
from reportgen.limits import STEPS
from reportgen.messages import listing, text

# In years: what rounding may leave between two dates that are whole years apart.
_DATE_TOLERANCE = 1e-6


class FitNeeds(NamedTuple):
    least_points: int
    """Above zero, in each series."""
    takes_logarithms: bool


class FittableSpec(CaseSpec):
    time: Literal["continuous", "discrete"] = "continuous"
    """`continuous`, or `discrete` for yearly steps."""

    @abstractmethod
    def parameters(self) -> tuple[str, ...]:
        """The keys that a fit supplies."""

    @abstractmethod
    def fit_needs(self) -> FitNeeds:
        """What the counts must be like."""

    def is_fitted(self) -> bool:
        return bool(self.given("observed")) and not self.given(*self.parameters())

    def needs_whole_years(self) -> bool:
        return self.time == "discrete"

    @rule
    def _all_or_none(self, case: Any) -> Faults:
        if not self.is_fitted():
            remedy = text(
                "Give all of {keys}, or none of them and [observed] to fit them.",
                keys=listing(self.parameters()),
            )
            yield from self.require(self.parameters(), remedy)

    def dated_by(self, data: Series | None) -> Self:
        if not (data and self.observed and self.is_fitted()):
            return super().dated_by(data)
        faults: list[Fault] = []
        for column, key in enumerate(self.observed.value_keys):
            faults += _count_faults(f"observed.{key}", data.points(column), self.fit_needs())
        faults += self._date_faults(data.years)
        if faults:
            raise InputError(fault.as_problem() for fault in faults)
        first = data.years[0]
        start = int(first) if first % 1 == 0 else first
        return self.model_copy(update={"start_year": start})

    def _date_faults(self, years: tuple[float, ...]) -> Faults:
        first = years[0]
        if years[-1] - first > STEPS:
            message = text("spans more than the limit of {most} years", most=STEPS)
            yield Fault("observed.years", message)
        if self.time == "discrete" and not _are_whole_years_apart(years):
            message = text("discrete time needs dates that are whole years apart")
            yield Fault("observed.years", message, text('Write time = "continuous".'))
        if self.given("start_year") and self.start_year != first:
            message = text("a fitted case starts at its first count, {year:g}", year=first)
            yield Fault("start_year", message, text("Remove the key."))


def _are_whole_years_apart(years: tuple[float, ...]) -> bool:
    return all(abs(math.remainder(year - years[0], 1)) <= _DATE_TOLERANCE for year in years)


def _count_faults(key: str, points: list[tuple[float, float]], needs: FitNeeds) -> Faults:
    years_at_zero = [year for year, count in points if count == 0]
    above_zero = len(points) - len(years_at_zero)
    if years_at_zero and needs.takes_logarithms:
        message = text(
            "the count for {year:g} is zero, and the fit takes logarithms", year=years_at_zero[0]
        )
        remedy = text('Leave it out ("" in a list, a blank in a table), or correct it.')
        yield Fault(key, message, remedy)
    elif above_zero < needs.least_points:
        message = text("too few points to fit: {count} above zero", count=above_zero)
        remedy = text(
            "Give at least {least}, or give the parameters yourself.", least=needs.least_points
        )
        yield Fault(key, message, remedy)
