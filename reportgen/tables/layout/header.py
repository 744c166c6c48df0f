"""Read a block's header: spread its merged cells, and tell figures from labels."""

from dataclasses import dataclass, fields
from itertools import pairwise

from reportgen.errors import choose_from
from reportgen.messages import Text, listing, text
from reportgen.tables.grid import cell_text, name_key, quoted
from reportgen.tables.labels.label import Label, hides_an_age, parse_label
from reportgen.tables.labels.roles import Role, role_of
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.blocks import Block
from reportgen.tables.layout.codes import code_columns
from reportgen.tables.numbers import is_missing, is_number
from reportgen.tables.results import Columns

_SAMPLE_ROWS = 300
_SEX_OPTIONS: dict[str, Sex | None] = {
    "female": "female", "male": "male", "both": "both", "value": None,
}  # fmt: skip
_ROLE_OPTIONS: dict[str, Role] = {"sex": "sex", "region": "region", "year": "year"}


@dataclass(frozen=True)
class Header:
    """`levels[r][c]` is what header row r says of column c, once merged cells are spread."""

    levels: list[list[str]]
    figures: list[int]
    stubs: dict[int, str]
    chosen_sexes: dict[int, Sex | None]
    chosen_roles: dict[int, Role]

    def title(self, column: int) -> Text:
        """How a message names the column."""
        name = _joined([level[column] for level in self.levels])
        return quoted(name) if name else text('"column {number}"', number=column + 1)


def read_header(block: Block, columns: Columns) -> Header:
    typed = [[cell_text(cell) for cell in row.cells] for row in block.header]
    levels = _spread(typed, block.age_column)
    names = [_joined(list(stack)) for stack in zip(*typed, strict=True)]
    chosen = _chosen(block, levels, columns)
    sexes = {c: _SEX_OPTIONS[key] for c, key in chosen.items() if key in _SEX_OPTIONS}
    roles = {c: _ROLE_OPTIONS[key] for c, key in chosen.items() if key in _ROLE_OPTIONS}
    free = [c for c, name in enumerate(names) if c != block.age_column and c not in roles]
    if block.age_row is None:
        found = _figures_beside_ages(block, levels, names, free)
        for column, name in code_columns(block, names, found).items():
            names[column] = name
            found = [other for other in found if other != column]
    else:
        found = _figures_under_ages(block, levels, names, free)
    figures = sorted(sexes) or found
    if not figures:
        remedy = text("Name them with columns.female and columns.male, or columns.value.")
        raise block.grid.refusal(
            text("no column of figures was found"), remedy, block.header[-1].line
        )
    derived = [c for c in free if any(label.measure == "other" for label in _labels(levels, c))]
    taken = {*figures, *found, *derived}
    stubs = {column: name for column, name in enumerate(names) if column not in taken}
    return Header(levels, figures, stubs, sexes, roles)


def _joined(stack: list[str]) -> str:
    return " ".join(dict.fromkeys(label for label in stack if label))


def _spread(typed: list[list[str]], age_column: int | None) -> list[list[str]]:
    """A merged cell holds its text in its first column only, or now and then in its middle."""
    levels = [list(level) for level in typed]
    width = len(typed[0])
    walls = set() if age_column is None else {age_column, age_column + 1}
    for depth, level in enumerate(levels[:-1]):
        under = [any(lower[column] for lower in typed[depth + 1 :]) for column in range(width)]
        if not _spread_over_groups(level, typed[-1]):
            for column in range(1, width):
                if not level[column] and under[column] and column not in walls:
                    level[column] = level[column - 1]
        walls |= {column for column in range(1, width) if level[column] != level[column - 1]}
    return levels


def _spread_over_groups(level: list[str], lowest: list[str]) -> bool:
    """Where the lowest row repeats (men, women, men, women), give each repeat its one label."""
    repeated = next((label for label in dict.fromkeys(lowest[:50]) if lowest.count(label) > 1), "")
    starts = [column for column, label in enumerate(lowest) if repeated and label == repeated]
    if not starts:
        return False
    groups = [slice(start, start + starts[1] - starts[0]) for start in starts]
    labels = [set(level[group]) - {""} for group in groups]
    evenly_spaced = all(group.stop == following.start for group, following in pairwise(groups))
    if not evenly_spaced or any(len(found) != 1 for found in labels):
        return False
    for group, found in zip(groups, labels, strict=True):
        level[group] = [found.pop()] * len(level[group])
    return True


def _chosen(block: Block, levels: list[list[str]], columns: Columns) -> dict[int, str]:
    """The columns that the user named, with the option that names each."""
    chosen = {}
    stacks = [list(stack) for stack in zip(*levels, strict=True)]
    for option in fields(columns):
        wanted = getattr(columns, option.name)
        if wanted is None or option.name == "age":
            continue
        matches = [
            column
            for column, stack in enumerate(stacks)
            if name_key(str(wanted)) in map(name_key, (*stack, _joined(stack)))
        ]
        if not matches or any(column in chosen or column == block.age_column for column in matches):
            message = text(
                'columns.{role} is "{header}", which heads no column of its own',
                role=option.name,
                header=wanted,
            )
            remedy = choose_from(filter(None, map(_joined, stacks)))
            raise block.grid.refusal(message, remedy, block.header[-1].line)
        chosen.update(dict.fromkeys(matches, option.name))
    return chosen


def _labels(levels: list[list[str]], column: int) -> list[Label]:
    return [parse_label(level[column]) for level in levels if level[column]]


def _holds_numbers(block: Block, column: int) -> bool:
    cells = [row.cells[column] for row in block.body[:_SAMPLE_ROWS]]
    numbers = sum(map(is_number, cells))
    return numbers > 0 and numbers >= sum(not is_missing(cell) for cell in cells) - numbers


def _figures_under_ages(
    block: Block, levels: list[list[str]], names: list[str], free: list[int]
) -> list[int]:
    ages = levels[next(i for i, row in enumerate(block.header) if row is block.age_row)]
    figures = []
    for column in free:
        labels = _labels(levels, column)
        is_total = any(label.sex or label.total or label.measure == "count" for label in labels)
        is_total = is_total and not parse_label(ages[column]).rest and _holds_numbers(block, column)
        if names[column] and (parse_label(ages[column]).age or is_total):
            figures.append(column)
    first = next((column for column in figures if parse_label(ages[column]).age), len(ages))
    unread = [
        quoted(ages[column])
        for column in free
        if column >= first - 1
        and hides_an_age(ages[column])
        and role_of(ages[column]) in ((None, "age", "sex", "year") if column > first else ("age",))
        and all(label.measure != "other" for label in _labels(levels, column))
        and _holds_numbers(block, column)
    ]
    if unread:
        message = text(
            "the age in these headers is not understood: {headers}", headers=listing(unread, 10)
        )
        remedy = text('Write it like "75-79" or "80+", or remove the column.')
        raise block.grid.refusal(message, remedy, block.header[-1].line)
    return figures


def _figures_beside_ages(
    block: Block, levels: list[list[str]], names: list[str], free: list[int]
) -> list[int]:
    by_sex, measured, totals, others = [], [], [], []
    for column in free:
        labels = _labels(levels, column)
        if not names[column] or any(label.measure == "other" for label in labels):
            continue
        if any(label.sex in ("female", "male") for label in labels):
            by_sex.append(column)
        elif not _holds_numbers(block, column):
            continue
        elif any(label.total or label.sex for label in labels):
            totals.append(column)
        elif any(label.measure or label.scale for label in labels):
            measured.append(column)
        elif not _is_dimension(block, column, names[column]):
            others.append(column)
    # Unknown headers are places or years, unless better columns show them to be mere remarks.
    known = by_sex or [c for c in measured if _labels(levels, c)[-1].measure != "percent"]
    return sorted(by_sex + measured + totals + ([] if known else others))


def _is_dimension(block: Block, column: int, name: str) -> bool:
    """Whether a column of numbers holds years or codes. "Région Nord" heads figures."""
    role = role_of(name)
    if role in ("region", "code", "year") and (len(block.header) > 1 or len(name.split()) > 1):
        return column < (block.age_column or 0) or (role != "region" and len(block.header) == 1)
    return role is not None
