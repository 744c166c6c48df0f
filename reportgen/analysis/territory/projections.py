"""From a case to the people of each scenario, year by year."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import Floats, calendar
from reportgen.analysis.territory.cohorts import Cohorts, inferred_migration, project
from reportgen.analysis.territory.inference import Inference, infer
from reportgen.analysis.territory.life_tables import years_lived
from reportgen.analysis.territory.scenarios import CENTRAL, ScenarioResult
from reportgen.analysis.territory.start import single_years
from reportgen.analysis.territory.variants import scenario_rates, variants
from reportgen.analysis.territory.yearly_rates import YearlyRates, Years
from reportgen.case.schemas.territory import TerritoryData, TerritorySpec
from reportgen.errors import InputError, Problem
from reportgen.messages import text

# In years after the reference year.
DEFAULT_HORIZON = 30

Counts = list[tuple[float, float]]


@dataclass(frozen=True)
class Timeline:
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
class Central:
    """The central scenario, and what the others take from it."""

    timeline: Timeline
    calibration: Counts
    """The later totals from which migration was inferred."""
    unmet: list[float]
    """The years from the start to each count that no emigration comes down to."""
    inference: Inference | None
    rates: YearlyRates
    cohorts: Cohorts

    @property
    def people(self) -> Floats:
        """By year up to the horizon, sex and age."""
        return self.cohorts.people[: len(self.timeline.years)]


def project_central(spec: TerritorySpec, data: TerritoryData) -> Central:
    calibration = spec.calibration_counts(data)
    timeline = _timeline(spec, calibration)
    inference = infer(spec, data)
    rates = scenario_rates(
        spec.assumptions,
        data.tables[0],
        timeline.rate_years,
        inference,
        is_calibrated=bool(calibration),
    )
    start = single_years(data.region, years_lived(rates.death_rates[0]), rates.sex_ratio[0])
    unmet: list[float] = []
    if calibration:
        from_start = [(year - spec.start_year, count) for year, count in calibration]
        rates, unmet = inferred_migration(start, rates, from_start)
    return Central(
        timeline=timeline,
        calibration=calibration,
        unmet=unmet,
        inference=inference,
        rates=rates,
        cohorts=_projected(start, rates, timeline),
    )


def every_scenario(
    spec: TerritorySpec, data: TerritoryData, central: Central
) -> list[ScenarioResult]:
    """The central one first."""
    timeline = central.timeline
    start = central.people[0]
    others = variants(
        spec,
        data,
        central.rates,
        timeline.rate_years,
        start=start,
        inference=central.inference,
        known_steps=timeline.known_steps,
    )

    def result(name: str, rates: YearlyRates, cohorts: Cohorts) -> ScenarioResult:
        return ScenarioResult.of(
            name,
            rates,
            cohorts,
            years=timeline.years,
            reference=timeline.reference,
            built_in=name == CENTRAL or not spec.scenario,
        )

    found = [result(CENTRAL, central.rates, central.cohorts)]
    for name, rates in others.items():
        found.append(result(name, rates, _projected(start, rates, timeline)))
    return found


def _timeline(spec: TerritorySpec, calibration: Counts) -> Timeline:
    known_steps = 0
    if calibration:
        last_year, _ = calibration[-1]
        known_steps = math.ceil(last_year - spec.start_year)
    horizon = int(spec.horizon_years or known_steps + DEFAULT_HORIZON)
    rate_years = calendar(spec.start_year, np.arange(max(horizon, known_steps) + 1))
    return Timeline(years=rate_years[: horizon + 1], rate_years=rate_years, known_steps=known_steps)


def _projected(start: Floats, rates: YearlyRates, timeline: Timeline) -> Cohorts:
    # One step more than the horizon, so that its last year has flows too.
    cohorts = project(start, rates, timeline.horizon + 1)
    if not np.isfinite(cohorts.people).all():
        message = text("the counts overflow a number")
        raise InputError(Problem(message, text("Shorten it."), key="horizon_years"))
    return cohorts
