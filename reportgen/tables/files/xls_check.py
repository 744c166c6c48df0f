"""Measure an xls workbook before the workbook library loads all of its sheets."""

import struct
from collections.abc import Sequence

from reportgen.tables.files.damage import DamageError
from reportgen.tables.files.extent import Extent, check_extents, check_unpacked
from reportgen.tables.grid import check_size

_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM, _SMALL_SECTOR, _DIRECTORY_ENTRY = 4096, 64, 128
_END, _SHEET, _STRINGS, _DIMENSIONS, _NUMBER_RUN = 0x0A, 0x85, 0xFC, 0x200, 0xBD
_CELLS = frozenset((0x06, 0xD6, 0xFD, 0x203, 0x204, 0x205, 0x27E))
_PAIR = struct.Struct("<HH").unpack_from


def check_xls(content: bytes, file: str) -> None:
    """Raises InputError past a limit, and any other exception for a damaged file."""
    stream = _workbook_stream(content)
    starts = []
    position = kind = 0
    while kind != _END:
        kind, size = _PAIR(stream, position)
        position += 4
        if kind == _SHEET:
            starts.append(_words(stream[position : position + 4])[0])
        elif kind == _STRINGS and _words(stream[position : position + 8])[1] > len(stream):
            raise DamageError("more strings are declared than the file can hold")
        position += size
    if len(set(starts)) < len(starts):
        raise DamageError("two sheets share their cells")
    check_unpacked(len(stream), file)
    check_extents([_measure_sheet(stream, start, file) for start in starts], file)


def _measure_sheet(stream: bytes, position: int, file: str) -> Extent:
    last_row = last_column = filled = kind = 0
    while kind != _END:
        kind, size = _PAIR(stream, position)
        position += 4
        if kind in _CELLS or kind == _NUMBER_RUN:
            row, column = _PAIR(stream, position)
            cells = (size - 6) // 6 if kind == _NUMBER_RUN else 1
            filled += cells
            if row >= last_row:
                last_row = row + 1
            if column + cells > last_column:
                last_column = column + cells
        elif kind == _DIMENSIONS:
            layout = "<IIHH" if size == 14 else "<HHHH"
            top, bottom, left, right = struct.unpack_from(layout, stream, position)
            if bottom and right and (top >= bottom or left >= right):
                raise DamageError("a sheet ends before it starts")
            check_size(bottom * right, file)
        position += size
    return Extent(file, last_row, last_column, filled)


def _workbook_stream(content: bytes) -> bytes:
    """The workbook inside the compound file, whose chains of sectors are checked on the way."""
    size = {9: 512, 12: 4096}[_PAIR(content, 30)[0]]
    sectors = [content[start : start + size] for start in range(size, len(content), size)]
    header = _words(content[40:76])
    directory_start, small_table_start, more_start = header[2], header[5], header[7]
    if max(header[0], header[1], header[6], header[8]) > len(sectors):
        raise DamageError("more sectors are declared than the file holds")
    table_sectors = list(_words(content[76:512]))
    while more_start < _LAST_SECTOR:
        *more, more_start = _words(sectors[more_start])
        table_sectors += more
        if len(table_sectors) > len(sectors) + size:
            raise DamageError("the list of sectors loops")
    table = _words(b"".join(sectors[index] for index in table_sectors if index < _LAST_SECTOR))
    directory = _follow(directory_start, table, sectors)
    small_table = _words(_follow(small_table_start, table, sectors))
    small_streams = _follow(_words(directory[116:120])[0], table, sectors)
    for offset in range(0, len(directory), _DIRECTORY_ENTRY):
        name = directory[offset : offset + 64].decode("utf-16-le", "replace").split("\0")[0]
        if name.lower() in ("workbook", "book"):
            start, length = _words(directory[offset + 116 : offset + 124])
            if length > len(content):
                raise DamageError("the workbook is longer than the file")
            if length >= _SMALL_STREAM:
                return _follow(start, table, sectors)[:length]
            cuts = range(0, len(small_streams), _SMALL_SECTOR)
            small_sectors = [small_streams[cut : cut + _SMALL_SECTOR] for cut in cuts]
            return _follow(start, small_table, small_sectors)[:length]
    raise DamageError("no workbook in the file")


def _follow(index: int, table: Sequence[int], sectors: list[bytes]) -> bytes:
    chain = []
    while index < _LAST_SECTOR:
        chain.append(sectors[index])
        index = table[index]
        if len(chain) > len(sectors):
            raise DamageError("a chain of sectors loops")
    return b"".join(chain)


def _words(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)
