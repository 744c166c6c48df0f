"""The scenarios around the central one."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import INTERNAL, Floats
from reportgen.analysis.territory.cohorts import Cohorts
from reportgen.analysis.territory.yearly_rates import YearlyRates, overridden, schedule_of
from reportgen.case.schemas.territory import AgeTables, TerritoryData, TerritorySpec


@dataclass(frozen=True)
class Margins:
    """How far the default high and low scenarios move from the central one."""

    years_to_reach: int = 10
    fertility: float = 0.3
    life_expectancy: float = 2
    migration_share: float = 0.5
    least_migration_rate: float = 0.001


MARGINS = Margins()


@dataclass(frozen=True)
class TerritoryProjection:
    """The flows of year Y lead from its total to that of Y + 1."""

    years: NDArray[Any]
    total: Floats
    female: Floats
    male: Floats
    age_0_14: Floats
    age_15_64: Floats
    age_65_plus: Floats
    births: Floats
    deaths: Floats
    net_migration: Floats

    @classmethod
    def of(cls, years: NDArray[Any], cohorts: Cohorts) -> "TerritoryProjection":
        people = cohorts.people[: len(years)]
        female, male = people.sum(axis=2).T
        young, adult, old = np.add.reduceat(people.sum(axis=1), [0, 15, 65], axis=1).T
        flows = (
            flow[: len(years)] for flow in (cohorts.births, cohorts.deaths, cohorts.net_migration)
        )
        return cls(years, female + male, female, male, young, adult, old, *flows)


@dataclass(frozen=True)
class Assumed:
    """By year, defaults included."""

    fertility: Floats
    life_expectancy_female: Floats
    life_expectancy_male: Floats
    mean_age_at_childbearing: Floats
    sex_ratio_at_birth: Floats

    @classmethod
    def of(cls, schedule: YearlyRates, length: int) -> "Assumed":
        series = (
            schedule.fertility,
            *schedule.life_expectancy.T,
            schedule.mean_age,
            schedule.sex_ratio,
        )
        return cls(*(values[:length] for values in series))


@dataclass(frozen=True)
class ScenarioResult:
    name: str
    assumptions: Assumed
    projection: TerritoryProjection
    built_in: bool = field(metadata=INTERNAL)
    """Whether `name` is one of `central`, `high` and `low`, for a template to translate."""
    change: float | None = field(metadata=INTERNAL)


def variants(
    spec: TerritorySpec, data: TerritoryData, central: YearlyRates, years: Any, known_steps: int
) -> dict[str, YearlyRates]:
    """Up to the last count from which migration was inferred, all follow the central one."""
    if not spec.scenario:
        people = sum(data.region.both)
        signs = {"high": 1, "low": -1}
        return {name: _shifted(central, sign, known_steps, people) for name, sign in signs.items()}
    found = {}
    for scenario, own in zip(spec.scenario, data.tables[1:], strict=True):
        pairs = zip(vars(own).values(), vars(data.tables[0]).values(), strict=True)
        levers = overridden(spec.assumptions, scenario)
        schedule = schedule_of(levers, AgeTables(*(mine or base for mine, base in pairs)), years)
        if levers.net_migration == "observed":
            schedule = replace(schedule, migrants=central.migrants)
        found[scenario.name] = schedule.following(central, known_steps)
    return found


def _shifted(central: YearlyRates, sign: int, since: int, people: float) -> YearlyRates:
    elapsed = np.arange(len(central.fertility)) - since
    ramp = sign * np.clip(elapsed / MARGINS.years_to_reach, 0, 1)
    usual = np.abs(central.migrants + central.migration_rate * people)
    movers = np.maximum(MARGINS.migration_share * usual, MARGINS.least_migration_rate * people)
    shifted = replace(
        central.with_life_expectancy(
            central.life_expectancy + MARGINS.life_expectancy * ramp[:, None]
        ),
        fertility=np.maximum(central.fertility + MARGINS.fertility * ramp, 0),
        migrants=central.migrants + movers * ramp,
    )
    return shifted.following(central, since)
