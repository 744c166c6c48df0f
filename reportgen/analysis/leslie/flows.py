"""What a report shows of a matrix model, reduced to a size that a page can hold."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from reportgen.analysis.matrices.groups import Group
from reportgen.analysis.matrices.projection import Projection, structures
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.results import LARGEST, Floats, evenly_spaced, ratio


@dataclass(frozen=True)
class Flow:
    """One rate of the matrix, and its weight on λ."""

    kind: str
    """`fertility`, `survival` (to the next class), `stasis` or `transition`."""
    source: int
    target: int
    rate: float
    sensitivity: float | None
    elasticity: float | None


@dataclass(frozen=True)
class Weight:
    group: Group
    births: bool
    elasticity: float


@dataclass(frozen=True)
class GrowthRatios:
    """n(t+1) / n(t), for a few groups of classes and for the total."""

    steps: list[int]
    rows: list[tuple[Group | None, list[float | None]]]


def flows_of(fertility: Floats, survival: Floats, analysis: MatrixAnalysis) -> list[Flow]:
    """Every rate that is not zero, the heaviest on λ first."""
    found = []
    for rates in (survival, fertility):
        for target, source in np.argwhere(rates).tolist():
            kind = {0: "stasis", 1: "survival"}.get(target - source, "transition")
            rate = float(rates[target, source])
            sensitivity = elasticity = None
            if analysis.sensitivities is not None:
                sensitivity = float(analysis.sensitivities[target, source])
                elasticity = rate * sensitivity / analysis.lambda_
            kind = "fertility" if rates is fertility else kind
            found.append(Flow(kind, source, target, rate, sensitivity, elasticity))
    return sorted(found, key=lambda flow: -round(flow.elasticity or 0, 10))


def weights(ranked: list[Flow], shown: list[Group]) -> list[Weight]:
    """The elasticities of an age model with many classes, summed by group."""
    found = []
    for group in shown:
        own = [flow for flow in ranked if group.first <= flow.source <= group.last]
        for births in (False, True):
            total = sum(f.elasticity or 0 for f in own if (f.kind == "fertility") == births)
            found.append(Weight(group, births, total))
    return sorted(found, key=lambda weight: -round(weight.elasticity, 10))


def growth_ratios(matrix: Floats, start: Floats, shown: list[Group], last: int) -> GrowthRatios:
    states = list(islice(structures(matrix, start), last + 1))
    wanted = (0, 1, 2, 3, last // 4, last // 2, last - 1, last)
    steps = sorted({step for step in wanted if 0 <= step < len(states)})
    rows = []
    for group in [
        *(shown[index] for index in evenly_spaced(len(shown), 4 if len(shown) > 6 else 6)),
        None,
    ]:
        span = slice(group.first, group.last + 1) if group else slice(None)
        ratios = [ratio((matrix @ states[t])[span].sum(), states[t][span].sum()) for t in steps]
        rows.append((group, ratios))
    return GrowthRatios(steps, rows)


def asymptote(analysis: MatrixAnalysis, projection: Projection) -> Floats | None:
    """c₁λᵗ, with c₁ = v·N(0)."""
    if not analysis.inertia:
        return None
    powers = analysis.lambda_ ** np.arange(len(projection.total), dtype=float)
    return np.asarray(np.minimum(analysis.inertia * projection.total[0] * powers, LARGEST))
