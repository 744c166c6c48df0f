"""The classes of a map: round bounds, and a shade for each."""

import colorsys
import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any

import numpy as np
from matplotlib.colors import to_rgb

from reportgen.figures.inks import ORANGE

# The eye tells six shades of one colour apart. Rises and falls have a colour each.
_MOST_BOUNDS = 5
_MOST_BOUNDS_BOTH_WAYS = 6
_ROUND_STEPS = (1, 2, 5)
# Bounds are spread over the bulk of the places, so that an extreme one does not flatten the map.
_FEWEST_WITH_A_BULK = 7
_EXTREME_PLACES = 4
_LEAST_EXTREME_SHARE = 0.05
_MOST_EXTREME_SHARE = 0.2
# Steps under this share of the values would show differences that mean nothing.
_FINEST_STEP = 0.005
_DIGITS = 12

# Lightness, from 0 for black to 1 for white.
_PALEST = 0.85
_DEEPEST = 0.3
_DEEPEST_FALL = 0.55
_WIDEST_LEAP = 0.17
_MOST_SATURATED = 0.5
_FALL_SATURATION = 0.72
_STEADY = "#f1eee4"


@dataclass(frozen=True)
class Shade:
    colour: Any
    hatched: bool = False
    """Falls are, so that a copy in grey tells them from rises."""
    outlined: bool = False
    """The palest would not show against the page."""


@dataclass(frozen=True)
class Classes:
    bounds: list[float]
    """From the lowest. A value on a bound is in the class above; the outer classes are open."""
    shades: list[Shade]

    def shade_of(self, value: float) -> Shade:
        return self.shades[bisect_right(self.bounds, _trimmed(value))]


def classes_of(values: Sequence[float], colour: Any, steady_within: float = 0) -> Classes:
    """No class holds both a rise and a fall. Values within `steady_within` of 0 have their own."""
    values = [_trimmed(value) for value in values]
    if not values:
        return Classes([], [])
    if not any(abs(value) <= steady_within for value in values):
        steady_within = 0
    wanted = {bound for bound in _round_bounds(values) if abs(bound) > steady_within}
    wanted |= {-steady_within, steady_within}
    bounds = _inside(values, sorted(wanted))
    edges = [min(values), *bounds, max(values)]
    middles = [(lower + upper) / 2 for lower, upper in pairwise(edges)]
    falls = sum(middle < -steady_within for middle in middles)
    steady = sum(abs(middle) < steady_within for middle in middles)
    oranges = _ramp(ORANGE, falls, _DEEPEST_FALL, _FALL_SATURATION)
    shades = [
        *(Shade(own, hatched=True) for own in reversed(oranges)),
        *[Shade(_STEADY, outlined=True)] * steady,
        *map(Shade, _ramp(colour, len(middles) - falls - steady, _DEEPEST, _MOST_SATURATED)),
    ]
    return Classes(bounds, shades)


def _trimmed(value: float) -> float:
    """Without the noise of floating point, which would put 10 % under the bound of 10 %."""
    return float(f"{value:.{_DIGITS}g}")


def _ramp(colour: Any, classes: int, deepest: float, most_saturated: float) -> list[Any]:
    """From the palest, in even steps of lightness, which a copy in grey keeps."""
    hue, _, saturation = colorsys.rgb_to_hls(*to_rgb(colour))
    deepest = max(deepest, _PALEST - _WIDEST_LEAP * (classes - 1))
    return [
        colorsys.hls_to_rgb(hue, float(lightness), min(saturation, most_saturated))
        for lightness in np.linspace(_PALEST, deepest, classes)
    ]


def _round_bounds(values: list[float]) -> list[float]:
    tail = np.clip(_EXTREME_PLACES / len(values), _LEAST_EXTREME_SHARE, _MOST_EXTREME_SHARE)
    if len(values) < _FEWEST_WITH_A_BULK:
        tail = 0
    low, high = map(float, np.quantile(values, [tail, 1 - tail], method="nearest"))
    if low == high:
        low = min(values)
        high = max(values)
    if low == high:
        return []
    most = _MOST_BOUNDS_BOTH_WAYS if low < 0 < high else _MOST_BOUNDS
    most = min(most, len(values))
    least = max((high - low) / (most + 1), _FINEST_STEP * max(-low, high))
    spreads = (_inside(values, _multiples(step, low, high)) for step in _steps(least))
    return next(bounds for bounds in spreads if len(bounds) <= most)


def _inside(values: list[float], bounds: list[float]) -> list[float]:
    """Those that have a value on each side."""
    low = min(values)
    high = max(values)
    return [bound for bound in bounds if low < bound <= high]


def _steps(least: float) -> Iterator[float]:
    for power in count(math.floor(math.log10(least))):
        steps = (step * 10.0**power for step in _ROUND_STEPS)
        yield from (step for step in steps if step >= least)


def _multiples(step: float, low: float, high: float) -> list[float]:
    ranks = range(round(low / step), round(high / step) + 1)
    return [_trimmed(rank * step) for rank in ranks]
