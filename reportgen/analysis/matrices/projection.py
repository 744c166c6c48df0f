"""Projection by iteration, which is right whatever the matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import LARGEST, Floats

STABLE_WITHIN = 0.01
MOST_STEPS_TO_SETTLE = 20_000


@dataclass(frozen=True)
class Projection:
    years: NDArray[Any]
    total: Floats
    by_class: Floats
    """Row t, column i. After an overflow the counts are NaN here, and null in the JSON."""

    @classmethod
    def of(cls, years: NDArray[Any], by_class: Floats) -> "Projection":
        return cls(years, by_class.sum(axis=1), by_class)

    def until(self, steps: int) -> "Projection":
        end = steps + 1
        return Projection(self.years[:end], self.total[:end], self.by_class[:end])

    def computable(self) -> "Projection":
        return self.until(int(np.isfinite(self.total).sum()) - 1)


def iterate(matrix: Floats, start: Floats, steps: int) -> Floats:
    counts = np.full((steps + 1, len(start)), np.nan)
    state = start
    for step in range(steps + 1):
        if not state.sum() < LARGEST:
            break
        counts[step] = state
        state = matrix @ state
    return counts


def structures(matrix: Floats, start: Floats) -> Iterator[Floats]:
    """The shares of the classes at each step, which never overflow, until nobody is left."""
    state = start
    while (total := state.sum()) > 0:
        state = state / total
        yield state
        state = matrix @ state


def steps_to_settle(matrix: Floats, start: Floats, stable: Floats, converges: bool) -> int | None:
    """The step from which ½ Σ|N(t)/ΣN(t) − w| stays under 1 %."""
    size = len(start)
    most = MOST_STEPS_TO_SETTLE if converges else 1000 + 4 * size
    settled = calm = step = 0
    for step, shares in enumerate(islice(structures(matrix, start), most), 1):
        distance = np.abs(shares - stable).sum() / 2
        if distance >= STABLE_WITHIN:
            settled = step
        calm = calm + 1 if distance < 1e-6 else 0
        if calm > size:
            return settled
    return settled if step == most and settled < most / 2 else None
