"""The `predator-prey` model."""

import math
from dataclasses import dataclass, replace

import numpy as np

from reportgen.analysis.fitting import Fit
from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.predator_prey import regimes
from reportgen.analysis.predator_prey.course import SPECIES, Course, follow, nearby_orbits
from reportgen.analysis.predator_prey.equilibria import Point, all_equilibria, equilibrium_of
from reportgen.analysis.predator_prey.fit import fit_model
from reportgen.analysis.predator_prey.harvests import harvested
from reportgen.analysis.predator_prey.horizon import default_horizon
from reportgen.analysis.predator_prey.linearised import closed_form, parting
from reportgen.analysis.predator_prey.precision import Counting
from reportgen.analysis.predator_prey.results import FirstIntegral, PredatorPreyResults
from reportgen.analysis.predator_prey.system import Coefficients, first_integral, iterate
from reportgen.analysis.predator_prey.warnings import warnings_of
from reportgen.analysis.results import Floats, finite
from reportgen.case.schemas.observed import Series
from reportgen.case.schemas.predator_prey import COEFFICIENTS, PredatorPreySpec
from reportgen.limits import STEPS

# A start this near to the equilibrium, as a share of it, is on it.
_AT_REST = 1e-9


@dataclass(frozen=True)
class _Neighbourhood:
    """The equilibrium that matters, and the linear model around it."""

    equilibrium: Point
    jacobian: Floats
    roots: regimes.Roots
    eigenvalues: tuple[Eigenvalue, ...]
    regime: str
    period: float | None


def analyse(spec: PredatorPreySpec, observed: Series | None) -> PredatorPreyResults:
    discrete = spec.time == "discrete"
    coefficients, start, fit = _parameters(spec, observed)
    near = _neighbourhood(coefficients, discrete)
    equilibrium = near.equilibrium.array()
    thresholds = regimes.thresholds_of(coefficients, discrete)

    lasting = _lasting_steps(coefficients, start, discrete)
    course = follow(spec, coefficients, start, _horizon(spec, observed, near, lasting))
    collapses_later = course.collapse is None and lasting <= STEPS
    counts, years_outside = _observed_counts(observed, spec.start_year, course.years[-1])

    form = closed_form(near.jacobian, near.eigenvalues, start - equilibrium)
    linear = equilibrium[:, None] + form.gaps(course.times, discrete)
    # Predators that die out have no equilibrium count to measure a gap against.
    scale = np.where(equilibrium > 0, equilibrium, start)
    parting_years, parting_species = parting(course.times, course.counts, linear, scale)

    results = PredatorPreyResults(
        warnings=(),
        time=spec.time,
        coefficients=coefficients,
        start=Point(*start.tolist()),
        equilibrium=near.equilibrium,
        jacobian=near.jacobian,
        eigenvalues=near.eigenvalues,
        regime=near.regime,
        period_years=near.period,
        thresholds=thresholds,
        equilibria=None if discrete else all_equilibria(coefficients),
        first_integral=None if discrete else _first_integral(coefficients, course),
        closed_form=form,
        parting_years=parting_years,
        collapse_years=course.collapse,
        later_collapse_years=lasting if collapses_later else None,
        under_one_years=course.under_one,
        harvests=harvested(coefficients, spec.harvest),
        projection=course.yearly,
        fit=fit,
        course=course,
        linear=linear,
        parting_species=parting_species,
        linear_steps=_linear_steps(course.times, parting_years, near.period),
        orbits=[] if discrete else nearby_orbits(coefficients, equilibrium, start, near.period),
        ordered_thresholds=thresholds.account_for(near.regime),
        at_rest=bool(np.allclose(start, equilibrium, rtol=_AT_REST, atol=0)),
        counts=counts,
        data_year=max(spec.start_year, *observed.years) if observed else spec.start_year,
        counting=Counting.of(spec.counts, start),
    )
    return replace(results, warnings=tuple(warnings_of(results, years_outside)))


def _parameters(
    spec: PredatorPreySpec, observed: Series | None
) -> tuple[Coefficients, Floats, Fit | None]:
    """The coefficients and the starting counts, fitted or as given."""
    crowding = None if spec.crowding == "fit" else spec.crowding
    if observed and spec.is_fitted():
        return fit_model(observed, discrete=spec.time == "discrete", crowding=crowding)
    given = {key: getattr(spec, key) for key in COEFFICIENTS}
    coefficients = Coefficients(**given, crowding=crowding or 0)
    return coefficients, np.array([spec.prey, spec.predators]), None


def _neighbourhood(coefficients: Coefficients, discrete: bool) -> _Neighbourhood:
    equilibrium = equilibrium_of(coefficients)
    derivative = coefficients.derivative(equilibrium.prey, equilibrium.predators)
    roots = regimes.roots_of(derivative)
    eigenvalues = regimes.eigenvalues_of(roots, discrete)
    # A yearly step adds its change to the counts that it starts from.
    kept = np.eye(2) if discrete else np.zeros((2, 2))
    return _Neighbourhood(
        equilibrium=equilibrium,
        jacobian=derivative + kept,
        roots=roots,
        eigenvalues=eigenvalues,
        regime=regimes.regime_of(roots, discrete, coexist=bool(equilibrium.predators)),
        period=regimes.period_of(eigenvalues[0], discrete),
    )


def _lasting_steps(coefficients: Coefficients, start: Floats, discrete: bool) -> int:
    """The step of the collapse, whatever the horizon; over STEPS if there is none."""
    if not discrete:
        return STEPS + 1
    return int(iterate(coefficients, start, STEPS).shape[1])


def _horizon(
    spec: PredatorPreySpec, observed: Series | None, near: _Neighbourhood, lasting: int
) -> float:
    if spec.horizon_years:
        return spec.horizon_years
    years = 0
    if observed:
        years = math.ceil(observed.years[-1] - spec.start_year)
    if not spec.is_fitted():
        years = max(default_horizon(near.period, near.roots, lasting), years)
    return min(years, STEPS)


def _observed_counts(
    observed: Series | None, first_year: float, last_year: float
) -> tuple[list[list[tuple[float, float]]], list[float]]:
    """Each species' counts within these years, and the dates of those that are not."""
    if not observed:
        return [], []
    counts = []
    years_outside = set()
    for column in range(len(SPECIES)):
        within = []
        for year, count in observed.points(column):
            if first_year <= year <= last_year:
                within.append((year, count))
            else:
                years_outside.add(year)
        counts.append(within)
    return counts, sorted(years_outside)


def _linear_steps(times: Floats, parting_years: float | None, period: float | None) -> int:
    """Twice the time that the closed form holds, and two cycles at least; else the whole course."""
    if parting_years is None or period is None:
        return len(times)
    shown_years = 2 * max(parting_years, period)
    return int(np.searchsorted(times, shown_years, side="right"))


def _first_integral(coefficients: Coefficients, course: Course) -> FirstIntegral | None:
    """Crowding leaves none."""
    if coefficients.crowding:
        return None
    values = first_integral(coefficients, course.counts)
    drift = np.abs(values / values[0] - 1).max()
    return FirstIntegral(value=float(values[0]), relative_drift=finite(drift))
