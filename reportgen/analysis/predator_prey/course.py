"""What the two populations do up to the horizon."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.predator_prey.system import Coefficients, TooFastError, integrate, iterate
from reportgen.analysis.results import Floats, calendar, yearly_times
from reportgen.case.schemas.predator_prey import PredatorPreySpec
from reportgen.errors import InputError, Problem
from reportgen.limits import STEPS

SPECIES = ("prey", "predators")


@dataclass(frozen=True)
class Trajectory:
    years: Any
    prey: Floats
    predators: Floats


@dataclass(frozen=True)
class Course:
    yearly: Trajectory
    times: Floats
    """Fine enough to draw."""
    years: Any
    counts: Floats
    collapse: int | None
    collapsed: str | None
    under_one: float | None
    rarest: str | None
    """The species that is first under one individual."""
    cycle_years: float | None
    """The mean time between the prey's peaks, which wide cycles make longer than the period."""


def follow(
    spec: PredatorPreySpec, coefficients: Coefficients, start: Floats, horizon: float
) -> Course:
    whole, collapse, collapsed = yearly_times(horizon), None, None
    if spec.time == "discrete":
        counts = iterate(coefficients, start, int(horizon))
        if counts.shape[1] < len(whole):
            a, b, _, _, k = coefficients.letters()
            collapse, (x, y) = counts.shape[1], counts[:, -1]
            collapsed = "prey" if 1 + a - b * y - k * x < 0 else "predators"
        times = whole = whole[:collapse]
    else:
        times, counts = _continuous(coefficients, start, whole)
    few = counts < 1 if spec.counts == "individuals" and start.min() >= 1 else counts < 0
    first = int(few.any(axis=0).argmax()) if few.any() else None
    prey = counts[0]
    peaks = times[1:-1][(prey[1:-1] > prey[:-2] * (1 + 1e-9)) & (prey[1:-1] >= prey[2:])]
    return Course(
        yearly=Trajectory(
            calendar(spec.start_year, whole), *counts[:, np.searchsorted(times, whole)]
        ),
        times=times,
        years=calendar(spec.start_year, times),
        counts=counts,
        collapse=collapse,
        collapsed=collapsed,
        under_one=None if first is None else float(times[first]),
        rarest=None if first is None else SPECIES[int(few[:, first].argmax())],
        cycle_years=float(np.diff(peaks).mean()) if len(peaks) > 1 else None,
    )


def _continuous(coefficients: Coefficients, start: Floats, whole: Floats) -> tuple[Floats, Floats]:
    a, _, _, d, _ = coefficients.letters()
    horizon = whole[-1]
    points = int(np.clip(25 * horizon * np.sqrt(a * d), 600, 20_000))
    fine = np.linspace(0, horizon, points)
    times = np.union1d(whole, fine[np.abs(fine - np.round(fine)) > 1e-6])
    try:
        if horizon * max(a, d) > 2 * STEPS:
            raise TooFastError
        return times, integrate(coefficients, start, times)
    except TooFastError as error:
        message = f"at these rates, {horizon:g} years is past the limit of what can be solved"
        remedy = "Shorten it, and check the coefficients against the starting counts."
        raise InputError(Problem(message, remedy, key="horizon_years")) from error


def nearby_orbits(
    coefficients: Coefficients, equilibrium: Floats, start: Floats, period: float | None
) -> list[Floats]:
    """Closed orbits inside and outside this case's, for the phase portrait."""
    if coefficients.crowding or period is None:
        return []
    gap = np.log(start / equilibrium)
    gap = gap if np.abs(gap).max() > 1e-3 else np.array([0.2, 0])
    times = np.linspace(0, period * (1.3 + min(np.abs(gap).max(), 4)), 300)
    try:
        return [
            integrate(coefficients, equilibrium * np.exp(share * gap), times, 1e-8, 50_000)
            for share in (0.35, 0.68, 1.3)
        ]
    except TooFastError:
        return []
