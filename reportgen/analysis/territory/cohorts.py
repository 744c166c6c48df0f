"""The projection itself, and the migration that makes it meet later counts."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import survival_ratios, years_lived
from reportgen.analysis.territory.yearly_rates import YearlyRates


@dataclass(frozen=True)
class Cohorts:
    """Flows are those of the year that starts with `people[t]`."""

    people: Floats
    """Year, then women and men, then age."""
    births: Floats
    deaths: Floats
    net_migration: Floats
    short_step: int | None
    """The first step at which a class had fewer people than were to leave it."""


def project(start: Floats, schedule: YearlyRates, steps: int) -> Cohorts:
    lived = years_lived(schedule.death_rates[:steps])
    surviving = survival_ratios(lived)
    people, flows, short_step = np.zeros((steps + 1, *start.shape)), np.zeros((steps, 3)), None
    people[0] = start
    for t in range(steps):
        now, after = people[t], people[t + 1]
        survivors = now * surviving[t]
        after[:, 1:] = survivors[:, :-1]
        after[:, -1] += survivors[:, -1]
        movers = schedule.migrants[t] + schedule.migration_rate[t] * now.sum()
        wanted = movers * schedule.migration_shares[t]
        women = (now[0] + np.maximum(after[0] + wanted[0], 0)) / 2
        births = schedule.fertility[t] * (schedule.fertility_shares[t] @ women)
        girls = births / (1 + schedule.sex_ratio[t])
        after[:, 0] = np.array([girls, births - girls]) * lived[t, :, 0]
        deaths = now.sum() + births - after.sum()
        moved = np.maximum(wanted, -after)
        after += moved
        if short_step is None and (moved > wanted + 1e-9).any():
            short_step = t
        flows[t] = births, deaths, moved.sum()
    return Cohorts(people, flows[:, 0], flows[:, 1], flows[:, 2], short_step)


def inferred_migration(
    start: Floats, schedule: YearlyRates, counts: list[tuple[float, float]]
) -> tuple[YearlyRates, list[float]]:
    """A constant balance between counts, kept after the last. Dates are years from the start.

    Also returns the dates of the counts that no emigration can come down to.
    """
    migrants, first, unmet = np.zeros_like(schedule.migrants), 0, []
    trial = replace(schedule, migrants=migrants)

    def excess(balance: float, first: int, date: float, count: float) -> float:
        migrants[first:] = balance
        totals = project(start, trial, math.ceil(date)).people.sum(axis=(1, 2))
        return float(np.interp(date, np.arange(len(totals)), totals) - count)

    previous = float(start.sum())
    for date, count in counts:
        low, high = -2 * previous, 2 * (count + previous) / (date - first)
        if excess(low, first, date, count) > 0:
            unmet.append(date)
        else:
            migrants[first:] = brentq(excess, low, high, (first, date, count), xtol=1e-9 * previous)
        first, previous = math.ceil(date), max(count, 1e-9)
    return trial, unmet
