"""The curves of the two laws. Malthus's is Verhulst's with an infinite capacity."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.results import LARGEST, Floats


@dataclass(frozen=True)
class Law:
    discrete: bool
    start: float
    rate: float
    capacity: float = math.inf

    @property
    def limited(self) -> bool:
        return math.isfinite(self.capacity)

    @property
    def force(self) -> float:
        """The continuous rate that gives the same growth to a small population."""
        return math.log1p(self.rate) if self.discrete else self.rate

    def change(self, counts: Any) -> Any:
        return self.rate * counts * (1 - counts / self.capacity)

    def at(self, times: Any) -> Floats:
        """NaN after an overflow, and from a discrete step that goes below zero."""
        times = np.asarray(times, dtype=float)
        if not self.limited:
            counts = self.start * np.exp(self.force * times)
        elif self.discrete:
            steps = np.round(times).astype(int)
            counts = self._iterated(int(steps.max()))[steps]
        else:
            fading = np.exp(-self.rate * times)
            counts = 1 / (fading / self.start - np.expm1(-self.rate * times) / self.capacity)
        return np.where(counts < LARGEST, counts, np.nan)

    def _iterated(self, steps: int) -> Floats:
        # A fit runs this thousands of times, so the loop keeps to plain floats and calls nothing.
        rate = self.rate
        capacity = self.capacity
        count = float(self.start)
        counts = [math.nan] * (steps + 1)
        for step in range(steps + 1):
            if count < 0:
                break
            counts[step] = count
            count += rate * count * (1 - count / capacity)
        return np.array(counts)

    def time_to(self, level: float, steps: int) -> float | None:
        """When the curve is at this level; negative if that was before the start."""
        if not self.rate or not 0 < level < self.capacity or self.start >= self.capacity:
            return None
        if self.limited and self.discrete:
            counts = self._iterated(steps)
            after = int((counts >= level).argmax())
            if not after:
                return 0.0 if self.start == level else None
            return float(after - (counts[after] - level) / (counts[after] - counts[after - 1]))
        room = (1 - self.start / self.capacity) / (1 - level / self.capacity)
        return math.log(level / self.start * room) / self.force

    def regime(self) -> str:
        if not self.limited:
            return "growing" if self.rate > 0 else "declining" if self.rate else "constant"
        if not self.discrete or self.rate <= 1:
            return "monotone"
        # The logistic map's thresholds, for r = its usual parameter less 1.
        bounds = (("damped", 2), ("cycle", 2.569946), ("chaotic", 3))
        return next((name for name, bound in bounds if self.rate <= bound), "collapsing")
