"""Measure an xlsx or ods workbook in a stream, before the workbook library loads it."""

import io
import re
import zipfile
from collections.abc import Callable
from functools import lru_cache
from xml.parsers import expat

from reportgen import limits
from reportgen.tables.files.damage import DamageError, still_packed
from reportgen.tables.files.extent import Extent, check_extents, check_packing, check_unpacked
from reportgen.tables.files.plain_sheet import is_plainly_within_limits
from reportgen.tables.grid import check_size

_OnElement = Callable[[str, dict[str, str]], None]
_DIGITS = "0123456789"
_TABLE_ENDINGS = (".csv", ".txt", ".xlsx", ".xls", ".ods")
_CHUNK_BYTES = 4 * 1024 * 1024
# A column with more letters than this is far past every limit already.
_MOST_COLUMN_LETTERS = 10


class ZipCheck:
    """Raises InputError past a limit, and any other exception for a damaged file."""

    def __init__(self, content: bytes, file: str) -> None:
        self._file = file
        self._archive = zipfile.ZipFile(io.BytesIO(content))
        self._string_lengths: list[int] = []
        self._sheet_links: dict[str, str] = {}
        self._link_targets: dict[str, str] = {}
        parts = self._archive.namelist()
        check_packing(sum(part.file_size for part in self._archive.infolist()), len(content), file)
        if "content.xml" in parts:
            scan = _OpenDocumentScan(file)
            self._parse("content.xml", scan.start)
            check_extents(scan.sheets, file)
        elif not any(part.lower().endswith("workbook.xml") for part in parts):
            if any(part.lower().endswith(_TABLE_ENDINGS) for part in parts):
                raise still_packed(file)
            raise DamageError("no xlsx or ods workbook in the archive")
        for part in parts:
            if part.lower().endswith("sharedstrings.xml"):
                self._parse(part, self._note_string, self._note_string_text)
            elif part.lower().endswith(("workbook.xml", "workbook.xml.rels", "styles.xml")):
                self._parse(part, self._note_link)

    def check_sheet(self, name: str) -> None:
        """An xlsx sheet is loaded only on demand, so it is measured only then."""
        if not self._sheet_links:
            return
        target = self._link_targets[self._sheet_links[name]].lower().lstrip("/")
        for part in self._archive.namelist():
            if part.lower().replace("\\", "/").endswith(target) and not self._is_plain(part):
                scan = _SheetScan(self._file, self._string_lengths)
                self._parse(part, scan.start, scan.characters)
                check_extents([scan.extent], self._file)

    def _is_plain(self, part: str) -> bool:
        with self._archive.open(part) as stream:
            return is_plainly_within_limits(stream, max(self._string_lengths, default=0))

    def _parse(
        self, part: str, start: _OnElement, characters: Callable[[str], None] | None = None
    ) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = start
        parser.CharacterDataHandler = characters
        parser.StartDoctypeDeclHandler = _refuse_doctype
        # Reading to the end also checks the part against its declared size and checksum.
        with self._archive.open(part) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                parser.Parse(chunk)
        parser.Parse(b"", True)

    def _note_link(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == "sheet":
            link = next(value for key, value in attributes.items() if _local(key) == "id")
            self._sheet_links[attributes["name"]] = link
        elif _local(tag) == "Relationship":
            self._link_targets[attributes["Id"]] = attributes["Target"]

    def _note_string(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == "si":
            self._string_lengths.append(0)
        elif _local(tag) == "sst":
            check_size(int(attributes.get("uniqueCount", 0)), self._file)

    def _note_string_text(self, characters: str) -> None:
        if self._string_lengths:
            self._string_lengths[-1] += len(characters)


class _SheetScan:
    """Follows the cells of one xlsx sheet: `c` is a cell, and `v` or `is` its value."""

    def __init__(self, file: str, string_lengths: list[int]) -> None:
        self.extent = Extent(file)
        self._string_lengths = string_lengths
        self._row = 0
        self._column = 0
        self._text_size = 0
        self._shared = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = _local(tag)
        if tag == "c":
            self._shared = attributes.get("t") == "s"
            if "r" in attributes:
                self._row, self._column = _position(attributes["r"])
            else:
                self._column += 1
        elif tag in ("v", "is"):
            self.extent.include(self._row, self._column)
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 1))
            self._column = 0
        elif tag == "dimension":
            self._check_declared_range(attributes.get("ref", ""))

    def _check_declared_range(self, cells: str) -> None:
        if corner := re.search(r":(\w+\d)$", cells):
            rows, columns = _position(corner[1])
            check_size(rows * columns, self.extent.file)

    def characters(self, characters: str) -> None:
        # A shared string is copied into every cell that refers to it.
        if self._shared and characters.isdecimal():
            self._text_size += self._string_lengths[int(characters)]
            check_unpacked(self._text_size, self.extent.file)


class _OpenDocumentScan:
    """Follows every sheet of an ods workbook, where a row, a cell or a space may be repeated."""

    def __init__(self, file: str) -> None:
        self.sheets: list[Extent] = []
        self._file = file
        self._row = 0
        self._column = 0
        self._row_repeats = 0
        self._copies = 0
        self._spaces = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            repeats = _count(attributes, "table:number-columns-repeated")
            self._column += repeats
            self._copies = repeats * self._row_repeats
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.sheets[-1].include(self._row, self._column, self._copies)
        elif tag == "table:table-row":
            self._row_repeats = _count(attributes, "table:number-rows-repeated")
            self._row += self._row_repeats
            self._column = 0
        elif tag == "table:table":
            self.sheets.append(Extent(self._file))
            self._row = 0
        elif tag == "text:s":
            self._spaces += _count(attributes, "text:c") * self._copies
            check_unpacked(self._spaces, self._file)


def _count(attributes: dict[str, str], name: str) -> int:
    """A number of repeats: at least one, and at most just past the limit."""
    repeats = max(int(attributes.get(name, 1)), 1)
    return min(repeats, limits.TABLE_BYTES + 1)


def _refuse_doctype(*_: object) -> None:
    raise DamageError("a workbook holds no document type declaration")


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]), _column_number(letters)


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    number = 0
    for letter in letters[:_MOST_COLUMN_LETTERS].upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number
