"""Find the ages in a grid. Everything else in a table is placed from them."""

from collections import Counter
from typing import NamedTuple

from reportgen.tables.grid import Cell, Row, cell_text, name_key
from reportgen.tables.labels.ages import OLDEST, Age
from reportgen.tables.labels.label import is_year, parse_label
from reportgen.tables.labels.ladder import regular_step
from reportgen.tables.labels.roles import role_of
from reportgen.tables.numbers import is_number

HEADER_REACH = 200
_SPELLED = ("range", "open", "over")
_SHORTEST_BARE_RUN = 5
_WIDEST_SAMPLE = 2000


class Anchor(NamedTuple):
    """Ages run across row `row`, or, if there is a `column`, down that column from that row."""

    row: int
    column: int | None


def age_in(cell: Cell) -> Age | None:
    if cell is None or (isinstance(cell, float) and not (cell.is_integer() and cell <= OLDEST)):
        return None
    typed = cell_text(cell)
    if typed.isdecimal() and len(typed) > 3:
        return None
    return parse_label(typed).age


def has_figures(row: Row) -> bool:
    """Whether a row holds numbers other than years, which headers hold too."""
    return any(is_number(cell) and not is_year(cell_text(cell)) for cell in row.cells)


def heads_ages(row: Row, column: int) -> bool:
    """Whether a cell such as "AGED100", or "Age group 3" with its footnote, is a header."""
    return role_of(cell_text(row.cells[column])) == "age" and not has_figures(row)


def find_anchor(rows: list[Row], age_header: str | None) -> Anchor | None:
    if age_header is not None:
        return _named_anchor(rows, age_header)
    across = next((i for i, row in enumerate(rows[:HEADER_REACH]) if is_age_header(row)), None)
    if across is not None and any(map(_is_age_with_figures, rows[:across])):
        across = None  # A mistyped figure may look like a second age.
    if across is not None and is_age_header(rows[across], spelled=True):
        return Anchor(across, None)
    # Titles, and notes, have a single cell; they may well speak of ages.
    table = [i for i, row in enumerate(rows) if len(row.cells) - row.cells.count(None) > 1]
    scored = [_score_column(rows, table, column) for column in range(len(rows[0].cells))]
    score, down = max(scored, key=lambda pair: pair[0])
    if across is not None and (not score or across <= down.row):
        return Anchor(across, None)
    return down if score else None


def _is_age_with_figures(row: Row) -> bool:
    ages = (age_in(cell) for cell in row.cells[:_WIDEST_SAMPLE] if not is_number(cell))
    return any(age and age.form in _SPELLED for age in ages) and has_figures(row)


def is_age_header(row: Row, spelled: bool = False) -> bool:
    """Whether the row lists ages; with `spelled`, in words or ranges and not as mere numbers."""
    cells = row.cells[:_WIDEST_SAMPLE]
    ages = [age for cell in cells if not is_number(cell) and (age := age_in(cell))]
    starts = {age.start for age in ages if age.form in (*_SPELLED, "bare")}
    numbers = [cell for cell in cells if is_number(cell)]
    if len(starts) > 1 and len(ages) > len(numbers):
        return True
    if spelled:
        return False
    if not all(map(age_in, numbers)):
        return False
    repeats = Counter(age.start for age in map(age_in, numbers) if age)
    if len(repeats) < _SHORTEST_BARE_RUN:
        return False
    named = role_of(cell_text(row.cells[row.filled()[0]])) == "age"
    return named or regular_step(sorted(repeats)) in (1, 5, 10) or _nearly_single_years(repeats)


def _nearly_single_years(starts: Counter[int]) -> bool:
    """A long run with a year missing is still a header, and the gap is reported later."""
    return len(starts) > 50 and len(set(starts.values())) == 1 and max(starts) < len(starts) + 5


def _named_anchor(rows: list[Row], age_header: str) -> Anchor | None:
    wanted = name_key(age_header)
    for index, row in enumerate(rows[:HEADER_REACH]):
        for column in row.filled():
            if name_key(cell_text(row.cells[column])) != wanted:
                continue
            if is_age_header(row):
                return Anchor(index, None)
            for below in range(index + 1, len(rows)):
                if age_in(rows[below].cells[column]):
                    return Anchor(below, column)
    return None


def _score_column(rows: list[Row], table: list[int], column: int) -> tuple[int, Anchor]:
    """How surely the column holds ages: 0 if it does not."""
    cells = Counter(rows[index].cells[column] for index in table)
    del cells[None]
    ages = {cell: age for cell in cells if _may_be_age(cell) and (age := age_in(cell))}
    real = {cell: age for cell, age in ages.items() if age.form != "unknown"}
    if not real or sum(cells[cell] for cell in ages) * 4 < cells.total():
        return 0, Anchor(0, column)
    aged = [index for index in table if rows[index].cells[column] in real]
    first = next((index for index in aged if not heads_ages(rows[index], column)), aged[0])
    above = rows[max(first - 12, 0) : first]
    named = any(
        role_of(cell_text(row.cells[column])) == "age" and _is_heading(row) for row in above
    )
    spelled = sum(age.form in _SPELLED for age in real.values())
    starts = sorted({age.start for age in real.values()})
    regular = len(starts) >= _SHORTEST_BARE_RUN and regular_step(starts) in (1, 5, 10)
    score = 4 * (spelled > 1) + 3 * named + 2 * (spelled == 1 < len(starts))
    return score + (regular and starts[0] in (0, 10, 15)), Anchor(first, column)


def _may_be_age(cell: Cell) -> bool:
    """A cheap test that spares parsing thousands of names and figures."""
    if not isinstance(cell, str):
        return True
    return (
        len(cell.removesuffix(".0")) <= 3
        if is_number(cell)
        else not cell.replace(" ", "").isalpha()
    )


def _is_heading(row: Row) -> bool:
    return len(row.filled()) > 1 or len(row.text().split()) <= 3
