"""Where to start looking for the coefficients that fit best."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.predator_prey.system import Coefficients
from reportgen.analysis.results import Floats

_MOST_CYCLES = 200
# A cycle needs a little over two dates to be seen.
_DATES_A_CYCLE = 2.2
_MOST_UNEVEN_AMPLITUDES = 10
# The prey's crowding at their mean count, as a share of their growth.
_SLIGHT_CROWDING = 0.05


@dataclass(frozen=True)
class Guess:
    coefficients: Coefficients
    start: Floats


def likely_pulses(times: Floats, logs: Floats, most: int) -> list[float]:
    """The angular frequencies at which a sine fits best, uneven dates and gaps allowed."""
    usual_step = np.quantile(np.diff(times), 0.25)
    most_cycles = min(times[-1] / usual_step / _DATES_A_CYCLE, len(times), _MOST_CYCLES)
    pulses = math.tau * np.arange(0.2, most_cycles, 0.1) / times[-1]
    misfits = np.array([sum(_sine(times, row, pulse)[1] for row in logs) for pulse in pulses])
    padded = np.pad(misfits, 1, constant_values=np.inf)
    dips = np.flatnonzero((misfits <= padded[:-2]) & (misfits <= padded[2:]))
    return list(pulses[dips[np.argsort(misfits[dips])][:most]].tolist())


def _sine(times: Floats, logs: Floats, pulse: float) -> tuple[float, float]:
    """The best sine's value at time 0, kept within the counts, and its sum of squares."""
    known = np.isfinite(logs)
    angles = pulse * times[known]
    design = np.column_stack([np.ones_like(angles), np.cos(angles), np.sin(angles)])
    weights = np.linalg.lstsq(design, logs[known])[0]
    first = np.clip(weights[0] + weights[1], np.nanmin(logs), np.nanmax(logs))
    return float(first), float(np.sum((design @ weights - logs[known]) ** 2))


def from_cycle(times: Floats, logs: Floats, pulse: float, with_crowding: bool) -> Guess:
    """Near the equilibrium ω² = a·d, and the two amplitudes are in the ratio √(a/d).

    The means over a cycle are the equilibrium (d/c, a/b), by Volterra's law of averages.
    """
    prey, predators = np.nanmean(np.exp(logs), axis=1)
    spreads = np.nanstd(logs, axis=1) + 1e-3
    balance = np.clip(spreads[0] / spreads[1], 1 / _MOST_UNEVEN_AMPLITUDES, _MOST_UNEVEN_AMPLITUDES)
    # Wide cycles are slower than small ones: to second order, by a twelfth of the two variances.
    small_pulse = pulse * (1 + min(np.sum(spreads**2) / 12, 1))
    a = float(small_pulse * balance)
    d = float(small_pulse / balance)
    k = _SLIGHT_CROWDING * a / prey if with_crowding else 0.0
    start = np.exp([_sine(times, row, pulse)[0] for row in logs])
    return Guess(Coefficients(a, a / predators, d / prey, d, k), start)


def from_growth_rates(
    times: Floats, logs: Floats, discrete: bool, crowding: float | None
) -> Guess | None:
    """The equations are linear in their coefficients: x′/x = a − b·y − k·x, y′/y = c·x − d.

    `crowding` is None to estimate it too. There is no guess if a, b, c or d is not positive.
    """
    filled = np.array([_without_gaps(times, row) for row in logs])
    counts = np.exp(filled)
    steps = np.diff(times)
    rates = np.diff(filled) / steps
    levels = (counts[:, :-1] + counts[:, 1:]) / 2
    if discrete:
        rates = np.expm1(rates)
        # A year's change comes from the counts at its start.
        levels -= np.diff(counts) / steps / 2
    # Rates between true counts at near dates are the ones to trust.
    known = np.asarray(np.isfinite(logs).all(axis=0))
    weights = np.where(known[:-1] & known[1:], 1, 0.3) * np.minimum(np.median(steps) / steps, 1)
    prey, predators = levels
    ones = np.ones_like(prey)
    c, d = _regression([prey, -ones], rates[1], weights)
    if crowding is None:
        a, b, k = _regression([ones, -predators, -prey], rates[0], weights)
    else:
        k = crowding
        a, b = _regression([ones, -predators], rates[0] + k * prey, weights)
    if not all(0 < value < math.inf for value in (a, b, c, d)):
        return None
    return Guess(Coefficients(a, b, c, d, max(k, 0)), counts[:, 0])


def _without_gaps(times: Floats, logs: Floats) -> Floats:
    known = np.isfinite(logs)
    return np.asarray(np.interp(times, times[known], logs[known]))


def _regression(columns: list[Floats], rates: Floats, weights: Floats) -> list[float]:
    design = np.column_stack(columns) * weights[:, None]
    # Counts may be in any unit, and a column that is small beside the others would be dropped.
    scales = np.abs(design).max(axis=0)
    slopes = np.linalg.lstsq(design / scales, rates * weights)[0]
    return list((slopes / scales).tolist())
