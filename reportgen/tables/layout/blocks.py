"""Cut a grid into blocks, each with its titles, its header and its body."""

from dataclasses import dataclass
from itertools import pairwise

from reportgen.errors import InputError
from reportgen.messages import Text, text
from reportgen.tables.grid import Grid, Row, cell_text
from reportgen.tables.labels.label import is_note, parse_label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.layout.anchor import (
    age_in,
    find_anchor,
    has_figures,
    heads_ages,
    is_age_header,
)
from reportgen.tables.numbers import is_missing, is_number

_TALLEST_HEADER = 8


@dataclass(frozen=True)
class Block:
    """Ages run down `age_column` or across `age_row`. The body may end with notes."""

    grid: Grid
    titles: list[Row]
    header: list[Row]
    body: list[Row]
    age_column: int | None
    age_row: Row | None

    def refusal(self, message: Text, remedy: Text) -> InputError:
        """At the lowest line of the header."""
        return self.grid.refusal(message, remedy, self.header[-1].line)


def find_blocks(grid: Grid, header_row: int | None, age_header: str | None) -> list[Block]:
    rows = [row for row in grid.rows if not _is_tag_row(row)]
    rows = rows[:1] + [row for above, row in pairwise(rows) if not _numbers_columns(row, above)]
    skipped = [row for row in rows if row.line < (header_row or 0)]
    rows = rows[len(skipped) :]
    if header_row is not None and (not rows or rows[0].line != header_row):
        raise grid.refusal(
            text("header_row is {row}, but that row is empty", row=header_row),
            text("Count from 1."),
        )
    anchor = find_anchor(rows, age_header) if rows else None
    if anchor is None:
        message = text("no ages were found")
        if age_header:
            message = text('no ages were found under a header "{header}"', header=age_header)
        remedy = text('Label the ages like "0-4" and "75+", or name their column with columns.age.')
        raise grid.refusal(message, remedy)
    if anchor.column is None:
        headers = _headers_across(rows, anchor.row)
    else:
        headers = _headers_down(rows, anchor.row, anchor.column)
    if header_row is not None:
        headers[0] = (0, *headers[0][1:])
    if headers[0][0] == headers[0][1]:
        remedy = text("Add a first row that names the columns, such as age, male, female.")
        raise grid.refusal(text("the table has no header"), remedy, rows[anchor.row].line)
    title_starts = [0] + [_titles_start(rows, a[1], b[0]) for a, b in pairwise(headers)]
    ends = [*title_starts[1:], len(rows)]
    return [
        Block(
            grid,
            (skipped if not start else []) + rows[start:top],
            rows[top:bottom],
            rows[bottom:end],
            anchor.column,
            None if ages is None else rows[ages],
        )
        for start, (top, bottom, ages), end in zip(title_starts, headers, ends, strict=True)
    ]


def _is_tag_row(row: Row) -> bool:
    """Humanitarian files put a row of #tags under the header."""
    first = next(cell for cell in row.cells if cell is not None)
    if not (isinstance(first, str) and first.startswith("#")):
        return False
    filled = row.filled()
    return len(filled) > 1 and all(
        cell_text(row.cells[column]).startswith("#") for column in filled
    )


def _numbers_columns(row: Row, above: Row) -> bool:
    """Yearbooks number their columns under the header: 1, 2, 3 or (1), (2), (3)."""
    if row.cells[0] not in (1.0, -1.0, "1", "-1", "(1)", "[1]"):
        return False
    typed = [cell_text(cell) for cell in row.cells if cell is not None]
    # A spreadsheet turns (1) into -1.
    counted = all(cell.strip("()[]-") == str(number) for number, cell in enumerate(typed, 1))
    under_header = len(above.filled()) > 1 and not has_figures(above)
    return counted and len(typed) > 2 and (under_header or not typed[-1].isdecimal())


def _headers_across(rows: list[Row], first: int) -> list[tuple[int, int, int | None]]:
    """Each header's first row, the row after its last, and its row of ages."""
    headers: list[tuple[int, int, int | None]] = []
    columns = [column for column, cell in enumerate(rows[first].cells) if age_in(cell)]
    floor = 0
    for index in range(first, len(rows)):
        row = rows[index]
        repeated = row.cells[columns[0] :] == rows[first].cells[columns[0] :]
        spelled = not is_number(row.cells[columns[-1]]) and is_age_header(row, spelled=True)
        if index < floor or not (repeated or spelled):
            continue
        bottom = index + 1
        while bottom < min(len(rows), index + _TALLEST_HEADER) and _continues_header(
            rows[bottom], columns
        ):
            bottom += 1
        headers.append((_header_top(rows, index, bottom, floor), bottom, index))
        floor = bottom
    return headers


def _continues_header(row: Row, columns: list[int]) -> bool:
    cells = [row.cells[column] for column in columns if not is_missing(row.cells[column])]
    name = cell_text(row.cells[row.filled()[0]])
    if any(map(is_number, cells)):
        # A long table turned on its side has a row of years, or of codes.
        return _names_a_dimension(name) and len(set(cells)) * 2 <= len(cells)
    return len(cells) > 1 and not is_note(name)


def _names_a_dimension(name: str) -> bool:
    label = parse_label(name)
    return role_of(name) is not None and not (label.total or label.sex or label.age)


def _headers_down(rows: list[Row], first: int, column: int) -> list[tuple[int, int, int | None]]:
    bottom = first
    while bottom and _is_body(rows, bottom - 1, column):
        bottom -= 1
    if not bottom:
        return [(0, 0, None)]
    headers: list[tuple[int, int, int | None]] = [
        (_header_top(rows, bottom - 1, bottom, 0), bottom, None)
    ]
    last = rows[bottom - 1]
    for index in range(first + 1, len(rows)):
        row = rows[index]
        shared = sum(a == b and a is not None for a, b in zip(row.cells, last.cells, strict=True))
        if shared > 1 and not age_in(row.cells[column]) and not _adds_figures(row, last):
            headers.append((_header_top(rows, index, index + 1, headers[-1][1]), index + 1, None))
    return headers


def _adds_figures(row: Row, header: Row) -> bool:
    pairs = zip(row.cells, header.cells, strict=True)
    return has_figures(Row(row.line, [cell for cell, above in pairs if cell != above]))


def _is_body(rows: list[Row], index: int, column: int) -> bool:
    """Whether a row above the first age is a total or a section's name rather than the header."""
    row = rows[index]
    filled = row.filled()
    name = cell_text(row.cells[column])
    if len(filled) == 1 or is_note(cell_text(row.cells[filled[0]])):
        return any(len(above.filled()) > 1 for above in rows[max(index - 12, 0) : index])
    if _names_a_dimension(name) or heads_ages(row, column):
        return False
    label = parse_label(name)
    figures = any(is_number(cell) for cell in row.cells[column + 1 :])
    return has_figures(row) or (figures and bool(label.total or label.sex or label.age))


def _header_top(rows: list[Row], lowest: int, bottom: int, floor: int) -> int:
    """Climb from a known header row through the rows that group its columns."""
    top = lowest
    margin = min(row.filled()[0] for row in rows[lowest : bottom + 1])
    for index in range(lowest - 1, max(floor, lowest - _TALLEST_HEADER) - 1, -1):
        row = rows[index]
        if row.filled() == [margin]:
            continue  # A title, or the corner of a tall header: the next row tells.
        adjacent = rows[top].line - row.line == top - index
        if not _groups_columns(row, rows[top:bottom], margin, adjacent, floor > 0):
            break
        top = index
    return top


def _groups_columns(row: Row, below: list[Row], margin: int, adjacent: bool, later: bool) -> bool:
    corner = cell_text(row.cells[margin])
    labels = [cell_text(cell) for cell in row.cells[margin + 1 :] if cell is not None]
    if is_note(corner) or set(labels) <= {corner} or (len(labels) < 2 and not adjacent):
        return False
    named = _names_a_dimension(corner) and len(corner.split()) <= 4
    if has_figures(row) and (later or not named):
        return False
    stacks = [stack for stack in zip(*(r.cells for r in below), strict=True) if any(stack)]
    if len(set(stacks)) < len(stacks):
        return True
    # The columns are already told apart, so a sentence cut at its commas is only a title.
    if corner:
        return named and (len(labels) > 1 or below[0].cells[margin] is None)
    return any(below[0].cells[column] is None for column in row.filled()) or (
        len(labels) > 1 or len(labels[0].split()) <= 4
    )


def _titles_start(rows: list[Row], floor: int, top: int) -> int:
    while top > floor and len(rows[top - 1].filled()) == 1 and not age_in(rows[top - 1].text()):
        top -= 1
    return top
