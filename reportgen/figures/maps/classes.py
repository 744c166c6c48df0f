"""The classes of a map: round bounds, and a shade for each."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, pairwise
from typing import Any

import numpy as np

from reportgen.figures.inks import ORANGE, tint

_MOST_BOUNDS = 5
_ROUND_STEPS = (1, 2, 5)
# Bounds are spread over the bulk of the places, so that an extreme one does not flatten the map.
_BULK = (0.12, 0.88)
# Steps under this share of the values would show differences that mean nothing.
_FINEST_STEP = 0.005
_DIGITS = 12

_PALEST = 0.26
_LONE_STRENGTH = 0.55
_DEEPEST_FALL = 0.85
_STEADY = tint("#b5ab86", 0.26)


@dataclass(frozen=True)
class Shade:
    colour: Any
    hatched: bool = False
    """Falls are, so that a copy in grey tells them from rises."""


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
    low = min(values)
    high = max(values)
    if not any(abs(value) <= steady_within for value in values):
        steady_within = 0
    wanted = {bound for bound in _round_bounds(values) if abs(bound) > steady_within}
    wanted |= {-steady_within, steady_within}
    bounds = sorted(bound for bound in wanted if low < bound <= high)
    middles = [(lower + upper) / 2 for lower, upper in pairwise([low, *bounds, high])]
    falls = sum(middle < -steady_within for middle in middles)
    steady = sum(abs(middle) < steady_within for middle in middles)
    shades = [
        *(Shade(tint(ORANGE, _DEEPEST_FALL * part), True) for part in _strengths(falls)[::-1]),
        *[Shade(_STEADY)] * steady,
        *(Shade(tint(colour, part)) for part in _strengths(len(middles) - falls - steady)),
    ]
    return Classes(bounds, shades)


def _trimmed(value: float) -> float:
    """Without the noise of floating point, which would put 10 % under the bound of 10 %."""
    return float(f"{value:.{_DIGITS}g}")


def _strengths(classes: int) -> list[float]:
    if classes == 1:
        return [_LONE_STRENGTH]
    return [float(strength) for strength in np.linspace(_PALEST, 1, classes)]


def _round_bounds(values: list[float]) -> list[float]:
    low, high = map(float, np.quantile(values, _BULK, method="nearest"))
    if low == high:
        low = min(values)
        high = max(values)
    if low == high:
        return []
    least = max((high - low) / (_MOST_BOUNDS + 1), _FINEST_STEP * max(-low, high))
    spreads = (_multiples(step, low, high) for step in _steps(least))
    return next(bounds for bounds in spreads if len(bounds) <= _MOST_BOUNDS)


def _steps(least: float) -> Iterator[float]:
    for power in count(math.floor(math.log10(least))):
        steps = (step * 10.0**power for step in _ROUND_STEPS)
        yield from (step for step in steps if step >= least)


def _multiples(step: float, low: float, high: float) -> list[float]:
    ranks = range(round(low / step), round(high / step) + 1)
    return [_trimmed(rank * step) for rank in ranks]
