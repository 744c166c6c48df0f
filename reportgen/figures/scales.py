"""An axis: its limits, its ticks and their French labels."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from reportgen import french
from reportgen.analysis.results import Floats


@dataclass(frozen=True)
class Scale:
    """A logarithmic scale plots log₁₀ on a plain axis, which holds any range a float can."""

    low: float
    high: float
    ticks: list[float]
    labels: list[str]
    log: bool = False
    note: str = ""

    def place(self, values: Any) -> Floats:
        numbers = np.asarray(values, dtype=float)
        return np.log10(np.where(numbers > 0, numbers, np.nan)) if self.log else numbers


def pooled(*arrays: Any) -> Floats:
    values = np.concatenate([np.ravel(np.asarray(array, dtype=float)) for array in arrays])
    return np.asarray(values[np.isfinite(values)])


def spans_decades(values: Floats, decades: float = 2.5) -> bool:
    positive = values[values > 0]
    return bool(positive.size) and math.log10(positive.max()) - math.log10(positive.min()) > decades


def linear(values: Floats, bins: int, kind: str = "number", zero: bool = False) -> Scale:
    """`kind` is `number`, `whole`, `percent` or `year`; the last two axes end at their data."""
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    if zero:
        low, high = min(low, 0), max(high, 0)
    if high - low <= max(1e-6 * abs(high), 1e-200):
        margin = 1 if kind == "year" or abs(high) < 1e-200 else abs(high) / 10
        low, high = low - (margin if low else 0), high + margin
    whole = kind in ("year", "whole")
    # Working near 1 keeps the locator clear of its own limits on tiny and huge ranges.
    unit = 1.0 if whole and high - low < 1e6 else 10.0 ** math.floor(math.log10(high - low))
    steps = [1, 2, 5, 10] if whole else [1, 2, 2.5, 5, 10]
    locator = MaxNLocator(max(bins, 2), steps=steps, integer=whole and unit == 1)
    ticks = [float(tick) * unit for tick in locator.tick_values(low / unit, high / unit)]
    slack = (high - low) * 1e-9
    if not whole:
        low = max([tick for tick in ticks if tick <= low + slack], default=low)
        high = min([tick for tick in ticks if tick >= high - slack], default=high)
    ticks = [0.0 if abs(t) < slack else t for t in ticks if low - slack <= t <= high + slack]
    size, note = french.magnitude(max(-low, high)) if kind == "number" else (1, "")
    return Scale(low, high, ticks, _labels([tick / size for tick in ticks], kind), note=note)


def _labels(ticks: list[float], kind: str) -> list[str]:
    if kind == "year":
        return [french.year(tick) for tick in ticks]
    if kind == "percent":
        decimals = french.decimals_needed(100 * tick for tick in ticks)
        return [french.percent(tick, decimals) for tick in ticks]
    if not 1e-3 <= max(map(abs, ticks), default=1) < 1e9:
        return [french.scientific(tick, 4) if tick else "0" for tick in ticks]
    decimals = french.decimals_needed(ticks, most=7)
    return [french.number(tick, decimals) if tick else "0" for tick in ticks]


def logarithmic(values: Floats, bins: int) -> Scale:
    logs = np.log10(values[values > 0]) if (values > 0).any() else np.zeros(1)
    margin = max(0.04 * float(np.ptp(logs)), 0.1 - float(np.ptp(logs)), 0.03)
    low, high = float(logs.min()) - margin, float(logs.max()) + margin
    if high - low > 2.6:
        locator = MaxNLocator(max(bins, 3) + 1, steps=[1, 2, 5, 10], integer=True)
        powers = [round(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]
        plain = min(powers) >= -2 and max(powers) <= 6
        labels = [french.exact(10.0**p) if plain else french.power_of_ten(p) for p in powers]
        return Scale(low, high, [float(power) for power in powers], labels, log=True)
    decades = range(math.floor(low), math.ceil(high))
    for multiples in ((1, 2, 5), (1, 1.5, 2, 3, 5, 7), (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)):
        marks = [
            m * 10.0**d for d in decades for m in multiples if low <= math.log10(m) + d <= high
        ]
        if len(marks) >= 3:
            break
    labels = [french.significant(mark) for mark in marks]
    return Scale(low, high, [math.log10(mark) for mark in marks], labels, log=True)
