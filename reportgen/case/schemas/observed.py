"""`[observed]`: dated counts to compare a projection with, or to fit a model to."""

import calendar
import datetime
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field

from reportgen.case.files import CaseFiles
from reportgen.case.schemas.fields import (
    Amount,
    Fault,
    Faults,
    Label,
    Name,
    OneOrMore,
    Section,
    branch,
    chosen_by,
    rule,
)
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.limits import STEPS


def _gap(value: Any) -> Any:
    return None if value in ("", "NA") or value != value else value


def _decimal_year(value: Any) -> Any:
    if not isinstance(value, datetime.date):
        return value
    return value.year + (value.timetuple().tm_yday - 1) / (365 + calendar.isleap(value.year))


_BY_KIND = chosen_by(lambda value: "column" if isinstance(value, str) else "list")
_Column = Annotated[Name, branch("column")]
_Dates = OneOrMore[Annotated[float, Field(ge=-9999, le=9999), BeforeValidator(_decimal_year)]]
_Values = OneOrMore[Annotated[Amount | None, BeforeValidator(_gap)]]
_SIZE = Field(min_length=1, max_length=STEPS)
Dates = Annotated[Annotated[_Dates, _SIZE, branch("list")] | _Column, _BY_KIND]
Values = Annotated[Annotated[_Values, _SIZE, branch("list")] | _Column, _BY_KIND]


@dataclass(frozen=True)
class Series:
    """Counts in date order, one tuple a species, with None for a gap."""

    years: tuple[float, ...]
    columns: tuple[tuple[float | None, ...], ...]

    def points(self, column: int = 0) -> list[tuple[float, float]]:
        pairs = zip(self.years, self.columns[column], strict=True)
        return [(year, value) for year, value in pairs if value is not None]


class Observations(Section):
    value_keys: ClassVar[tuple[str, ...]]

    file: Name | None = None
    """A table of counts. The other keys then name its columns."""
    sheet: Label | None = None
    """The sheet of that table."""
    years: Dates
    """The dates of the counts."""

    @rule
    def _lists_or_columns(self, case: Any) -> Faults:
        for key in ("years", *self.value_keys):
            value = getattr(self, key)
            if self.file and not isinstance(value, str):
                yield Fault(key, "with file, this names a column", "Write the column's header.")
            elif not self.file and isinstance(value, str):
                yield Fault(key, "names a column, but there is no file", "Add file, or a list.")
            elif not self.file and isinstance(self.years, list) and len(value) != len(self.years):
                message = f"has {len(value)} values for {len(self.years)} years"
                yield Fault(key, message, 'Give one a year, with "" for a gap.')

    def read(self, files: CaseFiles) -> tuple[Series, list[ReportWarning]]:
        years: Any = self.years
        columns: Any = tuple(getattr(self, key) for key in self.value_keys)
        warnings: list[ReportWarning] = []
        if self.file:
            from reportgen.tables import read_series

            table = files.read(
                "observed.file", read_series, self.file, years, columns, sheet=self.sheet
            )
            years, columns, warnings = table.times, table.columns, list(table.warnings)
        rows = [row for row in zip(years, *columns, strict=True) if set(row[1:]) != {None}]
        rows.sort(key=lambda row: row[0])
        if problem := _problem_with(rows):
            raise InputError(Problem(*problem, key="observed"))
        dates, *counts = zip(*rows, strict=True)
        return Series(dates, tuple(counts)), warnings


def fit_problems(
    series: Series, keys: tuple[str, ...], least: int, logarithms: bool, discrete: bool
) -> Iterator[Problem]:
    """Why a model cannot be fitted to these counts."""
    for column, key in enumerate(keys):
        points = series.points(column)
        zeros = [year for year, count in points if not count]
        if zeros and logarithms:
            message = f"the count for {zeros[0]:g} is zero, and the fit takes logarithms"
            remedy = 'Leave it out ("" in a list, a blank in a table), or correct it.'
            yield Problem(message, remedy, key=f"observed.{key}")
        elif len(points) - len(zeros) < least:
            message = f"too few points to fit: {len(points) - len(zeros)} above zero"
            remedy = f"Give at least {least}, or give the parameters yourself."
            yield Problem(message, remedy, key=f"observed.{key}")
    if series.years[-1] - series.years[0] > STEPS:
        yield Problem(f"spans more than the limit of {STEPS} years", key="observed.years")
    if discrete and any(abs(math.remainder(y - series.years[0], 1)) > 1e-6 for y in series.years):
        message = "discrete time needs dates that are whole years apart"
        yield Problem(message, 'Write time = "continuous".', key="observed.years")


def _problem_with(rows: list[tuple[Any, ...]]) -> tuple[str, str] | None:
    if not 0 < len(rows) <= STEPS:
        return f"holds {len(rows)} counts", f"Give from 1 to the limit of {STEPS}."
    year, times = Counter(row[0] for row in rows).most_common(1)[0]
    if times > 1:
        return f"the year {year:g} is given {times} times", "Keep one count a date."
    for year, *counts in rows:
        if abs(year) > 9999:
            return f"{year:g} is not a year", "Check the column of dates."
        if any(count and not 1e-30 <= count <= 1e15 for count in counts):
            return f"the count for {year:g} is negative or out of range", "Correct it."
    return None


class Observed(Observations):
    value_keys = ("values",)

    values: Values
    """The counts; `""` is a gap."""
