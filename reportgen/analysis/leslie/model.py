"""The `leslie` model."""

import math

import numpy as np

from reportgen.analysis.comparison import compare
from reportgen.analysis.leslie.classes import classes_of
from reportgen.analysis.leslie.convergence import asymptote, growth_ratios
from reportgen.analysis.leslie.decisions import course_of, fluctuations_of, renewal_of, structure_of
from reportgen.analysis.leslie.flows import (
    fertility_elasticity,
    flows_of,
    influence_of,
    is_by_age,
    weights,
)
from reportgen.analysis.leslie.results import LeslieResults
from reportgen.analysis.leslie.rounding import without_multiplying_survivors
from reportgen.analysis.matrices.groups import Group, grouped
from reportgen.analysis.matrices.matrix_model import analyse_matrix, leslie_matrices
from reportgen.analysis.matrices.projection import Projection, iterate
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.results import Change, calendar, direction
from reportgen.case.schemas.leslie import LeslieSpec
from reportgen.case.schemas.observed import Series
from reportgen.errors import ReportWarning
from reportgen.limits import STEPS
from reportgen.messages import text

# With no horizon given, the projection goes a little past the settling of the structure.
_PAST_SETTLING = 1.2
_FEWEST_DEFAULT_STEPS = 20
_MOST_DEFAULT_STEPS = 100
# A step typed as 0.3333 must not add a fourth one to a horizon of a year.
_SPARE_PART_OF_A_STEP = 1e-3
# The colours that a stack of shares can tell apart.
_MOST_BANDS = 10
# An inertia this close to 1 is not worth a mention.
_NOTABLE_INERTIA = 0.005

_Counts = list[tuple[float, float]]


def analyse(spec: LeslieSpec, observed: Series | None) -> LeslieResults:
    step_years = spec.step_years
    start = np.array(spec.population, dtype=float)
    fertility, typed_survival = leslie_matrices(spec.fertility, spec.survival)
    survival, rounding_warnings = without_multiplying_survivors(typed_survival)
    analysis, matrix_warnings = analyse_matrix(fertility, survival, start, step_years)

    counts = observed.points() if observed else []
    steps = _steps(spec, analysis, counts)
    years = calendar(spec.start_year, np.arange(steps + 1) * step_years)
    projection = Projection.of(years, iterate(analysis.matrix, start, steps))
    shown = projection.computable()
    overflow_warnings = _overflow_warnings(projection, shown)
    comparison, count_warnings = compare(counts, shown.years, shown.total)
    change = Change.between(shown.total[0], shown.total[-1])
    last_cycle = shown.total[-(analysis.period or 1) :]
    course = course_of(analysis, last_cycle, step_years)

    groups = grouped(shown, analysis.stable_structure)
    bands = grouped(shown, analysis.stable_structure, most=_MOST_BANDS)
    last_alive = int(np.flatnonzero(shown.total)[-1])
    most_changed = _most_changed(bands, last_alive)
    has_end = change.end > 0 and not course.swings
    settled = round((analysis.structure_stable_years or 0) / step_years)

    flows = flows_of(fertility, survival, analysis)
    by_age = is_by_age(flows, len(start))
    last_stays = bool(survival[-1, -1])
    births_by_class = fertility.sum(axis=0)
    return LeslieResults(
        **vars(analysis),
        warnings=(*rounding_warnings, *matrix_warnings, *overflow_warnings, *count_warnings),
        projection=projection,
        comparison=comparison,
        step_years=step_years,
        unit=spec.unit,
        names=spec.classes,
        classes=classes_of(len(start), step_years, by_age=by_age, last_stays=last_stays),
        by_age=by_age,
        last_stays=last_stays,
        fertility=births_by_class,
        survival=survival.sum(axis=0),
        shown=shown,
        span_years=(len(shown.years) - 1) * step_years,
        empty_years=(last_alive + 1) * step_years,
        change=change,
        last_cycle=last_cycle,
        asymptote=asymptote(analysis, shown),
        course=course,
        groups=groups,
        bands=bands,
        most_changed=most_changed,
        ratios=growth_ratios(analysis.matrix, start, groups, horizon=steps, settled=settled),
        momentum=direction(analysis.inertia - 1, _NOTABLE_INERTIA) if analysis.inertia else None,
        structure=structure_of(analysis, most_changed, has_end=has_end),
        fluctuations=fluctuations_of(analysis, step_years),
        flows=flows,
        weights=weights(flows, groups),
        fertility_elasticity=fertility_elasticity(flows),
        influence=influence_of(flows),
        replacement=None if analysis.r0 is None else direction(analysis.r0 - 1),
        renewal=renewal_of(analysis, births_by_class, step_years),
    )


def _steps(spec: LeslieSpec, analysis: MatrixAnalysis, counts: _Counts) -> int:
    """The horizon, rounded up to whole steps."""
    years = spec.horizon_years
    if years is None:
        years = _default_horizon_years(spec, analysis, counts)
    steps = math.ceil(years / spec.step_years - _SPARE_PART_OF_A_STEP)
    return min(max(steps, 1), STEPS)


def _default_horizon_years(spec: LeslieSpec, analysis: MatrixAnalysis, counts: _Counts) -> float:
    """Far enough to show the structure settle, and every observed count."""
    years = _PAST_SETTLING * (analysis.structure_stable_years or 0)
    years = max(years, _FEWEST_DEFAULT_STEPS * spec.step_years)
    years = min(years, _MOST_DEFAULT_STEPS * spec.step_years)
    years_to_counts = [year - spec.start_year for year, _ in counts]
    return max([years, *years_to_counts])


def _overflow_warnings(projection: Projection, shown: Projection) -> list[ReportWarning]:
    if len(shown.years) == len(projection.years):
        return []
    year = float(shown.years[-1])
    message = text(
        "the counts overflow a number after {year:g}, and are null from there", year=year
    )
    return [ReportWarning("overflow", message, {"year": year})]


def _most_changed(bands: list[Group], last_alive: int) -> Group:
    return max(bands, key=lambda band: abs(band.shares[last_alive] - band.shares[0]))
