"""Measure an xls workbook before the workbook library loads all of its sheets."""

import struct
from collections.abc import Iterator

from reportgen.tables.files.compound_file import word_at, workbook_stream
from reportgen.tables.files.damage import DamageError
from reportgen.tables.files.extent import Extent, check_extents, check_unpacked
from reportgen.tables.grid import check_size

# The stream is a run of items, each with its kind and its size first. These are the kinds.
_END = 0x0A
_SHEET = 0x85
_STRINGS = 0xFC
_DIMENSIONS = 0x200
_NUMBER_RUN = 0xBD
_SINGLE_CELLS = frozenset((0x06, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E))

_PAIR = struct.Struct("<HH")
# In bytes: a run of numbers has its row and its two end columns, then its cells.
_RUN_OVERHEAD = 6
_RUN_CELL = 6
# The size of the dimensions in the versions that give rows four bytes.
_WIDE_DIMENSIONS = 14
# Where the table of strings says how many distinct ones it holds.
_STRING_COUNT = 4


def check_xls(content: bytes, file: str) -> None:
    """Raises InputError past a limit, and any other exception for a damaged file."""
    stream = workbook_stream(content)
    starts = []
    for kind, position, _ in _items(stream, 0):
        if kind == _SHEET:
            starts.append(word_at(stream, position))
        elif kind == _STRINGS and word_at(stream, position + _STRING_COUNT) > len(stream):
            raise DamageError("more strings are declared than the file can hold")
    if len(set(starts)) < len(starts):
        raise DamageError("two sheets share their cells")
    check_unpacked(len(stream), file)
    check_extents([_measure_sheet(stream, start, file) for start in starts], file)


def _items(stream: bytes, position: int) -> Iterator[tuple[int, int, int]]:
    """The kind of each item up to the next end, with the position and size of its content."""
    while True:
        kind, size = _PAIR.unpack_from(stream, position)
        if kind == _END:
            return
        position += _PAIR.size
        yield kind, position, size
        position += size


def _measure_sheet(stream: bytes, start: int, file: str) -> Extent:
    extent = Extent(file)
    for kind, position, size in _items(stream, start):
        if kind in _SINGLE_CELLS or kind == _NUMBER_RUN:
            row, column = _PAIR.unpack_from(stream, position)
            cells = (size - _RUN_OVERHEAD) // _RUN_CELL if kind == _NUMBER_RUN else 1
            extent.filled += cells
            extent.rows = max(extent.rows, row + 1)
            extent.columns = max(extent.columns, column + cells)
        elif kind == _DIMENSIONS:
            layout = "<IIHH" if size == _WIDE_DIMENSIONS else "<HHHH"
            top, bottom, left, right = struct.unpack_from(layout, stream, position)
            if bottom and right and (top >= bottom or left >= right):
                raise DamageError("a sheet ends before it starts")
            check_size(bottom * right, file)
    return extent
