"""Eigenvalues as the results list them."""

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass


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
    found = []
    for value in map(complex, values):
        noise = 1e-14 * abs(value)
        real, imag = (part if abs(part) > noise else 0.0 for part in (value.real, value.imag))
        angle = math.degrees(cmath.phase(complex(real, imag)))
        found.append(Eigenvalue(real, imag, math.hypot(real, imag), angle))
    found.sort(key=lambda value: -value.modulus)
    # Moduli that differ by rounding alone are equal, as in a periodic matrix.
    ranks, rank = [], 0
    for index, item in enumerate(found):
        if item.modulus < found[rank].modulus * (1 - 1e-9):
            rank = index
        ranks.append((rank, abs(item.angle_degrees), -item.im, index))
    return tuple(found[key[-1]] for key in sorted(ranks))
