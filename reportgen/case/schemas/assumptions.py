"""`[assumptions]` and `[[scenario]]`: a territory's births, deaths and migration."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.by_year import ByYear, YearTable
from reportgen.case.schemas.fields import (
    Fault,
    Faults,
    Label,
    Name,
    Number,
    Year,
    branch,
    chosen_by,
    rule,
)
from reportgen.case.schemas.migrants import read_migrants
from reportgen.case.schemas.rate_files import RateFiles
from reportgen.case.schemas.table_keys import Where
from reportgen.errors import Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables import RateTable, Region

# Of the population, in a year.
LARGEST_MIGRATION_RATE = 0.2
MOST_CHILDREN = 15


@dataclass(frozen=True)
class AgeTables:
    mortality: RateTable | None
    fertility: RateTable | None
    migration: Region | None
    """An age pattern or, with negative cells, yearly net flows."""

    @property
    def has_flows(self) -> bool:
        table = self.migration
        if table is None:
            return False
        return min([*table.both, *(table.female or ()), *(table.male or ())]) < 0

    def rate_tables(self) -> list[RateTable]:
        return [table for table in (self.mortality, self.fertility) if table]

    def warnings(self) -> list[ReportWarning]:
        found = [warning for table in self.rate_tables() for warning in table.warnings]
        if self.migration:
            found += self.migration.warnings
        return found


def _kind_of(value: Any) -> str:
    if isinstance(value, dict):
        return "table"
    # A number between quotes is refused as a number, which gives the better remedy.
    if isinstance(value, str) and value[:1].isalpha():
        return "word"
    return "number"


def _numbers_only(table: Any) -> Any:
    if "observed" in table.values():
        message = text('"observed" cannot stand in a table by year')
        remedy = text("To start from the observed level and follow a path, use national_fertility.")
        raise Refused(message, remedy)
    return table


_Children = Annotated[float, Field(ge=0, le=MOST_CHILDREN)]
_Fertility = Annotated[
    Annotated[_Children, branch("number")]
    | Annotated[YearTable[_Children], BeforeValidator(_numbers_only), branch("table")]
    | Annotated[Literal["observed"], branch("word")],
    chosen_by(_kind_of),
]
_LifeExpectancy = ByYear[Annotated[float, Field(ge=20, le=100)]]
_Migration = Annotated[
    Annotated[Number, branch("number")]
    | Annotated[YearTable[Number], branch("table")]
    | Annotated[Literal["observed"], branch("word")],
    chosen_by(_kind_of),
]
_MigrationRate = Annotated[float, Field(ge=-LARGEST_MIGRATION_RATE, le=LARGEST_MIGRATION_RATE)]


class Levers(RateFiles):
    """Each is a number, or a table by year: linear between its years, and flat outside."""

    fertility: _Fertility | None = None
    """Children per woman, or `"observed"` to infer them from `[earlier]` and hold them."""
    national_fertility: ByYear[Annotated[float, Field(ge=0.5, le=MOST_CHILDREN)]] | None = None
    """Instead, with `[earlier]`: the country's path. The place keeps its inferred ratio to it."""
    life_expectancy_female: _LifeExpectancy | None = None
    """At birth, in years."""
    life_expectancy_male: _LifeExpectancy | None = None
    """At birth, in years."""
    net_migration: _Migration | None = None
    """Arrivals less departures a year, or `"observed"`. Default: that since `[earlier]`, or 0."""
    net_migration_rate: ByYear[_MigrationRate] | None = None
    """Instead: a share of the population a year, such as 0.003."""
    mean_age_at_childbearing: ByYear[Annotated[float, Field(ge=20, le=40)]] | None = None
    """Default: 29.5."""
    sex_ratio_at_birth: ByYear[Annotated[float, Field(ge=0.8, le=1.4)]] | None = None
    """Boys for one girl. Default: 1.05."""
    migration_table: Name | None = None
    """Migrants by age, laid out as a population: a pattern, or with negative cells net flows."""
    migration_where: Where | None = None
    """The rows to keep."""

    @rule
    def _migrants_to_choose_from(self, case: Any) -> Faults:
        return self._where_faults("migration")

    @rule
    def _one_migration(self, case: Any) -> Faults:
        if len(self.given("net_migration", "net_migration_rate")) > 1:
            message = text("cannot be given with {other}", other="net_migration")
            yield Fault("net_migration_rate", message, text("Keep one."))
        if self.net_migration == "observed" and not case.given("observed", "earlier"):
            remedy = text("Add [observed], with the years and values of a later census.")
            yield Fault("net_migration", text("there is no count to infer it from"), remedy)

    @rule
    def _one_fertility_level(self, case: Any) -> Faults:
        if len(self.given("fertility", "national_fertility")) > 1:
            message = text("cannot be given with {other}", other="fertility")
            yield Fault("national_fertility", message, text("Keep one."))
        if self.infers_fertility and not case.given("earlier"):
            key = "national_fertility" if self.national_fertility else "fertility"
            message = text("the place's own fertility is inferred from two counts")
            yield Fault(key, message, text("Add [earlier], or give fertility as a number."))

    @rule
    def _one_fertility_pattern(self, case: Any) -> Faults:
        if len(self.given("fertility_table", "mean_age_at_childbearing")) > 1:
            message = text("the fertility table sets it")
            yield Fault("mean_age_at_childbearing", message, text("Remove it."))

    @property
    def infers_fertility(self) -> bool:
        return self.fertility == "observed" or self.national_fertility is not None

    @property
    def sets_a_balance(self) -> bool:
        """Whether it gives the net migration as a figure."""
        return self.net_migration not in (None, "observed") or self.net_migration_rate is not None

    def read_tables(self, files: CaseFiles, key: str, has_a_balance: bool) -> AgeTables:
        """`key` is this section's own, such as "scenario.0"."""
        mortality = self.read_mortality(files, key)
        fertility = self.read_fertility(files, key)
        migration = None
        if self.migration_table:
            migration = read_migrants(
                files,
                f"{key}.migration_table",
                self.migration_table,
                where=self.migration_where,
                has_a_balance=has_a_balance,
            )
        return AgeTables(mortality, fertility, migration)


class Assumptions(Levers):
    migration_until: Year | None = None
    """With `"observed"`: later counts test the projection instead of setting its migration."""

    @rule
    def _one_source_of_migrants(self, case: Any) -> Faults:
        if self.given("migration_table") and case.given("earlier"):
            message = text("with [earlier], the ages of migrants are inferred")
            yield Fault("migration_table", message, text("Keep one, or move it to a [[scenario]]."))

    @rule
    def _enough(self, case: Any) -> Faults:
        if not self.given("fertility_table", "national_fertility"):
            remedy = text("Give children per woman, or fertility_table.")
            yield from self.require(("fertility",), remedy)
        if not self.given("mortality_table"):
            remedy = text("Give it in years, or give mortality_table.")
            yield from self.require(("life_expectancy_female", "life_expectancy_male"), remedy)


class Scenario(Levers):
    name: Label
    """Its name, in French. Its other keys override `[assumptions]`."""

    @rule
    def _its_own(self, case: Any) -> Faults:
        if self.name == "central" or self._has_a_namesake(case.scenario):
            remedy = text("Choose another; [assumptions] is the central scenario.")
            yield Fault("name", text('"{name}" is taken', name=self.name), remedy)
        can_infer = case.assumptions.net_migration == "observed" or case.given("earlier")
        if self.net_migration == "observed" and not can_infer:
            message = text("only [assumptions] can infer it")
            yield Fault("net_migration", message, text("Give a number."))

    def _has_a_namesake(self, scenarios: list["Scenario"]) -> bool:
        return [scenario.name for scenario in scenarios].count(self.name) > 1
