"""The United Nations' Data Portal: a row a figure, with its indicator, in persons."""

from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, cell_text, fold
from reportgen.tables.labels.label import Label
from reportgen.tables.sources.profile import Layout, Profile, first_of, header_with


def _find(grid: Grid) -> Iterator[Layout]:
    found = header_with(grid, "locationid", "location", "indicator", "timelabel", "agelabel")
    if found is None:
        return
    header, columns = found
    indicator = columns["indicator"]
    has_persons = any(_population(cell_text(row.cells[indicator])) for row in grid.rows)
    if has_persons and {"sex", "value"} <= columns.keys():
        yield Layout(
            "population",
            [header],
            {columns["value"]: Label()},
            names=(columns["location"],),
            code=(columns["locationid"],),
            age=columns["agelabel"],
            sex=columns["sex"],
            year=columns["timelabel"],
            other_labels={indicator: _population},
            single=(indicator, *first_of(columns, "variant")),
            usual=("Median",),
        )


def _population(indicator: str) -> Label | None:
    return Label() if fold(indicator).startswith("population by") else None


PROFILE = Profile(text("United Nations, Data Portal"), _find)
