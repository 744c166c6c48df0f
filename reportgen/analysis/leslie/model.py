"""The `leslie` model."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.leslie.flows import (
    Flow,
    GrowthRatios,
    Weight,
    asymptote,
    flows_of,
    growth_ratios,
    weights,
)
from reportgen.analysis.leslie.rounding import without_multiplying_survivors
from reportgen.analysis.matrices.groups import Group, grouped
from reportgen.analysis.matrices.matrix_model import analyse_matrix, leslie_matrices
from reportgen.analysis.matrices.projection import Projection, iterate
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.results import INTERNAL, Change, Floats, Results, calendar, direction
from reportgen.case.schemas.leslie import LeslieSpec
from reportgen.case.schemas.observed import Series
from reportgen.errors import ReportWarning
from reportgen.limits import STEPS


@dataclass(frozen=True, kw_only=True)
class LeslieResults(MatrixAnalysis, Results):
    model = "leslie"

    projection: Projection
    comparison: tuple[Comparison, ...]
    shown: Projection = field(metadata=INTERNAL)
    """The projection, up to any overflow."""
    span_years: float = field(metadata=INTERNAL)
    empty_years: float = field(metadata=INTERNAL)
    """When nobody is left, if that is within the projection."""
    change: Change = field(metadata=INTERNAL)
    by_age: bool = field(metadata=INTERNAL)
    """Whether the matrix has Leslie's form, the last class staying or not."""
    last_stays: bool = field(metadata=INTERNAL)
    fertility: Floats = field(metadata=INTERNAL)
    """The births to one member of each class in a step."""
    survival: Floats = field(metadata=INTERNAL)
    names: list[str] | None = field(metadata=INTERNAL)
    groups: list[Group] = field(metadata=INTERNAL)
    bands: list[Group] = field(metadata=INTERNAL)
    """Fewer groups, for a stack of shares."""
    weights: list[Weight] = field(metadata=INTERNAL)
    most_changed: Group = field(metadata=INTERNAL)
    """The group whose share moves most over the projection."""
    flows: list[Flow] = field(metadata=INTERNAL)
    fertility_elasticity: float = field(metadata=INTERNAL)
    ratios: GrowthRatios = field(metadata=INTERNAL)
    asymptote: Floats | None = field(metadata=INTERNAL)
    replacement: str | None = field(metadata=INTERNAL)
    momentum: str | None = field(metadata=INTERNAL)
    last_cycle: Floats = field(metadata=INTERNAL)
    """The totals over the last period shown."""

    def yearly(self) -> dict[str, Any]:
        columns = {"year": self.shown.years, "total": self.shown.total}
        for index, counts in enumerate(self.shown.by_class.T):
            name = f"{index + 1} ({self.names[index]})" if self.names else index + 1
            columns[f"class:{name}"] = counts
        return columns

    def headline(self) -> dict[str, float | None]:
        return {
            "start": self.change.start,
            "end_year": float(self.shown.years[-1]),
            "end": self.change.end,
            "change": self.change.relative,
            "annual_growth_rate": self.annual_growth_rate,
        }


def analyse(spec: LeslieSpec, observed: Series | None) -> LeslieResults:
    fertility, survival = leslie_matrices(spec.fertility, spec.survival)
    survival, rounding = without_multiplying_survivors(survival)
    start, step = np.array(spec.population, dtype=float), spec.step_years
    found, warnings = analyse_matrix(fertility, survival, start, step)
    counts = observed.points() if observed else []
    steps = _steps(spec, found, counts)
    years = calendar(spec.start_year, np.arange(steps + 1) * step)
    projection = Projection.of(years, iterate(found.matrix, start, steps))
    shown = projection.computable()
    if len(shown.years) <= steps:
        message = f"the counts overflow a number after {shown.years[-1]:g}, and are null from there"
        warnings.append(ReportWarning("overflow", message, {"year": float(shown.years[-1])}))
    comparison, outside = compare(counts, shown.years, shown.total)
    groups = grouped(shown, found.stable_structure)
    bands = grouped(shown, found.stable_structure, most=10)
    flows = flows_of(fertility, survival, found)
    settled = round((found.structure_stable_years or 0) / step)
    last_alive = int(np.flatnonzero(shown.total)[-1])
    return LeslieResults(
        **vars(found),
        warnings=(*rounding, *warnings, *outside),
        projection=projection,
        comparison=comparison,
        shown=shown,
        span_years=(len(shown.years) - 1) * step,
        empty_years=(last_alive + 1) * step,
        change=Change.between(shown.total[0], shown.total[-1]),
        by_age=all(_is_leslie_flow(flow, len(start)) for flow in flows),
        last_stays=bool(survival[-1, -1]),
        fertility=fertility.sum(axis=0),
        survival=survival.sum(axis=0),
        names=spec.classes,
        groups=groups,
        bands=bands,
        weights=weights(flows, groups),
        most_changed=max(bands, key=lambda g: abs(g.shares[last_alive] - g.shares[0])),
        flows=flows,
        fertility_elasticity=sum(f.elasticity or 0 for f in flows if f.kind == "fertility"),
        ratios=growth_ratios(found.matrix, start, groups, max(steps, 2 * settled, 12)),
        asymptote=asymptote(found, shown),
        replacement=None if found.r0 is None else direction(found.r0 - 1),
        momentum=direction(found.inertia - 1, 0.005) if found.inertia else None,
        last_cycle=shown.total[-(found.period or 1) :],
    )


def _is_leslie_flow(flow: Flow, size: int) -> bool:
    if flow.kind == "fertility":
        return flow.target == 0
    return flow.kind == "survival" or flow.source == flow.target == size - 1


def _steps(spec: LeslieSpec, found: MatrixAnalysis, counts: list[tuple[float, float]]) -> int:
    """The horizon in whole steps. By default it shows the structure settle, and every count."""
    years = spec.horizon_years
    if years is None:
        settled = found.structure_stable_years or 0
        years = min(max(20 * spec.step_years, 1.2 * settled), 100 * spec.step_years)
        years = max([years, *(year - spec.start_year for year, _ in counts)])
    return min(max(1, math.ceil(years / spec.step_years - 1e-3)), STEPS)
