"""Read counts over time."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.errors import InputError, Problem, ReportWarning, listing
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import Grid, Row, fold, name_key, quoted, text
from reportgen.tables.labels.label import is_note, parse_label, scale_in
from reportgen.tables.numbers import (
    Convention,
    check_overflow,
    column_conventions,
    is_missing,
    is_number,
)
from reportgen.tables.results import SeriesTable
from reportgen.tables.times import is_day_first, read_time

_HEADER_REACH = 200
_MOST_PROBLEMS = 50


def read_series(
    path: FilePath, time_column: str, value_columns: Sequence[str], *, sheet: str | None = None
) -> SeriesTable:
    """The named columns in order of time, with None for a missing value. Raises InputError."""
    names = [time_column, *value_columns]
    grid, start, columns = Source(path).read_one(sheet, lambda grid: _locate(grid, names))
    header = grid.rows[start]
    rows = [row for row in grid.rows[start + 1 :] if _is_observation(row, header, columns)]
    if not rows:
        raise grid.refusal("no figures under the header", "Add them.", header.line)
    conventions = column_conventions([row.cells for row in rows], grid.separator)
    day_first = is_day_first(row.cells[columns[0]] for row in rows)
    observations: dict[float, list[float | None]] = {}
    lines: dict[float, int] = {}
    problems: list[Problem] = []
    for row in rows:
        try:
            check_overflow(grid, header, row)
            time = _time(grid, row, columns[0], day_first, conventions[columns[0]])
            if time in lines:
                message = f"the same date as on line {lines[time]}"
                raise grid.refusal(message, "Keep one row a date.", row.line)
            lines[time] = row.line
            observations[time] = [_value(grid, header, row, c, conventions[c]) for c in columns[1:]]
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    times = sorted(observations)
    series = tuple(zip(*(observations[time] for time in times), strict=True))
    remarks = [row.text() for row in grid.rows[:start]] + list(value_columns)
    return SeriesTable(tuple(times), series, _unit_notices(remarks))


def _locate(grid: Grid, names: list[str]) -> tuple[Grid, int, list[int]]:
    """The grid with time running down, its header's position, and the columns of the names."""
    if found := _find_header(grid, names):
        return grid, *found
    table = [row for row in grid.rows[:_HEADER_REACH] if len(row.filled()) > 1]
    turned = [
        Row(table[0].line, list(cells)) for cells in zip(*(r.cells for r in table), strict=True)
    ]
    sideways = replace(grid, rows=[row for row in turned if row.filled()], separator=None)
    if found := _find_header(sideways, names):
        return sideways, *found
    keys = set(map(name_key, names))
    header = max(
        [row for row in table if not is_note(row.text())] or grid.rows[:1],
        key=lambda row: len(keys & {name_key(text(cell)) for cell in row.cells}),
    )
    known = [text(cell) for cell in header.cells if cell is not None]
    missing = [quoted(name) for name in names if name_key(name) not in map(name_key, known)]
    remedy = f"Choose from: {listing(known)}."
    raise grid.refusal(f"no column is headed {listing(missing)}", remedy, header.line)


def _find_header(grid: Grid, names: list[str]) -> tuple[int, list[int]] | None:
    for index, row in enumerate(grid.rows[:_HEADER_REACH]):
        headers = [text(cell) for cell in row.cells]
        matches = [
            [c for c, header in enumerate(headers) if header == name]
            or [c for c, header in enumerate(headers) if name_key(header) == name_key(name)]
            for name in names
        ]
        if all(matches):
            for name, columns in zip(names, matches, strict=True):
                if len(columns) > 1:
                    message = f"several columns are headed {quoted(name)}"
                    raise grid.refusal(message, "Rename all but one.", row.line)
            return index, [columns[0] for columns in matches]
    return None


def _is_observation(row: Row, header: Row, columns: list[int]) -> bool:
    time = text(row.cells[columns[0]])
    if row.cells == header.cells or is_note(text(row.cells[row.filled()[0]])):
        return False
    label = parse_label(time)
    if label.total or label.measure == "other":
        return False
    dated = is_number(time) or (label.period is not None and not label.rest)
    return dated or any(is_number(row.cells[column]) for column in columns[1:])


def _time(grid: Grid, row: Row, column: int, day_first: bool | None, marks: Convention) -> float:
    try:
        return read_time(row.cells[column], day_first, marks)
    except ValueError as error:
        remedy = "Write a year, or a date such as 2020-02-01."
        raise grid.refusal(f"the time cannot be read: {error}", remedy, row.line) from error


def _value(grid: Grid, header: Row, row: Row, column: int, marks: Convention) -> float | None:
    cell = row.cells[column]
    try:
        return None if is_missing(cell) else marks.number(cell)
    except ValueError as error:
        message = f"{quoted(header.cells[column])}: {error}"
        raise grid.refusal(message, "Write a number, or leave it blank.", row.line) from error


def _unit_notices(remarks: list[str]) -> tuple[ReportWarning, ...]:
    scale = max((scale_in(fold(remark[:400])) or 1 for remark in remarks), default=1)
    if scale <= 1:
        return ()
    message = f"The file's unit is {scale:.0f}; its figures are used as written."
    return (ReportWarning("unit_kept", message, {"factor": int(scale)}),)
