"""A panel is a block that has been understood: each figure has an age, a sex, a year, a place."""

from dataclasses import dataclass
from functools import cached_property

from reportgen.errors import Refused
from reportgen.messages import text
from reportgen.tables.grid import Grid, Row, cell_text
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Label, is_note, parse_label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.layout.axis import Axis
from reportgen.tables.layout.blocks import Block, find_blocks
from reportgen.tables.layout.body import Body, read_body
from reportgen.tables.layout.header import Header, read_header
from reportgen.tables.layout.places import Place, find_places
from reportgen.tables.layout.titles import read_context
from reportgen.tables.results import Columns


@dataclass(eq=False)
class Panel:
    """`context` is what titles, notes and the sheet's name say of all the figures."""

    grid: Grid
    titles: list[str]
    header: Header
    header_line: int
    body: Body
    columns: Axis
    row_places: list[Place]
    column_places: list[Place]
    context: Label
    place: Place

    @property
    def rows(self) -> list[Row]:
        return self.body.rows

    @cached_property
    def by_sex(self) -> bool:
        return any(self.body.axis.sexes) or any(self.columns.sexes)

    @property
    def ages_across(self) -> bool:
        return bool(self.columns.age_texts)


def read_panels(grid: Grid, columns: Columns, header_row: int | None = None) -> list[Panel]:
    blocks = find_blocks(grid, header_row, columns.age)
    panels = [_read_panel(block, columns) for block in blocks if block.body or len(blocks) == 1]
    if not panels:
        message = text("no figures under the header")
        raise grid.refusal(message, text("Check the sheet and the header_row."))
    first = panels[0].context
    for panel in panels[1:]:
        # The sheet's title holds for later blocks, unless they say otherwise.
        own = panel.context
        panel.context = own._replace(
            period=own.period or first.period,
            scale=own.scale or first.scale,
            measure=own.measure or first.measure,
        )
    if len(panels) > 1:
        _tell_blocks_apart(panels)
    return panels


def _read_panel(block: Block, columns: Columns) -> Panel:
    header = read_header(block, columns)
    body = read_body(block, header)
    column_axis = _column_axis(block, header)
    titles = [row.text() for row in block.titles]
    notes = [*header.stubs.values(), *body.notes]
    row_places, column_places = find_places(body.axis, column_axis)
    return Panel(
        grid=block.grid,
        titles=titles,
        header=header,
        header_line=block.header[0].line,
        body=body,
        columns=column_axis,
        row_places=row_places,
        column_places=column_places,
        context=read_context(titles, notes, block.grid.sheet),
        place=Place(),
    )


def _column_axis(block: Block, header: Header) -> Axis:
    axis = Axis(len(header.figures))
    corner_column = _corner_column(block, header)
    # From the bottom up: the label nearest the figures has the last word.
    for row, level in zip(reversed(block.header), reversed(header.levels), strict=True):
        values = [level[column] for column in header.figures]
        if row is block.age_row:
            axis.add_ages(values, [parse_label(value) for value in values])
        else:
            corner = "" if corner_column is None else cell_text(row.cells[corner_column])
            _add_header_row(axis, corner, values)
    for index, column in enumerate(header.figures):
        if column in header.chosen_sexes:
            axis.sexes[index] = header.chosen_sexes[column]
            if axis.measures[index] == "other":
                axis.measures[index] = None
    return axis


def _corner_column(block: Block, header: Header) -> int | None:
    """The column whose header cells may name the header's rows, as "Sexe" or "Année"."""
    if block.age_column is not None:
        return block.age_column
    return max((column for column in header.stubs if column < header.figures[0]), default=None)


def _add_header_row(axis: Axis, corner: str, values: list[str]) -> None:
    name = "" if role_of(corner) == "age" else corner
    try:
        axis.add_line(name, values, in_header=True)
    except Refused:  # The corner named the column under it, not this row.
        axis.add_line("", values, in_header=True)


def _tell_blocks_apart(panels: list[Panel]) -> None:
    """Blocks that repeat the same classes differ by what their titles say."""
    by_title = _only_titles_differ(panels)
    by_area = len({panel.context.area for panel in panels}) > 1
    for panel in panels:
        if by_title:
            panel.place = _place_in_titles(panel.titles)
        elif by_area and panel.context.area:
            panel.place = Place(part=(panel.context.area,))


def _only_titles_differ(panels: list[Panel]) -> bool:
    contexts = {(panel.context.sex, panel.context.period, panel.context.area) for panel in panels}
    first_ages = {_first_age(panel) for panel in panels}
    if len(contexts) == len(panels) or len(first_ages) == len(panels):
        return False
    return not any(map(_names_places, panels))


def _first_age(panel: Panel) -> Age | None:
    return next(filter(None, panel.body.axis.ages + panel.columns.ages), None)


def _names_places(panel: Panel) -> bool:
    return any(place.names for place in {*panel.row_places, *panel.column_places})


def _place_in_titles(titles: list[str]) -> Place:
    """The lowest title that holds a name or says "Total", unless it is a note."""
    for title in reversed(titles):
        label = parse_label(title)
        if label.rest or label.total:
            return Place() if is_note(title) else Place(names=(title,))
    return Place()
