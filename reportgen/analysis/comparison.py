"""A projection beside later counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats, direction, ratio
from reportgen.errors import ReportWarning


@dataclass(frozen=True)
class Comparison:
    year: float
    observed: float
    projected: float
    relative_error: float | None
    """Projected over observed, less 1."""
    direction: str


def compare(
    counts: Sequence[tuple[float, float]], years: Any, totals: Floats
) -> tuple[tuple[Comparison, ...], list[ReportWarning]]:
    """Between two steps, the projection grows at a constant rate."""
    comparisons, outside = [], []
    for year, observed in counts:
        if not years[0] <= year <= years[-1]:
            outside.append(year)
            continue
        after = int(np.searchsorted(years, year))
        projected = float(totals[after])
        if years[after] > year:
            weight = (years[after] - year) / (years[after] - years[after - 1])
            projected = float(totals[after - 1] ** weight * projected ** (1 - weight))
        error = ratio(projected - observed, observed)
        way = direction(projected - observed, observed * 0.0005)
        comparisons.append(Comparison(year, observed, projected, error, way))
    warnings = []
    if outside:
        dates = ", ".join(f"{year:g}" for year in outside)
        message = f"the counts of {dates} are outside the projection, and are not compared with it"
        warnings.append(ReportWarning("observed-outside", message, {"years": outside}))
    gaps = [found.projected / found.observed for found in comparisons if found.observed]
    if gaps and (min(gaps) > 100 or 0 < max(gaps) < 0.01):
        message = "the observed counts are over 100 times off the projection; check their unit"
        warnings.append(ReportWarning("observed-unit", message))
    return tuple(comparisons), warnings
