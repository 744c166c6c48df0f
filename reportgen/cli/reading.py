"""The command that shows how a table is understood: read."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from reportgen.cli.parameters import PATH, json_option
from reportgen.errors import InputError, located
from reportgen.messages import Text, listing, text
from reportgen.terminal.printer import Printer

if TYPE_CHECKING:
    from reportgen.tables import Columns, RateTable, SeriesTable, SheetsBySex
    from reportgen.tables.files.source import Source
    from reportgen.terminal.reading import Table

# Far above any population, and still counted exactly by a float.
_LARGEST_TOTAL = 1e15
_SUBJECTS = ("population", "mortality", "fertility", "migration", "series")
_OF_POPULATIONS = ("region", "header_row", "total")


@click.command()
@click.argument("file", type=PATH, metavar="FILE")
@click.option(
    "--as",
    "subject",
    type=click.Choice(_SUBJECTS),
    help="What the table holds, where it does not say.",
)
@click.option(
    "--sheet",
    "sheets",
    multiple=True,
    metavar="TEXT",
    help="The sheet of a workbook, or twice: female=SHEET and male=SHEET.",
)
@click.option("--year", type=int, help="The year, where the table holds several.")
@click.option("--region", metavar="TEXT", help="One region, by name or by code.")
@click.option(
    "--where",
    "conditions",
    multiple=True,
    metavar="HEADER=VALUE",
    help="Keep the rows with this value. May be repeated.",
)
@click.option("--header-row", type=click.IntRange(min=1), help="The header's row, from 1.")
@click.option(
    "--total",
    type=click.FloatRange(min=0, max=_LARGEST_TOTAL, min_open=True),
    help="For percentages.",
)
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=HEADER",
    help="Name a column: age, sex, value, female, male, both, region, year or ignore.",
)
@json_option
@click.pass_obj
def read(
    printer: Printer,
    /,
    file: Path,
    subject: str | None,
    sheets: tuple[str, ...],
    conditions: tuple[str, ...],
    columns: tuple[str, ...],
    as_json: bool,
    **options: Any,
) -> None:
    """Show how a population, a table of rates or a series is understood."""
    from reportgen.tables.files.source import Source
    from reportgen.terminal.reading import described, print_reading, warnings_to_show

    try:
        options["sheet"] = _sheet(sheets)
        options["where"] = _where(conditions)
        options["columns"] = _named_columns(columns)
        table = _read(Source(file), subject, options)
    except _Misused as error:
        raise click.BadParameter(printer.for_stderr(error.says), param_hint=error.flag) from error
    reading = described(table)
    for message in warnings_to_show(reading["warnings"]):
        printer.warn(located(file, message))
    if as_json:
        click.echo(json.dumps(reading, allow_nan=False))
    else:
        print_reading(table, printer)


class _Misused(Exception):
    def __init__(self, flag: str, says: Text) -> None:
        super().__init__(flag, says)
        self.flag = flag
        self.says = says


def _sheet(sheets: tuple[str, ...]) -> str | SheetsBySex | None:
    from reportgen.tables import SheetsBySex

    by_sex = {sex: name for sex, _, name in (sheet.partition("=") for sheet in sheets) if name}
    if len(sheets) == 2 and by_sex.keys() == {"female", "male"}:
        return SheetsBySex(**by_sex)
    if by_sex.keys() & {"female", "male"}:
        raise _Misused("--sheet", text("give both female=SHEET and male=SHEET"))
    return sheets[-1] if sheets else None


def _where(conditions: tuple[str, ...]) -> dict[str, list[str]]:
    where: dict[str, list[str]] = {}
    for condition in conditions:
        header, _, value = condition.partition("=")
        if not header or not value:
            raise _Misused("--where", text("write HEADER=VALUE"))
        where.setdefault(header, []).append(value)
    return where


def _named_columns(pairs: tuple[str, ...]) -> Columns:
    from reportgen.tables import Columns

    roles = [role.name for role in fields(Columns)]
    headers: dict[str, Any] = {"ignore": ()}
    for pair in pairs:
        role, _, header = pair.partition("=")
        if role not in roles or not header:
            message = text("write ROLE=HEADER, with ROLE among {roles}", roles=listing(roles))
            raise _Misused("--column", message)
        headers[role] = (*headers[role], header) if role == "ignore" else header
    return Columns(**headers)


def _read(source: Source, subject: str | None, options: dict[str, Any]) -> Table:
    likely = subject or _likely_subject(source, options)
    try:
        return _read_as(likely, source, options)
    except InputError as error:
        if subject or likely != "population":
            raise
        return _read_as_no_population(source, options, error)


def _read_as_no_population(source: Source, options: dict[str, Any], error: InputError) -> Table:
    """A known source may hold something else, or a series among its tables by age."""
    from reportgen.tables.subjects import declared_subjects

    sheet = options["sheet"]
    declared = declared_subjects(source, getattr(sheet, "female", sheet))
    if declared and "population" not in declared:
        remedy = text("Use --as {subject}, and choose its rows with --where.", subject=declared[0])
        raise source.refusal(text("holds no population by age"), remedy) from error
    if "series" in declared and options["where"]:
        with suppress(InputError, _Misused):
            return _read_as("series", source, options)
    raise error


def _read_as(subject: str, source: Source, options: dict[str, Any]) -> Table:
    from reportgen.tables import read_population

    if subject == "population":
        return read_population(source, **options)
    for option in _OF_POPULATIONS:
        if options[option] is not None:
            message = text("is for populations; choose the rows of other tables with --where")
            raise _Misused("--" + option.replace("_", "-"), message)
    if subject == "migration":
        return _read_migrants(source, options)
    if subject != "mortality" and not isinstance(options["sheet"], str | None):
        raise _Misused("--sheet", text("this kind of table has one sheet"))
    if subject == "series":
        return _read_series(source, options)
    return _read_rates(source, subject, options)


def _likely_subject(source: Source, options: dict[str, Any]) -> str:
    from reportgen.tables.subjects import subject_of

    named = options["columns"].named().keys()
    if named - {"year", "value"} or any(options[option] for option in _OF_POPULATIONS):
        return "population"
    sheet = options["sheet"]
    subject = subject_of(source, getattr(sheet, "female", sheet))
    if subject == "migration" and _flag_unfit_for_migrants(options):
        return "population"
    return subject


def _flag_unfit_for_migrants(options: dict[str, Any]) -> str | None:
    """A case has no key for these, so its reading would not be the one that is shown."""
    from reportgen.tables import Columns

    if options["columns"] != Columns():
        return "--column"
    return next((f"--{name}" for name in ("sheet", "year") if options[name] is not None), None)


def _read_migrants(source: Source, options: dict[str, Any]) -> Table:
    """As a case does: net flows, or else a pattern that is laid out as a population."""
    from reportgen.tables import read_population
    from reportgen.tables.flows import read_flow_table

    if flag := _flag_unfit_for_migrants(options):
        raise _Misused(flag, text("a table of migrants takes only --where"))
    return read_flow_table(source, where=options["where"]) or read_population(source, **options)


def _read_series(source: Source, options: dict[str, Any]) -> SeriesTable:
    from reportgen.tables import read_series
    from reportgen.tables.subjects import series_names

    columns = options["columns"]
    if options["year"] is not None:
        raise _Misused("--year", text("a series is read for all its years"))
    if columns.named().keys() - {"year", "value"} or columns.ignore:
        raise _Misused("--column", text("a series takes only year=HEADER and value=HEADER"))
    time = columns.year
    values = [columns.value]
    if not (columns.year and columns.value):
        found_time, *found_values = series_names(source, options["sheet"])
        time = columns.year or found_time
        values = values if columns.value else found_values
    return read_series(source, time, values, sheet=options["sheet"], where=options["where"])


def _read_rates(source: Source, subject: str, options: dict[str, Any]) -> RateTable:
    from reportgen.tables import Columns, read_fertility, read_mortality

    if options["columns"] != Columns():
        raise _Misused("--column", text("the columns of rates are found by their headers"))
    reader = read_mortality if subject == "mortality" else read_fertility
    return reader(source, sheet=options["sheet"], where=options["where"], year=options["year"])
