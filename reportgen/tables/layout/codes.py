"""Tell numeric codes from figures, by the numbers themselves."""

from contextlib import suppress

from reportgen.errors import Refused
from reportgen.tables.grid import Row, cell_text
from reportgen.tables.labels.label import parse_label
from reportgen.tables.labels.roles import holds_persons, role_of
from reportgen.tables.layout.anchor import age_in
from reportgen.tables.layout.blocks import Block
from reportgen.tables.numbers import detect_convention, is_number

_FEWEST_AGES = 3


def code_columns(block: Block, names: list[str], figures: list[int]) -> dict[int, str]:
    """Columns that stay constant over ages beside one of persons, with the header they deserve."""
    labels = {column: parse_label(names[column]) for column in figures}
    counts = [c for c in figures if holds_persons(names[c]) or labels[c].period]
    unknown = [c for c in figures if c not in counts and labels[c].rest == names[c]]
    if block.age_column is None or not counts or not unknown:
        return {}
    rows = [row for row in block.body if age_in(row.cells[block.age_column])]
    ages = _distinct(rows, block.age_column)
    found = {}
    for column in unknown:
        # A code comes back at nearly every age.
        expected = _distinct(rows, column) * ages
        if ages >= _FEWEST_AGES and _distinct(rows, column, block.age_column) >= 0.7 * expected:
            found[column] = "code"
            if column + 1 < len(names) and _names_the_code(rows, column, names[column + 1]):
                found[column + 1] = "name"
    return found


def _distinct(rows: list[Row], *columns: int) -> int:
    return len({tuple(row.cells[column] for column in columns) for row in rows})


def _names_the_code(rows: list[Row], column: int, next_header: str) -> bool:
    first = rows[0].cells[column + 1]
    named = (
        role_of(next_header) is None and not is_number(first) and parse_label(cell_text(first)).rest
    )
    return bool(named) and _distinct(rows, column, column + 1) == _distinct(rows, column)


def resolve_999(block: Block, rows: list[Row], ages: list[str], figures: list[int]) -> list[str]:
    """Age 999 is all ages to some offices and unknown age to others: its size tells which."""
    if "999" not in ages:
        return ages
    cells = (row.cells[column] for row in rows for column in figures)
    convention = detect_convention(cells, block.grid.separator, counts=True)
    sums = {True: 0.0, False: 0.0}
    for row, age in zip(rows, ages, strict=True):
        for column in figures if age == "999" or age_in(age) else ():
            with suppress(Refused):
                sums[age == "999"] += abs(convention.number(row.cells[column]))
    # Classes may overlap, so a total can be well under the sum of the other rows.
    if sums[True] * 4 >= sums[False]:
        return ages
    return ["unknown" if age == "999" else age for age in ages]
