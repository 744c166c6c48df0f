"""Projection by iteration, which is right whatever the matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import LARGEST, Floats

# A structure is stable once less than this share of the population is in the wrong class.
STABLE_WITHIN = 0.01
MOST_STEPS_TO_SETTLE = 20_000
# A structure that does not converge is stable early or never, so it is followed less far.
_STEPS_WITHOUT_CONVERGENCE = 1000
_MORE_STEPS_A_CLASS = 4
# A structure that stays this close for a whole lifetime will not stray again.
_AT_REST = 1e-6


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
        """Up to any overflow."""
        return self.until(int(np.isfinite(self.total).sum()) - 1)


def iterate(matrix: Floats, start: Floats, steps: int) -> Floats:
    """N(t+1) = A·N(t) (Leslie, 1945), with a row for each t. NaN once the total overflows."""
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
    while state.sum() > 0:
        state = state / state.sum()
        yield state
        state = matrix @ state


def steps_to_settle(matrix: Floats, start: Floats, stable: Floats, converges: bool) -> int | None:
    """The step from which ½ Σ|N(t)/ΣN(t) − w| stays under 1 % (docs/models.md).

    None if the population dies out, or still strays in the second half of the steps followed.
    """
    size = len(start)
    most = MOST_STEPS_TO_SETTLE
    if not converges:
        most = _STEPS_WITHOUT_CONVERGENCE + _MORE_STEPS_A_CLASS * size
    followed = 0
    settled = 0
    steps_at_rest = 0
    for shares in islice(structures(matrix, start), most):
        followed += 1
        distance = np.abs(shares - stable).sum() / 2
        if distance >= STABLE_WITHIN:
            settled = followed
        steps_at_rest = steps_at_rest + 1 if distance < _AT_REST else 0
        if steps_at_rest > size:
            return settled
    if followed == most and settled < most / 2:
        return settled
    return None
