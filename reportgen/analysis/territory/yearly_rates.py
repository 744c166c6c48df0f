"""A scenario's assumptions as rates for every year, age and sex."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import Floats
from reportgen.analysis.territory import age_profiles, life_tables
from reportgen.analysis.territory.life_tables import MEN, MID_AGES, SEXES, WOMEN
from reportgen.case.schemas.territory import AgeTables, Levers
from reportgen.tables import RatePeriod, RateTable

Years = NDArray[Any]

DEFAULT_MEAN_AGE = 29.5
DEFAULT_SEX_RATIO = 1.05


def by_year(value: Any, years: Years, default: float = 0) -> Floats:
    """A number, or a table that is linear between its years and flat outside them."""
    if isinstance(value, dict):
        dates = sorted(value, key=int)
        known_years = [int(date) for date in dates]
        known_values = [value[date] for date in dates]
        return np.asarray(np.interp(years, known_years, known_values))
    constant = value if isinstance(value, int | float) else default
    return np.full(len(years), constant, dtype=float)


@dataclass(frozen=True)
class YearlyRates:
    """The first axis is the year whose step the rates drive."""

    death_rates: Floats
    """By sex and age."""
    fertility_shares: Floats
    """By age of the mother; they sum to 1."""
    fertility: Floats
    """Children per woman."""
    sex_ratio: Floats
    """Boys for one girl, at birth."""
    migrants: Floats
    """The balance, in persons."""
    migration_rate: Floats
    """A further balance, as a share of the population."""
    mobile_rate: Floats
    """A further balance, as a share of the `mobile_people`."""
    has_a_balance: NDArray[np.bool_]
    """Whether those three set the net migration. If not, it is what the next two give."""
    age_flows: Floats
    """Net migrants by sex and age, in persons."""
    age_rates: Floats
    """Further ones, as a share of each sex and age."""
    migration_shares: Floats
    """By sex and age, for the part of the balance that those two leave; they sum to 1."""

    def balance(self, step: int, people: Floats) -> float:
        balance = self.migrants[step] + self.migration_rate[step] * people.sum()
        if self.mobile_rate[step]:
            balance += self.mobile_rate[step] * age_profiles.mobile_people(people)
        return float(balance)

    @property
    def life_expectancy(self) -> Floats:
        """By year and sex."""
        return np.asarray(life_tables.years_lived(self.death_rates).sum(axis=-1))

    @property
    def mean_age(self) -> Floats:
        """At childbearing."""
        return np.asarray(self.fertility_shares @ MID_AGES)

    def following(self, other: "YearlyRates", steps: int) -> "YearlyRates":
        """These rates, but with the other's for the first steps."""
        spliced = {}
        for name, own in vars(self).items():
            first = getattr(other, name)[:steps]
            spliced[name] = np.concatenate([first, own[steps:]])
        return YearlyRates(**spliced)

    def with_life_expectancy(self, expectancy: Floats) -> "YearlyRates":
        women = life_tables.rescaled(self.death_rates[:, WOMEN], expectancy[:, WOMEN])
        men = life_tables.rescaled(self.death_rates[:, MEN], expectancy[:, MEN])
        return replace(self, death_rates=np.stack([women, men], axis=1))


def rates_of(levers: Levers, tables: AgeTables, years: Years, level: float = 1) -> YearlyRates:
    """`level` multiplies the fertility."""
    fertility, fertility_shares = fertility_of(levers, tables.fertility, years, level)
    death_rates = [_death_rates(levers, tables.mortality, sex, years) for sex in SEXES]
    migrants = by_year(levers.net_migration, years)
    nobody = np.zeros((len(SEXES), len(MID_AGES)))
    flows = nobody
    pattern = tables.migration
    if tables.migration and tables.has_flows:
        flows = age_profiles.migrants_by_age(tables.migration)
        pattern = None
        if not levers.sets_a_balance:
            migrants = np.full(len(years), flows.sum())
    every_year = (len(years), *nobody.shape)
    return YearlyRates(
        death_rates=np.stack(death_rates, axis=1),
        fertility_shares=fertility_shares,
        fertility=fertility,
        sex_ratio=by_year(levers.sex_ratio_at_birth, years, default=DEFAULT_SEX_RATIO),
        migrants=migrants,
        migration_rate=by_year(levers.net_migration_rate, years),
        mobile_rate=np.zeros(len(years)),
        has_a_balance=np.ones(len(years), dtype=bool),
        age_flows=np.broadcast_to(flows, every_year),
        age_rates=np.broadcast_to(nobody, every_year),
        migration_shares=np.broadcast_to(age_profiles.migration_shares(pattern), every_year),
    )


def fertility_of(
    levers: Levers, table: RateTable | None, years: Years, level: float
) -> tuple[Floats, Floats]:
    """Children per woman, and their shares by age: all 0 in a year when a table has no birth.

    `level` multiplies the path that the case gives, which for `"observed"` is one child.
    """
    path = levers.national_fertility or levers.fertility
    total = level * by_year(path, years, default=1)
    if table is None:
        mean_age = by_year(levers.mean_age_at_childbearing, years, default=DEFAULT_MEAN_AGE)
        return total, age_profiles.model_fertility(total, mean_age)
    by_single_age = partial(age_profiles.table_fertility, are_shares=table.kind == "birth_share")
    rates = _from_table(table, years, by_single_age)
    if path is None:
        total = level * rates.sum(axis=1)
    return total, np.nan_to_num(rates / rates.sum(axis=1, keepdims=True))


def _death_rates(levers: Levers, table: RateTable | None, sex: str, years: Years) -> Floats:
    given = getattr(levers, f"life_expectancy_{sex}")
    expectancy = by_year(given, years)
    if table is None:
        return life_tables.rescaled(life_tables.model_rates(sex, expectancy), expectancy)
    probabilities = table.kind == "death_probability"
    by_single_age = partial(life_tables.table_rates, sex=sex, probabilities=probabilities)
    rates = _from_table(table, years, by_single_age)
    if given is None:
        return rates
    return life_tables.rescaled(rates, expectancy)


def _from_table(
    table: RateTable, years: Years, by_single_age: Callable[[RatePeriod], Floats]
) -> Floats:
    """A period's rates hold through it; between periods they change linearly."""
    dates = []
    rows = []
    for period, following in zip_longest(table.periods, table.periods[1:]):
        for date in _ends_of(period, following):
            dates.append(date)
            rows.append(by_single_age(period))
    by_age = np.array(rows).T
    return np.array([np.interp(years, dates, rates) for rates in by_age]).T


def _ends_of(period: RatePeriod, following: RatePeriod | None) -> list[int]:
    """Its first year and any later last one. 2020-2025 ends in 2024 if 2025-2030 follows."""
    first = period.start or 0
    last = period.end or first
    if following is not None and following.start is not None:
        last = min(last, following.start - 1)
    return [first, last] if last > first else [first]
