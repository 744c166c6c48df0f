"""The closed form of the model near its equilibrium."""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.results import INTERNAL, Floats

PARTING = 0.1


@dataclass(frozen=True)
class ClosedForm:
    """Aⁿ = f(n)·first + g(n)·second, and likewise exp(tJ) in continuous time.

    (f, g) is (rⁿ cos nα, rⁿ sin nα) for `complex` eigenvalues, (λⁿ, μⁿ) for `real` ones, and
    (λⁿ, nλⁿ⁻¹) for a `repeated` one. `prey` and `predators` weigh f and g in the gaps to the
    equilibrium.
    """

    kind: str
    modulus: float
    angle_radians: float
    first: Floats
    second: Floats
    prey: Floats
    predators: Floats
    eigenvalues: tuple[Eigenvalue, ...] = field(metadata=INTERNAL)

    def gaps(self, times: Floats, discrete: bool) -> Floats:
        one, other = (complex(value) for value in self.eigenvalues)

        def grown(value: complex, steps: Floats = times) -> np.ndarray:
            return np.asarray(value**steps if discrete else np.exp(value * steps))

        if self.kind == "complex":
            f, g = grown(one).real, grown(one).imag
        elif self.kind == "real":
            f, g = grown(one).real, grown(other).real
        else:
            f, g = grown(one).real, times * grown(one, np.maximum(times - discrete, 0)).real
        return np.asarray(np.array([self.prey, self.predators]) @ np.array([f, g]))


def closed_form(matrix: Floats, eigenvalues: tuple[Eigenvalue, ...], gap: Floats) -> ClosedForm:
    one, other = eigenvalues
    identity = np.eye(2)
    shifted = matrix - one.re * identity
    if one.im:
        kind, first, second = "complex", identity, shifted / one.im
    elif math.isclose(one.re, other.re, rel_tol=1e-13):
        kind, first, second = "repeated", identity, shifted
    else:
        second = shifted / (other.re - one.re)
        kind, first = "real", identity - second
    prey, predators = np.column_stack([first @ gap, second @ gap]) + 0.0
    angle = math.radians(one.angle_degrees)
    return ClosedForm(
        kind, one.modulus, angle, first + 0.0, second + 0.0, prey, predators, eigenvalues
    )


def parting(times: Floats, full: Floats, linear: Floats, scale: Floats) -> tuple[float | None, int]:
    """When the two first differ by more than a tenth of `scale`, and for which species."""
    apart = ~(np.abs(full - linear) <= PARTING * scale[:, None])
    first = int(apart.any(axis=0).argmax())
    return float(times[first]) if apart.any() else None, int(apart[:, first].argmax())
