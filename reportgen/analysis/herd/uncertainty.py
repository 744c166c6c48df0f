"""Recovery times over rates drawn from their ranges."""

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

_AT_ONCE = 10_000


@dataclass(frozen=True)
class Spread:
    """Years to a lasting recovery; a quantile is None where it falls among the `never`."""

    median_years: float | None
    low_years: float | None
    high_years: float | None
    never_share: float
    recovered_by: Floats = field(metadata=INTERNAL)
    """The share of draws that have recovered by year 0, 1, 2…"""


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


def draw_recoveries(
    herd: Herd, rates: HerdRates, females: float, scenarios: list[Events], settings: Uncertainty
) -> Uncertain | None:
    """Independent uniform draws, the same for each scenario: without aid, then with it."""
    bounds = herd.ranges.bounds()
    if not bounds:
        return None
    generator = np.random.default_rng(settings.seed)
    drawn = {
        key: generator.uniform(low, high, settings.draws) for key, (low, high) in bounds.items()
    }
    chunks = []
    for first in range(0, settings.draws, _AT_ONCE):
        some = {key: values[first : first + _AT_ONCE] for key, values in drawn.items()}
        chunks.append(_lasting_years(herd, rates, females, scenarios, some))
    unaided, *aided = np.concatenate(chunks, axis=1)
    with_aid = _spread(aided[0]) if aided else None
    return Uncertain(settings.draws, _spread(unaided), with_aid, _drivers(drawn, unaided))


def _lasting_years(
    herd: Herd, usual: HerdRates, females: float, scenarios: list[Events], some: dict[str, Floats]
) -> Floats:
    rates, shape = usual.drawn(some), (herd.classes(), len(next(iter(some.values()))))
    step = Step(*(np.broadcast_to(part, shape) for part in vars(rates.step()).values()))
    growth, stable = stable_state(step)
    before = stable * females
    start = after_drought(herd.drought, before, some.get("drought_mortality"))
    found = []
    for scenario in scenarios:
        lasting, state = np.zeros(shape[1]), start
        for year, state in enumerate(
            islice(scenario.states(rates, start), scenario.last_event + 1)
        ):
            lasting[state.sum(axis=0) < females * BACK] = year + 1
        lasting[growth < BACK] = np.inf
        _follow(step, state, before * BACK, scenario.last_event, lasting)
        found.append(np.where(lasting > SEARCH_YEARS, np.inf, lasting))
    return np.array(found)


def _follow(step: Step, state: Floats, floor: Floats, since: int, lasting: Floats) -> None:
    """Carry on at the usual rates. A draw whose every class is back can no longer fall."""
    live, mark = np.arange(len(lasting)), floor[:, 0].sum()
    for year in range(since + 1, SEARCH_YEARS + 1):
        if (year - since) % 8 == 1:
            kept = np.isfinite(lasting[live]) & (state < floor).any(axis=0)
            state = np.minimum(state[:, kept], LARGEST)
            live, step, floor = live[kept], step.of_draws(kept), floor[:, kept]
            if not live.size:
                return
        state = step.advance(state)
        lasting[live[state.sum(axis=0) < mark]] = year + 1


def _spread(years: Floats) -> Spread:
    median, low, high = map(finite, np.quantile(years, [0.5, 0.05, 0.95], method="inverted_cdf"))
    by_year = np.searchsorted(np.sort(years), np.arange(SEARCH_YEARS + 1), side="right")
    return Spread(median, low, high, float(np.isinf(years).mean()), by_year / len(years))


def _ranks(values: Floats) -> Floats:
    _, which, ties = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(ties) - ties / 2)[which])


def _drivers(drawn: dict[str, Floats], years: Floats) -> list[Driver]:
    outcome = _ranks(years)
    links = {
        key: float(np.corrcoef(_ranks(values), outcome)[0, 1]) for key, values in drawn.items()
    }
    links = {key: link for key, link in links.items() if np.isfinite(link) and link}
    total = sum(link**2 for link in links.values())
    drivers = (Driver(key, link, link**2 / total) for key, link in links.items())
    return sorted(drivers, key=lambda driver: -driver.weight)
