"""Eigenvalues block by block, so that zeros are exact and repeated values carry no noise."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.leslie.graph import Classes, LifeCycle
from reportgen.analysis.results import Floats

_EPSILON = float(np.finfo(float).eps)


@dataclass(frozen=True)
class Block:
    """An irreducible diagonal block, with its Perron root and vectors."""

    classes: Classes
    eigenvalues: NDArray[Any]
    root: float
    right: Floats
    left: Floats


def block_of(matrix: Floats, classes: Classes) -> Block:
    block = matrix[np.ix_(classes, classes)]
    if len(classes) == 1:
        return Block(classes, block[0], float(block[0, 0]), np.ones(1), np.ones(1))
    scale = _balancing(block)
    balanced = np.exp(np.log(block) + scale[None, :] - scale[:, None])
    values, vectors = np.linalg.eig(balanced)
    left_values, left_vectors = np.linalg.eig(balanced.T)
    perron = int(values.real.argmax())
    partners = np.abs(values[:, None] - left_values[None, :]).argmin(axis=1)
    overlap = np.abs((vectors * left_vectors[:, partners]).sum(axis=0))
    root = float(values[perron].real)
    error = np.minimum(50 * _EPSILON * np.linalg.norm(balanced) / overlap, 0.01 * root)
    error[perron] = 0
    scale -= scale.max()
    right = np.abs(vectors[:, perron]) * np.exp(scale)
    left = np.abs(left_vectors[:, partners[perron]]) * np.exp(np.minimum(-scale, 650))
    return Block(classes, _merged(values, error), root, right, left)


def spectral_radius(matrix: Floats) -> float:
    blocks = (block_of(matrix, classes) for classes in LifeCycle.of(matrix).components())
    return max((block.root for block in blocks), default=0.0)


def _balancing(block: Floats) -> Floats:
    """Logarithms of a diagonal scaling after which no entry exceeds the Perron root.

    LAPACK's own balancing is local, and loses every digit on a long chain of classes. This is
    the max-plus scaling, with Karp's formula for the largest mean of a cycle.
    """
    size = len(block)
    targets, sources = np.nonzero(block)
    weights, starts = np.log(block[targets, sources]), np.searchsorted(targets, np.arange(size))
    walks = np.full((size + 1, size), -np.inf)
    walks[0, 0] = 0
    for length in range(size):
        walks[length + 1] = np.maximum.reduceat(weights + walks[length, sources], starts)
    ends, lengths = np.isfinite(walks[size]), np.arange(size)[:, None]
    mean = ((walks[size, ends] - walks[:size, ends]) / (size - lengths)).min(axis=0).max()
    return np.asarray((walks[:size] - lengths * mean).max(axis=0))


def _merged(values: NDArray[Any], error: Floats) -> NDArray[Any]:
    """Rounding scatters a repeated eigenvalue around its true place, which is their mean."""
    close = np.abs(values[:, None] - values[None, :]) <= np.minimum(error[:, None], error[None, :])
    merged = values.astype(complex)
    for group in LifeCycle.of(close.astype(float)).components():
        mean, noise = merged[group].mean(), min(error[group].max(), 1e-10 * np.abs(values).max())
        real = mean.real if abs(mean.real) > noise else 0.0
        merged[group] = complex(real, mean.imag if abs(mean.imag) > noise else 0.0)
    return merged


def defective_values(matrix: Floats, values: list[complex]) -> list[complex]:
    """The repeated eigenvalues that lack eigenvectors: any of them forbids diagonalizing."""
    size, radius = len(matrix), max(map(abs, values)) or 1.0
    counts = Counter(complex(np.round(value / radius, 9)) for value in values)
    exact = {complex(np.round(value / radius, 9)): value for value in values}
    # A chain with no gap has one eigenvector for each eigenvalue.
    chain = not np.tril(matrix, -2).any() and np.diag(matrix, -1).all()
    defective = []
    for key, count in counts.items():
        if count > 1 and key.imag >= 0:
            shifted = matrix - exact[key] * np.eye(size)
            tolerance = 1e-12 * np.abs(matrix).max() * size
            if chain or size - np.linalg.matrix_rank(shifted, tolerance) < count:
                defective.append(exact[key])
    return defective
