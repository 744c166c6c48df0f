"""Open a table file of any kind, and choose among its sheets."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias, TypeVar

from reportgen import limits
from reportgen.errors import InputError, Problem, listing
from reportgen.tables.files.delimited import read_delimited
from reportgen.tables.grid import Grid, name_key
from reportgen.user_files import decode, read_bytes

FilePath: TypeAlias = str | PathLike[str]
Reading = TypeVar("Reading")

_WORKBOOK_MARKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")


class Source:
    """A file's sheets, loaded on demand. A text file has a single one, named ""."""

    def __init__(self, path: FilePath) -> None:
        self.file = str(path)
        content = read_bytes(Path(path), limits.TABLE_BYTES)
        self.is_workbook = content.startswith(_WORKBOOK_MARKS)
        self._load: Callable[[str], Grid]
        if self.is_workbook:
            from reportgen.tables.files.workbook import Workbook  # Text files do without it.

            book = Workbook(content, self.file)
            self._names, self.sheets, self._load = book.names, book.visible or book.names, book.grid
        else:
            self._names = self.sheets = [""]
            self._load = lambda _: read_delimited(decode(content, self.file), self.file)

    def named(self, sheet: str) -> str:
        """The sheet that the user means, whatever the case and accents."""
        if not self.is_workbook:
            message = f'has no sheet "{sheet}": it is a text file'
            raise InputError(Problem(message, "Remove the sheet option.", self.file))
        if sheet in self._names:
            return sheet
        matches = [name for name in self._names if name_key(name) == name_key(sheet)]
        if len(matches) != 1:
            remedy = f"Choose from: {listing(self._names)}."
            raise InputError(Problem(f'has no sheet "{sheet}"', remedy, self.file))
        return matches[0]

    def read_each(
        self, sheets: Iterable[str], read: Callable[[Grid], Reading]
    ) -> dict[str, Reading]:
        """The readings of those sheets that can be read; if none can, the fullest one's faults."""
        readings = {}
        fault, fault_size = InputError(Problem("is empty", "Check the path.", self.file)), 0
        for sheet in sheets:
            grid = self._load(sheet)
            try:
                if grid.rows:
                    readings[sheet] = read(grid)
            except InputError as error:
                if (size := len(grid.rows) * len(grid.rows[0].cells)) > fault_size:
                    fault, fault_size = error, size
        if not readings:
            raise fault
        return readings

    def read_one(self, sheet: str | None, read: Callable[[Grid], Reading]) -> Reading:
        """The reading of the named sheet, or of the only one that holds such a table."""
        sheets = self.sheets if sheet is None else [self.named(str(sheet))]
        return self.only(self.read_each(sheets, read))

    def only(self, readings: dict[str, Reading]) -> Reading:
        if len(readings) > 1:
            remedy = f"Choose one with sheet: {listing(readings)}."
            raise InputError(Problem("several sheets hold a table", remedy, self.file))
        return next(iter(readings.values()))
