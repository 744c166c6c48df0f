"""An axis: its limits, its ticks and their French labels."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from reportgen import french
from reportgen.analysis.results import Floats

# The room from one tick to the next, along a time axis and up a y axis.
YEAR_TICK_SPACING = 42
Y_TICK_SPACING = 26

_WHOLE_STEPS = [1, 2, 5, 10]
_DECIMAL_STEPS = [1, 2, 2.5, 5, 10]
_FEWEST_INTERVALS = 2
# Values that differ by less than this share are one value, around which the axis opens.
_FLAT = 1e-6
_AS_GOOD_AS_ZERO = 1e-200
# Over a wider range than this, ticks are whole without being asked to be.
_WIDEST_IN_UNITS = 1e6
# The share of the range by which rounding may put a tick off its place.
_TICK_ERROR = 1e-9

# Outside these sizes, a linear axis is labelled in powers of ten.
_SMALLEST_IN_FULL = 1e-3
_LARGEST_IN_FULL = 1e9
_SCIENTIFIC_DIGITS = 4
_MOST_DECIMALS = 7

# A logarithmic axis passes its data, at each end, by a share of their range.
_LOG_MARGIN_SHARE = 0.04
# In decades: the least margin, and the margin around a single value.
_LEAST_LOG_MARGIN = 0.03
_FLAT_LOG_MARGIN = 0.1
# Past this many decades, only powers of ten get a tick.
_MOST_DECADES_SUBDIVIDED = 2.6
# Ever finer ticks within a decade, tried until there are enough.
_SUBDIVISIONS = (
    (1, 2, 5),
    (1, 1.5, 2, 3, 5, 7),
    (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9),
)
_FEWEST_LOG_TICKS = 3
# From 0,01 to 1 000 000.
_POWERS_IN_FULL = range(-2, 7)


@dataclass(frozen=True)
class Scale:
    """A logarithmic scale plots log₁₀ on a linear axis, which holds any range a float can."""

    low: float
    high: float
    ticks: list[float]
    labels: list[str]
    log: bool = False
    note: str = ""
    """For the title: "(millions)", when the labels count in millions."""

    @property
    def span(self) -> float:
        return self.high - self.low

    def place(self, values: Any) -> Floats:
        """Where values fall on the axis. On a logarithmic one, NaN unless they are positive."""
        numbers = np.asarray(values, dtype=float)
        if not self.log:
            return numbers
        return np.log10(np.where(numbers > 0, numbers, np.nan))


def pooled(*arrays: Any) -> Floats:
    """All the finite numbers, in one flat array."""
    flattened = [np.ravel(np.asarray(array, dtype=float)) for array in arrays]
    values = np.concatenate(flattened)
    return np.asarray(values[np.isfinite(values)])


def spans_decades(values: Floats, decades: float) -> bool:
    positive = values[values > 0]
    if not positive.size:
        return False
    return math.log10(positive.max()) - math.log10(positive.min()) > decades


def linear(values: Floats, intervals: int, kind: str = "number", zero: bool = False) -> Scale:
    """A scale with about so many intervals between its ticks. `zero` makes it include 0.

    A `number` or a `percent` axis ends on a tick; a `whole` or a `year` axis ends at its data.
    """
    low, high = _limits(values, kind, zero)
    whole = kind in ("year", "whole")
    ticks = _round_ticks(low, high, intervals, whole=whole)
    error = (high - low) * _TICK_ERROR
    if not whole:
        low = max((tick for tick in ticks if tick <= low + error), default=low)
        high = min((tick for tick in ticks if tick >= high - error), default=high)
    ticks = [tick for tick in ticks if low - error <= tick <= high + error]
    ticks = [0.0 if abs(tick) < error else tick for tick in ticks]
    if kind != "number":
        return Scale(low, high, ticks, _labels(ticks, kind))
    unit, note = french.magnitude(max(-low, high))
    labels = _labels([tick / unit for tick in ticks], kind)
    return Scale(low, high, ticks, labels, note=note)


def _limits(values: Floats, kind: str, zero: bool) -> tuple[float, float]:
    """The range of the values, which is never empty."""
    if not values.size:
        return 0.0, 1.0
    low = float(values.min())
    high = float(values.max())
    if zero:
        low = min(low, 0)
        high = max(high, 0)
    if high - low > max(_FLAT * abs(high), _AS_GOOD_AS_ZERO):
        return low, high
    # A single value gets a tenth of itself on each side, or else one unit.
    has_no_size = kind == "year" or abs(high) < _AS_GOOD_AS_ZERO
    margin = 1 if has_no_size else abs(high) / 10
    if low != 0:
        low -= margin
    return low, high + margin


def _round_ticks(low: float, high: float, intervals: int, *, whole: bool) -> list[float]:
    """Ticks that cover the range, and may pass its ends."""
    if whole and high - low < _WIDEST_IN_UNITS:
        unit = 1.0
    else:
        # Working near 1 keeps the locator clear of its own limits on tiny and huge ranges.
        unit = 10.0 ** math.floor(math.log10(high - low))
    locator = MaxNLocator(
        max(intervals, _FEWEST_INTERVALS),
        steps=_WHOLE_STEPS if whole else _DECIMAL_STEPS,
        integer=whole and unit == 1,
    )
    return [float(tick) * unit for tick in locator.tick_values(low / unit, high / unit)]


def _labels(ticks: list[float], kind: str) -> list[str]:
    if kind == "year":
        return [french.year(tick) for tick in ticks]
    if kind == "percent":
        decimals = french.decimals_needed(100 * tick for tick in ticks)
        return [french.percent(tick, decimals) for tick in ticks]
    largest = max(map(abs, ticks), default=1)
    if not _SMALLEST_IN_FULL <= largest < _LARGEST_IN_FULL:
        return [french.scientific(tick, _SCIENTIFIC_DIGITS) if tick else "0" for tick in ticks]
    decimals = french.decimals_needed(ticks, most=_MOST_DECIMALS)
    return [french.number(tick, decimals) if tick else "0" for tick in ticks]


def logarithmic(values: Floats, intervals: int) -> Scale:
    """A scale for the positive values; around 1 if there is none."""
    positive = values[values > 0]
    logs = np.log10(positive) if positive.size else np.zeros(1)
    decades = float(np.ptp(logs))
    margin = max(_LOG_MARGIN_SHARE * decades, _FLAT_LOG_MARGIN - decades, _LEAST_LOG_MARGIN)
    low = float(logs.min()) - margin
    high = float(logs.max()) + margin
    if high - low > _MOST_DECADES_SUBDIVIDED:
        return _by_powers_of_ten(low, high, intervals)
    return _within_decades(low, high)


def _by_powers_of_ten(low: float, high: float, intervals: int) -> Scale:
    # One more, since the locator's outer ticks fall off this axis.
    most_intervals = max(intervals, _FEWEST_LOG_TICKS) + 1
    locator = MaxNLocator(most_intervals, steps=_WHOLE_STEPS, integer=True)
    powers = [round(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]
    if all(power in _POWERS_IN_FULL for power in powers):
        labels = [french.exact(10.0**power) for power in powers]
    else:
        labels = [french.power_of_ten(power) for power in powers]
    ticks = [float(power) for power in powers]
    return Scale(low, high, ticks, labels, log=True)


def _within_decades(low: float, high: float) -> Scale:
    for multiples in _SUBDIVISIONS:
        marks = _multiples_between(low, high, multiples)
        if len(marks) >= _FEWEST_LOG_TICKS:
            break
    ticks = [math.log10(mark) for mark in marks]
    labels = [french.significant(mark) for mark in marks]
    return Scale(low, high, ticks, labels, log=True)


def _multiples_between(low: float, high: float, multiples: tuple[float, ...]) -> list[float]:
    """These multiples of each power of ten, from 10^low to 10^high."""
    marks = []
    for power in range(math.floor(low), math.ceil(high)):
        for multiple in multiples:
            if low <= math.log10(multiple) + power <= high:
                marks.append(multiple * 10.0**power)
    return marks
