"""The closed form of the model near its equilibrium."""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.results import INTERNAL, Floats

# The closed form has parted from the full model at this relative gap. The templates quote it.
PARTING = 0.1
_SAME_EIGENVALUE = 1e-13
# A weight under this share of the other is rounding noise.
_NEGLIGIBLE_WEIGHT = 1e-9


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
        """The gap of each species to the equilibrium, at `times`."""
        one, other = map(complex, self.eigenvalues)
        leading = _grown(one, times, discrete)
        f = leading.real
        if self.kind == "complex":
            g = leading.imag
        elif self.kind == "real":
            g = _grown(other, times, discrete).real
        elif discrete:
            g = times * _grown(one, np.maximum(times - 1, 0), discrete).real
        else:
            g = times * f
        weights = np.array([self.prey, self.predators])
        return np.asarray(weights @ np.array([f, g]))

    @staticmethod
    def worth_writing(weights: Floats) -> list[bool]:
        """For each of a species' two weights, whether its term belongs in the formula."""
        noise = _NEGLIGIBLE_WEIGHT * max(abs(weight) for weight in weights)
        return [bool(abs(weight) > noise) for weight in weights]

    @staticmethod
    def is_subtracted(weight: float) -> bool:
        return bool(weight < 0)


def _grown(eigenvalue: complex, times: Floats, discrete: bool) -> np.ndarray:
    if discrete:
        return np.asarray(eigenvalue**times)
    return np.asarray(np.exp(eigenvalue * times))


def closed_form(matrix: Floats, eigenvalues: tuple[Eigenvalue, ...], gap: Floats) -> ClosedForm:
    """By the theorem of Cayley and Hamilton, as in the study's annex. `gap` is that of the start.

    With N = A − Re(λ)·I, `second` is N / Im λ, N / (μ − λ), or N itself for a repeated λ.
    """
    one, other = eigenvalues
    identity = np.eye(2)
    shifted = matrix - one.re * identity
    if one.im:
        kind = "complex"
        first = identity
        second = shifted / one.im
    elif math.isclose(one.re, other.re, rel_tol=_SAME_EIGENVALUE):
        kind = "repeated"
        first = identity
        second = shifted
    else:
        kind = "real"
        second = shifted / (other.re - one.re)
        first = identity - second
    prey, predators = np.column_stack([first @ gap, second @ gap])
    # Adding zero turns −0.0 into 0.0.
    return ClosedForm(
        kind=kind,
        modulus=one.modulus,
        angle_radians=math.radians(one.angle_degrees),
        first=first + 0.0,
        second=second + 0.0,
        prey=prey + 0.0,
        predators=predators + 0.0,
        eigenvalues=eigenvalues,
    )


def parting(times: Floats, full: Floats, linear: Floats, scale: Floats) -> tuple[float | None, int]:
    """When the two first differ by more than a tenth of `scale`, and the row of that species."""
    close = np.abs(full - linear) <= PARTING * scale[:, None]
    # Negated, so that an overflow to NaN counts as apart.
    apart = ~close
    if not apart.any():
        return None, 0
    first = int(apart.any(axis=0).argmax())
    return float(times[first]), int(apart[:, first].argmax())
