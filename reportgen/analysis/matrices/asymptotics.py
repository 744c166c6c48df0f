"""The long run of a matrix: λ, the stable structure and the reproductive values."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from reportgen.analysis.matrices.graph import Classes, LifeCycle, Mask, period
from reportgen.analysis.matrices.spectrum import Block, block_of, require_eigenpairs
from reportgen.analysis.results import Floats

Regime = Literal["converging", "periodic", "outlived", "tied", "no-renewal", "unreached"]

# Eigenvalues are proved to this share of λ, so closer ones cannot be told from it.
_SAME = 1e-9


@dataclass(frozen=True)
class LongRun:
    regime: Regime
    """`outlived`: classes that no longer breed fade more slowly than λ. `tied`: two groups of
    classes share λ. `unreached`: the starting population never feeds the classes that set λ."""
    growth: float
    """λ, the Perron root of the classes that can still lead to a birth; 0 if there is none."""
    total_growth: float
    """The factor that this population's total follows, which λ is not in every regime."""
    period: int | None
    """Of the classes that set λ; None if λ is 0."""
    irreducible: bool
    primitive: bool
    breeding: Mask
    """The classes that can still lead to a birth."""
    core: Classes
    """The classes whose cycles set λ."""
    eigenvalues: list[complex]
    stable: Floats | None
    """w, with A·w = λ·w and Σw = 1. None if the regime is `outlived`, `tied` or `no-renewal`."""
    values: Floats | None
    """v, with v·A = λ·v and v·w = 1. None where w is."""


def long_run(fertility: Floats, survival: Floats, start: Floats) -> LongRun:
    """The theorem of Perron and Frobenius, applied to each irreducible block of A = F + U.

    Meziane (2023) proves it for a primitive matrix. docs/models.md lists the other regimes.
    """
    matrix = fertility + survival
    graph = LifeCycle.of(matrix)
    blocks = [block_of(matrix, classes) for classes in graph.components()]
    breeding = graph.upstream(np.asarray(fertility.any(axis=0)))
    occupied = graph.downstream(start > 0)

    leading = max(_among(blocks, breeding), key=lambda block: block.root, default=blocks[0])
    growth = leading.root if breeding.any() else 0.0
    cycle = period(matrix[np.ix_(leading.classes, leading.classes)]) if growth else None

    stable = None
    values = None
    regime = _regime_without_structure(growth, leading, blocks)
    if regime is None:
        stable, values = _perron_vectors(matrix, graph, leading)
        regime = _regime_with_structure(leading, occupied, cycle)

    irreducible = len(blocks) == 1 and bool(matrix.any())
    return LongRun(
        regime=regime,
        growth=growth,
        total_growth=max((block.root for block in _among(blocks, occupied)), default=0.0),
        period=cycle,
        irreducible=irreducible,
        primitive=irreducible and period(matrix) == 1,
        breeding=breeding,
        core=leading.classes,
        eigenvalues=[complex(value) for block in blocks for value in block.eigenvalues],
        stable=stable,
        values=values,
    )


def _among(blocks: list[Block], classes: Mask) -> list[Block]:
    return [block for block in blocks if classes[block.classes].all()]


def _regime_without_structure(growth: float, leading: Block, blocks: list[Block]) -> Regime | None:
    """Why there is no stable structure; None if there is one."""
    if not growth:
        return "no-renewal"
    rival = max((block.root for block in blocks if block is not leading), default=0.0)
    if rival > growth * (1 + _SAME):
        return "outlived"
    if rival >= growth * (1 - _SAME):
        return "tied"
    equal_to_growth = np.abs(leading.eigenvalues - growth) <= growth * _SAME
    if equal_to_growth.sum() > 1:
        # Flows too small for a float to feel are all that joins the two groups.
        return "tied"
    return None


def _regime_with_structure(leading: Block, occupied: Mask, cycle: int | None) -> Regime:
    if not occupied[leading.classes].any():
        return "unreached"
    return "converging" if cycle == 1 else "periodic"


def _perron_vectors(matrix: Floats, graph: LifeCycle, block: Block) -> tuple[Floats, Floats]:
    stable = _extended(matrix, block, block.right, graph.downstream(block.classes))
    values = _extended(matrix.T, block, block.left, graph.upstream(block.classes))
    stable /= stable.sum()
    values /= values @ stable
    require_eigenpairs(matrix, block.root, stable[:, None], scale=block.root)
    require_eigenpairs(matrix.T, block.root, values[:, None], scale=block.root)
    return stable, values


def _extended(matrix: Floats, block: Block, part: Floats, linked: Mask) -> Floats:
    """A block's eigenvector carried to the classes linked to it; elsewhere it is exactly 0.

    On those classes, A·x = λ·x reads (λI − A)·x = what flows in from the block. It has one
    solution, since their own roots are below λ.
    """
    vector = np.zeros(len(matrix))
    vector[block.classes] = part
    others = np.setdiff1d(np.flatnonzero(linked), block.classes, assume_unique=True)
    system = block.root * np.eye(len(others)) - matrix[np.ix_(others, others)]
    inflow = matrix[others] @ vector
    vector[others] = np.maximum(np.linalg.solve(system, inflow), 0)
    return vector
