"""`[earlier]`: a previous count of the same place, from which migration is inferred by age."""

import re
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from reportgen.case.files import CaseFiles
from reportgen.case.pairing import CountPair, Pairing
from reportgen.case.regions import SHARED_WARNINGS
from reportgen.case.schemas.census import Census, Population
from reportgen.case.schemas.fields import Fault, Faults, Year, rule
from reportgen.case.schemas.table_keys import SexSheets, Where
from reportgen.errors import InputError, ReportWarning
from reportgen.messages import text
from reportgen.tables import Region

LONGEST_GAP = 20
# From this size on, a place's own rates would weigh over 95 %: it does without the other places.
SELF_RELIANT_FROM = 60_000
# No place changes so much between two counts, unless it is a hamlet.
_IMPOSSIBLE_FACTOR = 10
_HAMLET = 1_000

_A_YEAR = re.compile(r"(?<!\d)(1[89]|20)\d\d(?!\d)")
_A_YEAR_HEADER = re.compile(r"year|ann[eé]e|time|p[eé]riod|mill[eé]sime|date", re.IGNORECASE)
_COUNTS = ("ages", "female", "male", "both")
# These describe one year's figures, and so never pass from one count to the other.
_OF_ONE_YEAR = ("year", "total")


@dataclass(frozen=True)
class EarlierCount:
    year: int
    region: Region
    whole: CountPair | None
    """For a small place, the sum of all those that both counts hold."""


class Earlier(Population):
    section: ClassVar[str] = "earlier"

    year: Year
    """The year of that count, at most 20 years before the population's."""
    same_boundaries: bool = False
    """Says that the boundaries were checked, so that every age may truly gain, or lose."""

    @rule
    def _has_counts(self, case: Any) -> Faults:
        if not self.given("file", *_COUNTS) and not case.population.given("file"):
            message = text("has no counts, and the population has no file to take them from")
            yield Fault("", message, text("Give ages, female and male, or a file."))

    def _source_faults(self) -> Faults:
        """With neither counts nor a file, it reads the population's file."""
        if self.given("file", *_COUNTS):
            yield from (fault for fault in super()._source_faults() if fault.key != "year")

    def completed_by(self, population: Population) -> Self:
        """With the population's region and, unless it has its own, its file and how to read it."""
        if self.given(*_COUNTS):
            return self
        inherited: dict[str, Any] = {"region": population.region}
        if not self.file:
            inherited = population.valid_values()
            inherited["where"] = _for_any_year(population.where)
            if _names_a_year(population.sheet):
                del inherited["sheet"]
        wanted = inherited.keys() - self.model_fields_set - set(_OF_ONE_YEAR)
        return self.model_copy(update={key: inherited[key] for key in wanted})

    def pairing(self, files: CaseFiles, population: Population) -> Pairing | None:
        """None unless both counts come from tables of places."""
        own = self.completed_by(population)
        if not (own.file and population.file) or own.total or population.total:
            return None
        earlier = own.regions(files)
        later = population.regions(files)
        return files.derived(Pairing, earlier, later)

    def read_beside(
        self, files: CaseFiles, population: Population, later: Census
    ) -> tuple[EarlierCount, list[ReportWarning]]:
        """Its warnings say which count they are about."""
        own = self.completed_by(population)
        pairing = self.pairing(files, population) if population.region else None
        if pairing and pairing.names_places and not self.region:
            census = self._counterpart(pairing, later.region)
        elif pairing and not pairing.names_places and not files.many_reports:
            census = own.model_copy(update={"region": None}).read(files)
        else:
            census = own.read(files)
        for fault in own._reading_faults(census, population, later):
            raise InputError(fault.as_problem())
        is_small = sum(later.region.both) < SELF_RELIANT_FROM
        whole = pairing.whole if pairing and is_small else None
        warnings = [self._dated(warning) for warning in census.warnings]
        if pairing and self.region:
            warnings += pairing.other_place(later.region, chosen=census.region)
        elif pairing and not self.same_boundaries:
            warnings += pairing.renaming(later.region)
        return EarlierCount(self.year, census.region, whole), warnings

    def gap_faults(self, later_year: int) -> Faults:
        if self.year == later_year:
            message = text("both counts are of {year}", year=self.year)
            yield Fault("earlier.year", message, text("Give the year of the previous count."))
        elif self.year > later_year:
            message = text(
                "{year} is after the population's count, of {later}",
                year=self.year,
                later=later_year,
            )
            remedy = text("Swap the two: [population] is the latest count.")
            yield Fault("earlier.year", message, remedy)
        elif later_year - self.year > LONGEST_GAP:
            message = text(
                "the counts of {year} and {later} are over {most} years apart",
                year=self.year,
                later=later_year,
                most=LONGEST_GAP,
            )
            yield Fault("earlier.year", message, text("Use a more recent count."))

    def _counterpart(self, pairing: Pairing, later: Region) -> Census:
        found = pairing.earlier_of(later)
        if found is None:
            message = text(
                '"{name}" is not in the count of {year}, by name or by code',
                name=later.name,
                year=self.year,
            )
            remedy = text(
                "If it had another name, give it as earlier.region. If its boundaries changed, "
                "give counts for today's, or project it without [earlier]."
            )
            raise InputError(Fault("earlier", message, remedy).as_problem())
        if not isinstance(found, Region):
            raise InputError(found)
        table = pairing.earlier.table
        shared = [warning for warning in table.warnings if warning.code in SHARED_WARNINGS]
        return Census(replace(found, warnings=()), table.year, [*shared, *found.warnings])

    def _reading_faults(self, census: Census, population: Population, later: Census) -> Faults:
        if census.year is None and self._reads_the_cells_of(population):
            message = text("the table names no year, so both counts would be the same figures")
            remedy = text("Give the earlier count its own file, sheet or columns.")
            yield Fault("earlier", message, remedy)
        if census.year not in (None, self.year):
            message = text("its table is of {year}", year=census.year)
            yield Fault("earlier.year", message, text("Check the year, and the sheet."))
        before = sum(census.region.both)
        after = sum(later.region.both)
        smaller, larger = sorted([before, after])
        if not before:
            yield Fault("earlier", text("holds nobody"), text("Check the counts."))
        elif after and larger > max(_IMPOSSIBLE_FACTOR * smaller, _HAMLET):
            message = text(
                "the counts go from {before:,.0f} to {after:,.0f} people",
                before=before,
                after=after,
            )
            yield Fault("earlier", message, text("Check that they have one unit, and one place."))

    def _reads_the_cells_of(self, population: Population) -> bool:
        undated = {"year": None, "same_boundaries": None}
        same_keys = self.valid_values() | undated == population.valid_values() | undated
        return bool(self.file) and same_keys

    def _dated(self, warning: ReportWarning) -> ReportWarning:
        message = text("in the count of {year}: {message}", year=self.year, message=warning.message)
        return ReportWarning("earlier-table", message, {"year": self.year, "warning": warning})


def _names_a_year(sheet: str | SexSheets | None) -> bool:
    name = sheet.female if isinstance(sheet, SexSheets) else sheet
    return bool(name and _A_YEAR.search(name))


def _for_any_year(where: Where | None) -> Where | None:
    """Less the header that chooses the later count's year."""
    kept = {
        header: values
        for header, values in (where or {}).items()
        if not (_A_YEAR_HEADER.search(header) and _A_YEAR.match(str(values)))
    }
    return kept or None
