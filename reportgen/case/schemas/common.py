"""The keys that every model shares."""

import datetime
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.fields import (
    Fault,
    Faults,
    Label,
    Name,
    OneOrMore,
    Positive,
    Prose,
    Section,
    Year,
    branch,
    chosen_by,
    rule,
)
from reportgen.case.schemas.observed import Observations
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.limits import STEPS
from reportgen.models import MODELS

FORMAT = 1


def _date(value: Any) -> Any:
    if isinstance(value, datetime.datetime):
        return value.date()
    try:
        return datetime.date.fromisoformat(value) if isinstance(value, str) else value
    except ValueError:
        return value


class Place(Section):
    name: Label | None = None
    """The place's name."""
    of: Name | None = None
    """Its French complement: "du Kanem", "de l’Ain". Without it, reports need none."""


class Report(Section):
    templates: OneOrMore[Name] = []
    """The templates to build, unless the command names others."""
    author: Name | None = None
    """Who signs the report."""
    organisation: Name | None = None
    """The office that issues it."""
    date: Annotated[datetime.date, BeforeValidator(_date)] | None = None
    """The report's date. Default: the day it is built."""
    data_date: Label | None = None
    """The date of the data, as it should be printed. Default: the year of the last count."""
    logo: Name | None = None
    """A PNG, JPEG or SVG file."""
    sources: OneOrMore[Prose] = []
    """Where the figures come from."""
    notes: OneOrMore[Prose] = []
    """Remarks and reservations, printed as they are."""
    illustrative: bool = False
    """Whether the figures are invented. The report then says so on every page."""


class Each(Section):
    file: Name | None = None
    """A table with one report a row; each column is a dotted key that it overrides."""
    sheet: Label | None = None
    """The sheet of that table."""
    regions: (
        Annotated[
            Annotated[Literal["all"], branch("all")]
            | Annotated[list[Label], Field(min_length=1), branch("list")],
            chosen_by(lambda value: "list" if isinstance(value, list) else "all"),
        ]
        | None
    ) = None
    """`"all"`, or a list: one report for each of these regions of the population table."""

    @rule
    def _one_source(self, case: Any) -> Faults:
        if len(self.given("file", "regions")) != 1:
            yield Fault("", "needs either file or regions", "Give exactly one of the two.")


class CaseSpec(Section):
    """The content of a case file. Each model's schema extends it."""

    data_keys: ClassVar[tuple[str, ...]] = ("observed",)
    """The sections that `read_data` reads."""

    format: Literal[1] = 1
    """The version of the case format."""
    model: str
    """The model."""
    title: Name | None = None
    """The title. Default: the report makes its own."""
    start_year: Year = 0
    """The year of the starting state."""
    horizon_years: Positive | None = None
    """How far to show. Default: what suits the model."""
    place: Place = Place()
    """The place studied."""
    report: Report = Report()
    """Who signs, and what is built."""
    observed: Observations | None = None
    """Dated counts."""
    each: Each | None = None
    """Many reports from this one case."""

    def default_template(self) -> str:
        return MODELS[self.model].template

    def read_data(self, files: CaseFiles) -> tuple[Any, list[ReportWarning]]:
        """What the analysis needs beside the keys, and the warnings of the tables read."""
        return self.observed.read(files) if self.observed else (None, [])

    def dated_by(self, data: Any) -> Self:
        """The case with any `start_year` that its data supplies."""
        if data and data.years[0] > 1000 and not self.given("start_year"):
            remedy = "Give the year of the starting state."
            raise InputError(Problem("is needed with calendar years", remedy, key="start_year"))
        return self

    def warnings(self) -> Iterator[ReportWarning]:
        """Warnings about values that are allowed, but probably not what was meant."""
        start, horizon = self.start_year, self.horizon_years or 0
        if start > 1000 and start < horizon < start + 300:
            message = (
                f"horizon_years counts years; to stop in {horizon:g}, write {horizon - start:g}"
            )
            yield ReportWarning("horizon-as-year", message)

    def years_in_a_step(self) -> float:
        return 1

    def needs_whole_years(self) -> bool:
        return True

    @rule
    def _horizon(self, case: Any) -> Faults:
        """Every model inherits this, so that none escapes the limit."""
        if self.horizon_years is None:
            return
        step_years = self.years_in_a_step()
        if self.horizon_years / step_years > STEPS * (1 + 1e-12):
            yield Fault(
                "horizon_years",
                f"{self.horizon_years:.15g} years is past the limit of {STEPS} steps",
                f"Write at most {STEPS * step_years:g}.",
            )
        elif self.needs_whole_years() and not self.horizon_years.is_integer():
            yield Fault("horizon_years", "this model counts whole years", "Write a whole number.")
