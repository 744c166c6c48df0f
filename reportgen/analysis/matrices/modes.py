"""The trajectory as a sum of damped cosines."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.matrices.projection import iterate
from reportgen.analysis.results import Floats


@dataclass(frozen=True)
class Mode:
    """Class i gets amplitude[i] · modulusᵗ · cos(phase[i] + angle · t), with t in steps."""

    modulus: float
    angle_degrees: float
    amplitude: Floats
    phase_degrees: Floats


def decompose(
    matrix: Floats, start: Floats, eigenvalues: tuple[Eigenvalue, ...]
) -> tuple[tuple[Mode, ...], int] | None:
    """The modes and the step from which their sum is exact; None if it would be noise.

    No eigenvalue but zero may be defective. What zero carries lasts a few steps only: the first
    mode of modulus 0 holds it at t = 0.
    """
    values = np.array([complex(value) for value in eigenvalues if value.modulus], dtype=complex)
    try:
        right, left = _eigenvectors(matrix, values), _eigenvectors(matrix.T, values).T
        parts = right * np.linalg.solve(left @ right, left @ start)
    except np.linalg.LinAlgError:
        return None
    exact_from = _exact_from(matrix, start, values, parts)
    if exact_from is None:
        return None
    # A mode that the start does not excite holds rounding errors only.
    parts[:, np.abs(parts).sum(axis=0) < 1e-11 * start.sum()] = 0
    rest = start - parts.sum(axis=1).real
    modes = []
    for index, value in enumerate(eigenvalues):
        if value.im < 0:
            continue
        part = parts[:, index] if index < len(values) else rest * (index == len(values))
        part = (2 * part if value.im else part.real) + 0.0
        phase = np.round(np.degrees(np.angle(part)), 11) % 360
        modes.append(Mode(value.modulus, value.angle_degrees, np.abs(part), phase))
    return tuple(modes), exact_from


def _eigenvectors(matrix: Floats, values: np.ndarray) -> np.ndarray:
    found, vectors = np.linalg.eig(matrix)
    found, columns = found.astype(complex), []
    for value in values:
        columns.append(int(np.abs(found - value).argmin()))
        found[columns[-1]] = np.inf
    return vectors[:, columns]


def _exact_from(matrix: Floats, start: Floats, values: np.ndarray, parts: np.ndarray) -> int | None:
    size = len(start)
    scale = float(np.abs(values).max(initial=0)) or 1.0
    counts = iterate(matrix / scale, start, size + 10)
    sums = ((values / scale) ** np.arange(size + 11)[:, None] @ parts.T).real
    errors = np.abs(sums - counts).sum(axis=1)
    wrong = np.flatnonzero(~(errors <= 1e-8 * counts.sum(axis=1) + 1e-12 * start.sum()))
    first = int(wrong.max(initial=0)) + 1 if wrong[wrong > 0].size else 0
    return first if first <= size - len(values) else None
