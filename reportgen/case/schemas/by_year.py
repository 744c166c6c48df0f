"""A value that is a number, or a table by year such as { 2020 = 2.3, 2040 = 1.9 }."""

import re
from typing import Annotated, TypeVar

from pydantic import AfterValidator, Field

from reportgen.case.schemas.fields import Section, branch, chosen_by
from reportgen.errors import Refused
from reportgen.messages import text


def _year_key(key: str) -> str:
    if not re.fullmatch(r"0|[1-9]\d{0,3}", key, re.ASCII):
        remedy = text("Write a table such as {{ 2020 = 2.3, 2040 = 1.9 }}.")
        raise Refused(text("this key is not a year"), remedy)
    return key


_Value = TypeVar("_Value")
YearTable = Annotated[dict[Annotated[str, AfterValidator(_year_key)], _Value], Field(min_length=1)]
ByYear = Annotated[
    Annotated[_Value, branch("number")] | Annotated[YearTable[_Value], branch("table")],
    chosen_by(lambda value: "table" if isinstance(value, dict) else "number"),
]


def years_named(section: Section) -> list[int]:
    """The years of all the section's tables by year."""
    tables = [
        value
        for key, value in section.valid_values().items()
        if isinstance(value, dict) and not key.endswith("where")
    ]
    return [int(year) for table in tables for year in table]
