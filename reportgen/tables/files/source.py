"""Open a table file of any kind, and choose among its sheets."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias, TypeVar

from reportgen import limits
from reportgen.errors import InputError, Problem, choose_from
from reportgen.messages import Text, listing, text
from reportgen.tables.files.delimited import read_delimited
from reportgen.tables.grid import Grid, name_key
from reportgen.user_files import decode, read_bytes

FilePath: TypeAlias = str | PathLike[str]
Reading = TypeVar("Reading")

_WORKBOOK_MARKS = (
    b"PK\x03\x04",  # A zip archive: xlsx or ods.
    b"PK\x05\x06",  # An empty one.
    b"\xd0\xcf\x11\xe0",  # A compound file: xls.
)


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
            self._names = book.names
            self.sheets = book.visible or book.names
            self._load = book.grid
        else:
            self._names = [""]
            self.sheets = [""]
            self._load = lambda _: read_delimited(decode(content, self.file), self.file)

    def named(self, sheet: str) -> str:
        """The sheet that the user means, whatever the case and accents."""
        if not self.is_workbook:
            message = text('has no sheet "{sheet}": it is a text file', sheet=sheet)
            raise self.refusal(message, text("Remove the sheet option."))
        if sheet in self._names:
            return sheet
        matches = [name for name in self._names if name_key(name) == name_key(sheet)]
        if len(matches) != 1:
            message = text('has no sheet "{sheet}"', sheet=sheet)
            raise self.refusal(message, choose_from(self._names))
        return matches[0]

    def read_each(
        self, sheets: Iterable[str], read: Callable[[Grid], Reading]
    ) -> dict[str, Reading]:
        """The readings of those sheets that can be read; if none can, the fullest one's faults."""
        readings = {}
        refusal = self.refusal(text("is empty"), text("Check the path."))
        fullest = 0
        for sheet in sheets:
            grid = self._load(sheet)
            if not grid.rows:
                continue
            try:
                readings[sheet] = read(grid)
            except InputError as error:
                size = len(grid.rows) * len(grid.rows[0].cells)
                if size > fullest:
                    refusal = error
                    fullest = size
        if not readings:
            raise refusal
        return readings

    def read_one(self, sheet: str | None, read: Callable[[Grid], Reading]) -> Reading:
        """The reading of the named sheet, or of the only one that holds such a table."""
        sheets = self.sheets if sheet is None else [self.named(str(sheet))]
        return self.only(self.read_each(sheets, read))

    def only(self, readings: dict[str, Reading]) -> Reading:
        if len(readings) > 1:
            remedy = text("Choose one with sheet: {sheets}.", sheets=listing(readings))
            raise self.refusal(text("several sheets hold a table"), remedy)
        return next(iter(readings.values()))

    def refusal(self, message: Text, remedy: Text) -> InputError:
        return InputError(Problem(message, remedy, self.file))
