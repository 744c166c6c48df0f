"""Recovery times over rates drawn from their ranges. A draw that never recovers waits for ever."""

from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from reportgen.analysis.herd.events import Events, after_drought
from reportgen.analysis.herd.rates import HerdRates
from reportgen.analysis.herd.recovery import BACK
from reportgen.analysis.matrices.by_age import Step, stable_state
from reportgen.analysis.results import INTERNAL, LARGEST, Floats, finite
from reportgen.case.schemas.herd import Herd, Uncertainty
from reportgen.case.schemas.herd_parts import SEARCH_YEARS

# Draws run together in batches of this size, which bounds the memory.
_BATCH = 10_000
# Setting the settled draws aside copies every array, so it is not done each year.
_YEARS_BETWEEN_SORTINGS = 8
# Nine draws in ten lie between these two.
_LOW_QUANTILE = 0.05
_HIGH_QUANTILE = 0.95

Draws = dict[str, Floats]
"""The values drawn for each key of `ranges`."""


@dataclass(frozen=True)
class Spread:
    """Years to a lasting recovery; a quantile is None where it falls among the `never`."""

    median_years: float | None
    low_years: float | None
    high_years: float | None
    never_share: float
    recovered_by: Floats = field(metadata=INTERNAL)
    """The share of draws that have recovered by year 0, 1, 2…"""

    @property
    def kind(self) -> str:
        """`never`, `mostly-never`, `sometimes-never`, `range`, or `single` if its ends meet."""
        if self.never_share == 1:
            return "never"
        if self.median_years is None:
            return "mostly-never"
        if self.high_years is None:
            return "sometimes-never"
        return "single" if self.low_years == self.high_years else "range"


@dataclass(frozen=True)
class Driver:
    rate: str
    correlation: float
    """Spearman's, with the time to recover without aid."""
    weight: float
    """Its share of the squared correlations."""


@dataclass(frozen=True)
class Uncertain:
    draws: int
    without_aid: Spread
    with_aid: Spread | None
    drivers: list[Driver]
    """The weightiest first."""

    @property
    def main_driver(self) -> Driver | None:
        """The rate to measure first. None unless there are several to choose from."""
        return self.drivers[0] if len(self.drivers) > 1 else None


def draw_recoveries(
    herd: Herd,
    rates: HerdRates,
    mark: float,
    events: Events,
    aided_events: Events,
    settings: Uncertainty,
) -> Uncertain | None:
    """Independent uniform draws, the same with and without aid. None with no range."""
    bounds = herd.ranges.bounds()
    if not bounds:
        return None
    generator = np.random.default_rng(settings.seed)
    draws: Draws = {}
    for key, (low, high) in bounds.items():
        draws[key] = generator.uniform(low, high, settings.draws)

    unaided = []
    aided = []
    for first in range(0, settings.draws, _BATCH):
        batch = {key: values[first : first + _BATCH] for key, values in draws.items()}
        drawn_herds = _DrawnHerds(herd, rates, mark, batch)
        unaided.append(drawn_herds.lasting_years(events))
        if herd.aid:
            aided.append(drawn_herds.lasting_years(aided_events))

    unaided_years = np.concatenate(unaided)
    return Uncertain(
        draws=settings.draws,
        without_aid=_spread(unaided_years),
        with_aid=_spread(np.concatenate(aided)) if aided else None,
        drivers=_drivers(draws, unaided_years),
    )


class _DrawnHerds:
    """One herd a draw: each has `mark` females, in the stable structure of its own rates."""

    def __init__(self, herd: Herd, usual: HerdRates, mark: float, draws: Draws) -> None:
        self.mark = mark
        self.count = len(next(iter(draws.values())))
        self.rates = usual.drawn(draws)
        step = self.rates.step()
        shape = (herd.classes(), self.count)
        self.step = Step(
            fertility=np.broadcast_to(step.fertility, shape),
            survival=np.broadcast_to(step.survival, shape),
        )
        self.growth, stable = stable_state(self.step)
        self.before = stable * mark
        self.after = after_drought(herd.drought, self.before, draws.get("drought_mortality"))

    def lasting_years(self, events: Events) -> Floats:
        """For each draw, the year after the last one below the mark."""
        lasting = np.zeros(self.count)
        females = self.after
        eventful_years = islice(events.states(self.rates, self.after), events.last_event + 1)
        for year, females in enumerate(eventful_years):
            lasting[females.sum(axis=0) < self.mark * BACK] = year + 1
        lasting[self.growth < BACK] = np.inf
        self._carry_on(females, events.last_event, lasting)
        return np.where(lasting > SEARCH_YEARS, np.inf, lasting)

    def _carry_on(self, females: Floats, since: int, lasting: Floats) -> None:
        """Update `lasting` at the usual rates. A draw whose every class is back cannot fall."""
        step = self.step
        floor = self.before * BACK
        mark = floor[:, 0].sum()
        followed = np.arange(self.count)
        for elapsed, year in enumerate(range(since + 1, SEARCH_YEARS + 1)):
            if elapsed % _YEARS_BETWEEN_SORTINGS == 0:
                unsettled = np.isfinite(lasting[followed]) & (females < floor).any(axis=0)
                if not unsettled.any():
                    return
                followed = followed[unsettled]
                females = np.minimum(females[:, unsettled], LARGEST)
                step = step.of_draws(unsettled)
                floor = floor[:, unsettled]
            females = step.advance(females)
            below = females.sum(axis=0) < mark
            lasting[followed[below]] = year + 1


def _spread(years: Floats) -> Spread:
    def quantile(share: float) -> float | None:
        # With no interpolation, which an infinite wait would spoil.
        return finite(np.quantile(years, share, method="inverted_cdf"))

    recovered = np.searchsorted(np.sort(years), np.arange(SEARCH_YEARS + 1), side="right")
    return Spread(
        median_years=quantile(0.5),
        low_years=quantile(_LOW_QUANTILE),
        high_years=quantile(_HIGH_QUANTILE),
        never_share=float(np.isinf(years).mean()),
        recovered_by=recovered / len(years),
    )


def _drivers(draws: Draws, years: Floats) -> list[Driver]:
    """Each rate's rank correlation ρ with the wait, and its weight ρ² / Σρ²."""
    correlations = {}
    for rate, values in draws.items():
        correlation = rank_correlation(values, years)
        if correlation:
            correlations[rate] = correlation
    total = sum(correlation**2 for correlation in correlations.values())
    drivers = [
        Driver(rate, correlation, weight=correlation**2 / total)
        for rate, correlation in correlations.items()
    ]
    return sorted(drivers, key=lambda driver: -driver.weight)


def rank_correlation(first: Floats, second: Floats) -> float | None:
    """Spearman's ρ: the correlation of the ranks. None if either series does not vary.

    It equals `scipy.stats.spearmanr`, whose import takes longer than a request's whole analysis.
    """
    return finite(np.corrcoef(_ranks(first), _ranks(second))[0, 1])


def _ranks(values: Floats) -> Floats:
    """Equal values share the middle of the places that they take."""
    _, group_of_value, group_sizes = np.unique(values, return_inverse=True, return_counts=True)
    middles = np.cumsum(group_sizes) - group_sizes / 2
    return np.asarray(middles[group_of_value])
