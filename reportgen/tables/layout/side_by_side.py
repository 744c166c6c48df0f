"""Yearbooks cut a long table in two, and set its end to the right of its start."""

from dataclasses import replace
from itertools import pairwise

from reportgen.tables.grid import Cell, Row, cell_text
from reportgen.tables.labels.ages import UNKNOWN_AGE, Age
from reportgen.tables.labels.label import parse_label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.layout.anchor import age_in
from reportgen.tables.layout.blocks import Block

_WIDEST_BARE_CLASS = 10


def cut_apart(block: Block) -> list[Block]:
    """A block for each part, or the block itself if it is in one piece."""
    stacks = list(zip(*(row.cells for row in block.header), strict=True))
    margin = min(row.filled()[0] for row in block.header)
    if block.age_column is None:
        starts = _repeats_of_the_header(stacks, margin)
        age_columns: list[int | None] = [None] * len(starts)
    else:
        found = _columns_of_further_ages(block, stacks, block.age_column)
        starts = [column - max(found[0] - margin, 0) for column in found]
        age_columns = [*found]
    if len(starts) < 2:
        return [block]
    spans = [range(start, end) for start, end in pairwise([*starts, len(stacks)])]
    parts = map(_part, [block] * len(spans), spans, age_columns)
    return [part for part in parts if part.header]


def _repeats_of_the_header(stacks: list[tuple[Cell, ...]], margin: int) -> list[int]:
    """Where the whole header starts again, the column of places included."""
    starts = [column for column, stack in enumerate(stacks) if stack == stacks[margin]]
    headers = {
        tuple(stack for stack in stacks[start:end] if any(stack))
        for start, end in pairwise([*starts, len(stacks)])
    }
    names_places = not any(map(age_in, stacks[margin]))
    return starts if len(headers) == 1 and names_places else []


def _columns_of_further_ages(block: Block, stacks: list[tuple[Cell, ...]], first: int) -> list[int]:
    """Those that are headed as ages and each continue the last; or else the first alone."""
    headed = [
        column
        for column, stack in enumerate(stacks)
        if stack == stacks[first] or any(map(_heads_ages, stack))
    ]
    if len(headed) < 2:
        return [first]
    ages = {column: _ages_under(block, column) for column in headed}
    columns = [column for column in headed if ages[column]]
    apart = all(later - earlier > 1 for earlier, later in pairwise(columns))
    youngest_first = sorted(filter(None, ages.values()), key=_first_start)
    follow_on = all(_follows(younger, older) for younger, older in pairwise(youngest_first))
    return columns if columns and apart and follow_on else [first]


def _heads_ages(cell: Cell) -> bool:
    name = cell_text(cell)
    return role_of(name) == "age" and parse_label(name).measure is None


def _ages_under(block: Block, column: int) -> set[Age]:
    ages = map(age_in, {row.cells[column] for row in block.body})
    return {age for age in ages if age and age != UNKNOWN_AGE}


def _first_start(ages: set[Age]) -> int:
    return min(age.start for age in ages)


def _follows(younger: set[Age], older: set[Age]) -> bool:
    """Whether the second ages start where the first stop."""
    last = max(younger, key=lambda age: age.start)
    starts = {age.start for age in older}
    reach = range(last.start + 1, (last.end or 0) + _WIDEST_BARE_CLASS)
    return last.end is not None and younger.isdisjoint(older) and not starts.isdisjoint(reach)


def _part(block: Block, columns: range, age_column: int | None) -> Block:
    header = _within(block.header, columns)
    age_line = block.age_row.line if block.age_row else None
    return replace(
        block,
        header=header,
        body=_within(block.body, columns),
        age_column=age_column,
        age_row=next((row for row in header if row.line == age_line), None),
    )


def _within(rows: list[Row], columns: range) -> list[Row]:
    """The rows with every other cell blank, less those that are then empty."""
    kept = []
    for line, cells in rows:
        row = Row(line, [cell if column in columns else None for column, cell in enumerate(cells)])
        if row.count_filled():
            kept.append(row)
    return kept
