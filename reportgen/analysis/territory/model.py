"""The `territory` model."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.results import (
    INTERNAL,
    Change,
    Floats,
    Results,
    calendar,
    direction,
    evenly_spaced,
    finite,
    ratio,
)
from reportgen.analysis.territory.cohorts import Cohorts, inferred_migration, project
from reportgen.analysis.territory.indicators import Indicators, indicators_of
from reportgen.analysis.territory.life_tables import years_lived
from reportgen.analysis.territory.needs import Need, needs_of, peak_index
from reportgen.analysis.territory.scenarios import (
    MARGINS,
    Assumed,
    Margins,
    ScenarioResult,
    TerritoryProjection,
    variants,
)
from reportgen.analysis.territory.start import single_years
from reportgen.analysis.territory.warnings import warnings_of
from reportgen.analysis.territory.yearly_rates import YearlyRates, schedule_of
from reportgen.case.schemas.territory import TerritoryData, TerritorySpec
from reportgen.errors import InputError, Problem, ReportWarning

DEFAULT_HORIZON = 30


@dataclass(frozen=True)
class Components:
    """Sums from the reference year to the horizon."""

    births: float
    deaths: float
    natural: float
    migration: float
    deaths_exceed_births_from: int | None
    natural_direction: str = field(metadata=INTERNAL)
    migration_direction: str = field(metadata=INTERNAL)
    alone: bool = field(metadata=INTERNAL)
    """Whether the larger part is over nine tenths of the two."""
    leading: str = field(metadata=INTERNAL)
    """`natural` or `migration`: the larger in size."""


@dataclass(frozen=True, kw_only=True)
class TerritoryResults(Results):
    model = "territory"

    projection: TerritoryProjection
    scenarios: list[ScenarioResult]
    indicators: Indicators
    reference_year: int
    """Changes are measured from here: the start, or the last count that set migration."""
    peak_year: int | None
    components: Components
    inferred_migration: float | None
    needs: list[Need]
    comparison: tuple[Comparison, ...]
    reference: int = field(metadata=INTERNAL)
    change: Change = field(metadata=INTERNAL)
    annual_rate: float | None = field(metadata=INTERNAL)
    peak: float = field(metadata=INTERNAL)
    trough_year: int | None = field(metadata=INTERNAL)
    lowest: Floats = field(metadata=INTERNAL)
    highest: Floats = field(metadata=INTERNAL)
    pyramids: Floats = field(metadata=INTERNAL)
    """In the reference year and at the horizon, in five-year classes up to 99."""
    band_changes: list[Change] = field(metadata=INTERNAL)
    ageing: str = field(metadata=INTERNAL)
    milestones: list[int] = field(metadata=INTERNAL)
    counts: list[tuple[float, float]] = field(metadata=INTERNAL)
    calibration: list[tuple[float, float]] = field(metadata=INTERNAL)
    margins: Margins | None = field(metadata=INTERNAL)
    data_year: float = field(metadata=INTERNAL)

    def yearly(self) -> dict[str, Any]:
        columns = {key.replace("years", "year"): v for key, v in vars(self.projection).items()}
        columns |= {f"scenario:{s.name}": s.projection.total for s in self.scenarios[1:]}
        columns |= {"median_age": self.indicators.median_age}
        for need in self.needs:
            ages = "" if need.first_age is None else f"{need.first_age}"
            name = f"{need.label}, {ages}-{need.last_age}" if need.label else ages
            columns[f"{need.kind}:{name}"] = need.values
        return columns

    def headline(self) -> dict[str, float | None]:
        return {
            "start": self.change.start,
            "end_year": float(self.projection.years[-1]),
            "end": self.change.end,
            "change": self.change.relative,
            "final_median_age": finite(self.indicators.median_age[-1]),
            "final_old_share": ratio(self.projection.age_65_plus[-1], self.change.end),
        }


def analyse(spec: TerritorySpec, data: TerritoryData) -> TerritoryResults:
    calibration = spec.calibration_counts(data)
    known = math.ceil(calibration[-1][0] - spec.start_year) if calibration else 0
    horizon = int(spec.horizon_years or known + DEFAULT_HORIZON)
    # One step more than the horizon, so that its last year has flows too.
    all_years = calendar(spec.start_year, np.arange(max(horizon, known) + 1))
    years, reference = all_years[: horizon + 1], known if known < horizon else 0
    central = schedule_of(spec.assumptions, data.tables[0], all_years)
    start = single_years(data.region, years_lived(central.death_rates[0]), central.sex_ratio[0])
    unmet: list[float] = []
    if calibration:
        offsets = [(year - spec.start_year, count) for year, count in calibration]
        central, unmet = inferred_migration(start, central, offsets)
    schedules = {"central": central} | variants(spec, data, central, all_years, known)
    runs = {name: project(start, schedule, len(years)) for name, schedule in schedules.items()}
    if not all(np.isfinite(run.people).all() for run in runs.values()):
        raise InputError(
            Problem("the counts overflow a number", "Shorten it.", key="horizon_years")
        )
    scenarios = [_scenario(spec, n, schedules[n], runs[n], years, reference) for n in schedules]
    projection, people = scenarios[0].projection, runs["central"].people[: len(years)]
    indicators = indicators_of(people, central, spec.age_bands)
    counts = data.observed.points() if data.observed else []
    tests = [count for count in counts if count not in calibration and count[0] > spec.start_year]
    comparison, outside = compare(tests, years, projection.total)
    ahead, totals = projection.total[reference:], [s.projection.total for s in scenarios]
    change, top, bottom = (
        Change.between(ahead[0], ahead[-1]),
        peak_index(ahead, 0.002),
        ahead.argmin(),
    )
    dips = ahead[bottom] < 0.998 * min(ahead[0], ahead[-1])
    return TerritoryResults(
        warnings=(
            *warnings_of(data.region, projection, indicators),
            *_migration_warnings(runs, years, unmet),
            *outside,
        ),
        projection=projection,
        scenarios=scenarios,
        indicators=indicators,
        reference_year=int(years[reference]),
        peak_year=None if top is None else int(years[reference + top]),
        components=_components(projection, reference),
        inferred_migration=float(central.migrants[-1]) if calibration else None,
        needs=list(needs_of(spec, people.sum(axis=1), years, reference)),
        comparison=comparison,
        reference=reference,
        change=change,
        annual_rate=change.factor and change.factor ** (1 / (len(ahead) - 1)) - 1,
        peak=float(ahead.max()),
        trough_year=int(years[reference + bottom]) if dips else None,
        lowest=np.min(totals, axis=0),
        highest=np.max(totals, axis=0),
        pyramids=people[[reference, -1], :, :100].reshape(2, 2, 20, 5).sum(axis=3),
        band_changes=[Change.between(band[reference], band[-1]) for band in indicators.bands],
        ageing=direction(np.nan_to_num(np.diff(indicators.median_age[[reference, -1]])[0]), 1),
        milestones=_milestones(years, reference),
        counts=[count for count in counts if spec.start_year - horizon <= count[0] <= years[-1]],
        calibration=calibration,
        margins=None if spec.scenario else MARGINS,
        data_year=max([spec.start_year, *(year for year, _ in counts)]),
    )


def _scenario(
    spec: TerritorySpec, name: str, schedule: YearlyRates, run: Cohorts, years: Any, reference: int
) -> ScenarioResult:
    projection = TerritoryProjection.of(years, run)
    change = Change.between(projection.total[reference], projection.total[-1]).relative
    built_in = name == "central" or not spec.scenario
    return ScenarioResult(name, Assumed.of(schedule, len(years)), projection, built_in, change)


def _milestones(years: Any, reference: int) -> list[int]:
    """Up to five steps for a table: both ends, and round years between them."""
    last = len(years) - 1
    every = 10 if last - reference > 15 else 5
    between = [t for t in range(reference + 3, last - 2) if years[t] % every == 0]
    steps = [reference, *between, last]
    return [steps[index] for index in evenly_spaced(len(steps), 5)]


def _components(projection: TerritoryProjection, reference: int) -> Components:
    period = slice(reference, -1)
    births, deaths = projection.births[period], projection.deaths[period]
    natural, migration = (
        float((births - deaths).sum()),
        float(projection.net_migration[period].sum()),
    )
    last_surplus = int(np.flatnonzero(births >= deaths).max(initial=-1))
    turn = int(projection.years[period][last_surplus + 1]) if births[-1] < deaths[-1] else None
    noise = projection.total[reference] * 1e-3
    return Components(
        births=float(births.sum()),
        deaths=float(deaths.sum()),
        natural=natural,
        migration=migration,
        deaths_exceed_births_from=turn,
        natural_direction=direction(natural, noise),
        migration_direction=direction(migration, noise),
        alone=min(abs(natural), abs(migration)) < max(abs(natural), abs(migration)) / 9,
        leading="natural" if abs(natural) >= abs(migration) else "migration",
    )


def _migration_warnings(
    runs: dict[str, Cohorts], years: Any, unmet: list[float]
) -> list[ReportWarning]:
    warnings = []
    short = {name: run.short_step for name, run in runs.items() if run.short_step is not None}
    if short:
        name = next(iter(short))
        message = (
            f"from {years[short[name]]} in the {name} scenario, more people would leave some ages "
            "than live there; departures are capped, and the accounts use those that take place"
        )
        details = {"year": int(years[short[name]]), "scenario": list(runs).index(name)}
        warnings.append(ReportWarning("emigration-capped", message, details))
    if unmet:
        message = "no emigration brings the population down to the observed count"
        warnings.append(ReportWarning("count-unreachable", message, {"year": years[0] + unmet[0]}))
    return warnings
