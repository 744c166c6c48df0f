"""The projection itself, and the migration that makes it meet later counts."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import WOMEN, survival_ratios, years_lived
from reportgen.analysis.territory.yearly_rates import YearlyRates

# Fewer people than this are rounding noise.
_NOBODY = 1e-9
# An inferred balance is found to within this share of the population.
_BALANCE_PRECISION = 1e-9
# The search for a balance starts this many times wider than the counts themselves suggest.
_SEARCH_MARGIN = 2


@dataclass(frozen=True)
class Cohorts:
    """Flows are those of the year that starts with `people[step]`."""

    people: Floats
    """Year, then women and men, then age."""
    births: Floats
    deaths: Floats
    net_migration: Floats
    assumed_migration: Floats
    """Before departures were capped."""
    movers: Floats
    """Net migrants over all the steps, by sex and by the age reached in the year."""
    short_step: int | None
    """The first step at which a class had fewer people than were to leave it."""


def project(start: Floats, rates: YearlyRates, steps: int) -> Cohorts:
    """The cohort-component method, as in docs/territories.md: for each sex,

        n(x+1, t+1) = n(x, t)·L(x+1) / L(x) + m(x+1, t)

    where the migrants m arrive at the end of the step. A count would turn negative if more left
    a class than it holds, so departures stop there.
    """
    lived = years_lived(rates.death_rates[:steps])
    surviving = survival_ratios(lived)
    people = np.zeros((steps + 1, *start.shape))
    people[0] = start
    births = np.zeros(steps)
    deaths = np.zeros(steps)
    net_migration = np.zeros(steps)
    assumed_migration = np.zeros(steps)
    movers = np.zeros(start.shape)
    short_step = None
    for step in range(steps):
        before = people[step]
        after = _a_year_older(before * surviving[step])
        assumed_moves = _assumed_moves(rates, step, before, after)
        assumed_migration[step] = assumed_moves.sum()

        women_after = np.maximum(after[WOMEN] + assumed_moves[WOMEN], 0)
        births[step] = _births(rates, step, before[WOMEN], women_after)
        girls = births[step] / (1 + rates.sex_ratio[step])
        boys = births[step] - girls
        after[:, 0] = np.array([girls, boys]) * lived[step, :, 0]
        deaths[step] = before.sum() + births[step] - after.sum()

        moves = np.maximum(assumed_moves, -after)
        if short_step is None and (moves > assumed_moves + _NOBODY).any():
            short_step = step
        net_migration[step] = moves.sum()
        movers += moves
        people[step + 1] = after + moves
    return Cohorts(
        people=people,
        births=births,
        deaths=deaths,
        net_migration=net_migration,
        assumed_migration=assumed_migration,
        movers=movers,
        short_step=short_step,
    )


def _assumed_moves(rates: YearlyRates, step: int, before: Floats, survivors: Floats) -> Floats:
    """Those given by age, then as many more or fewer as it takes to meet the balance."""
    by_age: Floats = rates.age_flows[step] + rates.age_rates[step] * survivors
    if not rates.has_a_balance[step]:
        return by_age
    balance = rates.balance(step, before)
    shares = rates.migration_shares[step]
    present = shares * survivors
    if rates.age_rates[step].any() and present.any():
        by_age = _with_fewer_arrivals(by_age, balance)
        # Like the rates, the rest follows each age's size, and so empties none.
        shares = present / present.sum()
    return np.asarray(by_age + (balance - by_age.sum()) * shares)


def _with_fewer_arrivals(by_age: Floats, balance: float) -> Floats:
    """Every age that gains gives up one share of its gain, so that none turns into a loss."""
    gains = np.maximum(by_age, 0)
    excess = by_age.sum() - balance
    if excess <= 0 or not gains.any():
        return by_age
    return np.asarray(by_age - gains * min(excess / gains.sum(), 1))


def _a_year_older(survivors: Floats) -> Floats:
    """The first age is left empty, and the open class keeps its own."""
    older = np.zeros(survivors.shape)
    older[:, 1:] = survivors[:, :-1]
    older[:, -1] += survivors[:, -1]
    return older


def _births(rates: YearlyRates, step: int, women_before: Floats, women_after: Floats) -> float:
    """B = Σ f(x)·(W(x, t) + W(x, t+1)) / 2: fertility applies to the year's mean of the women."""
    women = (women_before + women_after) / 2
    return float(rates.fertility[step] * (rates.fertility_shares[step] @ women))


def inferred_migration(
    start: Floats, rates: YearlyRates, counts: list[tuple[float, float]]
) -> tuple[YearlyRates, list[float]]:
    """A constant balance between counts, kept after the last. Dates are years from the start.

    Also returns the dates of the counts that no emigration can come down to. For those, the
    balance is the strongest emigration tried.
    """
    migrants = np.zeros_like(rates.migrants)
    inferred = replace(rates, migrants=migrants)

    def excess(balance: float, first_step: int, date: float, count: float) -> float:
        """How far above the count this balance leads. It stays in `migrants`."""
        migrants[first_step:] = balance
        totals = project(start, inferred, math.ceil(date)).people.sum(axis=(1, 2))
        projected = np.interp(date, np.arange(len(totals)), totals)
        return float(projected - count)

    unmet = []
    first_step = 0
    previous_count = float(start.sum())
    for date, count in counts:
        lowest = -_SEARCH_MARGIN * previous_count
        highest = _SEARCH_MARGIN * (count + previous_count) / (date - first_step)
        if excess(lowest, first_step, date, count) > 0:
            unmet.append(date)
        else:
            migrants[first_step:] = brentq(
                excess,
                lowest,
                highest,
                args=(first_step, date, count),
                xtol=_BALANCE_PRECISION * previous_count,
            )
        first_step = math.ceil(date)
        previous_count = max(count, _NOBODY)
    return inferred, unmet
