"""Who moves at each age, and the level of fertility, from two counts. See docs/territories.md."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.age_profiles import mobile_people
from reportgen.analysis.territory.cohorts import Cohorts, project
from reportgen.analysis.territory.life_tables import AGES, years_lived
from reportgen.analysis.territory.start import single_years
from reportgen.analysis.territory.yearly_rates import YearlyRates, Years, fertility_of, rates_of
from reportgen.case.pairing import CountPair
from reportgen.case.schemas.assumptions import AgeTables, Levers
from reportgen.case.schemas.planning_ratios import OPEN_AGE
from reportgen.case.schemas.territory import TerritoryData, TerritorySpec

# Each round spreads what the rounds before it left unexplained.
_ROUNDS = 6
# Added to both sides of a miss, so that a class of two or three people does not set a rate.
_STEADYING_PEOPLE = 5
# Narrower classes would turn rounded ages into migrants.
_NARROWEST_CLASS = 5
# The deviation of the bell curve that smooths the rates, in years of age.
_SMOOTHING_YEARS = 1.5
# A yearly rate stops at a doubling or a halving.
_STRONGEST_LOG_RATE = 0.7
# Where there are no mothers, no level explains the children.
_HIGHEST_LEVEL = 15
_HALF_LIFE_YEARS = 10
# A place of this size takes half of its rates from the whole.
_HALF_TRUSTED_SIZE = 3_000


@dataclass(frozen=True)
class Replay:
    """The years between two counts, as the inferred rates tell them."""

    log_rates: Floats
    """Net migration, by sex and by the age reached in the year."""
    level: float
    """What multiplies the case's path of fertility."""
    cohorts: Cohorts
    later: Floats
    """The later count, by sex and single age."""
    classes: NDArray[np.int_]
    """The first ages of those in which the counts were compared."""
    fertility: float
    """Children per woman in the last year."""

    @property
    def years(self) -> int:
        return len(self.cohorts.births)

    @property
    def natural(self) -> float:
        return float(self.cohorts.births.sum() - self.cohorts.deaths.sum())

    @property
    def migration(self) -> float:
        """All of the change that births and deaths do not explain."""
        return float(self.later.sum() - self.cohorts.people[0].sum() - self.natural)


@dataclass(frozen=True)
class Inference:
    """What the projection takes from the past."""

    own: Replay
    own_weight: float
    """Of the place's own rates, against those of the whole."""
    log_rates: Floats
    level: float
    follows_the_nation: bool
    """Whether `level` is a ratio to a national path."""
    last_year: int
    """The one before the later count."""

    def level_for(self, levers: Levers, tables: AgeTables) -> float:
        """What multiplies a scenario's own path of fertility.

        One national path in place of another is a what-if, so the ratio stays. Any other path
        is scaled to the children per woman that were inferred.
        """
        if not levers.infers_fertility:
            return 1
        if self.follows_the_nation and levers.national_fertility is not None:
            return self.level
        children = self.own.fertility * self.level / self.own.level
        (path,), _ = fertility_of(levers, tables.fertility, np.array([self.last_year]), level=1)
        return float(children / path)

    @property
    def balance(self) -> float:
        """Persons a year."""
        return self.own.migration / self.own.years

    @property
    def fading_loss(self) -> float:
        """The yearly net departures that births did not make up for."""
        decline = -(self.own.migration + self.own.natural) / self.own.years
        return max(min(-self.balance, decline), 0)

    def continued(self, rates: YearlyRates, keeps_balance: bool) -> YearlyRates:
        """The rates with the past's ages of migration and, if asked, its balance."""
        age_rates = np.broadcast_to(np.expm1(self.log_rates), rates.age_rates.shape)
        rates = replace(rates, age_rates=age_rates)
        return self.with_balance(rates) if keeps_balance else rates

    def with_balance(self, rates: YearlyRates) -> YearlyRates:
        """A gain is held as a count, and a loss as a rate on those of an age to leave.

        As a rate, a gain would feed on itself; as a count, a loss would empty the place. The
        part of a loss that made the place shrink also fades: few keep falling as fast.
        """
        mobile = mobile_people(self.own.cohorts.people[:-1].mean(axis=0))
        if self.balance >= 0 or not mobile:
            return replace(rates, migrants=np.full_like(rates.migrants, self.balance))
        left = 0.5 ** (np.arange(len(rates.migrants)) / _HALF_LIFE_YEARS)
        balances = self.balance + self.fading_loss * (1 - left)
        return replace(rates, mobile_rate=balances / mobile)


def infer(spec: TerritorySpec, data: TerritoryData) -> Inference | None:
    """None with one count. A small place leans on the whole, with weight N / (N + 3 000)."""
    if data.earlier is None:
        return None
    years = np.arange(data.earlier.year, (data.year or spec.start_year) + 1)
    interval = _Interval(spec.assumptions, data.tables[0], years)
    own = interval.replay(CountPair(data.earlier.region, data.region))
    alone = Inference(
        own,
        own_weight=1,
        log_rates=own.log_rates,
        level=own.level,
        follows_the_nation=spec.assumptions.national_fertility is not None,
        last_year=int(years[-2]),
    )
    if data.earlier.whole is None:
        return alone
    whole = interval.replay(data.earlier.whole)
    size = float(own.later.sum())
    weight = size / (size + _HALF_TRUSTED_SIZE)
    return replace(
        alone,
        own_weight=weight,
        log_rates=weight * own.log_rates + (1 - weight) * whole.log_rates,
        level=own.level**weight * whole.level ** (1 - weight),
    )


class _Interval:
    """The years from one count to the next, both included, with their assumed rates."""

    def __init__(self, levers: Levers, tables: AgeTables, years: Years) -> None:
        self._levers = levers
        self._tables = tables
        self._years = years
        self._gap = len(years) - 1
        rates = rates_of(levers, tables, years)
        self._rates = replace(rates, has_a_balance=np.zeros(len(years), dtype=bool))
        self._spread = _spread(self._gap)

    def replay(self, counts: CountPair) -> Replay:
        """Project the earlier count, put its misses down to migration and fertility, and repeat.

        The miss on the youngest class sets the fertility, which then accounts for as much of the
        miss on all those born between the counts.
        """
        lived = years_lived(self._rates.death_rates[[0, -1]])
        earlier = single_years(counts.earlier, lived[0], self._rates.sex_ratio[0])
        later = single_years(counts.later, lived[1], self._rates.sex_ratio[-1])
        classes = _compared_classes(counts, self._gap)
        by_sex = counts.earlier.female is not None and counts.later.female is not None
        log_rates = np.zeros(earlier.shape)
        level = self._first_level(later)
        for _ in range(_ROUNDS):
            cohorts = project(earlier, self._rates_with(log_rates, level), self._gap)
            misses = _misses(later, cohorts.people[-1], classes, by_sex)
            children = misses[:, 0].mean()
            level = min(level * float(np.exp(children)), _HIGHEST_LEVEL)
            misses[:, : self._gap] -= children
            log_rates = log_rates + misses @ self._spread
            log_rates = log_rates.clip(-_STRONGEST_LOG_RATE, _STRONGEST_LOG_RATE)
        rates = self._rates_with(log_rates, level)
        return Replay(
            log_rates=log_rates,
            level=level,
            cohorts=project(earlier, rates, self._gap),
            later=later,
            classes=classes,
            fertility=float(rates.fertility[self._gap - 1]),
        )

    def _first_level(self, later: Floats) -> float:
        """The one that gives as many babies as each of the youngest ages holds.

        Where few of the youngest class were born between the counts, its miss would barely
        correct a wrong start.
        """
        rates = self._rates_with(np.zeros(later.shape), level=1)
        babies = project(later, rates, steps=1).people[1, :, 0].sum()
        counted = later[:, : min(self._gap, _NARROWEST_CLASS)].sum(axis=0).mean()
        return float(min(counted / babies, _HIGHEST_LEVEL)) if babies and counted else 1

    def _rates_with(self, log_rates: Floats, level: float) -> YearlyRates:
        fertility, shares = fertility_of(self._levers, self._tables.fertility, self._years, level)
        return replace(
            self._rates,
            fertility=fertility,
            fertility_shares=shares,
            age_rates=np.broadcast_to(np.expm1(log_rates), self._rates.age_rates.shape),
        )


def _compared_classes(counts: CountPair, gap: int) -> NDArray[np.int_]:
    """The later count's, merged where narrow, and where the earlier count had one open class."""
    oldest = min(counts.earlier.ages[-1] + gap, OPEN_AGE)
    starts = [0]
    for age in counts.later.ages:
        if starts[-1] + _NARROWEST_CLASS <= age <= oldest:
            starts.append(age)
    return np.array(starts)


def _misses(counted: Floats, replayed: Floats, classes: NDArray[np.int_], by_sex: bool) -> Floats:
    """ln(counted / replayed) of each class, at each of its ages."""

    def in_classes(people: Floats) -> Floats:
        sums = np.add.reduceat(people, classes, axis=1)
        if not by_sex:
            sums[:] = sums.mean(axis=0)
        return sums + _STEADYING_PEOPLE

    misses = np.log(in_classes(counted) / in_classes(replayed))
    class_of_age = np.searchsorted(classes, AGES, side="right") - 1
    return np.asarray(misses[:, class_of_age])


def _spread(gap: int) -> Floats:
    """From misses by final age to yearly rates by age, as a matrix.

    A cohort's miss is shared among the ages that it reached between the counts. Each age takes
    the mean of the cohorts that reached it, and is then smoothed with its neighbours.
    """
    years_since = AGES[:, None] - AGES
    reached = (years_since >= 0) & (years_since < gap)
    shared = reached / reached.sum(axis=1, keepdims=True)
    bell = np.exp(-((years_since / _SMOOTHING_YEARS) ** 2) / 2)
    return np.asarray((shared / reached.sum(axis=0)) @ (bell / bell.sum(axis=0)))
