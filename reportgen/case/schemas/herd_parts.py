"""The sections inside a `[[herd]]`: its drought, what follows, its prices and its ranges."""

from collections import Counter
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, Field

from reportgen.case.schemas.fields import (
    Age,
    Amount,
    Fault,
    Faults,
    Name,
    OneOrMore,
    Positive,
    Section,
    Share,
    Year,
    rule,
)

SEARCH_YEARS = 500
MOST_AGES = 60
FACTORS = ("parturition_factor", "mortality_factor", "offtake_factor")
_LARGEST_FACTOR = 10
_MOST_PARTURITIONS = 3
_LARGEST_LITTER = 6


def _factor(value: float) -> float:
    if value > _LARGEST_FACTOR:
        raise ValueError(
            f"{value:g} is above {_LARGEST_FACTOR}: a factor multiplies the usual rate. "
            "Write 1.3 for 30 % more, and 0.7 for 30 % less"
        )
    return value


def _parturition_rate(value: float) -> float:
    if value > _MOST_PARTURITIONS:
        raise ValueError(
            f"{value:g} is above {_MOST_PARTURITIONS} births a female a year. "
            "Write 0.6 for a rate of 60 %, and 0.5 for a birth every 24 months"
        )
    return value


def _litter_size(value: float) -> float:
    if value > _LARGEST_LITTER:
        raise ValueError(
            f"{value:g} is above {_LARGEST_LITTER} young in a birth. "
            "Write 1.2 for 120 young in 100 births"
        )
    return value


def _in_order(bounds: list[float]) -> list[float]:
    if bounds[0] > bounds[1]:
        raise ValueError("the low end is above the high end. Write [low, high]")
    return bounds


_Value = TypeVar("_Value")
ByAge = Annotated[OneOrMore[_Value], Field(min_length=1, max_length=MOST_AGES + 1)]
Range = Annotated[list[_Value], Field(min_length=2, max_length=2), AfterValidator(_in_order)]
Factor = Annotated[Amount, AfterValidator(_factor)]
ParturitionRate = Annotated[Positive, AfterValidator(_parturition_rate)]
LitterSize = Annotated[Positive, AfterValidator(_litter_size)]
FirstAge = Annotated[float, Field(ge=0, le=MOST_AGES)]


class Drought(Section):
    mortality: Share | None = None
    """The share of the herd that died."""
    survivors: list[Amount] | None = None
    """Surviving females counted by age from 0. They give the age structure only."""
    mortality_by_age: ByAge[Share] | None = None
    """Instead of both: the share that died at each age; the last value holds for older ages."""

    @rule
    def _one_way(self, case: Any) -> Faults:
        if not self.given("mortality_by_age"):
            yield from self.require(("mortality",), "Give it, or mortality_by_age.")
        elif others := self.given("mortality", "survivors"):
            yield Fault(others[0], "cannot be given with mortality_by_age", "Keep one of the two.")
        if self.survivors is not None and not any(self.survivors):
            yield Fault("survivors", "holds no animal", "Give the counts, or remove the key.")


def _year_faults(key: str, years: list[int], start: int) -> Faults:
    for year, times in Counter(years).items():
        if not start and year > 1000:
            yield Fault(key, f"{year} is a calendar year", "Add start_year, the drought's year.")
        elif not start < year <= start + SEARCH_YEARS:
            cause = "not after" if year <= start else f"more than {SEARCH_YEARS} years after"
            remedy = f"Write calendar years from {start + 1} on, and check start_year."
            yield Fault(key, f"{year} is {cause} the drought of {start}", remedy)
        elif times > 1:
            yield Fault(key, f"{year} is listed {times} times", "List each year once.")


class Period(Section):
    years: Annotated[OneOrMore[Year], Field(min_length=1, max_length=SEARCH_YEARS)]
    """Calendar years. A factor changes the step that ends in each of them."""
    parturition_factor: Factor = 1.0
    """Multiplies births."""
    mortality_factor: Factor = 1.0
    """Multiplies deaths."""
    offtake_factor: Factor = 1.0
    """Multiplies sales."""

    @rule
    def _after_the_drought(self, case: Any) -> Faults:
        yield from _year_faults("years", self.years, case.start_year)

    @rule
    def _does_something(self, case: Any) -> Faults:
        if not self.given(*FACTORS, "females"):
            yield Fault("", "changes nothing", f"Give one of: {', '.join(FACTORS)}.")


class Aid(Period):
    label: Name
    """The measure's name, in French."""
    cost: Amount | None = None
    """In all. Default for restocking: the animals at their price, if the herd has one."""
    females: Amount | None = None
    """Females brought in each of these years."""
    ages: Annotated[OneOrMore[Age], Field(min_length=1)] | None = None
    """Their ages, over which they are spread evenly."""

    @rule
    def _females_have_ages(self, case: Any) -> Faults:
        if self.given("females", "ages"):
            yield from self.require(("females", "ages"), "Restocking needs females and ages.")


class LaterDrought(Section):
    year: Year
    """The calendar year at whose end it strikes."""
    mortality: Share
    """The share that dies, at all ages alike."""

    @rule
    def _after_the_drought(self, case: Any) -> Faults:
        yield from _year_faults("year", [self.year], case.start_year)


class Prices(Section):
    female: ByAge[Amount] | None = None
    """The price of a female before the drought: one value, or by age from 0."""
    male: ByAge[Amount] | None = None
    """The same for a male. Without it, males are left out of the sums."""
    restocking: ByAge[Amount] | None = None
    """The cost of a female delivered now. Default: `female`."""
    milk: Amount | None = None
    """The price of a litre."""
    milk_litres: Amount | None = None
    """The litres taken for people in one lactation."""

    @rule
    def _whole(self, case: Any) -> Faults:
        if self.given("milk", "milk_litres"):
            yield from self.require(("milk", "milk_litres"), "Valuing milk needs both keys.")
        if self.given("male"):
            yield from self.require(("female",), "Males are valued beside the females.")


class Ranges(Section):
    parturition_rate: Range[ParturitionRate] | None = None
    """`[low, high]`, as are the keys below."""
    litter_size: Range[LitterSize] | None = None
    """Of the young in a litter."""
    first_parturition_age: Range[FirstAge] | None = None
    """Of the age at the first birth."""
    first_year_mortality: Range[Share] | None = None
    """Of the first value of `mortality`."""
    mortality_factor: Range[Factor] | None = None
    """Of a factor on `mortality` at every age."""
    offtake_factor: Range[Factor] | None = None
    """Of a factor on `offtake` at every age."""
    drought_mortality: Range[Share] | None = None
    """Of the share that died in the drought."""

    def bounds(self) -> dict[str, list[float]]:
        return {key: ends for key, ends in vars(self).items() if ends}
