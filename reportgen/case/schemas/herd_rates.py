"""Checks on a herd that is given by its field rates."""

import math

from reportgen.case.schemas.fields import Fault, Faults
from reportgen.case.schemas.herd_values import MOST_AGES, by_age
from reportgen.messages import text

NO_BREEDER = text("no female lives to breed")
# What rounding may add to a sum of shares, or take from it.
SUM_TOLERANCE = 1e-9


def exits_by_age(mortality: list[float] | None, offtake: list[float]) -> list[float]:
    """The share that dies or is sold at each age."""
    deaths = by_age(mortality or [0], MOST_AGES + 1)
    sales = by_age(offtake, MOST_AGES + 1)
    return [dead + sold for dead, sold in zip(deaths, sales, strict=True)]


def exit_faults(key: str, exits: list[float]) -> Faults:
    most = max(exits)
    if most > 1 + SUM_TOLERANCE:
        message = text(
            "mortality and offtake at age {age} add up to {total:g}, above 1",
            age=exits.index(most),
            total=most,
        )
        yield Fault(key, message, text("Both are shares of the same animals."))


def breeding_faults(first_age: float, culling_age: int, exits: list[float]) -> Faults:
    if first_age >= culling_age:
        message = text(
            "{first_age:g} is not below culling_age ({culling_age})",
            first_age=first_age,
            culling_age=culling_age,
        )
        yield Fault("first_parturition_age", message, text("Write both ages in years."))
    elif any(_nobody_passes(age, exits) for age in range(math.floor(first_age))):
        remedy = text("Check mortality and offtake: both are shares, so 1 means every animal.")
        yield Fault("mortality", NO_BREEDER, remedy)


def _nobody_passes(age: int, exits: list[float]) -> bool:
    """A year's step straddles two ages, and empties a class only if both lose every animal."""
    return min(exits[age : age + 2]) > 1 - SUM_TOLERANCE
