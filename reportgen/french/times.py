"""Durations, ages, dates and lists of years."""

import datetime
from collections.abc import Iterable

from reportgen.french.amounts import quantity
from reportgen.french.numerals import exact, ordinal, significant, year
from reportgen.french.spacing import NBSP
from reportgen.french.words import enumeration, with_noun

_DAYS_A_YEAR = 365.25
_MONTHS_A_YEAR = 12
# In years: about a month, and about what would round to twelve months.
_DAYS_BELOW = 0.08
_MONTHS_BELOW = 0.95
_WHOLE_YEARS_FROM = 10
_DURATION_DIGITS = 2

# Fewer years in a row are listed one by one.
_SHORTEST_SPAN = 3


def duration(years: float, decimals: int | None = None) -> str:
    """« 39 ans », « 2,5 ans »; by default in months or days when under a year."""
    if decimals is not None:
        return quantity(years, "ans", decimals)
    if 0 < years < _DAYS_BELOW:
        return _rounded_duration(years * _DAYS_A_YEAR, "jours")
    if 0 < years < _MONTHS_BELOW:
        return _rounded_duration(years * _MONTHS_A_YEAR, "mois")
    if years < 1 or years >= _WHOLE_YEARS_FROM:
        return quantity(years, "ans")
    return _rounded_duration(years, "ans")


def _rounded_duration(length: float, unit: str) -> str:
    return with_noun(significant(length, _DURATION_DIGITS), unit)


def ages(first: float, last: float | None = None, prose: bool = False) -> str:
    """« 0-4 ans » or, in prose, « 0 à 4 ans »; « 3 ans »; « 75 ans ou plus » with no last age."""
    if last is None:
        return f"{_age(first)} ou plus"
    if first == last:
        return _age(last)
    link = " à " if prose else "-"
    return f"{exact(first)}{link}{_age(last)}"


def _age(years: float) -> str:
    return with_noun(exact(years), "ans")


def date(day: datetime.date) -> str:
    """« 1ᵉʳ septembre 2024 », « 2 septembre 2024 »."""
    from babel.dates import get_month_names

    month = get_month_names("wide", locale="fr")[day.month]
    day_of_month = ordinal(1) if day.day == 1 else day.day
    return f"{day_of_month}{NBSP}{month} {day.year}"


def year_list(years: Iterable[float]) -> str:
    """« 1974 et 1975 », « 1974 à 1977 et 1980 »."""
    items = []
    for run in _consecutive_runs(years):
        if len(run) >= _SHORTEST_SPAN:
            items.append(f"{year(run[0])} à {year(run[-1])}")
        else:
            items.extend(map(year, run))
    return enumeration(items)


def _consecutive_runs(years: Iterable[float]) -> list[list[float]]:
    runs: list[list[float]] = []
    for value in sorted(years):
        if runs and value == runs[-1][-1] + 1:
            runs[-1].append(value)
        else:
            runs.append([value])
    return runs
