"""A fit's estimates, and the verdict on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats, finite
from reportgen.errors import ReportWarning

# Counts that barely vary give a low R² to any model: under this gap, it is not held against it.
_NEGLIGIBLE_ERROR = 0.01

_BOUND_MESSAGES = {
    "no-ceiling": (
        "the fit is poor: the counts do not slow down, so the capacity runs to infinity "
        "and the curve is that of Malthus's law"
    ),
    "no-floor": (
        "the fit is poor: the counts do not level off as Verhulst's law requires, "
        "so the rate runs to zero"
    ),
    "too-sudden": (
        "the fit is poor: the counts change too suddenly for their dates, so the rate has no limit"
    ),
    "too-late": (
        "the fit is poor: the population appears so long after the first date "
        "that its starting count is too small to compute"
    ),
    "out-of-range": "the fit is poor: it stops at the edge of the range searched for {parameters}",
}


@dataclass(frozen=True)
class Estimate:
    value: float
    standard_error: float | None

    @property
    def vague(self) -> bool:
        return self.standard_error is None or self.standard_error > abs(self.value) / 2


@dataclass(frozen=True)
class Bound:
    """Why a fit ended at the edge of its model, and not at a minimum inside it."""

    reason: str
    """`no-ceiling`, `no-floor`, `too-sudden`, `too-late` or `out-of-range`."""
    parameters: tuple[str, ...]
    """Those whose values only tell where the search stopped."""


@dataclass(frozen=True)
class Standard:
    """The scale on which a model is fitted, and what a good fit reaches."""

    logarithms: bool
    r_squared: float
    typical_error: float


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
    shortfall: str | None = field(metadata=INTERNAL)
    """The test that the curve fails: `typical-error` or `r-squared`."""
    bound: Bound | None = field(metadata=INTERNAL)

    @property
    def unsettled(self) -> tuple[str, ...]:
        """The parameters whose values mean nothing."""
        if self.bound:
            return self.bound.parameters
        return ()

    def warnings(self) -> list[ReportWarning]:
        if not self.poor:
            return []
        details = {"shortfall": self.shortfall, "bound": self.bound}
        return [ReportWarning("poor-fit", self._why_poor(), details)]

    def _why_poor(self) -> str:
        if self.bound:
            message = _BOUND_MESSAGES[self.bound.reason]
            return message.format(parameters=", ".join(self.bound.parameters))
        if self.shortfall == "r-squared":
            return (
                "the fit is poor: the model explains too little of the variation in the counts "
                f"(R² = {self.r_squared:.3f})"
            )
        return f"the fit is poor: the model is typically {self.typical_error:.0%} off the counts"


def judged(
    estimates: Mapping[str, tuple[float, float]],
    pairs: list[tuple[Floats, Floats]],
    years: tuple[float, ...],
    standard: Standard,
    bound: Bound | None,
) -> Fit:
    """`pairs` holds the counts and the model's values, for each species."""
    seen = np.concatenate([counts for counts, _ in pairs])
    model = np.concatenate([values for _, values in pairs])
    error = float(np.median(np.abs(model[seen > 0] / seen[seen > 0] - 1)))
    r_squared = _lowest_r_squared(pairs, standard.logarithms)
    shortfall = _shortfall(r_squared, error, standard)
    parameters = {}
    for name, (value, standard_error) in estimates.items():
        if bound and name in bound.parameters:
            parameters[name] = Estimate(float(value), None)
        else:
            parameters[name] = Estimate(float(value), finite(standard_error))
    return Fit(
        points=len(seen),
        parameters=parameters,
        r_squared=r_squared,
        typical_error=error,
        poor=bool(shortfall or bound),
        first_year=years[0],
        last_year=years[-1],
        shortfall=shortfall,
        bound=bound,
    )


def _lowest_r_squared(pairs: list[tuple[Floats, Floats]], logarithms: bool) -> float | None:
    """R² = 1 − Σ(count − model)² / Σ(count − mean)², undefined for constant counts."""
    shares = []
    for counts, values in pairs:
        if not np.ptp(counts):
            return None
        if logarithms:
            counts = np.log(counts)
            values = np.log(values)
        shares.append(1 - np.mean((counts - values) ** 2) / np.var(counts))
    return finite(np.min(shares))


def _shortfall(r_squared: float | None, error: float, standard: Standard) -> str | None:
    if error > standard.typical_error:
        return "typical-error"
    if r_squared is not None and r_squared < standard.r_squared and error > _NEGLIGIBLE_ERROR:
        return "r-squared"
    return None
