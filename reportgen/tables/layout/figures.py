"""Gather the figures of panels by place and period, and read them as numbers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from reportgen.errors import Problem
from reportgen.tables.grid import Cell, quoted
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Period
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.layout.panel import Panel
from reportgen.tables.layout.places import Place
from reportgen.tables.numbers import Convention, detect_convention, is_missing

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
    def age_text(self) -> str:
        panel = self.run.panel
        if panel.ages_across:
            return panel.columns.age_texts[self.column]
        return panel.body.axis.age_texts[self.run.row]

    def problem(self, fault: str, remedy: str, region: str = "") -> Problem:
        panel = self.run.panel
        where = [region, quoted(panel.header.title(panel.header.figures[self.column]))]
        if not panel.ages_across:
            where += [panel.body.axis.sexes[self.run.row] or "", f"age {quoted(self.age_text)}"]
        return panel.grid.problem(f"{', '.join(filter(None, where))}: {fault}", remedy, self.line)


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


@dataclass
class Values:
    """The numbers of one place and period. `faults` say why some figures have none."""

    figures: dict[Key, Figure] = field(default_factory=dict)
    numbers: dict[Key, float] = field(default_factory=dict)
    faults: dict[Key, tuple[str, str]] = field(default_factory=dict)
    negatives: dict[Key, float] = field(default_factory=dict)

    def add(self, key: Key, figure: Figure, convention: Convention) -> None:
        first = self.figures.setdefault(key, figure)
        if key[1] is None and 99 <= self.numbers.get(key, 0) <= 101 and figure.measure == "count":
            self.figures[key] = first = figure  # Persons may follow a total of 100 %.
        if first is not figure:
            # A summary may repeat a class further down; a second figure for it is ambiguous.
            if key[1] is not None and first.cell != figure.cell:
                self.figures[key] = figure
                self.numbers.pop(key, None)
                self.negatives.pop(key, None)
                self.faults[key] = (
                    f"a second figure for the same sex and age, after line {first.line}",
                    "Keep one, or name the columns to read: female, male, value, region, year.",
                )
            return
        try:
            number = convention.number(figure.cell)
        except ValueError as error:
            missing = is_missing(figure.cell)
            remedy = "A blank is not a zero: write the figure, or 0." if missing else "Correct it."
            self.faults[key] = (str(error), remedy)
        else:
            if 0 <= number < 1e15:
                self.numbers[key] = number
            else:
                fault = "is negative" if number < 0 else "is too large"
                self.faults[key] = (f"{quoted(figure.cell)} {fault}", "Correct it.")
                if -1e15 < number < 0:
                    self.negatives[key] = number

    def unmirror(self) -> None:
        """A sheet made to draw a pyramid has one sex negative at every age."""
        sexes = {sex for sex, _ in self.negatives}
        if sexes not in ({"male"}, {"female"}):
            return
        if not any(n for (sex, age), n in self.numbers.items() if age and sex in sexes):
            for key, number in self.negatives.items():
                self.numbers[key] = -number
                del self.faults[key]

    def problems(self, keys: Iterable[Key], region: str = "") -> list[Problem]:
        """Why these figures are not all there."""
        problems = []
        for key in keys:
            if key in self.faults:
                problems.append(self.figures[key].problem(*self.faults[key], region))
            elif key not in self.numbers:
                other = next(figure for (_, age), figure in self.figures.items() if age == key[1])
                message = f"no {key[0]} figure for age {quoted(other.age_text)}"
                message = f"{region}: {message}" if region else message
                problems.append(other.run.panel.grid.problem(message, "Add it.", other.line))
        return problems
