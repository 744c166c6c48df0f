"""Read a population by age and sex, for one region or thousands."""

import math

from reportgen.errors import InputError, Problem, Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import MOST_PROBLEMS
from reportgen.tables.labels.label import parse_label
from reportgen.tables.layout.figures import Key, Run, convention_of
from reportgen.tables.layout.panel import Panel
from reportgen.tables.layout.places import Place
from reportgen.tables.population import choices, parts, summary
from reportgen.tables.population.counts import read_counts
from reportgen.tables.population.region import RegionReader
from reportgen.tables.population.subtotals import compared_classes, find_sums, is_named_total
from reportgen.tables.results import Columns, PopulationTable, Region


def read_population(
    path: FilePath,
    *,
    sheet: str | None = None,
    year: int | None = None,
    region: str | None = None,
    header_row: int | None = None,
    columns: Columns | None = None,
    total: float | None = None,
    lenient: bool = False,
) -> PopulationTable:
    """Every region of the table but its subtotals, or only `region`, given by name or code.

    `header_row` is the line, from 1, on which the header starts, and `total` the population to
    which percentages apply. With `lenient`, a faulty region among several goes to `refused`.
    Raises InputError for a faulty or ambiguous table.
    """
    source = Source(path)
    panels = choices.choose_panels(source, sheet, year, header_row, columns or Columns())
    grid = panels[0].grid
    if total is not None and not 0 < total < 1e15:
        raise grid.refusal(
            text("total is {total}", total=total), text("Give a positive number of persons.")
        )
    year, runs = choices.choose_year(panels, year)
    table = _Table(panels, runs, total)
    notices = summary.file_warnings(panels)
    subtotals: list[Place] = []
    if region is None:
        places = list(table.wholes)
    else:
        places = [choices.choose_region(table.names, str(region), grid)]
    if total is not None and len(places) > 1:
        raise grid.refusal(
            text("one total cannot serve several regions"), text("Choose one with region.")
        )
    read = {place: table.read(place) for place in places}
    if len(places) > 1:
        subtotals = table.subtotals(places)
    grand_totals = [read.pop(place) for place in subtotals]
    regions = [found for found in read.values() if isinstance(found, Region)]
    refused = [(table.names[p], found) for p, found in read.items() if isinstance(found, tuple)]
    if not regions or (refused and not lenient):
        raise InputError(_capped([p for _, problems in refused for p in problems], source.file))
    if subtotals:
        notices.append(summary.subtotal_warning([table.names[place] for place in subtotals]))
    if region is None and (split := [table.names[place] for place in read if place.part]):
        notices.append(summary.parts_warning(split))
    if len(subtotals) == 1 and not refused and isinstance(grand_totals[0], Region):
        notices += _check_grand_total(grand_totals[0], regions)
    layout = summary.describe(panels, regions, any(p.part for p in runs) and not places[0].part)
    sheet = grid.sheet if all(panel.grid is grid for panel in panels) else None
    return PopulationTable(tuple(regions), tuple(notices), year, sheet, layout, tuple(refused))


class _Table:
    """One year's figures, read a place at a time."""

    def __init__(
        self, panels: list[Panel], runs: dict[Place, list[Run]], total: float | None
    ) -> None:
        if not runs:
            raise panels[0].grid.refusal(
                text("no row has both an age and figures"), text("Check the table.")
            )
        self._runs, self._total = runs, total
        self._convention = convention_of(panels, counts=True)
        self._compared: dict[Place, dict[Key, float]] = {}
        self._oldest = max(map(_oldest_start, runs.values()))
        self.wholes = parts.wholes(list(runs), panels)
        self.names = choices.distinct_names(list(dict.fromkeys([*self.wholes, *runs])))

    def read(self, place: Place) -> Region | tuple[Problem, ...]:
        members = self.wholes.get(place, [place])
        try:
            numbers: list[dict[Key, float]] = []
            regions = [self._read_member(member, place, numbers) for member in members]
            if len(regions) == 1:
                return regions[0]
            parts.check_disjoint(members, numbers)
            return parts.summed(self.names[place], members, regions)
        except InputError as error:
            return error.problems
        except Refused as error:
            grid = self._runs[members[0]][0].panel.grid
            return (grid.problem(error.message, text("Choose one of them with region.")),)

    def _read_member(self, place: Place, whole: Place, numbers: list[dict[Key, float]]) -> Region:
        runs = self._runs[place]
        counts = read_counts(runs, self._convention)
        numbers.append(counts.by_age.numbers)
        compared = self._compared.setdefault(whole, {})
        for key, number in compared_classes(counts.by_age.numbers):
            compared[key] = compared.get(key, 0) + number
        panel = runs[0].panel
        line = panel.rows[runs[0].row].line
        name, code = self.names[place], place.code or None
        if not name and place.names and len(self.wholes) > 1:
            raise panel.grid.refusal(text("these figures name no region"), text("Name it."), line)
        return RegionReader(name, code, counts, panel, line, self._oldest).read(self._total)

    def subtotals(self, places: list[Place]) -> list[Place]:
        """Among places that have been read, those that only sum others."""
        others = [place for place in places if not is_named_total(place)]
        if not others:
            return []
        sums = find_sums(others, [self._compared[place] for place in others])
        kept = {place for index, place in enumerate(others) if index not in sums}
        return [place for place in places if place not in kept]


def _oldest_start(runs: list[Run]) -> int:
    if runs[0].panel.ages_across:
        return 0  # A missing class is then a blank cell.
    ages = (run.panel.body.axis.ages[run.row] for run in runs)
    return max((age.start for age in ages if age), default=0)


def _check_grand_total(total: Region, regions: list[Region]) -> list[ReportWarning]:
    stated, summed = sum(total.both), sum(sum(region.both) for region in regions)
    in_percent = any(notice.code == "percentages_scaled" for notice in total.warnings)
    rounding = min(math.sqrt(len(regions) * len(total.ages) * 2), stated / 1000)
    covers_all = parse_label(total.name).total
    if covers_all and not in_percent and abs(stated - summed) > rounding:
        return [summary.regions_total_warning(stated, summed)]
    return []


def _capped(problems: list[Problem], file: str) -> list[Problem]:
    left_out = len(problems) - MOST_PROBLEMS
    if left_out <= 0:
        return problems
    more = Problem(text("{count} more faults follow", count=left_out), file=file)
    return [*problems[:MOST_PROBLEMS], more]
