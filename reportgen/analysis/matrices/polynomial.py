"""The characteristic polynomial of a matrix."""

import numpy as np

from reportgen.analysis.results import Floats

# A coefficient under this share of the terms that were added to make it is rounding.
_NOISE = 1e-13


def characteristic_polynomial(matrix: Floats, eigenvalues: list[complex]) -> Floats:
    """The coefficients of det(λI − A), from the highest power."""
    if _has_leslie_form(matrix):
        return _of_leslie_matrix(matrix)
    coefficients = np.poly(eigenvalues).real
    noise = _NOISE * np.poly(-np.abs(eigenvalues))
    return np.where(np.abs(coefficients) > noise, coefficients, 0.0)


def _has_leslie_form(matrix: Floats) -> bool:
    """Nothing but a first row, a subdiagonal, and a last class that may stay."""
    rest = matrix - np.diag(np.diag(matrix, -1), -1)
    rest[0] = 0
    rest[-1, -1] = 0
    return not rest.any()


def _of_leslie_matrix(matrix: Floats) -> Floats:
    """λᵖ − Σ lᵢ·fᵢ·λᵖ⁻ⁱ, with lᵢ = s₁ ⋯ sᵢ₋₁: a closed form, which stays exact at any size.

    A last class that stays with probability s takes away s times the same polynomial of the
    p − 1 other classes.
    """
    reached = np.cumprod(np.append(1, np.diag(matrix, -1)))
    coefficients = np.append(1, -matrix[0] * reached)
    stay = matrix[-1, -1] if len(matrix) > 1 else 0.0
    of_other_classes = np.append(0, coefficients[:-1])
    # Adding 0 turns −0 into 0.
    return np.asarray(coefficients - stay * of_other_classes + 0.0)
