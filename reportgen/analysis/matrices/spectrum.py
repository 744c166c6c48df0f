"""Eigenvalues block by block, so that zeros are exact and repeated values carry no noise."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.matrices.graph import Classes, LifeCycle
from reportgen.analysis.matrices.perron import TOLERANCE, Perron, UnprovedError, perron
from reportgen.analysis.results import Floats

# LAPACK's error on an eigenvalue is about this, times the norm, over the overlap of its vectors.
_ROUNDING = 50 * float(np.finfo(float).eps)
# As shares of the Perron root: the most that rounding may move a value, and a part that is 0.
_WIDEST_SCATTER = 0.01
_NOISE = 1e-10
# Eigenvalues that agree to this many decimals of the largest one are the same.
_SAME_DECIMALS = 9
_RANK_TOLERANCE = 1e-12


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
    proved = perron(block)
    eigenvalues = _eigenvalues(_balanced(block, proved), proved.root)
    log_right = proved.log_right - proved.log_right.max()
    log_left = proved.log_left - np.logaddexp.reduce(proved.log_left + log_right)
    root = float(eigenvalues.real.max())
    return Block(classes, eigenvalues, root, np.exp(log_right), np.exp(log_left))


def spectral_radius(matrix: Floats) -> float:
    blocks = (block_of(matrix, classes) for classes in LifeCycle.of(matrix).components())
    return max((block.root for block in blocks), default=0.0)


def require_eigenpairs(matrix: Floats, values: Any, vectors: NDArray[Any], scale: float) -> None:
    """Check ‖A·x − λ·x‖ for each column x of `vectors`, against `scale` times ‖x‖."""
    residuals = np.abs(matrix @ vectors - values * vectors).sum(axis=0)
    allowed = TOLERANCE * scale * np.abs(vectors).sum(axis=0)
    if not (np.isfinite(residuals) & (residuals <= allowed)).all():
        raise UnprovedError


def _balanced(block: Floats, proved: Perron) -> Floats:
    """The similar matrix whose two Perron vectors are equal, and whose norm is thus its root.

    LAPACK's own balancing is local, and loses every digit on a long chain of classes.
    """
    # Powers of two scale with no rounding.
    powers = np.round((proved.log_right - proved.log_left) / math.log(4)).astype(int)
    return np.asarray(np.ldexp(block, powers - powers[:, None]))


def _eigenvalues(balanced: Floats, root: float) -> NDArray[Any]:
    values, right = np.linalg.eig(balanced)
    left_values, left = np.linalg.eig(balanced.T)
    largest = values.real.argmax()
    if not math.isclose(values[largest].real, root, rel_tol=TOLERANCE):
        raise UnprovedError
    _require_eigenvalues(balanced, values, right, root)
    partners = np.abs(values[:, None] - left_values).argmin(axis=1)
    overlap = np.abs((right * left[:, partners]).sum(axis=0))
    error = np.minimum(_ROUNDING * np.linalg.norm(balanced) / overlap, _WIDEST_SCATTER * root)
    error[largest] = 0
    return _merged(values, error)


def _require_eigenvalues(
    matrix: Floats, values: NDArray[Any], vectors: NDArray[Any], root: float
) -> None:
    """LAPACK's balancing can spoil a vector and not its value: A − λI is then still singular."""
    residuals = np.linalg.norm(matrix @ vectors - values * vectors, axis=0)
    for value in values[~(residuals <= TOLERANCE * root)]:
        shifted = matrix - value * np.eye(len(matrix))
        if not np.linalg.svdvals(shifted)[-1] <= TOLERANCE * root:
            raise UnprovedError


def _merged(values: NDArray[Any], error: Floats) -> NDArray[Any]:
    """Rounding scatters a repeated eigenvalue around its true place, which is their mean."""
    close = np.abs(values[:, None] - values) <= np.minimum(error[:, None], error)
    merged = values.astype(complex)
    for group in LifeCycle.of(close.astype(float)).components():
        mean = merged[group].mean()
        noise = min(error[group].max(), _NOISE * np.abs(values).max())
        real = mean.real if abs(mean.real) > noise else 0.0
        imaginary = mean.imag if abs(mean.imag) > noise else 0.0
        merged[group] = complex(real, imaginary)
    return merged


def defective_values(matrix: Floats, values: list[complex]) -> list[complex]:
    """The repeated eigenvalues that lack eigenvectors: any of them forbids diagonalizing."""
    size = len(matrix)
    radius = max(map(abs, values)) or 1.0
    rounded = [complex(np.round(value / radius, _SAME_DECIMALS)) for value in values]
    exact = dict(zip(rounded, values, strict=True))
    # A chain with no gap has one eigenvector for each eigenvalue.
    chain = not np.tril(matrix, -2).any() and np.diag(matrix, -1).all()
    tolerance = _RANK_TOLERANCE * np.abs(matrix).max() * size
    defective = []
    for key, count in Counter(rounded).items():
        if count > 1 and key.imag >= 0:
            shifted = matrix - exact[key] * np.eye(size)
            if chain or size - np.linalg.matrix_rank(shifted, tolerance) < count:
                defective.append(exact[key])
    return defective
