"""Eigenvalues as the results list them."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass

# A real or imaginary part under this share of the modulus is rounding.
_NOISE = 1e-14
# Moduli that differ by rounding alone are equal, as in a periodic matrix.
_SAME_MODULUS = 1e-9


@dataclass(frozen=True)
class Eigenvalue:
    re: float
    im: float
    modulus: float
    angle_degrees: float

    def __complex__(self) -> complex:
        return complex(self.re, self.im)


def ordered(values: Iterable[complex]) -> tuple[Eigenvalue, ...]:
    """By decreasing modulus, then by growing angle, the positive angle of a pair first."""
    eigenvalues = [_without_noise(complex(value)) for value in values]
    found: list[Eigenvalue] = []
    for circle in _by_modulus(eigenvalues):
        found += sorted(circle, key=lambda value: (abs(value.angle_degrees), -value.im))
    return tuple(found)


def _without_noise(value: complex) -> Eigenvalue:
    noise = _NOISE * abs(value)
    real = value.real if abs(value.real) > noise else 0.0
    imaginary = value.imag if abs(value.imag) > noise else 0.0
    return Eigenvalue(
        re=real,
        im=imaginary,
        modulus=math.hypot(real, imaginary),
        angle_degrees=math.degrees(cmath.phase(complex(real, imaginary))),
    )


def _by_modulus(eigenvalues: list[Eigenvalue]) -> list[list[Eigenvalue]]:
    """Those on each circle around 0, from the widest."""
    circles: list[list[Eigenvalue]] = []
    for value in sorted(eigenvalues, key=lambda value: -value.modulus):
        if not circles or value.modulus < circles[-1][0].modulus * (1 - _SAME_MODULUS):
            circles.append([])
        circles[-1].append(value)
    return circles
