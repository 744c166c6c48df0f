"""The life-cycle graph, which settles reducibility and periodicity exactly."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.results import Floats

Mask = NDArray[np.bool_]
Classes = NDArray[np.intp]


@dataclass(frozen=True)
class LifeCycle:
    reaches: Mask
    """`reaches[i, j]`: a path leads from class j to class i, or they are the same."""

    @classmethod
    def of(cls, matrix: Floats) -> "LifeCycle":
        reaches = (matrix > 0) | np.eye(len(matrix), dtype=bool)
        for _ in range(len(matrix).bit_length()):
            paths = reaches.astype(np.float32)
            reaches = paths @ paths > 0
        return cls(reaches)

    def downstream(self, classes: Mask | Classes) -> Mask:
        return np.asarray(self.reaches[:, classes].any(axis=1))

    def upstream(self, classes: Mask | Classes) -> Mask:
        return np.asarray(self.reaches[classes].any(axis=0))

    def components(self) -> list[Classes]:
        """The groups of classes that all lead to one another."""
        if not self.reaches.size:
            return []
        leaders = (self.reaches & self.reaches.T).argmax(axis=1)
        return [np.flatnonzero(leaders == leader) for leader in sorted(set(leaders.tolist()))]


def period(block: Floats) -> int:
    """The greatest common divisor of the cycle lengths of an irreducible block."""
    arcs = block > 0
    depth = np.full(len(block), -1)
    frontier, level = np.arange(len(block)) == 0, 0
    while frontier.any():
        depth[frontier] = level
        frontier, level = arcs[:, frontier].any(axis=1) & (depth < 0), level + 1
    targets, sources = np.nonzero(arcs)
    return int(np.gcd.reduce(depth[sources] + 1 - depth[targets]))
