"""Read users' tables of mortality and fertility by age."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import InputError, Refused
from reportgen.messages import listing, text
from reportgen.tables.expectancy import check_expectancy
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import MOST_PROBLEMS, Grid, quoted
from reportgen.tables.labels.ages import UNKNOWN_AGE
from reportgen.tables.labels.label import Period, parse_label
from reportgen.tables.labels.ladder import Ladder, build_ladder
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.layout.figures import Run, convention_of, figures_of, gather
from reportgen.tables.layout.panel import Panel, read_panels
from reportgen.tables.layout.places import Place
from reportgen.tables.layout.values import Values
from reportgen.tables.numbers import Convention
from reportgen.tables.population.choices import is_sheet_a_sex, short_name
from reportgen.tables.rate_units import RawRates, Reading, fertility_unit, mortality_unit
from reportgen.tables.results import Columns, RatePeriod, RateTable

_MOST_LISTED = 10


@dataclass(frozen=True)
class _Subject:
    """What differs between mortality and fertility. `measures` are in order of preference."""

    measures: tuple[Measure, ...]
    find_unit: Callable[[RawRates], Reading]
    of_deaths: bool


_MORTALITY = _Subject(("rate", "probability", "percent"), mortality_unit, of_deaths=True)
_FERTILITY = _Subject(("rate", "percent"), fertility_unit, of_deaths=False)


def read_mortality(path: FilePath, *, sheet: str | None = None) -> RateTable:
    """Death rates, or else probabilities of dying, from birth on. See RateTable.

    Without `sheet`, a workbook with a sheet a year gives a period a sheet.
    """
    return _read_rates(path, sheet, _MORTALITY)


def read_fertility(path: FilePath, *, sheet: str | None = None) -> RateTable:
    """Births per woman-year, or else their pattern by age, in `female`. See RateTable."""
    return _read_rates(path, sheet, _FERTILITY)


def _read_rates(path: FilePath, sheet: str | None, subject: _Subject) -> RateTable:
    source = Source(path)
    panels = _panels(source, sheet)
    grid = panels[0].grid
    convention = convention_of(panels, counts=False)
    gathered = gather(panels)
    if not gathered or (None in gathered and len(gathered) > 1):
        raise grid.refusal(text("some figures have no age or no year"), text("Add them."))
    periods = []
    readings = []
    for period in sorted(gathered, key=_chronological):
        runs = _only_set_of_rates(gathered[period])
        try:
            raw = _raw_rates(runs, convention, subject, file_name=Path(source.file).stem)
            reading = subject.find_unit(raw)
            rates = _scaled(raw, reading, period)
            if subject.of_deaths:
                check_expectancy(rates, reading.kind)
        except Refused as error:
            panel = runs[0].panel
            raise panel.grid.refusal(error.message, error.remedy, panel.header_line) from error
        periods.append(rates)
        readings.append(reading)
    if len({reading.kind for reading in readings}) > 1:
        raise grid.refusal(text("the periods hold different kinds of rates"), text("Use one kind."))
    return RateTable(readings[0].kind, tuple(periods), readings[0].warnings)


def _chronological(period: Period | None) -> tuple[int, ...]:
    if period is None:
        return ()
    start, end = period
    return start, end or 0


def _only_set_of_rates(places: dict[Place, list[Run]]) -> list[Run]:
    """Those of the whole population, where the table also has its parts."""
    wholes = [place for place in places if not place.part] or list(places)
    runs = places[wholes[0]]
    if len(wholes) > 1:
        names = listing(map(short_name, wholes), _MOST_LISTED)
        message = text("holds several sets of rates: {names}", names=names)
        raise runs[0].panel.grid.refusal(message, text("Keep one of them in the file."))
    return runs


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
    runs: list[Run], convention: Convention, subject: _Subject, file_name: str
) -> RawRates:
    panel = runs[0].panel
    measure, values = _best_values(runs, convention, subject)
    sexes = _sexes(values, subject)
    ladder = _ladder(values, panel, subject)
    keys = [(sex, age) for age in ladder.labels for sex in sexes]
    if problems := values.problems(keys):
        raise InputError(problems[:MOST_PROBLEMS])
    figures = [values.figures[key] for key in keys]
    scales = {figure.scale for figure in figures}
    if len(scales) > 1:
        raise Refused(
            text("the rates are not all in the same unit"), text("State one unit for all.")
        )
    has_percent_signs = any(str(figure.cell).endswith("%") for figure in figures)
    stated_measure = measure if measure in subject.measures else None
    return RawRates(
        ladder=ladder,
        series={sex: values.by_class(sex, ladder.labels) for sex in sexes},
        measure=stated_measure or panel.context.measure,
        measure_in_file_name=parse_label(file_name).measure,
        scale=scales.pop(),
        in_percent=has_percent_signs or "percent" in (stated_measure, panel.context.measure),
    )


def _best_values(
    runs: list[Run], convention: Convention, subject: _Subject
) -> tuple[Measure | None, Values]:
    """The measure that suits best among those of the table, and its figures by age."""
    figures = [
        (sex, age, figure)
        for (sex, age), figure in figures_of(runs)
        if age not in (None, UNKNOWN_AGE)
    ]
    present = {figure.measure for _, _, figure in figures}
    usable = [measure for measure in (*subject.measures, None, "count") if measure in present]
    if not usable:
        raise Refused(text("no column holds rates"), text("Head it mx, qx, asfr or percent."))
    values = Values()
    for sex, age, figure in figures:
        if figure.measure != usable[0]:
            continue
        if subject.of_deaths:
            values.add((sex, age), figure, convention)
        elif sex != "male":
            values.add(("female", age), figure, convention)
    return usable[0], values


def _sexes(values: Values, subject: _Subject) -> list[Sex]:
    sexes: list[Sex] = sorted({sex for sex, _ in values.figures})
    if not sexes or (subject.of_deaths and sexes in (["female"], ["male"])):
        raise Refused(
            text("the rates are for one sex only"),
            text("Give women's rates, and men's mortality."),
        )
    return sexes


def _ladder(values: Values, panel: Panel, subject: _Subject) -> Ladder:
    ages = frozenset(age for _, age in values.figures if age)
    try:
        ladder = build_ladder(ages, from_birth=subject.of_deaths)
    except Refused as error:
        remedy = text('Give every class once, labelled like "15-19".')
        raise Refused(error.message, remedy) from error
    # Where no class is open, a row that was not understood may be the oldest class.
    if panel.body.unread and ladder.end is not None and not panel.ages_across:
        line, label = panel.body.unread[0]
        message = text("{label} is not an age", label=quoted(label))
        raise panel.grid.refusal(message, text("Correct or remove it."), line)
    return ladder


def _scaled(raw: RawRates, reading: Reading, period: Period | None) -> RatePeriod:
    series = {
        sex: tuple(_without_float_error(rate * reading.scale) for rate in rates)
        for sex, rates in raw.series.items()
    }
    ladder = raw.ladder
    # A last death rate under a bare age holds for all older ages.
    is_open = reading.kind == "death_rate" and ladder.labels[-1].form == "bare"
    start, end = period or (None, None)
    return RatePeriod(
        start=start,
        end=end,
        ages=ladder.starts,
        age_end=None if is_open else ladder.end,
        female=series.get("female"),
        male=series.get("male"),
        both=series.get("both"),
    )


def _without_float_error(rate: float) -> float:
    """So that 9 per 1000 is 0.009, and not 0.009000000000000001."""
    return float(f"{rate:.15g}")
