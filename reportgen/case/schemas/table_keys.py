"""Keys that several sections have, to choose within a table: its rows, and a sheet for each sex."""

from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from reportgen.case.schemas.fields import Label, Name, Section, branch, chosen_by

if TYPE_CHECKING:
    from reportgen.tables import SheetsBySex


class SexSheets(Section):
    female: Label
    """The sheet of the women."""
    male: Label
    """That of the men."""


_Values = Annotated[
    Annotated[Label, branch("one")]
    | Annotated[list[Label], Field(min_length=1), branch("several")],
    chosen_by(lambda value: "several" if isinstance(value, list) else "one"),
]
Where = dict[Name, _Values]
Sheets = Annotated[
    Annotated[Label, branch("one")] | Annotated[SexSheets, branch("by sex")],
    chosen_by(lambda value: "by sex" if isinstance(value, dict) else "one"),
]


def sheet_option(sheets: str | SexSheets | None) -> "str | SheetsBySex | None":
    """As the readers take it."""
    # Most cases have no table, and are spared loading its readers.
    from reportgen.tables import SheetsBySex

    return SheetsBySex(sheets.female, sheets.male) if isinstance(sheets, SexSheets) else sheets
