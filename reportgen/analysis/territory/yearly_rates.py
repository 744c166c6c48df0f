"""A scenario's assumptions as rates for every year, age and sex."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.analysis.territory import age_profiles, life_tables
from reportgen.analysis.territory.life_tables import AGES, SEXES
from reportgen.case.schemas.territory import AgeTables, Levers
from reportgen.tables import RatePeriod, RateTable

MEAN_AGE = 29.5
SEX_RATIO = 1.05


def by_year(value: Any, years: Any, default: float = 0) -> Floats:
    """A number, or a table that is linear between its years and flat outside them."""
    if isinstance(value, dict):
        dates, values = zip(*sorted((int(year), item) for year, item in value.items()), strict=True)
        return np.asarray(np.interp(years, dates, values))
    return np.full(len(years), value if isinstance(value, int | float) else default, dtype=float)


@dataclass(frozen=True)
class YearlyRates:
    """The first axis is the year whose step the rates drive."""

    death_rates: Floats
    fertility_shares: Floats
    fertility: Floats
    sex_ratio: Floats
    migrants: Floats
    migration_rate: Floats
    migration_shares: Floats

    @property
    def life_expectancy(self) -> Floats:
        return np.asarray(life_tables.years_lived(self.death_rates).sum(axis=-1))

    @property
    def mean_age(self) -> Floats:
        return np.asarray(self.fertility_shares @ (AGES + 0.5))

    def following(self, other: "YearlyRates", steps: int) -> "YearlyRates":
        """This schedule, but with the other's first steps."""
        parts = {
            key: np.concatenate([getattr(other, key)[:steps], own[steps:]])
            for key, own in vars(self).items()
        }
        return YearlyRates(**parts)

    def with_life_expectancy(self, expectancy: Floats) -> "YearlyRates":
        sexes = [life_tables.rescaled(self.death_rates[:, n], expectancy[:, n]) for n in (0, 1)]
        return replace(self, death_rates=np.stack(sexes, axis=1))


def overridden(base: Levers, own: Levers) -> Levers:
    """A scenario's table replaces the central levels too; its migration replaces both keys."""
    changes = {key: getattr(own, key) for key in own.model_fields_set if key != "name"}
    dropped = {
        "net_migration": ("net_migration_rate",),
        "net_migration_rate": ("net_migration",),
        "fertility_table": ("fertility",),
        "mortality_table": ("life_expectancy_female", "life_expectancy_male"),
    }
    cleared = {key: None for cause in changes for key in dropped.get(cause, ())}
    return base.model_copy(update=cleared | changes)


def schedule_of(levers: Levers, tables: AgeTables, years: Any) -> YearlyRates:
    total = by_year(levers.fertility, years)
    if table := tables.fertility:
        are_shares = table.kind == "birth_share"
        rates = _from_table(
            table, years, lambda period: age_profiles.table_fertility(period, are_shares)
        )
        total = rates.sum(axis=1) if levers.fertility is None else total
        shares = np.nan_to_num(rates / rates.sum(axis=1, keepdims=True))
    else:
        mean_age = by_year(levers.mean_age_at_childbearing, years, MEAN_AGE)
        shares = age_profiles.model_fertility(total, mean_age)
    return YearlyRates(
        death_rates=np.stack(
            [_death_rates(levers, tables.mortality, sex, years) for sex in SEXES], 1
        ),
        fertility_shares=shares,
        fertility=total,
        sex_ratio=by_year(levers.sex_ratio_at_birth, years, SEX_RATIO),
        migrants=by_year(levers.net_migration, years),
        migration_rate=by_year(levers.net_migration_rate, years),
        migration_shares=np.tile(
            age_profiles.migration_shares(tables.migration), (len(years), 1, 1)
        ),
    )


def _death_rates(levers: Levers, table: RateTable | None, sex: str, years: Any) -> Floats:
    given = getattr(levers, f"life_expectancy_{sex}")
    expectancy = by_year(given, years)
    if table is None:
        return life_tables.rescaled(life_tables.model_rates(sex, expectancy), expectancy)
    probabilities = table.kind == "death_probability"
    rates = _from_table(
        table, years, lambda period: life_tables.table_rates(period, sex, probabilities)
    )
    return rates if given is None else life_tables.rescaled(rates, expectancy)


def _from_table(table: RateTable, years: Any, single: Callable[[RatePeriod], Floats]) -> Floats:
    """A period's rates hold through it; between periods they change linearly."""
    dates, rows = [], []
    following = [period.start for period in table.periods[1:]]
    for period, next_start in zip(table.periods, [*following, None], strict=True):
        first = period.start or 0
        last = min(period.end or first, np.inf if next_start is None else next_start - 1)
        for date in sorted({first, max(first, last)}):
            dates.append(date)
            rows.append(single(period))
    return np.array([np.interp(years, dates, age) for age in np.array(rows).T]).T
