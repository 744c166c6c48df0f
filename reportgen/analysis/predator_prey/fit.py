"""Fitting the coefficients and the start to counts, by least squares on logarithms."""

import math

import numpy as np

from reportgen.analysis.fitting import Fit, best_fit, judged
from reportgen.analysis.predator_prey.system import Coefficients, TooFastError, integrate, iterate
from reportgen.analysis.results import Floats
from reportgen.case.observed import Series
from reportgen.case.predator_prey import COEFFICIENTS

_GOOD_R_SQUARED, _GOOD_ERROR = 0.7, 0.35
_MOST_CYCLES = 40
_FLOOR = 1e-30


def fit_model(
    series: Series, discrete: bool, crowding: float | None
) -> tuple[Coefficients, Floats, Fit]:
    """`crowding` is None to fit it too."""
    times = np.array(series.years) - series.years[0]
    seen = np.array(series.columns, dtype=float)
    known = np.isfinite(seen)

    def unpacked(logs: Floats) -> tuple[Coefficients, Floats]:
        a, b, c, d, x, y, *k = np.exp(logs).tolist()
        return Coefficients(a, b, c, d, k[0] if crowding is None else crowding), np.array([x, y])

    def modelled(logs: Floats) -> Floats:
        return np.maximum(_solution(*unpacked(logs), times, discrete), _FLOOR)

    starts = _starting_points(times, seen, crowding is None)
    logs, errors = best_fit(lambda logs: np.log(modelled(logs) / seen)[known], starts, 9, 60)
    names = (*COEFFICIENTS, "prey", "predators", "crowding")
    estimates = dict(
        zip(names, zip(np.exp(logs), errors * np.exp(logs), strict=True), strict=False)
    )
    pairs = [(seen[n][known[n]], row[known[n]]) for n, row in enumerate(modelled(logs))]
    return *unpacked(logs), judged(
        estimates, pairs, series.years, True, _GOOD_R_SQUARED, _GOOD_ERROR
    )


def _solution(coefficients: Coefficients, start: Floats, times: Floats, discrete: bool) -> Floats:
    if discrete:
        steps = np.round(times).astype(int)
        counts = iterate(coefficients, start, int(steps[-1]))
        return np.pad(counts, ((0, 0), (0, steps[-1] + 1 - counts.shape[1])))[:, steps]
    try:
        return integrate(coefficients, start, times, tolerance=1e-9, budget=20_000)
    except TooFastError:
        return np.zeros((2, len(times)))


def _starting_points(times: Floats, seen: Floats, with_crowding: bool) -> list[Floats]:
    """Near the equilibrium ω² = a·d, and the two amplitudes are in the ratio √(a/d)."""
    logs = np.log(seen)
    prey, predators = np.nanmean(seen, axis=1)
    spreads = np.nanstd(logs, axis=1) + 1e-3
    balance = float(np.clip(spreads[0] / spreads[1], 0.1, 10))
    first = [row[np.isfinite(row)][0] for row in seen]
    starts = []
    for pulse in _likely_pulses(times, logs):
        a, d = pulse * balance, pulse / balance
        crowding = [a / prey / 10] if with_crowding else []
        starts.append(np.log([a, a / predators, d / prey, d, *first, *crowding]))
    return starts


def _likely_pulses(times: Floats, logs: Floats) -> list[float]:
    """The angular frequencies at which a sine fits best, uneven dates and gaps allowed."""
    cycles = np.arange(0.2, min(len(times) / 2.2, _MOST_CYCLES), 0.05)
    pulses, misfits = math.tau * cycles / times[-1], np.zeros(len(cycles))
    for row in logs:
        dates, values = times[np.isfinite(row)], row[np.isfinite(row)]
        for index, pulse in enumerate(pulses):
            design = np.column_stack(
                [np.ones_like(dates), np.cos(pulse * dates), np.sin(pulse * dates)]
            )
            misfits[index] += np.sum((design @ np.linalg.lstsq(design, values)[0] - values) ** 2)
    padded = np.pad(misfits, 1, constant_values=np.inf)
    dips = np.flatnonzero((misfits <= padded[:-2]) & (misfits <= padded[2:]))
    best, *others = pulses[dips[np.argsort(misfits[dips])][:2]].tolist()
    # Wide cycles are slower than small ones, so the true ω is often above the one seen.
    return [best, best * 1.1, best * 1.3, *others]
