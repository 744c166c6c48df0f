"""Read a block's header: spread its merged cells, and tell figures from labels."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

from reportgen.errors import choose_from
from reportgen.messages import Text, listing, text
from reportgen.tables.grid import cell_text, name_key, quoted
from reportgen.tables.labels.label import Label, hides_an_age, parse_label
from reportgen.tables.labels.roles import Role, role_of
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.blocks import Block
from reportgen.tables.layout.codes import code_columns
from reportgen.tables.layout.merged_cells import spread
from reportgen.tables.numbers import is_missing, is_number
from reportgen.tables.results import Columns

_SAMPLE_ROWS = 300
_MOST_LISTED = 10
_SEX_OPTIONS: dict[str, Sex | None] = {
    "female": "female",
    "male": "male",
    "both": "both",
    "value": None,
}
_ROLE_OPTIONS: dict[str, Role] = {"sex": "sex", "region": "region", "year": "year"}


@dataclass(frozen=True)
class Header:
    """`levels[row][column]` is what a header row says of a column, merged cells being spread.

    `figures` are the columns of figures, and `stubs` those of labels, with their names.
    """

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
    levels = spread(typed, block.age_column)
    names = [_joined(stack) for stack in zip(*typed, strict=True)]
    sexes = {}
    roles = {}
    for column, option in _chosen(block, levels, columns).items():
        if option in _SEX_OPTIONS:
            sexes[column] = _SEX_OPTIONS[option]
        else:
            roles[column] = _ROLE_OPTIONS[option]
    free = [
        column for column in range(len(names)) if column != block.age_column and column not in roles
    ]
    if block.age_row is None:
        found = _figures_beside_ages(block, levels, names, free)
        codes = code_columns(block, names, found)
        names = [codes.get(column, name) for column, name in enumerate(names)]
        found = [column for column in found if column not in codes]
    else:
        found = _figures_under_ages(block, levels, names, free)
    figures = sorted(sexes) or found
    if not figures:
        remedy = text("Name them with columns.female and columns.male, or columns.value.")
        raise block.refusal(text("no column of figures was found"), remedy)
    derived = [column for column in free if _is_derived(levels, column)]
    taken = {*figures, *found, *derived}
    stubs = {column: name for column, name in enumerate(names) if column not in taken}
    return Header(
        levels=levels, figures=figures, stubs=stubs, chosen_sexes=sexes, chosen_roles=roles
    )


def _joined(stack: Iterable[str]) -> str:
    """A column's labels from the top down, each once."""
    return " ".join(dict.fromkeys(label for label in stack if label))


def _chosen(block: Block, levels: list[list[str]], columns: Columns) -> dict[int, str]:
    """The columns that the user named, with the option that names each."""
    chosen: dict[int, str] = {}
    stacks = list(zip(*levels, strict=True))
    for option in fields(columns):
        wanted = getattr(columns, option.name)
        if wanted is None or option.name == "age":
            continue
        matches = [column for column, stack in enumerate(stacks) if _is_headed(stack, str(wanted))]
        taken = any(column in chosen or column == block.age_column for column in matches)
        if not matches or taken:
            message = text(
                'columns.{role} is "{header}", which heads no column of its own',
                role=option.name,
                header=wanted,
            )
            headers = [_joined(stack) for stack in stacks if any(stack)]
            raise block.refusal(message, choose_from(headers))
        chosen.update(dict.fromkeys(matches, option.name))
    return chosen


def _is_headed(stack: tuple[str, ...], wanted: str) -> bool:
    """By any one of its labels, or by all of them together."""
    return any(name_key(name) == name_key(wanted) for name in (*stack, _joined(stack)))


def _labels(levels: list[list[str]], column: int) -> list[Label]:
    return [parse_label(level[column]) for level in levels if level[column]]


def _is_derived(levels: list[list[str]], column: int) -> bool:
    """Whether a column holds a ratio, a median or the like."""
    return any(label.measure == "other" for label in _labels(levels, column))


def _holds_numbers(block: Block, column: int) -> bool:
    cells = [row.cells[column] for row in block.body[:_SAMPLE_ROWS]]
    numbers = sum(map(is_number, cells))
    given = sum(not is_missing(cell) for cell in cells)
    return numbers > 0 and numbers >= given / 2


def _figures_under_ages(
    block: Block, levels: list[list[str]], names: list[str], free: list[int]
) -> list[int]:
    ages = next(
        level for row, level in zip(block.header, levels, strict=True) if row is block.age_row
    )
    figures = []
    for column in free:
        if not names[column]:
            continue
        label = parse_label(ages[column])
        is_total = _heads_a_total(levels, column) and not label.rest
        if label.age or (is_total and _holds_numbers(block, column)):
            figures.append(column)
    first_age = next((column for column in figures if parse_label(ages[column]).age), len(ages))
    unread = [
        quoted(ages[column])
        for column in free
        if _may_be_an_unread_age(ages[column], column, first_age)
        and not _is_derived(levels, column)
        and _holds_numbers(block, column)
    ]
    if unread:
        message = text(
            "the age in these headers is not understood: {headers}",
            headers=listing(unread, _MOST_LISTED),
        )
        raise block.refusal(message, text('Write it like "75-79" or "80+", or remove the column.'))
    return figures


def _heads_a_total(levels: list[list[str]], column: int) -> bool:
    labels = _labels(levels, column)
    return any(label.sex or label.total or label.measure == "count" for label in labels)


def _may_be_an_unread_age(header: str, column: int, first_age: int) -> bool:
    """Left of the ages stand codes such as "ADM1", so there a header must speak of age."""
    if column < first_age - 1 or not hides_an_age(header):
        return False
    if column > first_age:
        return role_of(header) in (None, "age", "sex", "year")
    return role_of(header) == "age"


def _figures_beside_ages(
    block: Block, levels: list[list[str]], names: list[str], free: list[int]
) -> list[int]:
    by_sex = []
    measured = []
    totals = []
    unknown = []
    for column in free:
        if not names[column] or _is_derived(levels, column):
            continue
        labels = _labels(levels, column)
        if any(label.sex in ("female", "male") for label in labels):
            by_sex.append(column)
        elif not _holds_numbers(block, column):
            continue
        elif any(label.total or label.sex for label in labels):
            totals.append(column)
        elif any(label.measure or label.scale for label in labels):
            measured.append(column)
        elif not _is_dimension(block, column, names[column]):
            unknown.append(column)
    figures = by_sex + measured + totals
    # Unknown headers are places or years, unless better columns show them to be mere extras.
    only_percentages = all(_labels(levels, column)[-1].measure == "percent" for column in measured)
    if not by_sex and only_percentages:
        figures += unknown
    return sorted(figures)


def _is_dimension(block: Block, column: int, name: str) -> bool:
    """Whether a column of numbers holds years or codes. "Région Nord" heads figures."""
    role = role_of(name)
    if role not in ("region", "code", "year"):
        return role is not None
    single_row = len(block.header) == 1
    if single_row and len(name.split()) == 1:
        return True
    left_of_the_ages = column < (block.age_column or 0)
    return left_of_the_ages or (single_row and role != "region")
