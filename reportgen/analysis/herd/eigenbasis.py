"""Tacher's eigenvectors: V from its last entry, v from its first, both divided by √(v·V)."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.results import Floats


@dataclass(frozen=True)
class Polar:
    modulus: Floats
    angle_degrees: Floats

    @classmethod
    def of(cls, values: np.ndarray) -> "Polar":
        return cls(np.abs(values), np.degrees(np.angle(values + 0.0)))


@dataclass(frozen=True)
class Eigenbasis:
    """In the order of `eigenvalues`: the columns of P, the rows of P⁻¹, and α = P⁻¹·N(0)."""

    p: Polar
    p_inverse: Polar
    alpha: Polar


def eigenbasis(
    fertility: Floats, survival: Floats, eigenvalues: tuple[Eigenvalue, ...], start: Floats
) -> Eigenbasis | None:
    """None unless the roots are distinct and not zero, and every class leads to the next."""
    roots = np.array([complex(value) for value in eigenvalues])
    size = len(roots)
    right, left = np.ones((size, size), dtype=complex), np.ones((size, size), dtype=complex)
    left[:, -1] = fertility[-1] / (roots - survival[-1])
    for age in reversed(range(size - 1)):
        stay = survival[-1] if age == size - 2 else 0
        right[age] = (roots - stay) * right[age + 1] / survival[age]
        # His recurrence for v, run from the last age, where it does not lose digits.
        left[:, age] = (fertility[age] + survival[age] * left[:, age + 1]) / roots
    products = np.einsum("ia,ai->i", left, right)
    norm = np.sqrt(np.where(roots.imag == 0, products.real + 0j, products))
    right, left = right / norm, left / norm[:, None]
    if not np.abs(left @ right - np.eye(size)).max() < 1e-6:
        return None
    alpha = left @ start
    alpha[np.abs(alpha) < 1e-9 * np.abs(alpha).max()] = 0
    return Eigenbasis(Polar.of(right), Polar.of(left), Polar.of(alpha))
