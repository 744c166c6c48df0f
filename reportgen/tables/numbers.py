"""Numbers as people type them, and the evidence that tells 1,234 from 1.234."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reportgen.errors import Refused
from reportgen.messages import Text, text
from reportgen.tables.grid import Cell, Grid, Row, fold, quoted

DASHES = frozenset(("-", "–", "—", "−"))
_MISSING = re.compile(
    r"[-.:_?*]{1,3}(?: [a-z]{1,2})?|x|\(x\)|s|#?n[./ ]?[adcs]\.?|nan|null|none|#[a-z/0]+[!?]"
)
_SPACES = re.compile(r"[\s'’\u066c]+")
# After the figure: a percent sign, a footnote mark, or a flag such as "p" for provisional.
_SUFFIX = re.compile(r"(?<=\d)(?:\s?[%‰]|\s?\*{1,3}|\s?\(\w{1,2}\)|\s[bdeprsu]{1,3})$")
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
# Whichever mark is not the decimal one groups the thousands.
_OTHER_MARK = {".": ",", ",": "."}
_FORMS = {
    decimal: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?: \d{{3}})+|[1-9]\d{{0,2}}(?:[{group}]\d{{3}})+"
        rf"|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}})(?:[{decimal}]\d*)?|[{decimal}]\d+)"
        r"(?:[eE][+-]?\d{1,3})?"
    )
    for decimal, group in (".,", ",.")
}
_LONGEST = 60


def is_missing(cell: Cell) -> bool:
    """Whether a cell is blank or says that there is no figure."""
    return cell is None or (isinstance(cell, str) and bool(_MISSING.fullmatch(fold(cell[:20]))))


def is_number(cell: Cell) -> bool:
    """Whether a cell is a number under either convention."""
    if not isinstance(cell, str):
        return isinstance(cell, float)
    return cell.isdecimal() or (not cell[:1].isalpha() and bool(_decimal_marks(_figure(cell))))


def _figure(typed: str) -> str:
    if len(typed) > _LONGEST:
        return ""
    return _SPACES.sub(" ", _SUFFIX.sub("", typed.strip())).replace("−", "-").strip()


def _decimal_marks(figure: str) -> list[str]:
    return [mark for mark, form in _FORMS.items() if form.fullmatch(figure)]


@dataclass(frozen=True)
class Convention:
    """The decimal mark of a file, or None where nothing in the file shows it."""

    decimal: str | None = None

    def number(self, cell: Cell) -> float:
        """The value of a cell. Raises Refused with the cause."""
        if isinstance(cell, float):
            value = cell
        elif isinstance(cell, str):
            value = float(cell) if cell.isdecimal() else self._parse(cell)
        elif cell is None:
            raise Refused(text("the cell is blank"))
        else:
            raise Refused(not_a_number(cell))
        if not math.isfinite(value):
            raise Refused(text("{cell} is too large", cell=quoted(cell)))
        return value

    def _parse(self, typed: str) -> float:
        figure = _figure(typed)
        marks = _decimal_marks(figure)
        if not marks:
            raise Refused(not_a_number(typed))
        decimal = marks[0]
        if _AMBIGUOUS.fullmatch(figure):
            if self.decimal is None:
                raise Refused(_whole_or_decimal(typed, figure))
            decimal = self.decimal
        ungrouped = figure.replace(" ", "").replace(_OTHER_MARK[decimal], "")
        return float(ungrouped.replace(decimal, "."))


def not_a_number(cell: Cell) -> Text:
    if cell is True:
        return text("True is not a number")
    if cell is False:
        return text("False is not a number")
    return text("{cell} is not a number", cell=quoted(cell))


def _whole_or_decimal(typed: str, figure: str) -> Text:
    return text(
        "{cell} may be {whole} or a decimal number; write {whole} or {decimal}",
        cell=quoted(typed),
        whole=re.sub("[.,]", "", figure),
        decimal=f"{figure}0",
    )


def detect_convention(
    cells: Iterable[Cell], separator: str | None, *, counts: bool = False
) -> Convention:
    """The convention that the cells prove. `counts` says that they are numbers of people."""
    proven: set[str] = set()
    doubtful: set[str] = set()
    plain_lengths: set[int] = set()
    distinct = set(cells)
    stored = [cell for cell in distinct if isinstance(cell, float)]
    if stored and all(number.is_integer() for number in stored):
        plain_lengths.add(
            1
        )  # A workbook's true numbers show no grouping, only that they are whole.
    for typed in (cell for cell in distinct if isinstance(cell, str)):
        figure = typed if typed.isdecimal() else _figure(typed)
        if figure.isdecimal():
            plain_lengths.add(len(figure))
        elif _AMBIGUOUS.fullmatch(figure):
            doubtful.add(figure[-4])
        elif len(marks := _decimal_marks(figure)) == 1:
            proven.add(marks[0])
    if proven or len(doubtful) != 1:
        return Convention(proven.pop() if len(proven) == 1 else None)
    return Convention(_likely_decimal(doubtful.pop(), plain_lengths, separator, counts))


def _likely_decimal(
    mark: str, plain_lengths: set[int], separator: str | None, counts: bool
) -> str | None:
    """The decimal mark of a file whose only `mark`s stand before exactly three digits."""
    if max(plain_lengths, default=0) > 3:
        # 5678 beside 1,234: this file does not always group its thousands.
        return "." if separator == "," and mark == "." and not counts else None
    if counts and plain_lengths:
        # 987 beside 1,234: people are whole, and only the large counts have the mark.
        return "," if mark == "." else "."
    # Spreadsheets that write decimal commas do not separate their cells with commas.
    return "." if separator == "," and (mark == "," or not counts) else None


def column_conventions(rows: Sequence[Sequence[Cell]], separator: str | None) -> list[Convention]:
    """For unrelated columns: each one's own evidence, or failing that the whole file's."""
    every_cell = (cell for cells in rows for cell in cells)
    shared = detect_convention(every_cell, separator=None)
    conventions = []
    for column in zip(*rows, strict=True):
        own = detect_convention(column, separator=None)
        if own.decimal:
            conventions.append(own)
        elif shared.decimal:
            conventions.append(shared)
        else:
            conventions.append(detect_convention(column, separator))
    return conventions


def check_overflow(grid: Grid, header: Row, row: Row) -> None:
    """An unquoted "1,200" in a comma-separated file pushes its row past the header."""
    if grid.separator not in (",", " "):
        return
    for name, cell in zip(reversed(header.cells), reversed(row.cells), strict=True):
        if name is not None:
            return
        if is_number(cell):
            message = text("{cell} lies beyond the last column of the header", cell=quoted(cell))
            remedy = text(
                "Put quotes around numbers that hold a comma or a space, or name that column."
            )
            raise grid.refusal(message, remedy, row.line)
