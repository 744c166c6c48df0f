"""Read users' tables of mortality and fertility by age."""

from collections.abc import Callable
from pathlib import Path

from reportgen.errors import InputError, listing
from reportgen.tables.expectancy import check_expectancy
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import Grid, quoted
from reportgen.tables.labels.ages import UNKNOWN_AGE
from reportgen.tables.labels.label import Period, parse_label
from reportgen.tables.labels.ladder import build_ladder
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.layout.figures import Run, Values, convention_of, figures_of, gather
from reportgen.tables.layout.panel import Panel, read_panels
from reportgen.tables.numbers import Convention
from reportgen.tables.population.choices import is_sheet_a_sex, plain_name
from reportgen.tables.rate_units import RawRates, Reading, fertility_unit, mortality_unit
from reportgen.tables.results import Columns, RatePeriod, RateTable


def read_mortality(path: FilePath, *, sheet: str | None = None) -> RateTable:
    """Death rates, or else probabilities of dying, from birth on. See RateTable.

    Without `sheet`, a workbook with a sheet a year gives a period a sheet.
    """
    return _read_rates(path, sheet, ("rate", "probability", "percent"), mortality_unit, True)


def read_fertility(path: FilePath, *, sheet: str | None = None) -> RateTable:
    """Births per woman-year, or else their pattern by age, in `female`. See RateTable."""
    return _read_rates(path, sheet, ("rate", "percent"), fertility_unit, False)


def _read_rates(
    path: FilePath,
    sheet: str | None,
    preferred: tuple[Measure, ...],
    find_unit: Callable[[RawRates], Reading],
    of_deaths: bool,
) -> RateTable:
    source = Source(path)
    panels = _panels(source, sheet)
    convention = convention_of(panels, counts=False)
    gathered = gather(panels)
    if not gathered or (None in gathered and len(gathered) > 1):
        raise panels[0].grid.refusal("some figures have no age or no year", "Add them.")
    periods, readings = [], []
    for period in sorted(
        gathered, key=lambda period: (period[0], period[1] or 0) if period else ()
    ):
        places = gathered[period]
        whole = [place for place in places if not place.part] or list(places)
        runs = places[whole[0]]
        grid = runs[0].panel.grid
        if len(whole) > 1:
            message = f"holds several sets of rates: {listing(map(plain_name, whole), 10)}"
            raise grid.refusal(message, "Keep one of them in the file.")
        try:
            raw = _raw_rates(runs, convention, preferred, of_deaths, Path(source.file).stem)
            readings.append(find_unit(raw))
            periods.append(_scaled(raw, readings[-1], period))
            if of_deaths:
                check_expectancy(periods[-1], readings[-1].kind)
        except ValueError as error:
            message, _, remedy = str(error).partition(". ")
            raise grid.refusal(message, remedy, runs[0].panel.header_line) from error
    if len({reading.kind for reading in readings}) > 1:
        raise panels[0].grid.refusal("the periods hold different kinds of rates", "Use one kind.")
    return RateTable(readings[0].kind, tuple(periods), readings[0].warnings)


def _panels(source: Source, sheet: str | None) -> list[Panel]:
    def read(grid: Grid) -> list[Panel]:
        return read_panels(grid, Columns())

    if sheet is not None:
        return source.read_one(sheet, read)
    yearly = [name for name in source.sheets if parse_label(name).period]
    if len(yearly) > 1:
        return [panel for name in yearly for panel in source.read_one(name, read)]
    readings = source.read_each(source.sheets, read)
    if is_sheet_a_sex(readings):
        return [panel for panels in readings.values() for panel in panels]
    return source.only(readings)


def _raw_rates(
    runs: list[Run],
    convention: Convention,
    preferred: tuple[Measure, ...],
    of_deaths: bool,
    file_name: str,
) -> RawRates:
    figures = [
        (key, figure) for key, figure in figures_of(runs) if key[1] not in (None, UNKNOWN_AGE)
    ]
    measures = {figure.measure for _, figure in figures}
    usable = [measure for measure in (*preferred, None, "count") if measure in measures]
    if not usable:
        raise ValueError("no column holds rates. Head it mx, qx, asfr or percent.")
    values = Values()
    for (sex, age), figure in figures:
        if figure.measure == usable[0] and (of_deaths or sex != "male"):
            values.add((sex if of_deaths else "female", age), figure, convention)
    sexes: list[Sex] = sorted({sex for sex, _ in values.figures})
    if not sexes or (of_deaths and "both" not in sexes and len(sexes) < 2):
        raise ValueError("the rates are for one sex only. Give women's rates, and men's mortality.")
    try:
        ladder = build_ladder(frozenset(age for _, age in values.figures if age), of_deaths)
    except ValueError as error:
        raise ValueError(f'{error}. Give every class once, labelled like "15-19".') from error
    panel = runs[0].panel
    if panel.body.unread and ladder.end is not None and not panel.ages_across:
        line, label = panel.body.unread[0]
        raise panel.grid.refusal(f"{quoted(label)} is not an age", "Correct or remove it.", line)
    keys = [(sex, age) for age in ladder.labels for sex in sexes]
    if problems := values.problems(keys):
        raise InputError(problems[:50])
    scales = {values.figures[key].scale for key in keys}
    if len(scales) > 1:
        raise ValueError("the rates are not all in the same unit. State one unit for all.")
    in_percent = any(str(values.figures[key].cell).endswith("%") for key in keys)
    measure = usable[0] if usable[0] in preferred else None
    return RawRates(
        ladder,
        {sex: [values.numbers[sex, age] for age in ladder.labels] for sex in sexes},
        measure or panel.context.measure,
        parse_label(file_name).measure,
        scales.pop(),
        in_percent or "percent" in (measure, panel.context.measure),
    )


def _scaled(raw: RawRates, reading: Reading, period: Period | None) -> RatePeriod:
    series = {
        sex: tuple(float(f"{rate * reading.scale:.15g}") for rate in rates)
        for sex, rates in raw.series.items()
    }
    ladder = raw.ladder
    # A last death rate under a bare age holds for all older ages.
    is_open = reading.kind == "death_rate" and ladder.labels[-1].form == "bare"
    start, end = period or (None, None)
    return RatePeriod(
        start, end, ladder.starts, None if is_open else ladder.end,
        series.get("female"), series.get("male"), series.get("both"),
    )  # fmt: skip
