"""When a herd is back to its number, and what restocking would hasten that."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.analysis.herd.events import Events
from reportgen.analysis.herd.rates import HerdRates
from reportgen.analysis.results import INTERNAL, Floats
from reportgen.case.schemas.herd_parts import SEARCH_YEARS

# A herd that is exactly back must not miss by a rounding error.
BACK = 1 - 1e-9


@dataclass(frozen=True)
class Recovery:
    first_years: int | None
    lasting_years: int | None
    relapse_years: list[int]
    kind: str = field(metadata=INTERNAL)
    """`untouched`, `direct`, `relapsing`, `fleeting` (back, but not for good) or `never`."""
    falls_again: int | None = field(metadata=INTERNAL)
    """The first year below the mark after `first_years`."""


def recovery_of(totals: Floats, mark: float, declining: bool) -> Recovery:
    above = totals[: SEARCH_YEARS + 1] >= mark * BACK
    if not above.any():
        return Recovery(None, None, [], "never", None)
    first = int(above.argmax())
    below = [int(year) for year in np.flatnonzero(~above) if year > first]
    if declining or not above[-1]:
        return Recovery(first, None, [], "fleeting", below[0] if below else None)
    if below:
        return Recovery(first, below[-1] + 1, below, "relapsing", below[0])
    return Recovery(first, first, [], "direct" if first else "untouched", None)


@dataclass(frozen=True)
class RestockingOption:
    age: int
    females: int
    cost: float | None


@dataclass(frozen=True)
class Restocking:
    """`females` is 0 if the target is met with none, and None if no number meets it."""

    females: int | None
    age: int | None
    cost: float | None
    by_age: list[RestockingOption]
    cheapest: RestockingOption | None = field(metadata=INTERNAL)


def restocking_needed(
    rates: HerdRates,
    scenario: Events,
    totals: Floats,
    mark: float,
    target_years: int,
    prices: list[float] | None,
) -> Restocking:
    """The model is linear: each female brought in adds her own line of descent to the totals."""
    shortfall = (mark * BACK - totals[: SEARCH_YEARS + 1])[target_years:, None]
    if (shortfall <= 0).all():
        return Restocking(0, None, None if prices is None else 0.0, [], None)
    size = len(rates.step().fertility)
    one_each = replace(scenario, arrivals={1: np.eye(size)})
    lines = one_each.run(rates, np.zeros((size, size)), SEARCH_YEARS).sum(axis=1)[target_years:]
    needs = np.where(shortfall > 0, shortfall / lines, 0).max(axis=0)
    options = [
        RestockingOption(age, math.ceil(need), math.ceil(need) * prices[age] if prices else None)
        for age, need in enumerate(needs.tolist())
        if need < 1e15
    ]
    if not options:
        return Restocking(None, None, None, [], None)
    best = min(options, key=lambda option: needs[option.age])
    # Calves under a year are often cheapest on paper, but cannot be moved without their mothers.
    cheapest = min(
        [best, *(option for option in options if option.age)], key=lambda option: option.cost or 0
    )
    return Restocking(best.females, best.age, best.cost, options, cheapest)
