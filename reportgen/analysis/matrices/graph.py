"""The life-cycle graph, which settles reducibility and periodicity exactly.

scipy.sparse.csgraph finds the same paths and components, but importing it takes about half a second
of CPU, which every report on a matrix would pay. The tests hold this module to SciPy's answers.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import Floats

Mask = NDArray[np.bool_]
Classes = NDArray[np.intp]

_NOT_REACHED = -1


@dataclass(frozen=True)
class LifeCycle:
    reaches: Mask
    """`reaches[i, j]`: a path leads from class j to class i, or they are the same."""

    @classmethod
    def of(cls, matrix: Floats) -> "LifeCycle":
        reaches = (matrix > 0) | np.eye(len(matrix), dtype=bool)
        # Each squaring doubles the length of the paths known. Floats multiply faster than booleans.
        for _ in range(len(matrix).bit_length()):
            paths = reaches.astype(np.float32)
            reaches = paths @ paths > 0
        return cls(reaches)

    def downstream(self, classes: Mask | Classes) -> Mask:
        """These classes, and those that they lead to."""
        return np.asarray(self.reaches[:, classes].any(axis=1))

    def upstream(self, classes: Mask | Classes) -> Mask:
        """These classes, and those that lead to them."""
        return np.asarray(self.reaches[classes].any(axis=0))

    def components(self) -> list[Classes]:
        """The groups of classes that all lead to one another."""
        if not self.reaches.size:
            return []
        both_ways = self.reaches & self.reaches.T
        first_of_group = both_ways.argmax(axis=1)
        firsts = sorted(set(first_of_group.tolist()))
        return [np.flatnonzero(first_of_group == first) for first in firsts]


def period(block: Floats) -> int:
    """The greatest common divisor of the cycle lengths of an irreducible block; 0 with no cycle.

    With d the distance from the first class, it is also that of d(j) + 1 − d(i) over the arcs from
    j to i, since these terms add up to its length around any cycle.
    """
    arcs = block > 0
    distance = _distances_from_first(arcs)
    targets, sources = np.nonzero(arcs)
    return int(np.gcd.reduce(distance[sources] + 1 - distance[targets]))


def _distances_from_first(arcs: Mask) -> NDArray[np.int_]:
    distance = np.full(len(arcs), _NOT_REACHED)
    frontier = np.arange(len(arcs)) == 0
    steps = 0
    while frontier.any():
        distance[frontier] = steps
        frontier = arcs[:, frontier].any(axis=1) & (distance == _NOT_REACHED)
        steps += 1
    return distance
