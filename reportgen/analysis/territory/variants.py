"""The rates of the scenarios around the central one: the user's, or else a high and a low one."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.territory.yearly_rates import YearlyRates, Years, rates_of
from reportgen.case.schemas.territory import AgeTables, Levers, TerritoryData, TerritorySpec

# A scenario that gives one of these keys drops the central scenario's values of the others.
_KEYS_DROPPED_BY = {
    "net_migration": ("net_migration_rate",),
    "net_migration_rate": ("net_migration",),
    "fertility_table": ("fertility",),
    "mortality_table": ("life_expectancy_female", "life_expectancy_male"),
}


@dataclass(frozen=True)
class Margins:
    """How far the default high and low scenarios move from the central one."""

    years_to_reach: int = 10
    fertility: float = 0.3
    life_expectancy: float = 2
    migration_share: float = 0.5
    least_migration_rate: float = 0.001
    """Of the starting population, so that a balance of 0 has a margin too."""


MARGINS = Margins()


def variants(
    spec: TerritorySpec, data: TerritoryData, central: YearlyRates, years: Years, known_steps: int
) -> dict[str, YearlyRates]:
    """Up to the last count from which migration was inferred, all follow the central one."""
    if spec.scenario:
        found = _users_variants(spec, data, central, years)
    else:
        population = sum(data.region.both)
        found = {
            "high": _shifted(central, sign=1, since=known_steps, population=population),
            "low": _shifted(central, sign=-1, since=known_steps, population=population),
        }
    return {name: rates.following(central, known_steps) for name, rates in found.items()}


def _users_variants(
    spec: TerritorySpec, data: TerritoryData, central: YearlyRates, years: Years
) -> dict[str, YearlyRates]:
    central_tables, *other_tables = data.tables
    found = {}
    for scenario, own_tables in zip(spec.scenario, other_tables, strict=True):
        levers = _overridden(spec.assumptions, scenario)
        tables = AgeTables(
            mortality=own_tables.mortality or central_tables.mortality,
            fertility=own_tables.fertility or central_tables.fertility,
            migration=own_tables.migration or central_tables.migration,
        )
        rates = rates_of(levers, tables, years)
        if levers.net_migration == "observed":
            rates = replace(rates, migrants=central.migrants)
        found[scenario.name] = rates
    return found


def _overridden(central: Levers, own: Levers) -> Levers:
    given = {key: getattr(own, key) for key in own.model_fields_set - {"name"}}
    dropped: dict[str, None] = {}
    for key in given:
        dropped |= dict.fromkeys(_KEYS_DROPPED_BY.get(key, ()))
    return central.model_copy(update=dropped | given)


def _shifted(central: YearlyRates, *, sign: int, since: int, population: float) -> YearlyRates:
    """The central rates, moved up or down by the margins, in a straight line from `since`."""
    elapsed = np.arange(len(central.fertility)) - since
    progress = sign * np.clip(elapsed / MARGINS.years_to_reach, 0, 1)
    central_balance = np.abs(central.migrants + central.migration_rate * population)
    migration_margin = np.maximum(
        MARGINS.migration_share * central_balance,
        MARGINS.least_migration_rate * population,
    )
    expectancy = central.life_expectancy + MARGINS.life_expectancy * progress[:, None]
    return replace(
        central.with_life_expectancy(expectancy),
        fertility=np.maximum(central.fertility + MARGINS.fertility * progress, 0),
        migrants=central.migrants + migration_margin * progress,
    )
