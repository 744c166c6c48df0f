"""The trajectory as a sum of damped cosines."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.matrices.projection import iterate
from reportgen.analysis.results import Floats

# A mode under this share of the start is not excited by it, and holds rounding errors only.
_NOT_EXCITED = 1e-11
# Rounded so, a phase a hair under 0° does not come out as 360°.
_PHASE_DECIMALS = 11
# What a zero eigenvalue carries is gone after one step a class: the check goes this much further.
_MORE_STEPS_CHECKED = 10
# How far the sum of the modes may be from the iteration: a share of that step's total, and a share
# of the start for the steps at which nobody is left.
_ERROR_ON_TOTAL = 1e-8
_ERROR_ON_START = 1e-12


@dataclass(frozen=True)
class Mode:
    """Class i gets amplitude[i] · modulusᵗ · cos(phase[i] + angle · t), with t in steps."""

    modulus: float
    angle_degrees: float
    amplitude: Floats
    phase_degrees: Floats


@dataclass(frozen=True)
class Decomposition:
    modes: tuple[Mode, ...]
    exact_from: int
    """The step from which their sum is the projection."""


def decompose(
    matrix: Floats, start: Floats, eigenvalues: tuple[Eigenvalue, ...]
) -> Decomposition | None:
    """N(t) = Σ cₖ·λₖᵗ·wₖ, with a conjugate pair as one cosine (docs/models.md).

    None if that sum would be noise. No eigenvalue but zero may be defective. What zero carries
    lasts a few steps only: the first mode of modulus 0 holds it at t = 0.
    """
    values = np.array([complex(value) for value in eigenvalues if value.modulus], dtype=complex)
    try:
        parts = _parts_of_start(matrix, start, values)
    except np.linalg.LinAlgError:
        return None
    exact_from = _exact_from(matrix, start, values, parts)
    if exact_from is None:
        return None
    parts[:, np.abs(parts).sum(axis=0) < _NOT_EXCITED * start.sum()] = 0
    rest = start - parts.sum(axis=1).real

    modes = []
    for index, eigenvalue in enumerate(eigenvalues):
        if eigenvalue.im < 0:
            # Its conjugate stands for both.
            continue
        if index < len(values):
            part = parts[:, index]
        elif index == len(values):
            part = rest
        else:
            part = np.zeros_like(rest)
        modes.append(_mode(eigenvalue, part))
    return Decomposition(tuple(modes), exact_from)


def _parts_of_start(matrix: Floats, start: Floats, values: NDArray[Any]) -> NDArray[Any]:
    """cₖ·wₖ, as one column for each eigenvalue."""
    right = _eigenvectors(matrix, values)
    left = _eigenvectors(matrix.T, values).T
    coefficients = np.linalg.solve(left @ right, left @ start)
    return np.asarray(right * coefficients)


def _eigenvectors(matrix: Floats, values: NDArray[Any]) -> NDArray[Any]:
    """LAPACK's, in the order of `values`. A repeated value gets another vector each time."""
    found, vectors = np.linalg.eig(matrix)
    unused = found.astype(complex)
    columns = []
    for value in values:
        nearest = int(np.abs(unused - value).argmin())
        columns.append(nearest)
        unused[nearest] = np.inf
    return vectors[:, columns]


def _mode(eigenvalue: Eigenvalue, part: NDArray[Any]) -> Mode:
    """z·λᵗ and its conjugate add up to 2·|z|·|λ|ᵗ·cos(arg z + t·arg λ)."""
    term = 2 * part if eigenvalue.im else part.real
    # Adding 0 turns −0, whose angle is 180°, into 0.
    phase = np.degrees(np.angle(term + 0.0))
    return Mode(
        modulus=eigenvalue.modulus,
        angle_degrees=eigenvalue.angle_degrees,
        amplitude=np.abs(term),
        phase_degrees=np.round(phase, _PHASE_DECIMALS) % 360,
    )


def _exact_from(
    matrix: Floats, start: Floats, values: NDArray[Any], parts: NDArray[Any]
) -> int | None:
    """The step from which the modes match the iteration; None if zeros cannot account for it."""
    last_step = len(start) + _MORE_STEPS_CHECKED
    # Dividing by the largest modulus keeps both sides from overflowing.
    scale = float(np.abs(values).max(initial=0)) or 1.0
    counts = iterate(matrix / scale, start, last_step)
    powers = (values / scale) ** np.arange(last_step + 1)[:, None]
    sums = (powers @ parts.T).real

    errors = np.abs(sums - counts).sum(axis=1)
    allowed = _ERROR_ON_TOTAL * counts.sum(axis=1) + _ERROR_ON_START * start.sum()
    # Written so that a NaN is wrong.
    wrong_steps = np.flatnonzero(~(errors <= allowed))
    last_wrong = int(wrong_steps.max(initial=0))
    # At t = 0, the mode of modulus 0 makes up any difference.
    first_exact = last_wrong + 1 if last_wrong else 0
    zero_eigenvalues = len(start) - len(values)
    return first_exact if first_exact <= zero_eigenvalues else None
