"""The rates of each scenario. Beside the central one: the user's, or a high and a low one."""

from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.inference import Inference
from reportgen.analysis.territory.yearly_rates import YearlyRates, Years, rates_of
from reportgen.case.schemas.territory import AgeTables, Levers, TerritoryData, TerritorySpec

# A scenario that gives one of these keys drops the central scenario's values of the others.
_KEYS_DROPPED_BY = {
    "net_migration": ("net_migration_rate",),
    "net_migration_rate": ("net_migration",),
    "fertility": ("national_fertility",),
    "national_fertility": ("fertility",),
    "fertility_table": ("fertility", "national_fertility"),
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


def scenario_rates(
    levers: Levers,
    tables: AgeTables,
    years: Years,
    inference: Inference | None,
    *,
    is_calibrated: bool,
) -> YearlyRates:
    """Two counts supply whatever the scenario does not say. Later totals may set the balance."""
    if inference is None:
        return rates_of(levers, tables, years)
    rates = rates_of(levers, tables, years, inference.level_for(levers, tables))
    keeps_balance = not (levers.sets_a_balance or is_calibrated or tables.has_flows)
    if tables.migration is None:
        return inference.continued(rates, keeps_balance)
    return inference.with_balance(rates) if keeps_balance else rates


def variants(
    spec: TerritorySpec,
    data: TerritoryData,
    central: YearlyRates,
    years: Years,
    *,
    start: Floats,
    inference: Inference | None,
    known_steps: int,
) -> dict[str, YearlyRates]:
    """Up to the last count from which migration was inferred, all follow the central one."""
    if spec.scenario:
        found = _users_variants(spec, data, central, years, inference)
    else:
        found = {
            "high": _shifted(central, sign=1, since=known_steps, start=start),
            "low": _shifted(central, sign=-1, since=known_steps, start=start),
        }
    return {name: rates.following(central, known_steps) for name, rates in found.items()}


def _users_variants(
    spec: TerritorySpec,
    data: TerritoryData,
    central: YearlyRates,
    years: Years,
    inference: Inference | None,
) -> dict[str, YearlyRates]:
    central_tables, *other_tables = data.tables
    has_later_totals = bool(spec.calibration_counts(data))
    found = {}
    for scenario, own_tables in zip(spec.scenario, other_tables, strict=True):
        levers = _overridden(spec.assumptions, scenario, has_flows=own_tables.has_flows)
        tables = AgeTables(
            mortality=own_tables.mortality or central_tables.mortality,
            fertility=own_tables.fertility or central_tables.fertility,
            migration=own_tables.migration or central_tables.migration,
        )
        is_calibrated = levers.net_migration == "observed" and has_later_totals
        rates = scenario_rates(levers, tables, years, inference, is_calibrated=is_calibrated)
        if is_calibrated:
            rates = replace(rates, migrants=central.migrants)
        found[scenario.name] = rates
    return found


def _overridden(central: Levers, own: Levers, has_flows: bool) -> Levers:
    """A table of flows of its own replaces the central balance too."""
    given = {key: getattr(own, key) for key in own.model_fields_set - {"name"}}
    dropped: dict[str, None] = {}
    if has_flows:
        dropped = {"net_migration": None, "net_migration_rate": None}
    for key in given:
        dropped |= dict.fromkeys(_KEYS_DROPPED_BY.get(key, ()))
    return central.model_copy(update=dropped | given)


def _shifted(central: YearlyRates, *, sign: int, since: int, start: Floats) -> YearlyRates:
    """The central rates, moved up or down by the margins, in a straight line from `since`."""
    elapsed = np.arange(len(central.fertility)) - since
    progress = sign * np.clip(elapsed / MARGINS.years_to_reach, 0, 1)
    central_balance = np.abs([central.balance(step, start) for step in range(len(elapsed))])
    migration_margin = np.maximum(
        MARGINS.migration_share * central_balance,
        MARGINS.least_migration_rate * start.sum(),
    )
    expectancy = central.life_expectancy + MARGINS.life_expectancy * progress[:, None]
    return replace(
        central.with_life_expectancy(expectancy),
        fertility=np.maximum(central.fertility + MARGINS.fertility * progress, 0),
        migrants=central.migrants + migration_margin * progress,
    )
