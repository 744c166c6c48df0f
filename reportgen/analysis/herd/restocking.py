"""How many females must be brought in for a herd to recover in a given time."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.analysis.herd.events import Events
from reportgen.analysis.herd.rates import HerdRates
from reportgen.analysis.herd.recovery import BACK
from reportgen.analysis.results import INTERNAL, Floats
from reportgen.case.schemas.herd_parts import SEARCH_YEARS

# A need this large means that the line of that age dies out, or all but.
_MOST_FEMALES = 1e15


@dataclass(frozen=True)
class RestockingOption:
    age: int
    females: int
    cost: float | None


@dataclass(frozen=True)
class Restocking:
    """`females` is 0 if the target is met with none, and None if no number meets it."""

    females: int | None
    age: int | None = None
    """The age at which the fewest are needed."""
    cost: float | None = None
    by_age: list[RestockingOption] = field(default_factory=list)
    cheapest: RestockingOption | None = field(default=None, metadata=INTERNAL)

    @property
    def cheaper(self) -> RestockingOption | None:
        """Another age, if one costs less though it takes more females."""
        if self.cheapest is None or self.cheapest.age == self.age:
            return None
        return self.cheapest


def restocking_needed(
    rates: HerdRates,
    events: Events,
    totals: Floats,
    mark: float,
    target_years: int,
    prices: list[float] | None,
) -> Restocking:
    """The model is linear: each female brought in adds her own line of descent to the totals.

    So an age needs the largest shortfall(t) / line(t), over the years t from the target on.
    That is undefined for an age whose line is extinct in a year of shortfall.
    """
    shortfall = mark * BACK - totals[target_years : SEARCH_YEARS + 1, None]
    if (shortfall <= 0).all():
        return Restocking(females=0, cost=None if prices is None else 0.0)
    lines = _lines_of_descent(rates, events)[target_years:]
    needs = np.where(shortfall > 0, shortfall / lines, 0).max(axis=0)
    options = [
        _option(age, need, prices)
        for age, need in enumerate(needs.tolist())
        if need < _MOST_FEMALES
    ]
    if not options:
        return Restocking(females=None)
    fewest = min(options, key=lambda option: needs[option.age])
    # Calves under a year are often cheapest on paper, but cannot be moved without their mothers.
    weaned = [option for option in options if option.age > 0]
    cheapest = min([fewest, *weaned], key=lambda option: option.cost or 0)
    return Restocking(
        females=fewest.females,
        age=fewest.age,
        cost=fewest.cost,
        by_age=options,
        cheapest=cheapest,
    )


def _lines_of_descent(rates: HerdRates, events: Events) -> Floats:
    """What one female who arrives in year 1 adds to the herd: years down, her age across."""
    size = len(rates.step().fertility)
    one_of_each_age = replace(events, arrivals={1: np.eye(size)})
    nobody = np.zeros((size, size))
    return np.asarray(one_of_each_age.run(rates, nobody, SEARCH_YEARS).sum(axis=1))


def _option(age: int, need: float, prices: list[float] | None) -> RestockingOption:
    females = math.ceil(need)
    cost = females * prices[age] if prices else None
    return RestockingOption(age, females, cost)
