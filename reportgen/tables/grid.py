"""A sheet of cells, whatever kind of file it came from."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from reportgen import limits
from reportgen.errors import InputError, Problem

Cell: TypeAlias = str | float | bool | None

_BLANKS = " \t\n\r\u00a0\u202f\u2009\u200b\u200e\u200f\ufeff"
_LOOK_ALIKES = str.maketrans(
    {**dict.fromkeys("‐‑‒–—−", "-"), **dict.fromkeys("¹²³⁴⁵⁶⁷⁸⁹⁰"), "’": "'", "œ": "oe"}
)


class Row(NamedTuple):
    """The cells of one line of the file. Lines count from 1."""

    line: int
    cells: list[Cell]

    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell is not None]

    def text(self) -> str:
        return " ".join(text(cell) for cell in self.cells if cell is not None)


@dataclass(frozen=True)
class Grid:
    """Rows of equal width. Empty rows are left out: a gap in `line` shows where they were."""

    file: str
    sheet: str | None
    rows: list[Row]
    separator: str | None = None

    def problem(self, message: str, remedy: str = "", line: int | None = None) -> Problem:
        key = f"sheet {self.sheet}" if self.sheet else ""
        return Problem(message, remedy, self.file, line, key)

    def refusal(self, message: str, remedy: str = "", line: int | None = None) -> InputError:
        return InputError(self.problem(message, remedy, line))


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


def check_size(cells: int, file: str) -> None:
    if cells > limits.TABLE_CELLS:
        message = f"spans more than the limit of {limits.TABLE_CELLS // 1_000_000} million cells"
        raise InputError(Problem(message, "Copy only the table itself into a new file.", file))


def trimmed(typed: str) -> str | None:
    return typed.strip(_BLANKS) or None


def text(cell: Cell) -> str:
    """A cell as a label: 5.0 is "5", and line breaks are spaces."""
    if isinstance(cell, str):
        return " ".join(cell.split())
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell)


def quoted(cell: Cell) -> str:
    """A cell as an error message shows it."""
    shown = text(cell)
    return f'"{shown[:57]}…"' if len(shown) > 60 else f'"{shown}"'


@lru_cache(maxsize=8192)
def fold(label: str) -> str:
    """Without case, accents or typographic variants."""
    letters = unicodedata.normalize("NFKD", label.casefold().translate(_LOOK_ALIKES))
    kept = (letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))
    return " ".join("".join(kept).split())


def name_key(name: str) -> str:
    """What two spellings of a name share: "Île-de-France" and "ile de france"."""
    return " ".join(re.findall(r"[^\W_]+|[%+<>]", fold(name))) or name
