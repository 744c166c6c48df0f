"""Vouch for a large xlsx sheet by searching its bytes, which is far faster than parsing them."""

import re
from collections.abc import Iterator
from typing import IO

from reportgen import limits

_CHUNK_BYTES = 4 * 1024 * 1024
_DIMENSION = re.compile(rb'<dimension ref="[A-Z]+\d+:([A-Z]?)[A-Z](\d)(\d{1,6})"')
# A declaration or a comment, or a cell with a prefix: only a parser can follow those.
_FOR_A_PARSER = b"<!"
_UNUSUAL = (re.compile(_FOR_A_PARSER), re.compile(rb":c[\s/>]"))
_LETTERS = 26
_SPARSEST = 10


def is_plainly_within_limits(sheet: IO[bytes], longest_string: int) -> bool:
    """Whether every cell is written in the usual way, within a declared range that is well filled.

    False proves nothing: the sheet must then be measured exactly.
    """
    stray_cell = None
    area = 0
    filled = 0
    shared_strings = 0
    dimensions = 0
    for chunk in _chunks(sheet):
        if stray_cell is None:
            declared = _DIMENSION.search(chunk)
            if declared is None:
                return False
            stray_cell, area = _outside(*(group.decode() for group in declared.groups()))
        if area > limits.TABLE_CELLS or any(odd.search(chunk) for odd in (stray_cell, *_UNUSUAL)):
            return False
        filled += chunk.count(b"<v>") + chunk.count(b"<is>")
        shared_strings += chunk.count(b't="s"')
        dimensions += chunk.count(b"dimension")
    text_fits = shared_strings * longest_string <= limits.TABLE_BYTES
    return dimensions == 1 and text_fits and area / _SPARSEST <= filled <= area


def _outside(
    first_letter: str, first_digit: str, other_digits: str
) -> tuple[re.Pattern[bytes], int]:
    """Any cell that is not plainly within the range, rounded up; and the area of that range.

    A range that ends at GV35001 is rounded to GZ39999.
    """
    columns = f"[A-{first_letter}]?[A-Z]" if first_letter else "[A-Z]"
    width = _LETTERS * (ord(first_letter) - ord("A") + 2) if first_letter else _LETTERS
    rows = rf"(?:[0-{first_digit}]\d{{{len(other_digits)}}}|\d{{1,{len(other_digits)}}})"
    height = (int(first_digit) + 1) * 10 ** len(other_digits)
    plain_cell = rf' r="{columns}{rows}"(?: s="\d+")?(?: t="\w+")?/?>'
    return re.compile(rf"<c(?!{plain_cell})[\s/>]".encode()), width * height


def _chunks(sheet: IO[bytes]) -> Iterator[bytes]:
    """Cut between two tags, so that no pattern lies across a cut."""
    rest = b""
    while block := sheet.read(_CHUNK_BYTES):
        whole_tags, bracket, unfinished = (rest + block).rpartition(b"<")
        yield whole_tags
        rest = bracket + unfinished
        if len(rest) > _CHUNK_BYTES:
            yield _FOR_A_PARSER
    yield rest
