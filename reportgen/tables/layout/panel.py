"""A panel is a block that has been understood: each figure has an age, a sex, a year, a place."""

from dataclasses import dataclass
from functools import cached_property

from reportgen.errors import Refused
from reportgen.messages import text
from reportgen.tables.grid import Grid, Row, cell_text, fold
from reportgen.tables.labels import vocabulary
from reportgen.tables.labels.label import Label, Period, is_note, parse_label, period_in, scale_in
from reportgen.tables.labels.roles import role_of
from reportgen.tables.layout.axis import Axis
from reportgen.tables.layout.blocks import Block, find_blocks
from reportgen.tables.layout.body import Body, read_body
from reportgen.tables.layout.header import Header, read_header
from reportgen.tables.layout.places import Place, find_places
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
    axis = _column_axis(block, header)
    titles = [row.text() for row in block.titles]
    context = _context(titles, [*header.stubs.values(), *body.notes], block.grid.sheet)
    places = find_places(body.axis, axis)
    line = block.header[0].line
    return Panel(block.grid, titles, header, line, body, axis, *places, context, Place())


def _column_axis(block: Block, header: Header) -> Axis:
    axis = Axis(len(header.figures))
    corner_column = block.age_column
    if corner_column is None:
        corner_column = max((c for c in header.stubs if c < header.figures[0]), default=None)
    # From the bottom up: the label nearest the figures has the last word.
    for row, level in zip(block.header[::-1], header.levels[::-1], strict=True):
        values = [level[column] for column in header.figures]
        corner = "" if corner_column is None else cell_text(row.cells[corner_column])
        if row is block.age_row:
            axis.add_ages(values, [parse_label(value) for value in values])
        else:
            try:
                axis.add_line("" if role_of(corner) == "age" else corner, values, in_header=True)
            except Refused:  # The corner named the column under it, not this row.
                axis.add_line("", values, in_header=True)
    for index, column in enumerate(header.figures):
        if column in header.chosen_sexes:
            axis.sexes[index] = header.chosen_sexes[column]
            if axis.measures[index] == "other":
                axis.measures[index] = None
    return axis


def _context(titles: list[str], remarks: list[str], sheet: str | None) -> Label:
    folded = [fold(title[:400]) for title in titles]
    units = folded + [fold(remark) for remark in remarks if len(remark) <= 60]
    scale = max(filter(None, map(scale_in, units)), default=None)
    headings = [title for title in titles if not is_note(title)]
    labels = [parse_label(title) for title in reversed(headings)]
    sheet_label = parse_label(sheet or "")
    dated = [fold(title[:400]) for title in headings]
    periods: set[Period | None] = {
        period_in(title) for title in dated if not vocabulary.PRODUCTION_DATE.search(title)
    }
    periods.discard(None)
    measures = [
        name
        for name, pattern in vocabulary.MEASURES
        if name != "other" and any(pattern.search(title) for title in units)
    ]
    return Label(
        sex=next((label.sex for label in (sheet_label, *labels) if label.sex), None),
        period=sheet_label.period or (periods.pop() if len(periods) == 1 else None),
        measure=measures[0] if measures else None,
        scale=scale,
        area=next((label.area for label in labels[:1] if label.area), None),
    )


def _tell_blocks_apart(panels: list[Panel]) -> None:
    """Blocks that repeat the same classes differ by what their titles say."""
    contexts = {(panel.context.sex, panel.context.period, panel.context.area) for panel in panels}
    first_ages = [next(filter(None, p.body.axis.ages + p.columns.ages), None) for p in panels]
    named = any(place.names for p in panels for place in {*p.row_places, *p.column_places})
    by_title = len(contexts) < len(panels) and len(set(first_ages)) < len(panels) and not named
    by_area = len({panel.context.area for panel in panels}) > 1
    for panel in panels:
        area = panel.context.area
        if by_title:
            names = [title for title in panel.titles if parse_label(title).rest or _is_total(title)]
            panel.place = Place(tuple(name for name in names[-1:] if not is_note(name)))
        elif by_area and area:
            panel.place = Place(part=(area,))


def _is_total(title: str) -> bool:
    return parse_label(title).total
