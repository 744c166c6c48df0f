"""The eigenvectors, scaled as Tacher (1975) scales them, so that his tables can be checked."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.results import Floats

Complexes = NDArray[np.complex128]

# If P⁻¹·P is further than this from the identity, two roots are too close to tell apart.
_INVERSE_WITHIN = 1e-6
# An α under this share of the largest is a rounding error, whose angle means nothing.
_NEGLIGIBLE_ALPHA = 1e-9


@dataclass(frozen=True)
class Polar:
    modulus: Floats
    angle_degrees: Floats

    @classmethod
    def of(cls, values: Complexes) -> "Polar":
        # Adding 0.0 turns −0 into 0, and so an angle of −180° into 180°.
        return cls(np.abs(values), np.degrees(np.angle(values + 0.0)))

    def row(self, index: int) -> "Polar":
        return Polar(self.modulus[index], self.angle_degrees[index])

    def column(self, index: int) -> "Polar":
        return Polar(self.modulus[:, index], self.angle_degrees[:, index])


@dataclass(frozen=True)
class Eigenbasis:
    """In the order of `eigenvalues`: the columns of P, the rows of P⁻¹, and α = P⁻¹·N(0)."""

    p: Polar
    p_inverse: Polar
    alpha: Polar


def eigenbasis(
    fertility: Floats, survival: Floats, eigenvalues: tuple[Eigenvalue, ...], start: Floats
) -> Eigenbasis | None:
    """Each root's right vector V and left vector v, both divided by √(v·V) (Tacher, 1975).

    None unless the roots are distinct and not zero, and every class leads to the next.
    """
    roots = np.array([complex(value) for value in eigenvalues])
    right = _right_vectors(survival, roots)
    left = _left_vectors(fertility, survival, roots)
    products = np.einsum("ia,ai->i", left, right)
    norms = np.sqrt(np.where(roots.imag == 0, products.real + 0j, products))
    right = right / norms
    left = left / norms[:, None]
    error = np.abs(left @ right - np.eye(len(roots))).max()
    if np.isnan(error) or error >= _INVERSE_WITHIN:
        return None
    alpha = left @ start
    alpha[np.abs(alpha) < _NEGLIGIBLE_ALPHA * np.abs(alpha).max()] = 0
    return Eigenbasis(p=Polar.of(right), p_inverse=Polar.of(left), alpha=Polar.of(alpha))


def _right_vectors(survival: Floats, roots: Complexes) -> Complexes:
    """A column a root: Vₓ = λ·Vₓ₊₁ / Pₓ, from 1 at the last age. Undefined where Pₓ = 0."""
    size = len(roots)
    vectors = np.ones((size, size), dtype=complex)
    for age in reversed(range(size - 1)):
        # Only the last class may keep its own animals.
        staying = survival[-1] if age == size - 2 else 0
        vectors[age] = (roots - staying) * vectors[age + 1] / survival[age]
    return vectors


def _left_vectors(fertility: Floats, survival: Floats, roots: Complexes) -> Complexes:
    """A row a root: vₓ = (Fₓ + Pₓ·vₓ₊₁) / λ, which gives v₀ = 1. Undefined for λ = 0.

    Tacher runs it from the first age. From the last, it does not lose digits.
    """
    size = len(roots)
    vectors = np.ones((size, size), dtype=complex)
    vectors[:, -1] = fertility[-1] / (roots - survival[-1])
    for age in reversed(range(size - 1)):
        vectors[:, age] = (fertility[age] + survival[age] * vectors[:, age + 1]) / roots
    return vectors
