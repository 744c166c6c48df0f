"""A territory's findings, as `reportgen analyse` shows them on a terminal."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from reportgen.analysis.printing import POWERS_OF_TEN_FROM
from reportgen.analysis.results import KeyResult
from reportgen.analysis.territory.needs import Need
from reportgen.messages import Text, text

if TYPE_CHECKING:
    from reportgen.analysis.territory.results import TerritoryResults

_MOST_LINES = 12


def key_results_of(results: "TerritoryResults") -> list[KeyResult]:
    """The needs come last, and take whatever lines are left."""
    lines = [*_totals(results), *_balances(results), *_ages(results), *_needs(results)]
    return lines[:_MOST_LINES]


def _totals(results: "TerritoryResults") -> Iterator[KeyResult]:
    change = results.change
    horizon = results.projection.years[-1]
    yield KeyResult(_population_label(results, results.reference_year), _count(change.start))
    central = text("{people} (central scenario)", people=_count(change.end))
    yield KeyResult(_population_label(results, horizon), central)
    likely = results.range.total
    bounds = text(
        "{lowest} to {highest}", lowest=_count(likely.low[-1]), highest=_count(likely.high[-1])
    )
    yield KeyResult(text("{level:.0%} range", level=results.range.level), bounds)
    extremes = text(
        "{lowest} to {highest}",
        lowest=_count(results.lowest[-1]),
        highest=_count(results.highest[-1]),
    )
    yield KeyResult(text("Range of the scenarios"), extremes)
    if change.relative is not None:
        yield KeyResult(text("Change over the period"), _change(results, change.relative))
    if results.peak_year is not None:
        yield KeyResult(text("Peak population"), _peak(results, results.peak_year))


def _population_label(results: "TerritoryResults", year: int) -> Text:
    if _is_dated(results):
        return text("Population in {year}", year=year)
    if year == 0:
        return text("Population at the start")
    return text("Population in year {year}", year=year)


def _change(results: "TerritoryResults", share: float) -> Text:
    if not results.decisions.inhabited:
        return text("{share:+,.1%}", share=share)
    return text("{share:+,.1%}, or {rate:+.2%} a year", share=share, rate=results.annual_rate)


def _peak(results: "TerritoryResults", year: int) -> Text:
    people = _count(results.peak)
    if _is_dated(results):
        return text("{people} in {year}", people=people, year=year)
    return text("{people} in year {year}", people=people, year=year)


def _balances(results: "TerritoryResults") -> Iterator[KeyResult]:
    flows = results.components
    natural = text("{people} over the period", people=_difference(flows.natural))
    yield KeyResult(text("Births less deaths"), natural)
    if flows.has_migration:
        migration = text("{people} over the period", people=_difference(flows.migration))
        inferred = results.inferred_migration is not None
        label = text("Net migration (inferred)") if inferred else text("Net migration")
        yield KeyResult(label, migration)


def _ages(results: "TerritoryResults") -> Iterator[KeyResult]:
    indicators = results.indicators
    ends = [results.reference, -1]
    first_age, last_age = indicators.median_age[ends]
    if not results.decisions.inhabited or not math.isfinite(first_age):
        return
    ages = text("{first:.1f} → {last:.1f} years", first=first_age, last=last_age)
    yield KeyResult(text("Median age"), ages)
    first_share, last_share = indicators.old_share[ends]
    shares = text("{first:.1%} → {last:.1%}", first=first_share, last=last_share)
    yield KeyResult(text("Aged {age} or more", age=results.age_bands.old_from), shares)


def _needs(results: "TerritoryResults") -> Iterator[KeyResult]:
    sectors = results.sectors
    if sectors.dwellings:
        yield _need(text("Dwellings needed"), sectors.dwellings)
    elif sectors.households:
        yield _need(text("Households"), sectors.households)
    if sectors.jobs:
        yield _need(text("Jobs needed"), sectors.jobs)
    for school in sectors.schools:
        yield _need(text("Pupils ({level})", level=school.pupils.label), school.pupils)


def _need(label: Text, need: Need) -> KeyResult:
    value = text(
        "{first} → {last} ({difference})",
        first=_count(need.change.start),
        last=_count(need.change.end),
        difference=_difference(need.change.difference),
    )
    return KeyResult(label, value)


def _is_dated(results: "TerritoryResults") -> bool:
    return bool(results.projection.years[0] != 0)


def _count(value: float) -> Text:
    if value >= POWERS_OF_TEN_FROM:
        return text("{value:.3g}", value=value)
    return text("{value:,.0f}", value=value)


def _difference(value: float) -> Text:
    if abs(value) >= POWERS_OF_TEN_FROM:
        return text("{value:+.3g}", value=value)
    if round(value) == 0:
        return _count(0)
    return text("{value:+,.0f}", value=value)
