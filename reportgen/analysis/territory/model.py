"""The `territory` model: project every scenario, then read the results off the central one."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.results import Change, calendar
from reportgen.analysis.territory import course, tabulation, warnings
from reportgen.analysis.territory.cohorts import Cohorts, inferred_migration, project
from reportgen.analysis.territory.components import components_of
from reportgen.analysis.territory.decisions import ageing, decide
from reportgen.analysis.territory.indicators import indicators_of
from reportgen.analysis.territory.life_tables import years_lived
from reportgen.analysis.territory.needs import needs_of
from reportgen.analysis.territory.results import TerritoryResults
from reportgen.analysis.territory.scenarios import CENTRAL, ScenarioResult, TerritoryProjection
from reportgen.analysis.territory.start import single_years
from reportgen.analysis.territory.variants import MARGINS, variants
from reportgen.analysis.territory.yearly_rates import YearlyRates, Years, rates_of
from reportgen.case.schemas.territory import TerritoryData, TerritorySpec
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.messages import text

# In years after the reference year.
DEFAULT_HORIZON = 30

_Counts = list[tuple[float, float]]


@dataclass(frozen=True)
class _Timeline:
    years: Years
    """From the start to the horizon."""
    rate_years: Years
    """The same, and on to the last count that sets migration if that is later."""
    known_steps: int
    """Up to that count; 0 if there is none."""

    @property
    def horizon(self) -> int:
        return len(self.years) - 1

    @property
    def reference(self) -> int:
        """The step from which changes are measured, which must leave some years ahead."""
        return self.known_steps if self.known_steps < self.horizon else 0


@dataclass(frozen=True)
class _Projections:
    """By name of scenario, the central one first."""

    rates: dict[str, YearlyRates]
    cohorts: dict[str, Cohorts]
    unmet: list[float]
    """The years from the start to each count that no emigration comes down to."""


def analyse(spec: TerritorySpec, data: TerritoryData) -> TerritoryResults:
    calibration = spec.calibration_counts(data)
    timeline = _timeline(spec, calibration)
    years = timeline.years
    reference = timeline.reference
    projected = _project_scenarios(spec, data, timeline, calibration)
    scenarios = _scenario_results(spec, projected, timeline)

    central_rates = projected.rates[CENTRAL]
    people = projected.cohorts[CENTRAL].people[: len(years)]
    projection = scenarios[0].projection
    indicators = indicators_of(people, central_rates, spec.age_bands)
    inferred = float(central_rates.migrants[-1]) if calibration else None

    years_ahead = years[reference:]
    totals_ahead = projection.total[reference:]
    median_ages_ahead = indicators.median_age[reference:]
    period_years = timeline.horizon - reference
    change = Change.between(totals_ahead[0], totals_ahead[-1])
    young, adults, old = (Change.between(band[reference], band[-1]) for band in indicators.bands)
    every_total = np.array([scenario.projection.total for scenario in scenarios])
    lowest = every_total.min(axis=0)
    highest = every_total.max(axis=0)

    counts = data.observed.points() if data.observed else []
    comparison, comparison_warnings = _compare(projection, counts, calibration)
    return TerritoryResults(
        warnings=(
            *warnings.projection_warnings(projection),
            *warnings.census_warnings(data.region),
            *warnings.indicator_warnings(indicators),
            *warnings.capped_emigration(scenarios, projected.cohorts),
            *warnings.unreachable_count(spec.start_year, projected.unmet),
            *comparison_warnings,
        ),
        projection=projection,
        scenarios=scenarios,
        indicators=indicators,
        reference_year=int(years[reference]),
        peak_year=course.peak_year(years_ahead, totals_ahead),
        components=components_of(projection, reference),
        inferred_migration=inferred,
        needs=needs_of(spec, people.sum(axis=1), years, reference),
        comparison=comparison,
        reference=reference,
        period_years=period_years,
        change=change,
        annual_rate=course.annual_rate(change, period_years),
        peak=float(totals_ahead.max()),
        trough_year=course.trough_year(years_ahead, totals_ahead),
        lowest=lowest,
        highest=highest,
        pyramids=tabulation.pyramids(people, reference),
        age_bands=spec.age_bands,
        band_changes=[young, adults, old],
        ageing=ageing(median_ages_ahead),
        milestones=tabulation.milestones(years, reference),
        census=tabulation.census_of(data.region),
        counts=_near_enough_to_draw(counts, timeline),
        calibration=calibration,
        margins=None if spec.scenario else MARGINS,
        data_year=max([spec.start_year, *(year for year, _ in counts)]),
        decisions=decide(
            change=change,
            scenarios=scenarios,
            lowest=lowest,
            highest=highest,
            median_ages=median_ages_ahead,
            adults=adults,
            inferred_migration=inferred,
        ),
    )


def _timeline(spec: TerritorySpec, calibration: _Counts) -> _Timeline:
    known_steps = 0
    if calibration:
        last_year, _ = calibration[-1]
        known_steps = math.ceil(last_year - spec.start_year)
    horizon = int(spec.horizon_years or known_steps + DEFAULT_HORIZON)
    rate_years = calendar(spec.start_year, np.arange(max(horizon, known_steps) + 1))
    return _Timeline(
        years=rate_years[: horizon + 1], rate_years=rate_years, known_steps=known_steps
    )


def _project_scenarios(
    spec: TerritorySpec, data: TerritoryData, timeline: _Timeline, calibration: _Counts
) -> _Projections:
    central = rates_of(spec.assumptions, data.tables[0], timeline.rate_years)
    start = single_years(data.region, years_lived(central.death_rates[0]), central.sex_ratio[0])
    unmet: list[float] = []
    if calibration:
        from_start = [(year - spec.start_year, count) for year, count in calibration]
        central, unmet = inferred_migration(start, central, from_start)
    others = variants(spec, data, central, timeline.rate_years, known_steps=timeline.known_steps)
    rates = {CENTRAL: central} | others
    # One step more than the horizon, so that its last year has flows too.
    steps = timeline.horizon + 1
    cohorts = {name: project(start, own_rates, steps) for name, own_rates in rates.items()}
    if not all(np.isfinite(found.people).all() for found in cohorts.values()):
        message = text("the counts overflow a number")
        raise InputError(Problem(message, text("Shorten it."), key="horizon_years"))
    return _Projections(rates=rates, cohorts=cohorts, unmet=unmet)


def _scenario_results(
    spec: TerritorySpec, projected: _Projections, timeline: _Timeline
) -> list[ScenarioResult]:
    return [
        ScenarioResult.of(
            name,
            rates,
            projected.cohorts[name],
            years=timeline.years,
            reference=timeline.reference,
            built_in=name == CENTRAL or not spec.scenario,
        )
        for name, rates in projected.rates.items()
    ]


def _compare(
    projection: TerritoryProjection, counts: _Counts, calibration: _Counts
) -> tuple[tuple[Comparison, ...], list[ReportWarning]]:
    """With the counts after the start, less those that set migration: they would prove nothing."""
    later = [(year, count) for year, count in counts if year > projection.years[0]]
    tests = [point for point in later if point not in calibration]
    return compare(tests, projection.years, projection.total)


def _near_enough_to_draw(counts: _Counts, timeline: _Timeline) -> _Counts:
    """The past takes half of the figure at most."""
    earliest = timeline.years[0] - timeline.horizon
    latest = timeline.years[-1]
    return [(year, count) for year, count in counts if earliest <= year <= latest]
