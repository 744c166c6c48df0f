"""What a scenario assumed, and where it leads."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Change, Floats
from reportgen.analysis.territory.cohorts import Cohorts
from reportgen.analysis.territory.life_tables import MEN, WOMEN
from reportgen.analysis.territory.yearly_rates import YearlyRates, Years

CENTRAL = "central"
# The JSON's bands are the same for every case, whatever its own `age_bands`.
_STANDARD_BANDS = [0, 15, 65]
_PYRAMID_AGES = list(range(0, 101, 5))


@dataclass(frozen=True)
class Pyramids:
    """By year, then by five-year class. The last class is open."""

    ages: list[int]
    female: Floats
    male: Floats

    @classmethod
    def of(cls, people: Floats) -> "Pyramids":
        in_classes = np.add.reduceat(people, _PYRAMID_AGES, axis=2)
        return cls(ages=_PYRAMID_AGES, female=in_classes[:, WOMEN], male=in_classes[:, MEN])


@dataclass(frozen=True)
class TerritoryProjection:
    """The flows of year Y lead from its total to that of Y + 1."""

    years: Years
    total: Floats
    female: Floats
    male: Floats
    age_0_14: Floats
    age_15_64: Floats
    age_65_plus: Floats
    births: Floats
    deaths: Floats
    net_migration: Floats
    by_age: Pyramids

    @classmethod
    def of(cls, years: Years, cohorts: Cohorts) -> "TerritoryProjection":
        shown = slice(len(years))
        people = cohorts.people[shown]
        female, male = people.sum(axis=2).T
        young, adult, old = np.add.reduceat(people.sum(axis=1), _STANDARD_BANDS, axis=1).T
        return cls(
            years=years,
            total=female + male,
            female=female,
            male=male,
            age_0_14=young,
            age_15_64=adult,
            age_65_plus=old,
            births=cohorts.births[shown],
            deaths=cohorts.deaths[shown],
            net_migration=cohorts.net_migration[shown],
            by_age=Pyramids.of(people),
        )


@dataclass(frozen=True)
class Assumed:
    """By year, defaults included."""

    fertility: Floats
    life_expectancy_female: Floats
    life_expectancy_male: Floats
    mean_age_at_childbearing: Floats
    sex_ratio_at_birth: Floats
    net_migration: Floats
    """In persons, before any departures are capped."""

    @classmethod
    def of(cls, years: Years, rates: YearlyRates, cohorts: Cohorts) -> "Assumed":
        shown = slice(len(years))
        expectancy = rates.life_expectancy[shown]
        return cls(
            fertility=rates.fertility[shown],
            life_expectancy_female=expectancy[:, WOMEN],
            life_expectancy_male=expectancy[:, MEN],
            mean_age_at_childbearing=rates.mean_age[shown],
            sex_ratio_at_birth=rates.sex_ratio[shown],
            net_migration=cohorts.assumed_migration[shown],
        )

    @property
    def headline_series(self) -> list[Floats]:
        return [
            self.fertility,
            self.life_expectancy_female,
            self.life_expectancy_male,
            self.net_migration,
        ]

    @property
    def rounded_migration(self) -> list[float]:
        """To the three digits that a table prints."""
        return [float(f"{balance:.3g}") for balance in self.net_migration]

    @property
    def boys_per_hundred_girls(self) -> float:
        """At birth, in the starting year."""
        return float(100 * self.sex_ratio_at_birth[0])


@dataclass(frozen=True)
class ScenarioResult:
    name: str
    assumptions: Assumed
    projection: TerritoryProjection
    built_in: bool = field(metadata=INTERNAL)
    """Whether `name` is one of `central`, `high` and `low`, for a template to translate."""
    change: float | None = field(metadata=INTERNAL)
    """From the reference year to the horizon, as a share; None if there was nobody."""
    short_step: int | None = field(metadata=INTERNAL)
    """The first step at which departures were capped."""

    @classmethod
    def of(
        cls,
        name: str,
        rates: YearlyRates,
        cohorts: Cohorts,
        *,
        years: Years,
        reference: int,
        built_in: bool,
    ) -> "ScenarioResult":
        projection = TerritoryProjection.of(years, cohorts)
        change = Change.between(projection.total[reference], projection.total[-1])
        return cls(
            name=name,
            assumptions=Assumed.of(years, rates, cohorts),
            projection=projection,
            built_in=built_in,
            change=change.relative,
            short_step=cohorts.short_step,
        )
