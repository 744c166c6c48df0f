"""Keys that several sections have, to choose within a table: its rows, and a sheet for each sex."""

from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BeforeValidator, Field

from reportgen.case.schemas.fields import Label, Name, Section, branch, chosen_by

if TYPE_CHECKING:
    from reportgen.tables import SheetsBySex


class SexSheets(Section):
    female: Label
    """The sheet of the women."""
    male: Label
    """That of the men."""


def _with_dotted_headers(where: Any) -> Any:
    """TOML makes nested tables of a header such as place.name."""
    if not isinstance(where, dict):
        return where
    flat: dict[str, Any] = {}
    for header, value in where.items():
        if isinstance(value, dict) and value:
            flat |= {f"{header}.{rest}": kept for rest, kept in _with_dotted_headers(value).items()}
        else:
            flat[header] = value
    return flat


_Values = Annotated[
    Annotated[Label, branch("one")]
    | Annotated[list[Label], Field(min_length=1), branch("several")],
    chosen_by(lambda value: "several" if isinstance(value, list) else "one"),
]
Where = Annotated[dict[Name, _Values], BeforeValidator(_with_dotted_headers)]
Sheets = Annotated[
    Annotated[Label, branch("one")] | Annotated[SexSheets, branch("by sex")],
    chosen_by(lambda value: "by sex" if isinstance(value, dict) else "one"),
]


def sheet_option(sheets: str | SexSheets | None) -> "str | SheetsBySex | None":
    """As the readers take it."""
    # Most cases have no table, and are spared loading its readers.
    from reportgen.tables import SheetsBySex

    return SheetsBySex(sheets.female, sheets.male) if isinstance(sheets, SexSheets) else sheets
