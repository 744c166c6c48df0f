"""The long run of a matrix: λ, the stable structure and the reproductive values."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.analysis.matrices.graph import Classes, LifeCycle, Mask, period
from reportgen.analysis.matrices.spectrum import Block, block_of, require_eigenpairs
from reportgen.analysis.results import Floats

Regime = Literal["converging", "periodic", "outlived", "tied", "no-renewal", "unreached"]

_SAME = 1e-9


@dataclass(frozen=True)
class LongRun:
    regime: Regime
    """`outlived`: classes that no longer breed fade more slowly than λ. `tied`: two groups of
    classes share λ. `unreached`: the starting population never feeds the classes that set λ."""
    growth: float
    total_growth: float
    """The factor that this population's total follows, which λ is not in every regime."""
    period: int | None
    irreducible: bool
    primitive: bool
    breeding: Mask
    """The classes that can still lead to a birth."""
    core: Classes
    """The classes whose cycles set λ."""
    eigenvalues: list[complex]
    stable: Floats | None
    values: Floats | None


def long_run(fertility: Floats, survival: Floats, start: Floats) -> LongRun:
    matrix = fertility + survival
    graph = LifeCycle.of(matrix)
    blocks = [block_of(matrix, classes) for classes in graph.components()]
    breeding = graph.upstream(np.asarray(fertility.any(axis=0)))
    occupied = graph.downstream(start > 0)
    leading = max(blocks, key=lambda block: block.root if breeding[block.classes[0]] else -1)
    growth = leading.root if breeding.any() else 0.0
    cycle = period(matrix[np.ix_(leading.classes, leading.classes)]) if growth else None
    rivals = [b for b in blocks if b is not leading and b.root >= growth * (1 - _SAME)]
    stable = values = None
    regime: Regime
    if not growth:
        regime = "no-renewal"
    elif rivals:
        regime = "outlived" if any(b.root > growth * (1 + _SAME) for b in rivals) else "tied"
    elif (np.abs(leading.eigenvalues - growth) <= growth * _SAME).sum() > 1:
        # Flows too small for a float to feel are all that joins the two groups.
        regime = "tied"
    else:
        stable, values = _perron_vectors(matrix, graph, leading)
        reached = occupied[leading.classes[0]]
        regime = "unreached" if not reached else "converging" if cycle == 1 else "periodic"
    irreducible = len(blocks) == 1 and bool(matrix.any())
    return LongRun(
        regime=regime,
        growth=growth,
        total_growth=max((b.root for b in blocks if occupied[b.classes[0]]), default=0.0),
        period=cycle,
        irreducible=irreducible,
        primitive=irreducible and period(matrix) == 1,
        breeding=breeding,
        core=leading.classes,
        eigenvalues=[complex(value) for block in blocks for value in block.eigenvalues],
        stable=stable,
        values=values,
    )


def _perron_vectors(matrix: Floats, graph: LifeCycle, block: Block) -> tuple[Floats, Floats]:
    stable = _extended(matrix, block, block.right, graph.downstream(block.classes))
    values = _extended(matrix.T, block, block.left, graph.upstream(block.classes))
    stable /= stable.sum()
    values /= values @ stable
    require_eigenpairs(matrix, block.root, stable[:, None], block.root)
    require_eigenpairs(matrix.T, block.root, values[:, None], block.root)
    return stable, values


def _extended(matrix: Floats, block: Block, part: Floats, linked: Mask) -> Floats:
    """A block's eigenvector carried to the classes linked to it; elsewhere it is exactly 0."""
    vector = np.zeros(len(matrix))
    vector[block.classes] = part
    others = np.setdiff1d(np.flatnonzero(linked), block.classes, assume_unique=True)
    system = block.root * np.eye(len(others)) - matrix[np.ix_(others, others)]
    vector[others] = np.maximum(np.linalg.solve(system, matrix[others] @ vector), 0)
    return vector
