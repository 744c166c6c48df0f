"""A sheet of cells, whatever kind of file it came from."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from string import ascii_uppercase
from typing import NamedTuple, TypeAlias

from reportgen import limits
from reportgen.errors import InputError, Problem
from reportgen.messages import NOTHING, Text, text

Cell: TypeAlias = str | float | bool | None

# A table with more faults than this has one cause for most of them.
MOST_PROBLEMS = 50

_BLANKS = " \t\n\r\u00a0\u202f\u2009\u200b\u200e\u200f\ufeff\x1a"
_LOOK_ALIKES = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—−", "-"),
        **dict.fromkeys("¹²³⁴⁵⁶⁷⁸⁹⁰", None),  # Footnote marks.
        "’": "'",
        "œ": "oe",
    }
)
# Unicode's categories of accents and of invisible marks.
_DROPPED_CATEGORIES = ("Mn", "Cf")


_LONGEST_QUOTED = 60
_KEPT_OF_A_LONG_CELL = 57
_COPY_THE_TABLE = text("Copy only the table itself into a new file.")


class Row(NamedTuple):
    """The cells of one line of the file. Lines count from 1."""

    line: int
    cells: list[Cell]

    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell is not None]

    def count_filled(self) -> int:
        return len(self.cells) - self.cells.count(None)

    def first_cell(self) -> Cell:
        """The first that is filled: a grid has no empty row."""
        return next(cell for cell in self.cells if cell is not None)

    def texts(self) -> list[str]:
        return [cell_text(cell) for cell in self.cells]

    def columns_headed(self, name: str) -> list[int]:
        """Whatever the case, the accents and the punctuation."""
        wanted = name_key(name)
        keys = {column: name_key(cell_text(self.cells[column])) for column in self.filled()}
        return [column for column, key in keys.items() if key == wanted]

    def count_headers(self, names: Iterable[str]) -> int:
        return sum(bool(self.columns_headed(name)) for name in names)

    def first_text(self) -> str:
        return cell_text(self.first_cell())

    def text(self) -> str:
        return " ".join(cell_text(cell) for cell in self.cells if cell is not None)


class Citation(NamedTuple):
    """A cell, such as "B2", and what it says. `cell` is None for the name of the sheet."""

    sheet: str | None
    cell: str | None
    says: str


@dataclass(frozen=True)
class Grid:
    """Rows of equal width. Empty rows are left out: a gap in `line` shows where they were.

    `filtered_on` are the columns by which the user chose the rows.
    """

    file: str
    sheet: str | None
    rows: list[Row]
    separator: str | None = None
    filtered_on: frozenset[int] = frozenset()

    def cite(self, row: Row, column: int) -> Citation:
        cell = f"{_column_letters(column)}{row.line}"
        return Citation(self.sheet, cell, cell_text(row.cells[column]))

    def problem(self, message: Text, remedy: Text = NOTHING, line: int | None = None) -> Problem:
        key = text("sheet {sheet}", sheet=self.sheet) if self.sheet else ""
        return Problem(message, remedy, file=self.file, line=line, key=key)

    def refusal(self, message: Text, remedy: Text = NOTHING, line: int | None = None) -> InputError:
        return InputError(self.problem(message, remedy, line))


def _column_letters(column: int) -> str:
    """A for 0, and AA for 26."""
    before, last = divmod(column, len(ascii_uppercase))
    return (_column_letters(before - 1) if before else "") + ascii_uppercase[last]


def rectangular(rows: list[Row], file: str) -> list[Row]:
    """The rows that hold something, padded to one width."""
    for row in rows:
        while row.cells and row.cells[-1] is None:
            row.cells.pop()
    rows = [row for row in rows if row.cells]
    width = max((len(row.cells) for row in rows), default=0)
    check_size(width * len(rows), file)
    for row in rows:
        row.cells.extend([None] * (width - len(row.cells)))
    return rows


def check_size(cells: int, file: str, remedy: Text = _COPY_THE_TABLE) -> None:
    if cells > limits.TABLE_CELLS:
        message = text(
            "spans more than the limit of {millions} million cells",
            millions=limits.TABLE_CELLS // 1_000_000,
        )
        raise InputError(Problem(message, remedy, file))


def trimmed(typed: str) -> str | None:
    return typed.strip(_BLANKS) or None


def cell_text(cell: Cell) -> str:
    """A cell as a label: 5.0 is "5", and line breaks are spaces."""
    if isinstance(cell, str):
        return " ".join(cell.split())
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def quoted(cell: Cell) -> Text:
    """A cell as a message shows it."""
    shown = cell_text(cell)
    if len(shown) > _LONGEST_QUOTED:
        shown = shown[:_KEPT_OF_A_LONG_CELL] + "…"
    return text('"{cell}"', cell=shown)


@lru_cache(maxsize=8192)
def fold(label: str) -> str:
    """Without case, accents or typographic variants."""
    if label.isascii():
        return " ".join(label.lower().split())
    letters = unicodedata.normalize("NFKD", label.casefold().translate(_LOOK_ALIKES))
    kept = (letter for letter in letters if unicodedata.category(letter) not in _DROPPED_CATEGORIES)
    return " ".join("".join(kept).split())


def name_key(name: str) -> str:
    """What two spellings of a name share: "Île-de-France" and "ile de france"."""
    return " ".join(re.findall(r"[^\W_]+|[%+<>]", fold(name))) or name
