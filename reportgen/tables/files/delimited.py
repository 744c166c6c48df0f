"""CSV, TSV and their kin, with the separator found from the text."""

import csv
import io
import re
from collections import Counter
from functools import lru_cache

from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.tables.grid import Cell, Grid, Row, check_size, rectangular, trimmed
from reportgen.tables.numbers import is_number

# On equal evidence the earlier wins, since commas also serve as decimal marks.
_SEPARATORS = "\t;|,"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_LINES = 200
_SAMPLE_CELLS = 50
_DECLARED = re.compile(r'"?sep=([^\w"\n])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|%PDF)", re.IGNORECASE)


def read_delimited(content: str, file: str) -> Grid:
    if _MARKUP.match(content):
        message = text("is a web page, XML or a PDF, not a table")
        remedy = text("Open it in a spreadsheet and save it as xlsx or CSV.")
        raise InputError(Problem(message, remedy, file))
    if declared := _DECLARED.match(content):
        separator = declared[1]
        content = content[declared.end() :]
    else:
        separator = _find_separator(content)
    check_size(content.count(separator) + content.count("\n"), file)
    if separator == " ":
        rows = _split(_tabs_for_spaces(content), "\t", file)
    else:
        rows = _split(content, separator, file)
    if separator == "\t":
        _unpack_first_column(rows)
    return Grid(file=file, sheet=None, rows=rectangular(rows, file), separator=separator)


def _find_separator(content: str) -> str:
    lines = _sample_lines(content)
    half = len(lines) / 2
    scores = {mark: _regularity([line.split(mark) for line in lines]) for mark in _SEPARATORS}
    best = max(scores, key=lambda mark: scores[mark])
    if sum(best in line for line in lines) > half:
        return best
    tabbed = _tabs_for_spaces("\n".join(lines))
    spaced = [line.split("\t") for line in tabbed.split("\n")]
    rows_of_figures = sum(len(cells) > 1 and is_number(cells[-1]) for cells in spaced)
    if rows_of_figures > half and _regularity(spaced) > scores[best]:
        return " "
    return best if scores[best] else ","


def _sample_lines(content: str) -> list[str]:
    """The first lines, less what is in quotes, where any separator may stand."""
    start = content[:_SAMPLE_CHARACTERS].lstrip("\n")
    unquoted = re.sub(r'"[^"]*"', _stand_in, start)
    lines = [line for line in unquoted.split("\n") if line.strip()]
    return lines[:_SAMPLE_LINES]


def _stand_in(quoted: re.Match[str]) -> str:
    return "1" if is_number(quoted[0][1:-1]) else "x"


def _regularity(rows: list[list[str]]) -> int:
    """The right separator gives many rows of one width, with clean numbers in them."""
    scores: Counter[int] = Counter()
    for cells in rows:
        if len(cells) > 1:
            scores[len(cells)] += 1 + sum(is_number(cell.strip()) for cell in cells[:_SAMPLE_CELLS])
    return max(scores.values(), default=0)


def _tabs_for_spaces(content: str) -> str:
    """Where columns are aligned with several spaces, a single one belongs to its cell."""
    aligned = re.search(r"\d {2,}\d", content[:_SAMPLE_CHARACTERS])
    gap = r" {2,}" if aligned else r" +"
    return "\n".join(re.sub(gap, "\t", line.strip()) for line in content.split("\n"))


def _split(content: str, separator: str, file: str, strict: bool = True) -> list[Row]:
    reader = csv.reader(
        io.StringIO(content), delimiter=separator, skipinitialspace=True, strict=strict
    )
    rows = []
    line = 1
    try:
        for cells in reader:
            if cells:
                rows.append(Row(line, list(map(_cell, cells))))
            line = reader.line_num + 1
    except csv.Error as error:
        # Text after a closing quotation mark is harmless, unlike a mark that is never closed.
        if strict and "expected after" in str(error):
            return _split(content, separator, file, strict=False)
        message = text("a quotation mark is never closed, or a cell is far too long")
        raise InputError(Problem(message, text("Close or remove it."), file, line)) from error
    return rows


@lru_cache(maxsize=8192)  # Long tables repeat their labels, which then share their memory.
def _cell(typed: str) -> Cell:
    # Exports write ="007" to keep a spreadsheet from dropping the zeros.
    if typed[:2] == '="' and typed[-1] == '"':
        typed = typed[2:-1]
    return trimmed(typed)


def _unpack_first_column(rows: list[Row]) -> None:
    r"""Statistical bulk files pack several columns into the first: "sex,age,geo\time"."""
    corner = rows[0].cells[0] if rows else None
    if not isinstance(corner, str) or "\\" not in corner or "," not in corner:
        return
    for row in rows:
        packed, _, _ = str(row.cells[0] or "").partition("\\")
        parts = packed.split(",", maxsplit=corner.count(","))
        row.cells[:1] = [trimmed(part) for part in parts]
