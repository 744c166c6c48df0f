"""The `territory` case: a census, and a few headline assumptions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.census import Population
from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import (
    Fault,
    Faults,
    Label,
    Name,
    Number,
    Section,
    Year,
    branch,
    chosen_by,
    rule,
)
from reportgen.case.schemas.observed import Observed, Series
from reportgen.case.schemas.planning_ratios import (
    AgeBands,
    ByYear,
    Housing,
    Jobs,
    School,
    YearTable,
)
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.tables import RateTable, Region, read_fertility, read_mortality, read_population


def _migration_kind(value: Any) -> str:
    word = isinstance(value, str) and value[:1].isalpha()
    return "dict" if isinstance(value, dict) else "str" if word else "float"


_LifeExpectancy = ByYear[Annotated[float, Field(ge=20, le=100)]]
_Migration = Annotated[
    Annotated[Number, branch("float")]
    | Annotated[YearTable[Number], branch("dict")]
    | Annotated[Literal["observed"], branch("str")],
    chosen_by(_migration_kind),
]


class Levers(Section):
    """Each is a number, or a table by year: linear between its years, and flat outside."""

    fertility: ByYear[Annotated[float, Field(ge=0, le=15)]] | None = None
    """Children per woman."""
    life_expectancy_female: _LifeExpectancy | None = None
    """At birth, in years."""
    life_expectancy_male: _LifeExpectancy | None = None
    """At birth, in years."""
    net_migration: _Migration | None = None
    """Persons a year, or `"observed"` to infer them from `[observed]`. Default: 0."""
    net_migration_rate: ByYear[Annotated[float, Field(ge=-0.2, le=0.2)]] | None = None
    """Instead: a share of the population a year, such as 0.003."""
    mean_age_at_childbearing: ByYear[Annotated[float, Field(ge=20, le=40)]] | None = None
    """Default: 29.5."""
    sex_ratio_at_birth: ByYear[Annotated[float, Field(ge=0.8, le=1.4)]] | None = None
    """Boys for one girl. Default: 1.05."""
    mortality_table: Name | None = None
    """A file of death rates by age. A life expectancy given with it rescales it."""
    mortality_sheet: Label | None = None
    """Its sheet."""
    fertility_table: Name | None = None
    """A file of fertility by age. A `fertility` given with it rescales it."""
    fertility_sheet: Label | None = None
    """Its sheet."""
    migration_table: Name | None = None
    """A table of migrants by age, laid out as a population. It gives their age pattern only."""

    @rule
    def _one_migration(self, case: Any) -> Faults:
        if len(self.given("net_migration", "net_migration_rate")) > 1:
            yield Fault("net_migration_rate", "cannot be given with net_migration", "Keep one.")
        if self.net_migration == "observed" and not case.given("observed"):
            remedy = "Add [observed], with the years and values of a later census."
            yield Fault("net_migration", "there is no count to infer it from", remedy)

    @rule
    def _one_fertility_pattern(self, case: Any) -> Faults:
        if len(self.given("fertility_table", "mean_age_at_childbearing")) > 1:
            yield Fault("mean_age_at_childbearing", "the fertility table sets it", "Remove it.")

    def read_tables(self, files: CaseFiles, key: str) -> tuple["AgeTables", list[ReportWarning]]:
        deaths = births = migrants = None
        if name := self.mortality_table:
            deaths = files.read(
                f"{key}.mortality_table", read_mortality, name, sheet=self.mortality_sheet
            )
        if name := self.fertility_table:
            births = files.read(
                f"{key}.fertility_table", read_fertility, name, sheet=self.fertility_sheet
            )
        if name := self.migration_table:
            migrants, *others = files.read(f"{key}.migration_table", read_population, name).regions
            if others or not any(migrants.both):
                message = "must hold the migrants of one place"
                raise InputError(
                    Problem(message, "See `reportgen read`.", key=f"{key}.migration_table")
                )
        warnings = [notice for table in (deaths, births) if table for notice in table.warnings]
        return AgeTables(deaths, births, migrants), warnings


class Assumptions(Levers):
    migration_until: Year | None = None
    """With `"observed"`: later counts test the projection instead of setting its migration."""

    @rule
    def _enough(self, case: Any) -> Faults:
        if not self.given("fertility_table"):
            yield from self.require(("fertility",), "Give children per woman, or fertility_table.")
        if not self.given("mortality_table"):
            keys = ("life_expectancy_female", "life_expectancy_male")
            yield from self.require(keys, "Give it in years, or give mortality_table.")


class Scenario(Levers):
    name: Label
    """Its name, in French. Its other keys override `[assumptions]`."""

    @rule
    def _its_own(self, case: Any) -> Faults:
        if self.name == "central" or sum(other.name == self.name for other in case.scenario) > 1:
            remedy = "Choose another; [assumptions] is the central scenario."
            yield Fault("name", f'"{self.name}" is taken', remedy)
        if self.net_migration == "observed" != case.assumptions.net_migration:
            yield Fault("net_migration", "only [assumptions] can infer it", "Give a number.")


@dataclass(frozen=True)
class AgeTables:
    mortality: RateTable | None
    fertility: RateTable | None
    migration: Region | None


@dataclass(frozen=True)
class TerritoryData:
    region: Region
    year: int | None
    observed: Series | None
    tables: tuple[AgeTables, ...]
    """Those of the central scenario, then of each other."""


class TerritorySpec(CaseSpec):
    data_keys = ("population", "assumptions", "scenario", "observed")

    model: Literal["territory"]
    """The model."""
    population: Population
    """The people in `start_year`, by age and sex."""
    assumptions: Assumptions
    """The central scenario."""
    scenario: Annotated[list[Scenario], Field(max_length=4)] = []
    """Other scenarios. Default: a high and a low one."""
    observed: Observed | None = None
    """Other counts of the whole population."""
    age_bands: AgeBands = AgeBands()
    """Who counts as young, and as old."""
    school: Annotated[list[School], Field(max_length=5)] = []
    """One `[[school]]` a level."""
    housing: Housing | None = None
    """Households and dwellings."""
    jobs: Jobs | None = None
    """Jobs to create."""

    def read_data(self, files: CaseFiles) -> tuple[TerritoryData, list[ReportWarning]]:
        region, year, warnings = self.population.read(files)
        observed, more = self.observed.read(files) if self.observed else (None, [])
        keys = ["assumptions", *(f"scenario.{index}" for index in range(len(self.scenario)))]
        tables = []
        for key, levers in zip(keys, [self.assumptions, *self.scenario], strict=True):
            found, notices = levers.read_tables(files, key)
            tables.append(found)
            more += notices
        if year and self.given("start_year") and year != self.start_year:
            message = f"the population table is of {year}, but start_year is {self.start_year}"
            more.append(ReportWarning("table-year", message, {"year": year}))
        return TerritoryData(region, year, observed, tuple(tables)), [*warnings, *more]

    def dated_by(self, data: TerritoryData) -> Self:
        start = self.start_year if self.given("start_year") else data.year or 0
        spec = self.model_copy(update={"start_year": start})
        if problems := [Problem(f.message, f.remedy, key=f.key) for f in spec._data_faults(data)]:
            raise InputError(problems)
        return spec

    def warnings(self) -> Iterator[ReportWarning]:
        yield from super().warnings()
        given = self.assumptions.net_migration
        balances = given.values() if isinstance(given, dict) else [given]
        if 0 < max(abs(value) if isinstance(value, float) else 0 for value in balances) <= 0.2:
            message = "net_migration is in persons a year; for a share, use net_migration_rate"
            yield ReportWarning("migration-as-rate", message)

    def calibration_counts(self, data: TerritoryData) -> list[tuple[float, float]]:
        """The counts from which migration is inferred."""
        if self.assumptions.net_migration != "observed" or not data.observed:
            return []
        until = self.assumptions.migration_until or math.inf
        return [count for count in data.observed.points() if self.start_year < count[0] <= until]

    def _data_faults(self, data: TerritoryData) -> Faults:
        if not any(data.region.both):
            yield Fault("population", "holds nobody", "Check the counts.")
        sections = (self.assumptions, *self.scenario, *self.school, self.housing, self.jobs)
        values = [value for part in sections if part for value in vars(part).values()]
        years = [int(year) for value in values if isinstance(value, dict) for year in value]
        years += [int(year) for year in data.observed.years] if data.observed else []
        rates = [table for t in data.tables for table in (t.mortality, t.fertility) if table]
        years += [p.start or 0 for table in rates if len(table.periods) > 1 for p in table.periods]
        if not self.start_year and max(years, default=0) > 1000:
            yield Fault("start_year", "is needed with calendar years", "Give the census's year.")
        elif self.assumptions.net_migration == "observed":
            steps = [math.ceil(year) for year, _ in self.calibration_counts(data)]
            if not steps or len(set(steps)) < len(steps) or steps[-1] - self.start_year > 200:
                message = (
                    f"inferring migration needs counts in the 200 years after {self.start_year}"
                )
                remedy = "Start from the earlier census, and give at most one count a year."
                yield Fault("observed.years", message, remedy)
        central = data.tables[0]
        for index, (levers, own) in enumerate(
            zip([self.assumptions, *self.scenario], data.tables, strict=True)
        ):
            key = f"scenario.{index - 1}" if index else "assumptions"
            if own.fertility and own.fertility.kind == "birth_share" and levers.fertility is None:
                yield Fault(f"{key}.fertility", "the table holds shares only", "Add fertility.")
            if index and levers.mean_age_at_childbearing and central.fertility:
                yield Fault(f"{key}.mean_age_at_childbearing", "the table sets it", "Remove it.")
