"""Years, decimal years and dates, as years."""

import calendar
import datetime
import re
from collections.abc import Iterable

from reportgen.tables.grid import Cell, fold, quoted, text
from reportgen.tables.labels.ages import month_number
from reportgen.tables.numbers import Convention

_CLOCK = r"(?:[ t]\d\d?:\d\d[\d:.]*(?: ?[ap]m|z|[+-]\d\d:?\d\d)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})(?:[-/]|\.(?=\d\d?\.))(\d\d?)(?:[-/.](\d\d?))?{_CLOCK}")
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.](\d\d?)[-/.](\d{{4}}){_CLOCK}")
_DAY_MONTH = re.compile(r"(?:(?P<day>\d\d?)(?:er)?[- ])?(?P<month>[a-z]+)\.?[- ](?P<year>\d{4})")
_MONTH_DAY = re.compile(r"(?P<month>[a-z]+)\.? (?P<day>\d\d?),? (?P<year>\d{4})")


def is_day_first(cells: Iterable[Cell]) -> bool | None:
    """Whether 01/02/2020 is in February, going by the other dates; None if they do not say."""
    dates = [found for cell in cells if (found := _YEAR_LAST.fullmatch(fold(text(cell))))]
    day_first = any(int(found[1]) > 12 for found in dates)
    return day_first if day_first != any(int(found[2]) > 12 for found in dates) else None


def read_time(cell: Cell, day_first: bool | None, convention: Convention) -> float:
    """Raises ValueError with the cause."""
    folded = fold(text(cell)[:60])
    if found := _YEAR_FIRST.fullmatch(folded):
        year, month, day = int(found[1]), int(found[2]), int(found[3] or 1)
    elif found := _YEAR_LAST.fullmatch(folded):
        day, month, year = map(int, found.groups())
        if day_first is None and day != month and max(day, month) <= 12:
            raise ValueError(f"{quoted(cell)} may have its day or its month first")
        if month > 12 or (day_first is False and day <= 12):
            day, month = month, day
    elif found := _DAY_MONTH.fullmatch(folded) or _MONTH_DAY.fullmatch(folded):
        year, month, day = int(found["year"]), month_number(found["month"]), int(found["day"] or 1)
    else:
        if abs(years := convention.number(cell)) > datetime.MAXYEAR:
            raise ValueError(f"{quoted(cell)} is no year; it may be a date shown as a number")
        return years
    try:
        elapsed = datetime.date(year, month, day).timetuple().tm_yday - 1
    except ValueError:
        raise ValueError(f"{quoted(cell)} is not a date") from None
    return year + elapsed / (365 + calendar.isleap(year))
