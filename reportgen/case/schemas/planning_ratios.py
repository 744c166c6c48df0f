"""The ratios that turn a territory's population into needs."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from reportgen.case.schemas.by_year import ByYear
from reportgen.case.schemas.fields import Age, Fault, Faults, Name, OneOrMore, Section, Share, rule
from reportgen.case.schemas.headship import Headship
from reportgen.errors import Refused
from reportgen.messages import text

# The projection keeps everyone of this age or more in one class.
OPEN_AGE = 105


def _span(ages: list[int]) -> list[int]:
    if len(ages) != 2:
        raise Refused(text("must hold two ages"), text("Write [first, last]."))
    first, last = ages
    if first > last:
        raise Refused(text("the first age is above the last"), text("Write [first, last]."))
    return ages


_KnownAge = Annotated[Age, Field(le=OPEN_AGE)]
_AgeSpan = Annotated[
    list[_KnownAge],
    Field(json_schema_extra={"minItems": 2, "maxItems": 2}),
    AfterValidator(_span),
]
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
            message = text("is not above young_under")
            yield Fault("old_from", message, text("Leave a band between the two."))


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
    persons_per_household: ByYear[Annotated[float, Field(ge=1, le=50)]] | None = None
    """Gives the households."""
    headship: Headship | None = None
    """Instead: the share who head a household, from each age on: `{ 15 = 0.15, 25 = 0.55 }`."""
    dwellings_per_household: ByYear[Annotated[float, Field(ge=0.2, le=20)]] | None = None
    """Gives the dwellings, vacant and second homes included."""

    @rule
    def _one_way_to_households(self, case: Any) -> Faults:
        if not self.given("headship"):
            remedy = text("Give the mean size of a household, or headship.")
            yield from self.require(("persons_per_household",), remedy)
        elif self.given("persons_per_household"):
            message = text("cannot be given with {other}", other="persons_per_household")
            yield Fault("headship", message, text("Keep one."))


class Jobs(Section):
    ages: _AgeSpan = [15, 64]
    """The first and last working ages."""
    activity_rate: ByYear[Share]
    """The share of these ages that works or seeks work."""
    unemployment_rate: ByYear[Share] = 0.0
    """The share of them with no job."""
