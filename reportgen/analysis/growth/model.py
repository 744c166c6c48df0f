"""The `growth` model."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.fitting import Fit
from reportgen.analysis.growth.fit import fit_law
from reportgen.analysis.growth.laws import Law
from reportgen.analysis.results import (
    INTERNAL,
    Change,
    Floats,
    Results,
    calendar,
    evenly_spaced,
    yearly_times,
)
from reportgen.case.schemas.growth import GrowthSpec
from reportgen.case.schemas.observed import Series
from reportgen.errors import ReportWarning
from reportgen.limits import STEPS

# A Malthus rate in this range may be the yearly factor; from its start on, a percentage too.
_LOWEST_FACTOR = 0.8
_HIGHEST_FACTOR = 1.25
# A fitted start under one individual, and under this share of the highest count, is nobody.
_NEGLIGIBLE_START = 1e-3


@dataclass(frozen=True)
class Curve:
    years: Any
    total: Floats


@dataclass(frozen=True)
class Equilibrium:
    population: float
    slope: float
    """f′ in continuous time; the multiplier 1 + f′ in discrete time."""
    stability: str
    """`stable`, `unstable` or `neutral`."""


@dataclass(frozen=True, kw_only=True)
class GrowthResults(Results):
    model = "growth"

    law: str
    time: str
    population: float
    rate: float
    capacity: float | None
    regime: str
    equilibria: list[Equilibrium]
    doubling_years: float | None
    """The time in which this population doubles."""
    halving_years: float | None
    inflection_year: float | None
    collapse_years: int | None
    projection: Curve
    fit: Fit | None
    comparison: tuple[Comparison, ...]
    curve: Curve = field(metadata=INTERNAL)
    """Finely drawn, up to any overflow or collapse."""
    change: Change = field(metadata=INTERNAL)
    side: str | None = field(metadata=INTERNAL)
    """Whether the population starts `below`, `at` or `above` the capacity."""
    saturation_year: float | None = field(metadata=INTERNAL)
    """When it reaches 95 % of the capacity."""
    others: list[Curve] = field(metadata=INTERNAL)
    """From other starting points."""
    speeds: Curve = field(metadata=INTERNAL)
    """The yearly change (`total`) against the count (`years`)."""
    milestones: Curve = field(metadata=INTERNAL)
    counts: list[tuple[float, float]] = field(metadata=INTERNAL)
    data_year: float = field(metadata=INTERNAL)
    arrives_later: bool = field(metadata=INTERNAL)
    """Whether the fitted start is only the far tail of the curve, and not a count."""

    def yearly(self) -> dict[str, Any]:
        return {"year": self.projection.years, "total": self.projection.total}

    def headline(self) -> dict[str, float | None]:
        start, end, year = self.change.start, self.change.end, float(self.curve.years[-1])
        change = self.change.relative
        return {"start": start, "end_year": year, "end": end, "change": change, "rate": self.rate}


def analyse(spec: GrowthSpec, observed: Series | None) -> GrowthResults:
    discrete, fit, counts = spec.time == "discrete", None, observed.points() if observed else []
    if observed and spec.is_fitted():
        law, fit = fit_law(observed, spec.law == "verhulst", discrete)
    else:
        law = Law(discrete, spec.population or 0, spec.rate or 0, spec.capacity or math.inf)
    horizon = spec.horizon_years or _horizon(law, spec.start_year, counts, fit)
    times = yearly_times(horizon)
    totals = law.at(times)
    valid = int(np.isfinite(totals).sum())
    collapse = valid if law.limited and valid < len(times) else None
    projection = Curve(calendar(spec.start_year, times[:collapse]), totals[:collapse])
    fine = times[:valid] if discrete else np.linspace(0, times[valid - 1], 241)
    curve = Curve(calendar(spec.start_year, fine), law.at(fine))
    known = law.limited and not (fit and fit.parameters["capacity"].vague)
    half, nearly = (
        law.time_to(share * law.capacity, STEPS) if known else None for share in (0.5, 0.95)
    )
    doubling = law.time_to(2 * law.start, STEPS)
    dates = [year for year, _ in counts if 0 <= year - spec.start_year <= times[valid - 1]]
    grid = np.union1d(fine, [] if discrete else np.array(dates) - spec.start_year)
    comparison, outside = compare(counts, calendar(spec.start_year, grid), law.at(grid))
    marks = evenly_spaced(valid, 6)
    results = GrowthResults(
        warnings=(),
        law=spec.law,
        time=spec.time,
        population=law.start,
        rate=law.rate,
        capacity=law.capacity if known else None,
        regime=law.regime(),
        equilibria=_equilibria(law)[: 1 + known],
        doubling_years=doubling if doubling and doubling > 0 else None,
        halving_years=law.time_to(law.start / 2, STEPS) if law.rate < 0 else None,
        inflection_year=None if half is None else spec.start_year + half,
        collapse_years=collapse,
        projection=projection,
        fit=fit,
        comparison=comparison,
        curve=curve,
        change=Change.between(law.start, curve.total[-1]),
        side=_side(law) if known else None,
        saturation_year=spec.start_year + nearly if nearly and nearly > 0 else None,
        others=[Curve(curve.years, other.at(fine)) for other in _other_starts(law, known)],
        speeds=_speeds(law, known),
        milestones=Curve(projection.years[marks], totals[marks]),
        counts=[(found.year, found.observed) for found in comparison],
        data_year=max([spec.start_year, *(year for year, _ in counts)]),
        arrives_later=fit is not None and _arrives_later(law, counts),
    )
    return replace(results, warnings=(*_warnings(results), *outside))


def _horizon(law: Law, start: float, counts: list[tuple[float, float]], fit: Fit | None) -> float:
    observed = math.ceil(counts[-1][0] - start) if counts else 0
    if fit:
        return observed
    settling = math.log(99 * max(law.capacity / law.start, 1)) if law.limited else math.log(8)
    years = settling / abs(law.force) if law.rate else 20
    return min(max(5 * math.ceil(min(years, 500) / 5), 20 if law.discrete else 5, observed), STEPS)


def _arrives_later(law: Law, counts: list[tuple[float, float]]) -> bool:
    highest = max(count for _, count in counts)
    return law.limited and law.start < min(1, _NEGLIGIBLE_START * highest)


def _side(law: Law) -> str:
    return "below" if law.start < law.capacity else "above" if law.start > law.capacity else "at"


def _equilibria(law: Law) -> list[Equilibrium]:
    found = []
    for count, derivative in ((0.0, law.rate), (law.capacity, -law.rate)):
        slope = 1 + derivative if law.discrete else derivative
        excess = abs(slope) - 1 if law.discrete else slope
        stability = "unstable" if excess > 0 else "stable" if excess < 0 else "neutral"
        found.append(Equilibrium(count, slope, stability))
    return found


def _other_starts(law: Law, known: bool) -> list[Law]:
    if not known or law.regime() not in ("monotone", "damped"):
        return []
    return [replace(law, start=share * law.capacity) for share in (0.05, 0.6, 1.4)]


def _speeds(law: Law, known: bool) -> Curve:
    counts = np.linspace(0, 1.25 * law.capacity if known else 2 * law.start, 101)
    return Curve(counts, law.change(counts))


def _rate_doubts(rate: float, discrete: bool) -> Iterator[ReportWarning]:
    """1.2 may mean 1.2 % or a factor of 1.2, so advice for only one could make a wrong case."""
    factor = 1 + rate if discrete else math.exp(rate)
    details = {"factor": factor}
    meaning = f"rate = {rate:g} multiplies the population by {factor:.3g} each year"
    as_percentage = f"if you meant {rate:g} % a year, write {rate / 100:g}"
    if _LOWEST_FACTOR <= rate <= _HIGHEST_FACTOR:
        equivalent = rate - 1 if discrete else math.log(rate)
        as_factor = f"if you meant a yearly factor of {rate:g}, write {equivalent:.6g}"
        yield ReportWarning("rate-as-factor", f"{meaning}; {as_percentage}; {as_factor}", details)
    elif abs(rate) > _HIGHEST_FACTOR:
        yield ReportWarning("rate-as-percentage", f"{meaning}; {as_percentage}", details)


def _warnings(found: GrowthResults) -> Iterator[ReportWarning]:
    if found.fit:
        yield from found.fit.warnings()
    if found.law == "verhulst" and found.capacity is None:
        yield ReportWarning("capacity-undetermined", "the data do not determine the capacity K")
    if found.law == "malthus" and not found.fit:
        yield from _rate_doubts(found.rate, found.time == "discrete")
    if found.regime in ("damped", "cycle", "chaotic", "collapsing"):
        message = f"in discrete time this rate makes the population oscillate ({found.regime})"
        yield ReportWarning("oscillates", message)
    if found.collapse_years is not None:
        message = f"the count falls below zero at step {found.collapse_years}, where it stops"
        yield ReportWarning("collapse", message)
    elif not np.isfinite(found.projection.total).all():
        year = float(found.curve.years[-1])
        yield ReportWarning(
            "overflow", f"the count overflows a number after {year:g}", {"year": year}
        )
    if found.doubling_years is None and found.law == "malthus":
        yield ReportWarning(
            "no-doubling", "the population does not grow, so it has no doubling time"
        )
    elif found.capacity and None in (found.doubling_years, found.inflection_year):
        message = "the population starts too near or above the capacity to double or to inflect"
        yield ReportWarning("no-doubling", message)
