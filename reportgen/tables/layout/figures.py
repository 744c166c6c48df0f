"""Gather the figures of panels by place and period, and read them as numbers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from reportgen.errors import Problem, located
from reportgen.messages import Text, joined, text
from reportgen.tables.grid import Cell, quoted
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Period
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.layout.panel import Panel
from reportgen.tables.layout.places import Place
from reportgen.tables.numbers import Convention, detect_convention

# The age is None for all ages together.
Key: TypeAlias = tuple[Sex, Age | None]


class Run(NamedTuple):
    """Figures of one row that share a place and a period."""

    panel: Panel
    row: int
    columns: list[int]


class Figure(NamedTuple):
    cell: Cell
    measure: Measure | None
    scale: float | None
    run: Run
    column: int

    @property
    def line(self) -> int:
        return self.run.panel.rows[self.run.row].line

    @property
    def multiple(self) -> float:
        """The persons in one unit. "Per 100 females" in a title is about a ratio, not a count."""
        return max(self.scale or 1, 1)

    @property
    def age_text(self) -> str:
        panel = self.run.panel
        if panel.ages_across:
            return panel.columns.age_texts[self.column]
        return panel.body.axis.age_texts[self.run.row]

    def problem(self, fault: Text, remedy: Text, region: str = "") -> Problem:
        panel = self.run.panel
        where = [region, panel.header.title(panel.header.figures[self.column])]
        if not panel.ages_across:
            where.append(_row_name(panel.body.axis.sexes[self.run.row], quoted(self.age_text)))
        return panel.grid.problem(located(joined(where, ", "), fault), remedy, self.line)


def _row_name(sex: Sex | None, age: Text) -> Text:
    if sex == "female":
        return text("female, age {age}", age=age)
    if sex == "male":
        return text("male, age {age}", age=age)
    if sex == "both":
        return text("both, age {age}", age=age)
    return text("age {age}", age=age)


def gather(panels: list[Panel]) -> dict[Period | None, dict[Place, list[Run]]]:
    """Periods and places in the order of the file."""
    gathered: dict[Period | None, dict[Place, list[Run]]] = defaultdict(lambda: defaultdict(list))
    for panel in panels:
        groups: dict[tuple[Period | None, Place], list[int]] = defaultdict(list)
        for column, place in enumerate(panel.column_places):
            groups[panel.columns.periods[column], place.within(panel.place)].append(column)
        dated = any(panel.body.axis.periods) or any(panel.columns.periods)
        default = None if dated else panel.context.period
        for (period, outer), columns in groups.items():
            places = {place: place.within(outer) for place in set(panel.row_places)}
            for row, own in enumerate(panel.body.axis.periods):
                runs = gathered[own or period or default][places[panel.row_places[row]]]
                runs.append(Run(panel, row, columns))
    return gathered


def figures_of(runs: Iterable[Run]) -> Iterator[tuple[Key, Figure]]:
    for run in runs:
        panel, row = run.panel, run.row
        rows, columns, context = panel.body.axis, panel.columns, panel.context
        cells, positions = panel.rows[row].cells, panel.header.figures
        age, sex, measure, scale = (
            rows.ages[row], rows.sexes[row], rows.measures[row], rows.scales[row],
        )  # fmt: skip
        default_sex = sex or (None if panel.by_sex else context.sex) or "both"
        # A row of persons at the foot of columns of percentages.
        sized = measure == "count" and age is None and not panel.ages_across
        for column in run.columns:
            own_measure = columns.measures[column]
            yield (
                (columns.sexes[column] or default_sex, age or columns.ages[column]),
                Figure(
                    cells[positions[column]],
                    measure
                    if measure and (own_measure in (None, "count") or sized)
                    else own_measure,
                    columns.scales[column] or scale or context.scale,
                    run,
                    column,
                ),
            )


def convention_of(panels: list[Panel], *, counts: bool) -> Convention:
    cells = (row.cells[c] for panel in panels for row in panel.rows for c in panel.header.figures)
    return detect_convention(cells, panels[0].grid.separator, counts=counts)
