"""Find the workbook inside an xls file, which is a small file system of chained sectors."""

import struct
from collections.abc import Sequence

from reportgen.tables.files.damage import DamageError

# From here on, a sector's number is a mark, such as the end of a chain.
_FIRST_MARK = 0xFFFFFFFA
# The header gives the size of a sector as a power of two.
_SECTOR_SIZES = {9: 512, 12: 4096}
# A stream shorter than this is kept in small sectors, which have their own table.
_SMALL_STREAM = 4096
_SMALL_SECTOR = 64

# Where the header keeps each field, in bytes.
_SECTOR_POWER = 30
_SECTOR_COUNTS = (40, 44, 64, 72)
_DIRECTORY_START = 48
_SMALL_TABLE_START = 60
_MORE_TABLE_SECTORS_START = 68
_FIRST_TABLE_SECTORS = slice(76, 512)

# Likewise for an entry of the directory.
_ENTRY_SIZE = 128
_ENTRY_NAME = slice(0, 64)
_ENTRY_START = 116
_ENTRY_LENGTH = 120


def workbook_stream(content: bytes) -> bytes:
    """Its chains of sectors are checked on the way. Damage may raise any exception."""
    (power,) = struct.unpack_from("<H", content, _SECTOR_POWER)
    size = _SECTOR_SIZES[power]
    sectors = _cut(content, size)[1:]  # The header comes first.
    if any(word_at(content, offset) > len(sectors) for offset in _SECTOR_COUNTS):
        raise DamageError("more sectors are declared than the file holds")
    table = _sector_table(content, sectors, size)
    directory = _follow(word_at(content, _DIRECTORY_START), table, sectors)
    small_table = _words(_follow(word_at(content, _SMALL_TABLE_START), table, sectors))
    # The first entry is the root, whose own stream holds the small sectors.
    small_streams = _follow(word_at(directory, _ENTRY_START), table, sectors)
    entry = _workbook_entry(directory)
    start = word_at(entry, _ENTRY_START)
    length = word_at(entry, _ENTRY_LENGTH)
    if length > len(content):
        raise DamageError("the workbook is longer than the file")
    if length >= _SMALL_STREAM:
        return _follow(start, table, sectors)[:length]
    return _follow(start, small_table, _cut(small_streams, _SMALL_SECTOR))[:length]


def word_at(content: bytes, offset: int) -> int:
    """An unsigned number of four bytes."""
    word: int = struct.unpack_from("<I", content, offset)[0]
    return word


def _sector_table(content: bytes, sectors: list[bytes], size: int) -> tuple[int, ...]:
    """For each sector, the next one of its chain."""
    table_sectors = list(_words(content[_FIRST_TABLE_SECTORS]))
    following = word_at(content, _MORE_TABLE_SECTORS_START)
    while following < _FIRST_MARK:
        *more, following = _words(sectors[following])
        table_sectors += more
        if len(table_sectors) > len(sectors) + size:
            raise DamageError("the list of sectors loops")
    return _words(b"".join(sectors[index] for index in table_sectors if index < _FIRST_MARK))


def _workbook_entry(directory: bytes) -> bytes:
    for entry in _cut(directory, _ENTRY_SIZE):
        name, _, _ = entry[_ENTRY_NAME].decode("utf-16-le", "replace").partition("\0")
        if name.lower() in ("workbook", "book"):
            return entry
    raise DamageError("no workbook in the file")


def _follow(index: int, table: Sequence[int], sectors: list[bytes]) -> bytes:
    chain = []
    while index < _FIRST_MARK:
        chain.append(sectors[index])
        index = table[index]
        if len(chain) > len(sectors):
            raise DamageError("a chain of sectors loops")
    return b"".join(chain)


def _cut(content: bytes, size: int) -> list[bytes]:
    return [content[start : start + size] for start in range(0, len(content), size)]


def _words(content: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)
