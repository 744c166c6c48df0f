"""How a table was understood."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from reportgen.errors import ReportWarning, located
from reportgen.messages import Text, joined, listing, text
from reportgen.tables import Origin, PopulationTable, RatePeriod, RateTable, Region, SeriesTable
from reportgen.tables.conflicts import said
from reportgen.tables.results import FlowTable
from reportgen.terminal.printer import Printer
from reportgen.terminal.tables import print_figures, print_line

_READING_FORMAT = 1
_SEXES = ("female", "male", "both")
_REGION_KEYS = ("name", "code", "ages", *_SEXES, "female_total", "male_total")
_NO_COUNT = "-"
_MOST_PERIODS = 12
_MOST_OF_A_KIND = 5

_FACTS = {
    "year": text("Year"),
    "sex": text("Sex"),
    "unit": text("Unit"),
    "total": text("Total"),
    "age": text("Ages reached in the year, turned into completed ages"),
}
_EXPECTED_FACTS = {
    PopulationTable: ("year", "sex", "unit", "total"),
    RateTable: ("year", "sex", "unit"),
    FlowTable: ("year", "sex", "unit"),
    SeriesTable: ("year", "unit"),
}
_KINDS = {
    "death_rate": text("Death rates, per person and year."),
    "death_probability": text("Probabilities of dying within each class."),
    "birth_rate": text("Births per woman and year."),
    "birth_share": text("Shares of total fertility."),
}

Table = PopulationTable | FlowTable | RateTable | SeriesTable


def described(table: Table) -> dict[str, Any]:
    """The content of `reportgen read --json`."""
    warnings: list[ReportWarning] = list(table.warnings)
    if isinstance(table, PopulationTable):
        warnings += [warning for region in table.regions for warning in region.warnings]
    distinct = dict.fromkeys((warning.code, warning.message) for warning in warnings)
    return {
        "format": _READING_FORMAT,
        "warnings": [{"code": code, "message": message} for code, message in distinct],
        "source": table.origin.source,
        "evidence": [{"fact": fact, **cited._asdict()} for fact, cited in table.origin.evidence],
        **_figures(table),
    }


def _figures(table: Table) -> dict[str, Any]:
    if isinstance(table, RateTable):
        return {"kind": table.kind, "periods": [asdict(period) for period in table.periods]}
    if isinstance(table, FlowTable):
        flows = {key: getattr(table.flows, key) for key in ("ages", *_SEXES)}
        return {"kind": "net_flows", "year": table.year, **flows}
    if isinstance(table, SeriesTable):
        pairs = zip(table.names, table.columns, strict=True)
        series = [{"name": name, "values": values} for name, values in pairs]
        return {"kind": "series", "years": table.times, "series": series}
    return {
        "kind": "population",
        "sheet": table.sheet,
        "year": table.year,
        "layout": table.layout,
        "regions": [
            {key: getattr(region, key) for key in _REGION_KEYS} for region in table.regions
        ],
    }


def warnings_to_show(warnings: list[dict[str, Any]]) -> list[Text]:
    """A few of each kind: each of a thousand regions may have its own."""
    by_code = defaultdict(list)
    for warning in warnings:
        by_code[warning["code"]].append(warning["message"])
    shown = []
    for messages in by_code.values():
        shown += messages[:_MOST_OF_A_KIND]
        if more := len(messages[_MOST_OF_A_KIND:]):
            shown.append(text("Others like the last: {count}. --json lists them.", count=more))
    return shown


def print_reading(table: Table, printer: Printer) -> None:
    for line in _origin_lines(table.origin, _EXPECTED_FACTS[type(table)]):
        print_line(printer.for_stdout(line))
    if isinstance(table, PopulationTable):
        _print_population(table, printer)
    elif isinstance(table, FlowTable):
        _print_flows(table.flows, printer)
    elif isinstance(table, RateTable):
        _print_rates(table, printer)
    else:
        _print_series(table, printer)


def _origin_lines(origin: Origin, expected: tuple[str, ...]) -> list[Text]:
    if origin.source:
        lines = [text("Source: {source}.", source=origin.source)]
    else:
        lines = [text("Source: not a known one, so it is read by the general rules.")]
    several_sheets = len({cited.sheet for _, cited in origin.evidence}) > 1
    for fact, title in _FACTS.items():
        cells = [
            located(cited.sheet, said(cited)) if several_sheets and cited.cell else said(cited)
            for own_fact, cited in origin.evidence
            if own_fact == fact
        ]
        if cells or fact in expected:
            lines.append(located(title, listing(cells) if cells else text("no cell gives it")))
    return lines


def _print_population(table: PopulationTable, printer: Printer) -> None:
    """One region by age, or many regions by their totals."""
    regions = table.regions
    print_line(printer.for_stdout(table.layout))
    if len(regions) == 1:
        first_heading = text("age from")
        rows = _rows_by_age(regions[0])
    else:
        ages = joined(regions[0].ages, ", ")
        print_line(printer.for_stdout(text("Ages from: {ages}", ages=ages)))
        first_heading = text("region")
        rows = []
    for region in regions:
        rows.append(_row_of_totals(region, printer))
    _print_by_sex(first_heading, rows, printer)


def _print_flows(flows: Region, printer: Printer) -> None:
    print_line(printer.for_stdout(text("Net flows a year: arrivals less departures.")))
    rows = [*_rows_by_age(flows), _row_of_totals(flows, printer)]
    _print_by_sex(text("age from"), rows, printer)


def _row_of_totals(region: Region, printer: Printer) -> list[str]:
    name = region.name or printer.for_stdout(text("total"))
    return [name, *(_total(getattr(region, sex)) for sex in _SEXES)]


def _print_rates(table: RateTable, printer: Printer) -> None:
    """The last period by age."""
    print_line(printer.for_stdout(_KINDS[table.kind]))
    starts = [period.start for period in table.periods if period.start]
    if starts:
        years = listing(starts, _MOST_PERIODS)
        shown = text("Years: {years}. Those of {year} follow.", years=years, year=starts[-1])
        print_line(printer.for_stdout(shown))
    _print_by_sex(text("age from"), _rows_by_age(table.periods[-1]), printer)


def _print_series(table: SeriesTable, printer: Printer) -> None:
    rows = [
        [f"{year:.7g}", *map(_figure, values)]
        for year, *values in zip(table.times, *table.columns, strict=True)
    ]
    print_figures([printer.for_stdout(text("year")), *table.names], rows)


def _print_by_sex(first_heading: Text, rows: list[list[str]], printer: Printer) -> None:
    headings = [first_heading, text("female"), text("male"), text("both")]
    print_figures([printer.for_stdout(heading) for heading in headings], rows)


def _rows_by_age(holder: Region | RatePeriod) -> list[list[str]]:
    by_sex = [getattr(holder, sex) or [None] * len(holder.ages) for sex in _SEXES]
    return [
        [str(age), *map(_figure, figures)]
        for age, *figures in zip(holder.ages, *by_sex, strict=True)
    ]


def _figure(number: float | None) -> str:
    return _NO_COUNT if number is None else f"{number:.12g}"


def _total(counts: tuple[float, ...] | None) -> str:
    return _figure(None if counts is None else sum(counts))
