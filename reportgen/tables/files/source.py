"""Open a table file of any kind, and choose among its sheets."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TypeAlias, TypeVar

from reportgen import limits
from reportgen.errors import InputError, Problem, choose_from
from reportgen.messages import Text, listing, text
from reportgen.tables.files.damage import still_packed
from reportgen.tables.files.delimited import Delimited
from reportgen.tables.files.sheet import Sheet
from reportgen.tables.grid import name_key
from reportgen.user_files import opened, read_bytes

FilePath: TypeAlias = str | PathLike[str]
Reading = TypeVar("Reading")

_WORKBOOK_MARKS = (
    b"PK\x03\x04",  # A zip archive: xlsx or ods.
    b"PK\x05\x06",  # An empty one.
    b"\xd0\xcf\x11\xe0",  # A compound file: xls.
)
_GZIP_MARK = b"\x1f\x8b"
# One for each sex.
_SHEETS_IN_MEMORY = 2


class Source:
    """A file's sheets, loaded on demand. A text file has a single one, named ""."""

    def __init__(self, path: FilePath) -> None:
        self.file = str(path)
        with opened(Path(path), limits.TABLE_BYTES) as stream:
            opening = stream.read(len(_WORKBOOK_MARKS[0]))
        if opening.startswith(_GZIP_MARK):
            raise still_packed(self.file)
        self.is_workbook = opening in _WORKBOOK_MARKS
        load: Callable[[str], Sheet]
        if self.is_workbook:
            from reportgen.tables.files.workbook import Workbook  # Text files do without it.

            book = Workbook(read_bytes(Path(path), limits.TABLE_BYTES), self.file)
            self._names = book.names
            self.sheets = book.visible or book.names
            load = book.sheet
        else:
            self._names = [""]
            self.sheets = [""]
            load = {"": Delimited(Path(path))}.__getitem__
        self.open = lru_cache(maxsize=_SHEETS_IN_MEMORY)(load)

    def __fspath__(self) -> str:
        return self.file

    @classmethod
    def of(cls, path: FilePath) -> "Source":
        """A file that is already open is not loaded again."""
        return path if isinstance(path, Source) else cls(path)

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

    def candidates(self, sheet: str | None) -> list[str]:
        """The sheet that the user names, or else every visible one."""
        return self.sheets if sheet is None else [self.named(str(sheet))]

    def read_each(
        self, sheets: Iterable[str], read: Callable[[Sheet], Reading]
    ) -> dict[str, Reading]:
        """The readings of those sheets that can be read; if none can, the fullest one's faults."""
        readings = {}
        refusal = self.refusal(text("is empty"), text("Check the path."))
        fullest = -1
        for name in sheets:
            sheet = self.open(name)
            if not sheet.head.rows:
                continue
            try:
                readings[name] = read(sheet)
            except InputError as error:
                _, cells = sheet.size()
                if cells > fullest:
                    refusal = error
                    fullest = cells
        if not readings:
            raise refusal
        return readings

    def read_one(self, sheet: str | None, read: Callable[[Sheet], Reading]) -> Reading:
        """The reading of the named sheet, or of the only one that holds such a table."""
        return self.only(self.read_each(self.candidates(sheet), read))

    def only(self, readings: dict[str, Reading]) -> Reading:
        if len(readings) > 1:
            remedy = text("Choose one with sheet: {sheets}.", sheets=listing(readings))
            raise self.refusal(text("several sheets hold a table"), remedy)
        return next(iter(readings.values()))

    def refusal(self, message: Text, remedy: Text) -> InputError:
        return InputError(Problem(message, remedy, self.file))
