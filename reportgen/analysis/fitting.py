"""Least squares from several starting points, with standard errors and a verdict."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats, finite
from reportgen.errors import Notice


@dataclass(frozen=True)
class Estimate:
    value: float
    standard_error: float | None

    @property
    def vague(self) -> bool:
        return self.standard_error is None or self.standard_error > abs(self.value) / 2


@dataclass(frozen=True)
class Fit:
    points: int
    parameters: dict[str, Estimate]
    r_squared: float | None
    """On the scale that was fitted; the lower of the two for two species."""
    typical_error: float
    """The median relative gap between the model and a count."""
    poor: bool
    first_year: float = field(metadata=INTERNAL)
    last_year: float = field(metadata=INTERNAL)

    def warnings(self) -> list[Notice]:
        if not self.poor:
            return []
        message = f"the fit is poor: the model is typically {self.typical_error:.0%} off the counts"
        return [Notice("poor-fit", message)]


def best_fit(
    residuals: Callable[[Floats], Floats], starts: Iterable[Any], reach: float, evaluations: int
) -> tuple[Floats, Floats]:
    """The best parameters within `reach` of a start, and their standard errors."""
    from scipy.optimize import least_squares

    def attempt(start: Any) -> Any:
        # Offsets from the start keep the finite-difference steps alike for every parameter.
        def bounded(offset: Floats) -> Any:
            return np.clip(np.nan_to_num(residuals(start + offset - 1), nan=1e3), -1e6, 1e6)

        found = least_squares(
            bounded,
            np.ones(len(start)),
            bounds=(1 - reach, 1 + reach),
            diff_step=np.full(len(start), 1e-6),
            max_nfev=evaluations,
            ftol=1e-11,
            xtol=1e-11,
            gtol=1e-11,
        )
        found.x += start - 1
        return found

    best = min((attempt(np.asarray(start)) for start in starts), key=lambda found: found.cost)
    return best.x, standard_errors(best.jac, best.fun)


def standard_errors(jacobian: Floats, residuals: Floats) -> Floats:
    variance = residuals @ residuals / (len(residuals) - jacobian.shape[1])
    _, singular, axes = np.linalg.svd(jacobian, full_matrices=False)
    spread = np.sqrt(((axes / np.maximum(singular, 1e-150)[:, None]) ** 2).sum(axis=0))
    return np.where(spread < 1e7, spread * np.sqrt(variance), np.inf)


def judged(
    estimates: Mapping[str, tuple[float, float]],
    pairs: list[tuple[Floats, Floats]],
    years: tuple[float, ...],
    logarithms: bool,
    good_r_squared: float,
    good_error: float,
) -> Fit:
    """`pairs` holds the counts and the model's values, for each species."""
    scale = np.log if logarithms else np.asarray
    shares = [
        1 - np.sum((scale(a) - scale(b)) ** 2) / (np.var(scale(a)) * len(a)) for a, b in pairs
    ]
    seen, model = (np.concatenate(side) for side in zip(*pairs, strict=True))
    error = float(np.median(np.abs(model[seen > 0] / seen[seen > 0] - 1)))
    r_squared = finite(np.min(shares)) if all(np.ptp(counts) for counts, _ in pairs) else None
    unexplained = r_squared is not None and r_squared < good_r_squared and error > 0.01
    parameters = {name: Estimate(float(v), finite(e)) for name, (v, e) in estimates.items()}
    poor = unexplained or error > good_error
    return Fit(len(seen), parameters, r_squared, error, poor, years[0], years[-1])
