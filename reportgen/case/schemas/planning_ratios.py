"""The ratios that turn a territory's population into needs, and values that change by year."""

import re
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, Field

from reportgen.case.schemas.fields import (
    Age,
    Fault,
    Faults,
    Name,
    OneOrMore,
    Section,
    Share,
    branch,
    chosen_by,
    rule,
)

OPEN_AGE = 105


def _year_key(key: str) -> str:
    if not re.fullmatch(r"0|[1-9]\d{0,3}", key, re.ASCII):
        raise ValueError("this key is not a year. Write a table such as { 2020 = 2.3, 2040 = 1.9 }")
    return key


def _span(ages: list[int]) -> list[int]:
    if ages[0] > ages[1]:
        raise ValueError("the first age is above the last. Write [first, last]")
    return ages


_Value = TypeVar("_Value")
YearTable = Annotated[dict[Annotated[str, AfterValidator(_year_key)], _Value], Field(min_length=1)]
ByYear = Annotated[
    Annotated[_Value, branch("number")] | Annotated[YearTable[_Value], branch("table")],
    chosen_by(lambda value: "table" if isinstance(value, dict) else "number"),
]
_KnownAge = Annotated[Age, Field(le=OPEN_AGE)]
_AgeSpan = Annotated[list[_KnownAge], Field(min_length=2, max_length=2), AfterValidator(_span)]
_Pupils = Annotated[float, Field(ge=1, le=500)]


class AgeBands(Section):
    young_under: Annotated[_KnownAge, Field(ge=1)] = 15
    """The young are under this age."""
    old_from: _KnownAge = 65
    """The old are of this age or more."""
    seniors_from: Annotated[OneOrMore[_KnownAge], Field(max_length=3)] = [60, 75]
    """The report also counts the people of each of these ages or more."""

    @rule
    def _ordered(self, case: Any) -> Faults:
        if self.young_under >= self.old_from:
            yield Fault("old_from", "is not above young_under", "Leave a band between the two.")


class School(Section):
    label: Name
    """The level, in French: "Primaire"."""
    ages: _AgeSpan
    """Its first and last ages, both included."""
    enrolment_rate: ByYear[Share] = 1.0
    """The share of these ages at school."""
    pupils_per_classroom: ByYear[_Pupils] | None = None
    """Gives the classrooms."""
    pupils_per_teacher: ByYear[_Pupils] | None = None
    """Gives the teachers."""


class Housing(Section):
    persons_per_household: ByYear[Annotated[float, Field(ge=1, le=50)]]
    """Gives the households."""
    dwellings_per_household: ByYear[Annotated[float, Field(ge=0.2, le=20)]] | None = None
    """Gives the dwellings, vacant and second homes included."""


class Jobs(Section):
    ages: _AgeSpan = [15, 64]
    """The first and last working ages."""
    activity_rate: ByYear[Share]
    """The share of these ages that works or seeks work."""
    unemployment_rate: ByYear[Share] = 0.0
    """The share of them with no job."""
