"""The `territory` case: a census, and a few headline assumptions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.assumptions import (
    LARGEST_MIGRATION_RATE,
    AgeTables,
    Assumptions,
    Levers,
    Scenario,
)
from reportgen.case.schemas.by_year import years_named
from reportgen.case.schemas.census import Population
from reportgen.case.schemas.common import NEEDED_WITH_CALENDAR_YEARS, CaseSpec
from reportgen.case.schemas.fields import Fault, Faults, is_calendar_year
from reportgen.case.schemas.observed import Observed, Series
from reportgen.case.schemas.planning_ratios import AgeBands, Housing, Jobs, School
from reportgen.errors import InputError, ReportWarning
from reportgen.messages import text
from reportgen.tables import Region

__all__ = ["AgeTables", "Assumptions", "Levers", "Scenario", "TerritoryData", "TerritorySpec"]

# Inferring migration projects these years many times over.
_MOST_INFERRED_YEARS = 200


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
        observed = None
        if self.observed:
            observed, observed_warnings = self.observed.read(files)
            warnings += observed_warnings
        tables = tuple(levers.read_tables(files, key) for key, levers in self._levers().items())
        for own in tables:
            for table in own.rate_tables():
                warnings += table.warnings
        if year and self.given("start_year") and year != self.start_year:
            message = text(
                "the population table is of {year}, but start_year is {start}",
                year=year,
                start=self.start_year,
            )
            warnings.append(ReportWarning("table-year", message, {"year": year}))
        return TerritoryData(region, year, observed, tables), warnings

    def dated_by(self, data: TerritoryData) -> Self:
        dated = self
        if not self.given("start_year"):
            dated = self.model_copy(update={"start_year": data.year or 0})
        problems = [fault.as_problem() for fault in dated._data_faults(data)]
        if problems:
            raise InputError(problems)
        return dated

    def warnings(self) -> Iterator[ReportWarning]:
        yield from super().warnings()
        if 0 < self._largest_net_migration() <= LARGEST_MIGRATION_RATE:
            message = text(
                "net_migration is in persons a year; for a share, use net_migration_rate"
            )
            yield ReportWarning("migration-as-rate", message)

    def calibration_counts(self, data: TerritoryData) -> list[tuple[float, float]]:
        """The counts from which migration is inferred."""
        if self.assumptions.net_migration != "observed" or not data.observed:
            return []
        until = self.assumptions.migration_until or math.inf
        points = data.observed.points()
        return [(year, count) for year, count in points if self.start_year < year <= until]

    def _levers(self) -> dict[str, Levers]:
        """By dotted key, in the order of `TerritoryData.tables`."""
        others = {f"scenario.{index}": scenario for index, scenario in enumerate(self.scenario)}
        return {"assumptions": self.assumptions, **others}

    def _largest_net_migration(self) -> float:
        given = self.assumptions.net_migration
        if isinstance(given, dict):
            return max(abs(balance) for balance in given.values())
        return abs(given) if isinstance(given, float) else 0

    def _data_faults(self, data: TerritoryData) -> Faults:
        if not any(data.region.both):
            yield Fault("population", text("holds nobody"), text("Check the counts."))
        if not self.start_year and any(map(is_calendar_year, self._years_named(data))):
            yield Fault("start_year", NEEDED_WITH_CALENDAR_YEARS, text("Give the census's year."))
        elif self.assumptions.net_migration == "observed" and not self._can_infer_migration(data):
            message = text(
                "inferring migration needs counts in the {most} years after {start}",
                most=_MOST_INFERRED_YEARS,
                start=self.start_year,
            )
            remedy = text("Start from the earlier census, and give at most one count a year.")
            yield Fault("observed.years", message, remedy)
        yield from self._fertility_table_faults(data.tables)

    def _years_named(self, data: TerritoryData) -> Iterator[int]:
        """In the tables by year, the counts, and the files of rates that hold several periods."""
        for section in (self.assumptions, *self.scenario, *self.school, self.housing, self.jobs):
            if section is not None:
                yield from years_named(section)
        if data.observed:
            yield from map(int, data.observed.years)
        for own in data.tables:
            for table in own.rate_tables():
                if len(table.periods) > 1:
                    yield from (period.start or 0 for period in table.periods)

    def _can_infer_migration(self, data: TerritoryData) -> bool:
        steps = [math.ceil(year) for year, _ in self.calibration_counts(data)]
        if not steps:
            return False
        one_count_a_step = len(set(steps)) == len(steps)
        return one_count_a_step and steps[-1] - self.start_year <= _MOST_INFERRED_YEARS

    def _fertility_table_faults(self, tables: tuple[AgeTables, ...]) -> Faults:
        central = tables[0]
        for (key, levers), own in zip(self._levers().items(), tables, strict=True):
            if own.fertility and own.fertility.kind == "birth_share" and levers.fertility is None:
                message = text("the table holds shares only")
                yield Fault(f"{key}.fertility", message, text("Add fertility."))
            inherits_a_table = isinstance(levers, Scenario) and central.fertility is not None
            if inherits_a_table and levers.mean_age_at_childbearing:
                message = text("the table sets it")
                yield Fault(f"{key}.mean_age_at_childbearing", message, text("Remove it."))
