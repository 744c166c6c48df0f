"""Read counts over time."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.errors import InputError, Problem, Refused, ReportWarning, choose_from, located
from reportgen.messages import listing, text
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import MOST_PROBLEMS, Grid, Row, cell_text, fold, name_key, quoted
from reportgen.tables.labels.label import LONGEST_LABEL, is_note, parse_label, scale_in
from reportgen.tables.numbers import (
    Convention,
    check_overflow,
    column_conventions,
    is_missing,
    is_number,
)
from reportgen.tables.results import SeriesTable
from reportgen.tables.times import is_day_first, read_time

# The rows in which a header is looked for.
_HEADER_REACH = 200


class _Table(NamedTuple):
    """A grid with time running down, and where its header and the named columns are."""

    grid: Grid
    header_index: int
    time_column: int
    value_columns: list[int]

    @property
    def header(self) -> Row:
        return self.grid.rows[self.header_index]


def read_series(
    path: FilePath, time_column: str, value_columns: Sequence[str], *, sheet: str | None = None
) -> SeriesTable:
    """The named columns in order of time, with None for a missing value. Raises InputError."""
    names = [time_column, *value_columns]
    table = Source(path).read_one(sheet, lambda grid: _locate(grid, names))
    grid = table.grid
    rows = [row for row in grid.rows[table.header_index + 1 :] if _is_observation(row, table)]
    if not rows:
        message = text("no figures under the header")
        raise grid.refusal(message, text("Add them."), table.header.line)
    observations = _observations(table, rows)
    times = sorted(observations)
    series = zip(*(observations[time] for time in times), strict=True)
    titles = [row.text() for row in grid.rows[: table.header_index]]
    return SeriesTable(tuple(times), tuple(series), _unit_warnings([*titles, *value_columns]))


def _locate(grid: Grid, names: list[str]) -> _Table:
    if table := _find_header(grid, names):
        return table
    wide_rows = [row for row in grid.rows[:_HEADER_REACH] if len(row.filled()) > 1]
    if table := _find_header(_turned(grid, wide_rows), names):
        return table
    candidates = [row for row in wide_rows if not is_note(row.text())]
    raise _missing_columns(grid, candidates or grid.rows[:1], names)


def _turned(grid: Grid, rows: list[Row]) -> Grid:
    """The rows as columns, for a table whose time runs across."""
    columns = zip(*(row.cells for row in rows), strict=True)
    turned = [Row(rows[0].line, list(cells)) for cells in columns]
    return replace(grid, rows=[row for row in turned if row.filled()], separator=None)


def _missing_columns(grid: Grid, candidates: list[Row], names: list[str]) -> InputError:
    """The refusal, with the choices of the row that has most of the names."""
    wanted = set(map(name_key, names))

    def names_found(row: Row) -> int:
        return len(wanted & {name_key(cell_text(cell)) for cell in row.cells})

    header = max(candidates, key=names_found)
    known = [cell_text(cell) for cell in header.cells if cell is not None]
    known_keys = set(map(name_key, known))
    missing = [quoted(name) for name in names if name_key(name) not in known_keys]
    message = text("no column is headed {headers}", headers=listing(missing))
    return grid.refusal(message, choose_from(known), header.line)


def _find_header(grid: Grid, names: list[str]) -> _Table | None:
    for index, row in enumerate(grid.rows[:_HEADER_REACH]):
        headers = [cell_text(cell) for cell in row.cells]
        matches = [_columns_headed(name, headers) for name in names]
        if not all(matches):
            continue
        for name, columns in zip(names, matches, strict=True):
            if len(columns) > 1:
                message = text("several columns are headed {header}", header=quoted(name))
                raise grid.refusal(message, text("Rename all but one."), row.line)
        time_column, *value_columns = (columns[0] for columns in matches)
        return _Table(grid, index, time_column, value_columns)
    return None


def _columns_headed(name: str, headers: list[str]) -> list[int]:
    """The exact spelling wins over one that differs by case or accents."""
    if name in headers:
        return [column for column, header in enumerate(headers) if header == name]
    wanted = name_key(name)
    return [column for column, header in enumerate(headers) if name_key(header) == wanted]


def _is_observation(row: Row, table: _Table) -> bool:
    if row.cells == table.header.cells or is_note(row.first_text()):
        return False
    time = cell_text(row.cells[table.time_column])
    label = parse_label(time)
    if label.total or label.measure == "other":
        return False
    dated = is_number(time) or (label.period is not None and not label.rest)
    return dated or any(is_number(row.cells[column]) for column in table.value_columns)


def _observations(table: _Table, rows: list[Row]) -> dict[float, list[float | None]]:
    """The values at each time. Raises InputError with the first fault of each row."""
    grid = table.grid
    conventions = column_conventions([row.cells for row in rows], grid.separator)
    day_first = is_day_first(row.cells[table.time_column] for row in rows)
    observations = {}
    lines: dict[float, int] = {}
    problems: list[Problem] = []
    for row in rows:
        try:
            check_overflow(grid, table.header, row)
            time = _time(table, row, day_first, conventions[table.time_column])
            if time in lines:
                message = text("the same date as on line {line}", line=lines[time])
                raise grid.refusal(message, text("Keep one row a date."), row.line)
            lines[time] = row.line
            observations[time] = [
                _value(table, row, column, conventions[column]) for column in table.value_columns
            ]
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems[:MOST_PROBLEMS])
    return observations


def _time(table: _Table, row: Row, day_first: bool | None, convention: Convention) -> float:
    try:
        return read_time(row.cells[table.time_column], day_first, convention)
    except Refused as error:
        message = text("the time cannot be read: {cause}", cause=error.message)
        remedy = text("Write a year, or a date such as 2020-02-01.")
        raise table.grid.refusal(message, remedy, row.line) from error


def _value(table: _Table, row: Row, column: int, convention: Convention) -> float | None:
    cell = row.cells[column]
    if is_missing(cell):
        return None
    try:
        return convention.number(cell)
    except Refused as error:
        message = located(quoted(table.header.cells[column]), error.message)
        remedy = text("Write a number, or leave it blank.")
        raise table.grid.refusal(message, remedy, row.line) from error


def _unit_warnings(labels: list[str]) -> tuple[ReportWarning, ...]:
    scales = [scale_in(fold(label[:LONGEST_LABEL])) or 1 for label in labels]
    scale = max(scales, default=1)
    if scale <= 1:
        return ()
    message = text("The file's unit is {scale:.0f}; its figures are used as written.", scale=scale)
    return (ReportWarning("unit_kept", message, {"factor": int(scale)}),)
