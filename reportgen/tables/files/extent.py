"""How far a sheet reaches. The workbook library allocates every cell up to there."""

from dataclasses import dataclass

from reportgen import limits
from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.tables.grid import check_size

# Past this many cells, at least one in `_SPARSEST` must be filled.
_ALWAYS_AFFORDABLE = 1_000_000
_SPARSEST = 100
# Past this many bytes, a workbook is packed at most this tightly. Tables of figures reach about 10.
_ALWAYS_UNPACKED = 200_000_000
_TIGHTEST = 100


@dataclass
class Extent:
    file: str
    rows: int = 0
    columns: int = 0
    filled: int = 0

    def include(self, row: int, column: int, cells: int = 1) -> None:
        """Count `cells` filled cells, the farthest at this row and column (from 1)."""
        self.filled += cells
        if row > self.rows or column > self.columns:
            self.rows = max(row, self.rows)
            self.columns = max(column, self.columns)
            check_size(self.area, self.file)

    @property
    def area(self) -> int:
        return self.rows * self.columns


def check_extents(sheets: list[Extent], file: str) -> None:
    """Refuse sheets, loaded together, that are too large or nearly all empty space."""
    area = sum(sheet.area for sheet in sheets)
    filled = sum(sheet.filled for sheet in sheets)
    check_size(max(area, filled), file)
    if area > max(_ALWAYS_AFFORDABLE, _SPARSEST * filled):
        widest = max(sheets, key=lambda sheet: sheet.area)
        message = text(
            "a sheet reaches row {row} and column {column} with only {filled} cells filled, "
            "past the limit of 1 million cells for so empty a sheet",
            row=widest.rows,
            column=widest.columns,
            filled=widest.filled,
        )
        remedy = text("Delete the stray cells far from the table.")
        raise InputError(Problem(message, remedy, file))


def check_unpacked(size: int, file: str) -> None:
    if size > limits.TABLE_BYTES:
        message = text(
            "unpacks to more than the limit of {megabytes} MB",
            megabytes=limits.TABLE_BYTES // 1_000_000,
        )
        remedy = text("Copy only the table itself into a new file.")
        raise InputError(Problem(message, remedy, file))


def check_packing(size: int, packed_size: int, file: str) -> None:
    """A small archive may unpack to a vast sheet of nothing, which would take minutes to scan."""
    check_unpacked(size, file)
    if size > max(_ALWAYS_UNPACKED, _TIGHTEST * packed_size):
        message = text("unpacks to more than the limit of {times} times its size", times=_TIGHTEST)
        raise InputError(
            Problem(message, text("Copy only the table itself into a new file."), file)
        )
