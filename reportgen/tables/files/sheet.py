"""A sheet whose rows are chosen as they are read, so that a large file costs little memory."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

from reportgen.messages import text
from reportgen.tables.grid import Cell, Grid, Row, check_size, rectangular

# The cells of one line as the file holds them. Making a Cell of each would take most of the time.
Raw: TypeAlias = Sequence[Any]
Keep: TypeAlias = Callable[[int, Raw], bool]

# Enough for any header, and for the whole of a national table by single year of age.
_HEAD_ROWS = 300
_KEEP_FEWER = text("Keep fewer rows with where, or copy only the table itself into a new file.")
_CHOOSE_A_REGION = text("Choose one region or year, or keep fewer rows with where.")


class Sheet(ABC):
    """`name` is None for a text file, and `separator` for a workbook."""

    file: str
    name: str | None = None
    separator: str | None = None

    @abstractmethod
    def lines(self) -> Iterator[tuple[int, Raw]]:
        """Each line with its number, from 1."""

    @abstractmethod
    def cell(self, raw: Any) -> Cell: ...

    @abstractmethod
    def size(self) -> tuple[int, int]:
        """The number of lines and of cells, found without reading the rows."""

    @cached_property
    def head(self) -> Grid:
        """The first rows, by which a table is recognised."""
        return self._grid(list(islice(self._rows(None, None), _HEAD_ROWS)))

    def grid(self, keep: Keep | None = None, columns: Collection[int] | None = None) -> Grid:
        """The lines that `keep` accepts. Outside `columns`, their cells are left blank."""
        if keep is None:
            lines, cells = self.size()
            self._check_size(lines * (max(columns) + 1) if columns else cells, columns)
        return self._grid(list(self._rows(keep, columns)))

    def _grid(self, rows: list[Row]) -> Grid:
        return Grid(self.file, self.name, rectangular(rows, self.file), self.separator)

    def _rows(self, keep: Keep | None, columns: Collection[int] | None) -> Iterator[Row]:
        cells_read = 0
        for line, raw in self.lines():
            if keep and not keep(line, raw):
                continue
            cells = self._some_cells(raw, columns) if columns else list(map(self.cell, raw))
            if cells.count(None) < len(cells):
                cells_read += len(cells)
                self._check_size(cells_read, columns)
                yield Row(line, cells)

    def _check_size(self, cells: int, columns: Collection[int] | None) -> None:
        """Only where the columns are known can a region be chosen while the file is read."""
        check_size(cells, self.file, _CHOOSE_A_REGION if columns else _KEEP_FEWER)

    def _some_cells(self, raw: Raw, columns: Collection[int]) -> list[Cell]:
        cells: list[Cell] = [None] * (max(columns) + 1)
        for column in columns:
            if column < len(raw):
                cells[column] = self.cell(raw[column])
        return cells
