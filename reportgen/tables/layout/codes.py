"""Tell numeric codes from figures, by the numbers themselves."""

from contextlib import suppress

from reportgen.errors import Refused
from reportgen.tables.grid import Row, cell_text
from reportgen.tables.labels.label import parse_label
from reportgen.tables.labels.roles import holds_persons, role_of
from reportgen.tables.layout.anchor import age_in
from reportgen.tables.layout.blocks import Block
from reportgen.tables.layout.outline import ALL_AGES_CODE
from reportgen.tables.numbers import Convention, detect_convention, is_number

# A code comes back at nearly every age, which says something only if there are a few ages.
_LEAST_SHARE_OF_AGES = 0.7
_FEWEST_AGES = 3
# Classes may overlap, so a total can be well under the sum of the other rows.
_LEAST_SHARE_FOR_A_TOTAL = 1 / 4


def code_columns(block: Block, names: list[str], figures: list[int]) -> dict[int, str]:
    """Columns that stay constant over ages beside one of persons, with the header they deserve."""
    has_counts = False
    unknown = []
    for column in figures:
        label = parse_label(names[column])
        if holds_persons(names[column]) or label.period:
            has_counts = True
        elif label.rest == names[column]:
            unknown.append(column)
    if block.age_column is None or not has_counts or not unknown:
        return {}
    rows = [row for row in block.body if age_in(row.cells[block.age_column])]
    ages = _distinct(rows, block.age_column)
    if ages < _FEWEST_AGES:
        return {}
    found = {}
    for column in unknown:
        possible_pairs = _distinct(rows, column) * ages
        if _distinct(rows, column, block.age_column) >= _LEAST_SHARE_OF_AGES * possible_pairs:
            found[column] = "code"
            if column + 1 < len(names) and _names_the_code(rows, column, names[column + 1]):
                found[column + 1] = "name"
    return found


def _distinct(rows: list[Row], *columns: int) -> int:
    return len({tuple(row.cells[column] for column in columns) for row in rows})


def _names_the_code(rows: list[Row], column: int, next_header: str) -> bool:
    """Whether the next column holds one name for each code."""
    first = rows[0].cells[column + 1]
    if role_of(next_header) is not None or is_number(first):
        return False
    if not parse_label(cell_text(first)).rest:
        return False
    return _distinct(rows, column, column + 1) == _distinct(rows, column)


def resolve_999(block: Block, rows: list[Row], ages: list[str], figures: list[int]) -> list[str]:
    """Age 999 is all ages to some offices and unknown age to others: its size tells which."""
    if ALL_AGES_CODE not in ages:
        return ages
    cells = (row.cells[column] for row in rows for column in figures)
    convention = detect_convention(cells, block.grid.separator, counts=True)
    coded = 0.0
    others = 0.0
    for row, age in zip(rows, ages, strict=True):
        if age == ALL_AGES_CODE:
            coded += _size(row, figures, convention)
        elif age_in(age):
            others += _size(row, figures, convention)
    if coded >= others * _LEAST_SHARE_FOR_A_TOTAL:
        return ages
    return ["unknown" if age == ALL_AGES_CODE else age for age in ages]


def _size(row: Row, figures: list[int], convention: Convention) -> float:
    """The sum of the figures that can be read, whatever their sign."""
    size = 0.0
    for column in figures:
        with suppress(Refused):
            size += abs(convention.number(row.cells[column]))
    return size
