"""Read a block's rows: which hold figures, and what their labels say."""

from dataclasses import dataclass

from reportgen.errors import Refused
from reportgen.messages import text
from reportgen.tables.grid import Row, cell_text
from reportgen.tables.labels.label import Label, is_note, parse_label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.layout.anchor import age_in
from reportgen.tables.layout.axis import Axis, TextLine
from reportgen.tables.layout.blocks import Block
from reportgen.tables.layout.codes import resolve_999
from reportgen.tables.layout.header import Header
from reportgen.tables.layout.outline import Entry, read_outline
from reportgen.tables.numbers import check_overflow, is_missing, is_number


@dataclass(frozen=True)
class Body:
    """`unread` are the labels of rows that may be part of the table but were left out."""

    rows: list[Row]
    axis: Axis
    notes: list[str]
    unread: list[tuple[int, str]]


def read_body(block: Block, header: Header) -> Body:
    rows, holds, notes = _sort_rows(block, header)
    if not any(holds):
        message = text("no figures under the header")
        remedy = text("Check the sheet and the header_row.")
        raise block.grid.refusal(message, remedy, block.header[-1].line)
    data = [row for row, held in zip(rows, holds, strict=True) if held]
    widest = max(block.header, key=lambda row: row.filled()[-1])
    for row in data:
        check_overflow(block.grid, widest, row)
    stubs = _stub_values(data, header)
    ages = stubs.pop(block.age_column) if block.age_column is not None else [""] * len(data)
    typed = iter(resolve_999(block, data, ages, header.figures))
    entries = [
        Entry(next(typed), False) if held else Entry(row.text(), True)
        for row, held in zip(rows, holds, strict=True)
    ]
    outline = read_outline(entries, of_ages=block.age_column is not None)
    read = [label for label, held in zip(outline, holds, strict=True) if held]
    labels = [label for label in read if label is not None]
    axis = Axis(len(labels))
    if block.age_column is None:
        axis.add_labels(labels)
        unread = _possible_blank_regions(rows, entries, notes)
    else:
        texts = [entry.typed for entry in entries if not entry.heading]
        axis.add_ages(_kept(texts, read), labels)
        unread = [
            (row.line, typed or row.text())
            for row, typed, label in zip(data, texts, read, strict=True)
            if label is None and not _is_summary(typed, row)
        ]
    for column, values in stubs.items():
        _add_stub(axis, block, header, column, _kept(values, read))
    kept = [row for row, label in zip(data, read, strict=True) if label is not None]
    return Body(kept, axis, [row.text() for row in notes], unread)


def _is_summary(age_label: str, row: Row) -> bool:
    """Whether a row without an age is plainly a total, a median or the like."""
    if age_label:
        return parse_label(age_label).measure not in (None, "count")
    return any(isinstance(cell, str) and parse_label(cell).total for cell in row.cells)


def _kept(values: list[str], read: list[Label | None]) -> list[str]:
    return [value for value, label in zip(values, read, strict=True) if label is not None]


def _sort_rows(block: Block, header: Header) -> tuple[list[Row], list[bool], list[Row]]:
    """The table's rows, whether each is of figures or is a heading, and the notes."""
    rows, holds, notes = [], [], []
    for row in block.body:
        first = next(cell for cell in row.cells if cell is not None)
        held = _holds_figures(row, block, header)
        noted = isinstance(first, str) and not first.isalnum() and is_note(first)
        if noted and not (held and all(is_number(row.cells[c]) for c in header.figures)):
            notes.append(row)
        else:
            rows.append(row)
            holds.append(held)
    end = len(holds) - holds[::-1].index(True) if any(holds) else 0
    return rows[:end], holds[:end], notes + rows[end:]


def _holds_figures(row: Row, block: Block, header: Header) -> bool:
    """Rows that should hold figures count too, so that their blanks are reported."""
    cells = row.cells
    filled = len(cells) - cells.count(None)
    if filled > 1 and any(is_number(cells[column]) for column in header.figures):
        return True
    if block.age_column is not None:
        age = age_in(cells[block.age_column])
        return age is not None and len(cell_text(cells[block.age_column]).split()) <= 6
    marks = [cells[column] for column in header.figures if cells[column] is not None]
    if len(marks) == filled:
        return False  # No name and no number: a row of units.
    if marks:
        return filled > 1 and (all(map(is_missing, marks)) or len(marks) == len(header.figures))
    return filled > 1 and all(len(cell_text(cell).split()) <= 4 for cell in cells)


def _stub_values(data: list[Row], header: Header) -> dict[int, list[str]]:
    """The label columns, with a label that was written once for several rows repeated."""
    stubs: dict[int, list[str]] = {}
    for column in header.stubs:
        cells = [row.cells[column] for row in data]
        texts = {cell: cell_text(cell) for cell in set(cells)}
        values = [texts[cell] for cell in cells]
        if len(values) > values.count("") >= len(values) / 3 and column < header.figures[-1]:
            for index in range(1, len(values)):
                if not values[index] and all(v[index] == v[index - 1] for v in stubs.values()):
                    values[index] = values[index - 1]
        stubs[column] = values
    return stubs


def _add_stub(axis: Axis, block: Block, header: Header, column: int, values: list[str]) -> None:
    name = header.stubs[column]
    if column not in header.chosen_roles and _mixes_levels(values):
        entries = [Entry(value, heading=False) for value in values]
        labels = [label or Label() for label in read_outline(entries, of_ages=False)]
        axis.add_labels([label._replace(rest="") for label in labels])
        axis.texts.append(TextLine(name, "region", [label.rest for label in labels]))
        return
    try:
        axis.add_line(name, values, header.chosen_roles.get(column))
    except Refused as error:
        raise block.refusal(error.message, error.remedy) from error


def _mixes_levels(values: list[str]) -> bool:
    """Whether sexes or areas are listed under each place, in the places' own column."""
    labels = [parse_label(value) for value in values[:60]]
    levels = sum(bool(label.sex or label.area) and not label.rest for label in labels)
    places = sum(bool(label.rest) and not (label.sex or label.area) for label in labels)
    return levels > places > 0 and bool(labels[0].rest or labels[0].total)


def _possible_blank_regions(
    rows: list[Row], entries: list[Entry], notes: list[Row]
) -> list[tuple[int, str]]:
    """A name alone on its row is a heading or a note, unless it is a region left blank."""
    headings = [row for row, entry in zip(rows, entries, strict=True) if entry.heading]
    headings += [row for row in notes if row.line == rows[-1].line + 1]
    headings = [row for row in headings if role_of(row.text()) is None or row.line > rows[0].line]
    return [
        (row.line, name)
        for row in headings
        if parse_label(name := row.text()).rest and len(name.split()) <= 4 and not is_note(name)
    ]
