"""CSV, TSV and their kin, with the separator found from the text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import TextIO

from reportgen import limits
from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.tables.files.sheet import Raw, Sheet
from reportgen.tables.grid import Cell, trimmed
from reportgen.tables.numbers import is_number
from reportgen.user_files import encoding_of, opened

# On equal evidence the earlier wins, since commas also serve as decimal marks.
_SEPARATORS = "\t;|,"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_LINES = 200
_SAMPLE_CELLS = 50
_LONGEST_LINE = 4_000_000
_BYTE_ORDER_MARK = "\ufeff"
_DECLARED = re.compile(r'"?sep=([^\w"\n])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|%PDF)", re.IGNORECASE)


class Delimited(Sheet):
    separator: str

    def __init__(self, path: Path) -> None:
        self.file = str(path)
        self._path = path
        with opened(path, limits.TABLE_BYTES) as stream:
            self._encoding = encoding_of(stream, self.file)
        with self._text() as content:
            sample = content.read(_SAMPLE_CHARACTERS).lstrip(_BYTE_ORDER_MARK)
        if _MARKUP.match(sample):
            message = text("is a web page, XML or a PDF, not a table")
            remedy = text("Open it in a spreadsheet and save it as xlsx or CSV.")
            raise InputError(Problem(message, remedy, self.file))
        declared = _DECLARED.match(sample)
        self.separator = declared[1] if declared else _find_separator(sample)
        self._declares_separator = bool(declared)
        self._gap = _gap_between_columns(sample)
        self._packed_commas = _packed_commas(sample) if self.separator == "\t" else 0
        self._size = self._measure()

    def size(self) -> tuple[int, int]:
        return self._size

    def cell(self, raw: str) -> Cell:
        return _cell(raw)

    def lines(self) -> Iterator[tuple[int, Raw]]:
        if self._packed_commas:
            return ((line, _unpacked(cells, self._packed_commas)) for line, cells in self._split())
        return self._split()

    @contextmanager
    def _text(self) -> Iterator[TextIO]:
        with (
            opened(self._path, limits.TABLE_BYTES) as stream,
            io.TextIOWrapper(stream, self._encoding) as content,
        ):
            yield content

    def _measure(self) -> tuple[int, int]:
        lines = 0
        separators = 0
        with self._text() as content:
            while chunk := content.read(_LONGEST_LINE):
                ends = chunk.count("\n")
                if not ends and len(chunk) == _LONGEST_LINE:
                    message = text(
                        "this line is longer than the limit of {limit} characters",
                        limit=_LONGEST_LINE,
                    )
                    raise InputError(Problem(message, text("Split it."), self.file, lines + 1))
                lines += ends
                separators += chunk.count(self.separator)
        return lines, lines + separators

    def _split(self, strict: bool = True, first_line: int = 1) -> Iterator[tuple[int, list[str]]]:
        delimiter = "\t" if self.separator == " " else self.separator
        line = 1
        with self._text() as content:
            reader = csv.reader(
                self._typed_lines(content),
                delimiter=delimiter,
                skipinitialspace=True,
                strict=strict,
            )
            try:
                for cells in reader:
                    if cells and line >= first_line:
                        yield line, cells
                    line = reader.line_num + 1
            except csv.Error as error:
                # Text after a closing quotation mark is harmless, unlike a mark left open.
                if not strict or "expected after" not in str(error):
                    message = text("a quotation mark is never closed, or a cell is far too long")
                    remedy = text("Close or remove it.")
                    raise InputError(Problem(message, remedy, self.file, line)) from error
                yield from self._split(strict=False, first_line=line)

    def _typed_lines(self, content: TextIO) -> Iterable[str]:
        first = content.readline().lstrip(_BYTE_ORDER_MARK)
        lines = chain(["\n" if self._declares_separator else first], content)
        if self.separator == " ":
            return (self._gap.sub("\t", line.strip()) + "\n" for line in lines)
        return lines


def _find_separator(content: str) -> str:
    lines = _sample_lines(content)
    half = len(lines) / 2
    scores = {mark: _regularity([line.split(mark) for line in lines]) for mark in _SEPARATORS}
    best = max(scores, key=lambda mark: scores[mark])
    if sum(best in line for line in lines) > half:
        return best
    gap = _gap_between_columns("\n".join(lines))
    spaced = [gap.sub("\t", line.strip()).split("\t") for line in lines]
    rows_of_figures = sum(len(cells) > 1 and is_number(cells[-1]) for cells in spaced)
    if rows_of_figures > half and _regularity(spaced) > scores[best]:
        return " "
    return best if scores[best] else ","


def _sample_lines(content: str) -> list[str]:
    """The first lines, less what is in quotes, where any separator may stand."""
    unquoted = re.sub(r'"[^"]*"', _stand_in, content)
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


def _gap_between_columns(sample: str) -> re.Pattern[str]:
    """Where columns are aligned with several spaces, a single one belongs to its cell."""
    aligned = re.search(r"\d {2,}\d", sample)
    return re.compile(r" {2,}" if aligned else r" +")


@lru_cache(maxsize=8192)  # Long tables repeat their labels, which then share their memory.
def _cell(typed: str) -> Cell:
    # Exports write ="007" to keep a spreadsheet from dropping the zeros.
    if typed[:2] == '="' and typed[-1] == '"':
        typed = typed[2:-1]
    return trimmed(unicodedata.normalize("NFC", typed))


def _packed_commas(sample: str) -> int:
    r"""Statistical bulk files pack several columns into the first: "sex,age,geo\time"."""
    first_line, _, _ = sample.lstrip("\n").partition("\n")
    corner, _, _ = first_line.partition("\t")
    return corner.count(",") if "\\" in corner else 0


def _unpacked(cells: list[str], commas: int) -> list[str]:
    packed, _, _ = cells[0].partition("\\")
    return packed.split(",", maxsplit=commas) + cells[1:]
