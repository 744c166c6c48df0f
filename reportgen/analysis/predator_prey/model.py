"""The `predator-prey` model."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from reportgen.analysis.fitting import Fit
from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.predator_prey import equilibria as eq
from reportgen.analysis.predator_prey.course import Course, Trajectory, follow, nearby_orbits
from reportgen.analysis.predator_prey.fit import fit_model
from reportgen.analysis.predator_prey.linearised import ClosedForm, closed_form, parting
from reportgen.analysis.predator_prey.system import Coefficients, first_integral, iterate
from reportgen.analysis.results import INTERNAL, Change, Floats, Results, finite
from reportgen.case.schemas.observed import Series
from reportgen.case.schemas.predator_prey import COEFFICIENTS, PredatorPreySpec
from reportgen.errors import ReportWarning
from reportgen.limits import STEPS


@dataclass(frozen=True)
class FirstIntegral:
    value: float
    relative_drift: float | None


@dataclass(frozen=True, kw_only=True)
class PredatorPreyResults(Results):
    model = "predator-prey"

    time: str
    coefficients: Coefficients
    start: eq.Point
    equilibrium: eq.Point
    jacobian: Floats
    eigenvalues: tuple[Eigenvalue, ...]
    regime: str
    period_years: float | None
    thresholds: eq.Thresholds
    equilibria: list[eq.Equilibrium] | None
    """In continuous time."""
    first_integral: FirstIntegral | None
    closed_form: ClosedForm
    parting_years: float | None
    """When the closed form strays from the full model."""
    collapse_years: int | None
    later_collapse_years: int | None
    """A collapse past the horizon."""
    under_one_years: float | None
    harvests: list[eq.Harvested]
    projection: Trajectory
    fit: Fit | None
    course: Course = field(metadata=INTERNAL)
    linear: Floats = field(metadata=INTERNAL)
    parting_species: int = field(metadata=INTERNAL)
    linear_steps: int = field(metadata=INTERNAL)
    """How many points of the curve to draw beside the closed form."""
    orbits: list[Floats] = field(metadata=INTERNAL)
    ordered_thresholds: bool = field(metadata=INTERNAL)
    at_rest: bool = field(metadata=INTERNAL)
    counts: list[list[tuple[float, float]]] = field(metadata=INTERNAL)
    data_year: float = field(metadata=INTERNAL)

    def yearly(self) -> dict[str, Any]:
        path = self.projection
        return {"year": path.years, "prey": path.prey, "predators": path.predators}

    def headline(self) -> dict[str, float | None]:
        change = Change.between(self.start.prey, self.projection.prey[-1])
        return {
            "start": change.start,
            "end_year": float(self.projection.years[-1]),
            "end": change.end,
            "change": change.relative,
            "end_predators": float(self.projection.predators[-1]),
            "period": self.period_years,
        }


def analyse(spec: PredatorPreySpec, observed: Series | None) -> PredatorPreyResults:
    discrete, fit = spec.time == "discrete", None
    crowding = None if spec.crowding == "fit" else spec.crowding
    if observed and spec.is_fitted():
        coefficients, start, fit = fit_model(observed, discrete, crowding)
    else:
        a, b, c, d = (getattr(spec, key) for key in COEFFICIENTS)
        coefficients, start = (
            Coefficients(a, b, c, d, crowding or 0),
            np.array([spec.prey, spec.predators]),
        )
    point = eq.equilibrium_of(coefficients)
    derivative = coefficients.derivative(point.prey, point.predators)
    roots = eq.roots_of(derivative)
    eigenvalues, regime = eq.eigenvalues_of(roots, discrete), eq.regime_of(point, roots, discrete)
    period, jacobian = eq.period_of(eigenvalues[0], discrete), derivative + discrete * np.eye(2)
    lasting = iterate(coefficients, start, STEPS).shape[1] if discrete else STEPS + 1
    observed_years = math.ceil(observed.years[-1] - spec.start_year) if observed else 0
    usual = observed_years if fit else max(_horizon(period, roots, lasting), observed_years)
    course = follow(spec, coefficients, start, spec.horizon_years or min(usual, STEPS))
    form = closed_form(jacobian, eigenvalues, start - point.array())
    linear = point.array()[:, None] + form.gaps(course.times, discrete)
    parted, species = parting(
        course.times, course.counts, linear, np.where(point.array() > 0, point.array(), start)
    )
    thresholds = eq.thresholds_of(coefficients, discrete)
    points = [observed.points(column) for column in (0, 1)] if observed else []
    shown_for = course.times[-1] if parted is None else max(2 * parted, 2 * (period or math.inf))
    results = PredatorPreyResults(
        warnings=(),
        time=spec.time,
        coefficients=coefficients,
        start=eq.Point(*start.tolist()),
        equilibrium=point,
        jacobian=jacobian,
        eigenvalues=eigenvalues,
        regime=regime,
        period_years=period,
        thresholds=thresholds,
        equilibria=None if discrete else eq.all_equilibria(coefficients),
        first_integral=None
        if discrete or coefficients.crowding
        else _conserved(coefficients, course),
        closed_form=form,
        parting_years=parted,
        collapse_years=course.collapse,
        later_collapse_years=lasting if course.collapse is None and lasting <= STEPS else None,
        under_one_years=course.under_one,
        harvests=eq.harvested(coefficients, spec.harvest),
        projection=course.yearly,
        fit=fit,
        course=course,
        linear=linear,
        parting_species=species,
        linear_steps=int(np.searchsorted(course.times, shown_for, side="right")),
        orbits=[] if discrete else nearby_orbits(coefficients, point.array(), start, period),
        ordered_thresholds=thresholds.sustained < thresholds.monotone
        and regime not in ("alternating", "unstable"),
        at_rest=bool(np.allclose(start, point.array(), rtol=1e-9, atol=0)),
        counts=[
            [p for p in found if spec.start_year <= p[0] <= course.years[-1]] for found in points
        ],
        data_year=max([spec.start_year, *(observed.years if observed else ())]),
    )
    return replace(results, warnings=tuple(_warnings(results, points)))


def _horizon(period: float | None, roots: tuple[complex, complex], lasting: int) -> int:
    """Five cycles, or the time to settle; up to a collapse if one is near."""
    years = 5 * period if period else 5 / max(min(abs(root.real) for root in roots), 0.01)
    years = lasting if lasting < 2.5 * years else years
    return int(np.clip(math.ceil(years) if years < 20 else 10 * math.ceil(years / 10), 2, 1000))


def _conserved(coefficients: Coefficients, course: Course) -> FirstIntegral:
    values = first_integral(coefficients, course.counts)
    return FirstIntegral(float(values[0]), finite(np.abs(values / values[0] - 1).max()))


def _warnings(
    found: PredatorPreyResults, points: list[list[tuple[float, float]]]
) -> Iterator[ReportWarning]:
    if found.fit:
        yield from found.fit.warnings()
        if vague := [name for name, estimate in found.fit.parameters.items() if estimate.vague]:
            yield ReportWarning("vague-fit", f"the data barely determine {', '.join(vague)}")
    if found.under_one_years is not None:
        message = f"the {found.course.rarest} fall under one individual after"
        yield ReportWarning("under-one", f"{message} {found.under_one_years:.4g} years")
    if found.collapse_years is not None:
        message = f"a population falls below zero at step {found.collapse_years}, where it stops"
        yield ReportWarning("collapse", message)
    if found.period_years is None:
        yield ReportWarning("no-period", "the eigenvalues are real, so there is no period")
    if found.time == "discrete" and found.coefficients.predator_mortality > 1:
        yield ReportWarning("mortality-above-one", "predator_mortality is above 1 in a yearly step")
    if (
        found.time == "discrete"
        and not found.equilibrium.predators
        and found.eigenvalues[0].modulus > 1
    ):
        yield ReportWarning(
            "unstable-prey", "the prey's own equilibrium is unstable: they keep swinging"
        )
    outside = {
        p for all_, kept in zip(points, found.counts, strict=True) for p in set(all_) - set(kept)
    }
    if years := sorted({year for year, _ in outside}):
        message = f"{len(years)} dates of [observed] are outside the projection, and are not shown"
        yield ReportWarning("observed-outside", message, {"years": years})
