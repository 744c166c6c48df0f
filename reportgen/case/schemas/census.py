"""`[population]`: a territory's people by age and sex, inline or from a table."""

from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.fields import (
    WHOLE,
    Age,
    Amount,
    Fault,
    Faults,
    Label,
    Name,
    Positive,
    Section,
    Year,
    rule,
)
from reportgen.case.slugs import slug
from reportgen.errors import InputError, Problem, ReportWarning, listing
from reportgen.tables import Columns, PopulationTable, Region, read_population

_INLINE = ("ages", "female", "male", "both")
_OF_FILE = ("sheet", "year", "region", "header_row", "total", "columns")
# The other warnings of a file may quote other regions, and go to the build's log alone.
SHARED_WARNINGS = ("ages_from_dates", "sex_codes", "parts_as_regions")


class ColumnNames(Section):
    age: Label | None = None
    """The header of the ages."""
    sex: Label | None = None
    """Of the sexes, in a long table."""
    value: Label | None = None
    """Of the counts, in a long table."""
    female: Label | None = None
    """Of the women."""
    male: Label | None = None
    """Of the men."""
    both: Label | None = None
    """Of both sexes."""
    region: Label | None = None
    """Of the regions."""
    year: Label | None = None
    """Of the years."""


@dataclass(frozen=True)
class Regions:
    """A whole table, with its regions under every name that tells one from the others."""

    table: PopulationTable
    index: dict[str, Region | tuple[Problem, ...] | None]

    def find(self, name: str) -> Region | tuple[Problem, ...] | None:
        return self.index.get(name) or self.index.get(f"\0{slug(name)}")


def _read_regions(path: Path, **options: Any) -> Regions:
    table = read_population(path, lenient=True, **options)
    index: dict[str, Region | tuple[Problem, ...] | None] = {}
    named: list[tuple[str, str | None, Any]] = [(name, None, why) for name, why in table.refused]
    named += [(region.name, region.code, region) for region in table.regions]
    for name, code, found in named:
        for key in {name, code or name, f"\0{slug(name)}"}:
            index[key] = None if key in index else found
    return Regions(table, index)


class Population(Section):
    ages: Annotated[list[Age], Field(min_length=2)] | None = None
    """The lower bound of each class, from 0. The last class is open."""
    female: list[Amount] | None = None
    """The women of each class."""
    male: list[Amount] | None = None
    """The men of each class."""
    both: list[Amount] | None = None
    """Instead of both lists, where ages are not known by sex."""
    file: Name | None = None
    """Instead of all these: a table, as `reportgen read` understands it."""
    sheet: Label | None = None
    """Its sheet."""
    year: Year | None = None
    """Its year, if it holds several."""
    region: Label | None = None
    """Its region, if it holds several."""
    header_row: Annotated[int, Field(ge=1), WHOLE] | None = None
    """The row on which its header starts, from 1."""
    total: Positive | None = None
    """The population to which its percentages apply."""
    columns: ColumnNames | None = None
    """Which column is which, where the reader cannot tell."""

    @rule
    def _inline_or_file(self, case: Any) -> Faults:
        has_file = bool(self.given("file"))
        for key in self.given(*(_INLINE if has_file else _OF_FILE)):
            problem = "cannot be given with file" if has_file else "needs file"
            yield Fault(key, problem, "Give either a file, or ages with their counts.")
        if not has_file:
            needed = ("ages",) if self.given("both") else ("ages", "female", "male")
            yield from self.require(needed, "Give ages, female and male, or a file.")
        if self.given("both") and self.given("female", "male"):
            yield Fault("both", "cannot be given with female or male", "Keep the sexes.")

    @rule
    def _classes(self, case: Any) -> Faults:
        if not self.ages:
            return
        if self.ages[0] or any(low >= high for low, high in pairwise(self.ages)):
            yield Fault("ages", "must start at 0 and increase", "Give each class's lower bound.")
        for key in self.given("female", "male", "both"):
            if len(getattr(self, key)) != len(self.ages):
                message = f"has {len(getattr(self, key))} values for {len(self.ages)} ages"
                yield Fault(key, message, "Give one count a class.")

    def _options(self) -> dict[str, Any]:
        columns = self.columns and Columns(**vars(self.columns))
        return {key: getattr(self, key) for key in _OF_FILE if key != "region"} | {
            "columns": columns
        }

    def regions(self, files: CaseFiles) -> Regions:
        return files.read("population.file", _read_regions, self.file or "", **self._options())

    def read(self, files: CaseFiles) -> tuple[Region, int | None, list[ReportWarning]]:
        """The region, the year that its table states, and the warnings that concern it."""
        if not self.file:
            return self._inline(), None, []
        if files.many_reports and self.region and not self.total:
            regions = self.regions(files)
            found = regions.find(self.region)
            if isinstance(found, tuple):
                raise InputError(found)
            if found:
                shared = [w for w in regions.table.warnings if w.code in SHARED_WARNINGS]
                return replace(found, warnings=()), regions.table.year, [*shared, *found.warnings]
        options = self._options() | {"region": self.region}
        table = files.read("population.file", read_population, self.file, **options)
        if len(table.regions) > 1:
            names = listing(region.name for region in table.regions)
            remedy = f'Choose one, or add [each] with regions = "all": {names}.'
            raise InputError(
                Problem("the table holds several regions", remedy, key="population.region")
            )
        (region,) = table.regions
        return replace(region, warnings=()), table.year, [*table.warnings, *region.warnings]

    def _inline(self) -> Region:
        ages = tuple(self.ages or ())
        if self.female is None or self.male is None:
            return Region("", ages, None, None, tuple(self.both or ()))
        both = tuple(women + men for women, men in zip(self.female, self.male, strict=True))
        return Region("", ages, tuple(self.female), tuple(self.male), both)
