"""Long tables that split a class over several rows, or have no row where nobody lives."""

from reportgen.errors import Refused, located
from reportgen.messages import text
from reportgen.tables.declared.entries import Entry
from reportgen.tables.grid import Grid, Row, cell_text, quoted
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Label
from reportgen.tables.layout.places import Place
from reportgen.tables.numbers import detect_convention
from reportgen.tables.sources.profile import Layout

# A file with nobody this young, or nobody this old, has been cut to some of its ages.
_YOUNG = 5
_OLD = 80


def added(entries: list[Entry], grid: Grid, layout: Layout) -> list[Entry]:
    """One entry for each place, year, sex and age, on the line of its first row."""
    (column,) = layout.figures
    cells = (entry.row.cells[column] for entry in entries)
    convention = detect_convention(cells, grid.separator, counts=True)
    firsts: dict[tuple[Place, Label], Entry] = {}
    sums: dict[tuple[Place, Label], float] = {}
    for entry in entries:
        cell = entry.row.cells[column]
        try:
            persons = convention.number(cell)
            if persons < 0:
                raise Refused(text("{cell} is negative", cell=quoted(cell)))
        except Refused as error:
            message = located(quoted(layout.header[-1].cells[column]), error.message)
            remedy = error.remedy or text("Correct it.")
            raise grid.refusal(message, remedy, entry.row.line) from error
        key = (entry.place, entry.label)
        firsts.setdefault(key, entry)
        sums[key] = sums.get(key, 0) + persons
    return [_with_figure(first, column, sums[key]) for key, first in firsts.items()]


def with_empty_classes(entries: list[Entry], head: Grid, layout: Layout) -> list[Entry]:
    """With a zero for each class that a place lacks, unless the file was cut to some ages."""
    if not _has_all_ages(entries, head, layout):
        return entries
    present = {(entry.place, entry.label) for entry in entries}
    groups = {(entry.place, entry.label._replace(age=None)): entry for entry in entries}
    zeros = []
    for (place, group), example in groups.items():
        for age in layout.classes:
            label = group._replace(age=age)
            if (place, label) not in present:
                zero = example._replace(label=label)
                for column in layout.figures:
                    zero = _with_figure(zero, column, 0.0)
                zeros.append(zero)
    return entries + zeros


def _has_all_ages(entries: list[Entry], head: Grid, layout: Layout) -> bool:
    """A hamlet may have no child, so the first rows of the file are looked at as well."""
    first_labels = (layout.read_age(cell_text(row.cells[layout.age or 0])) for row in head.rows)
    labels = {*first_labels, *(entry.label for entry in entries)}
    ages: set[Age] = {label.age for label in labels if label and label.age}
    if not ages or not ages <= set(layout.classes):
        return False
    starts = [age.start for age in ages]
    return min(starts) < _YOUNG and max(starts) >= _OLD


def _with_figure(entry: Entry, column: int, figure: float) -> Entry:
    cells = list(entry.row.cells)
    cells[column] = figure
    return entry._replace(row=Row(entry.row.line, cells))
