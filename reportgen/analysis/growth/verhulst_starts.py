"""Where to start looking for the Verhulst curve that fits best."""

import math
from dataclasses import replace

import numpy as np

from reportgen.analysis.growth.laws import Law
from reportgen.analysis.results import Floats

# Well clear of the smallest float, so that the curve and its ratios can still be computed.
SMALLEST_START = 1e-250

_RATES_TRIED = 28
_MIDPOINTS_TRIED = 24
_VALLEYS_KEPT = 3
# Above a rate of 1 the discrete curve oscillates, and its valleys are narrow.
_OSCILLATING_RATES = np.arange(1.1, 3, 0.1)
# Starting counts, as shares of the capacity.
_SHARES_FAR_BELOW = (1e-3, 0.003, 0.01, 0.02, 0.04)
_SHARES_BELOW = (0.07, 0.1, 0.14, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97, 1)
_SHARES_ABOVE = (1.03, 1.1, 1.2, 1.35, 1.5, 2, 3, 5, 10, 30, 100, 1000)


def scanned_laws(times: Floats, counts: Floats, discrete: bool) -> list[Law]:
    """The best curve of each valley in a scan of rates, for three kinds of start.

    Each kind has its own scan, since at one rate an oscillating curve has several valleys.
    """
    far_below = []
    below = []
    above = []
    for rate in _rates(times, discrete):
        shape = Law(discrete, 1, rate, 1)
        small_shares = [*_SHARES_FAR_BELOW, *_late_shares(shape, times)]
        far_below.append(_best_share(shape, small_shares, times, counts))
        below.append(_best_share(shape, list(_SHARES_BELOW), times, counts))
        above.append(_best_share(shape, list(_SHARES_ABOVE), times, counts))
    return [*_valleys(far_below), *_valleys(below), *_valleys(above)]


def _rates(times: Floats, discrete: bool) -> list[float]:
    """From a curve that is nearly straight to one that rises between two dates."""
    slowest = 0.05 / times[-1]
    if discrete:
        return [*np.geomspace(slowest, 1, _RATES_TRIED).tolist(), *_OSCILLATING_RATES.tolist()]
    fastest = 8 / np.quantile(np.diff(times), 0.1)
    return list(np.geomspace(slowest, fastest, _RATES_TRIED).tolist())


def _late_shares(shape: Law, times: Floats) -> list[float]:
    """Starts that put the middle of the rise at dates all through the series, and just after."""
    midpoints = np.quantile(times, np.linspace(0, 1, _MIDPOINTS_TRIED))
    delays = np.append(shape.force * midpoints, shape.force * times[-1] + 2)
    shares = 1 / (1 + np.exp(delays))
    return list(shares[shares > SMALLEST_START].tolist())


def _best_share(
    shape: Law, shares: list[float], times: Floats, counts: Floats
) -> tuple[float, Law]:
    """With x₀/K fixed the curve is K·g(t), so the best K is Σ g·count / Σ g²."""
    curves = np.array([replace(shape, start=share).at(times) for share in shares])
    capacities = curves @ counts / np.sum(curves**2, axis=1)
    costs = np.sum((capacities[:, None] * curves - counts) ** 2, axis=1)
    costs = np.where(np.isfinite(costs) & (capacities > 0), costs, np.inf)
    best = int(costs.argmin())
    capacity = float(capacities[best])
    return float(costs[best]), replace(shape, start=shares[best] * capacity, capacity=capacity)


def _valleys(scan: list[tuple[float, Law]]) -> list[Law]:
    costs = np.array([cost for cost, _ in scan])
    padded = np.pad(costs, 1, constant_values=math.inf)
    dips = np.flatnonzero((costs < padded[:-2]) & (costs <= padded[2:]))
    deepest = dips[np.argsort(costs[dips])][:_VALLEYS_KEPT]
    return [scan[index][1] for index in deepest]


def stepwise_law(times: Floats, counts: Floats) -> Law | None:
    """The discrete law that best predicts each count from last year's: Δx = r·x − (r/K)·x².

    Chaos does not disturb it. None without three such pairs, or if r or K is not positive.
    """
    yearly = np.round(np.diff(times)) == 1
    if yearly.sum() < 3:
        return None
    top = float(counts.max())
    before = counts[:-1][yearly] / top
    changes = np.diff(counts)[yearly] / top
    design = np.column_stack([before, -(before**2)])
    rate, crowding = np.linalg.lstsq(design, changes)[0].tolist()
    if rate <= 0 or crowding <= 0:
        return None
    return Law(True, float(counts[0]), rate, top * rate / crowding)
