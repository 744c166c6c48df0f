"""Descents to a least sum of squares, and the standard errors where they end."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats

# Stands for a residual that the model cannot compute, and caps the others.
_WORST_RESIDUAL = 1e3
# A parameter that can move this far for a unit change in the residuals has no standard error.
_UNDETERMINED_SPREAD = 1e7
# A window this much longer than the last is still near enough to its optimum.
_WINDOW_GROWTH = 1.6
# The pull towards the start in a short window, whose few counts would let parameters run away.
_WINDOW_PULL = 0.1
_FORWARD_STEP = 1e-8
_CENTRAL_STEP = 1e-6


@dataclass(frozen=True)
class Box:
    """The range of each parameter. Equal ends hold a parameter still."""

    lower: Floats
    upper: Floats

    def holding(self, index: int, value: float) -> "Box":
        held = Box(self.lower.copy(), self.upper.copy())
        held.lower[index] = value
        held.upper[index] = value
        return held


@dataclass(frozen=True)
class Objective:
    """Functions of the parameters, and of how many of the first dates to use (None for all)."""

    residuals: Callable[[Floats, int | None], Floats]
    box: Box
    jacobian: Callable[[Floats, int | None], Floats] | None = None
    """None to take finite differences."""


@dataclass(frozen=True)
class Effort:
    tolerance: float
    """The relative gain under which a descent stops."""
    evaluations: int


@dataclass(frozen=True)
class Optimum:
    parameters: Floats
    cost: float
    """The sum of squares."""


def descend(objective: Objective, start: Floats, effort: Effort) -> Optimum:
    """The local minimum under `start`. A change of 1 must be a large one for every parameter."""
    from scipy.optimize import least_squares

    box = objective.box
    start = np.clip(start, box.lower, box.upper)
    free = box.lower < box.upper

    # SciPy sizes its first step and its differences on the parameters, so all begin at 1.
    def placed(offsets: Floats) -> Floats:
        parameters = start.copy()
        parameters[free] += offsets - 1
        return parameters

    def residuals(offsets: Floats) -> Floats:
        return _capped(objective.residuals(placed(offsets), None))

    def exact_jacobian(offsets: Floats) -> Floats:
        assert objective.jacobian
        return objective.jacobian(placed(offsets), None)[:, free]

    jacobian: Any = exact_jacobian if objective.jacobian else "2-point"
    ones = np.ones(free.sum())
    found = least_squares(
        residuals,
        ones,
        jacobian,
        bounds=(ones + (box.lower - start)[free], ones + (box.upper - start)[free]),
        diff_step=_FORWARD_STEP * ones,
        max_nfev=effort.evaluations,
        ftol=effort.tolerance,
        xtol=effort.tolerance / 100,
        gtol=1e-15,
    )
    return Optimum(placed(found.x), 2 * float(found.cost))


def through_windows(
    objective: Objective, start: Floats, effort: Effort, windows: list[int]
) -> Floats:
    """A better start, from fits to ever more of the first dates.

    Over many cycles, a small error in the period puts the model out of step, in a local minimum.
    A short window has no such trap, and leads into the right valley of the next.
    """
    parameters = start
    for dates in windows:
        parameters = descend(_window(objective, dates, parameters), parameters, effort).parameters
    return parameters


def _window(whole: Objective, dates: int, previous: Floats) -> Objective:
    def residuals(parameters: Floats, _: int | None) -> Floats:
        pull = _WINDOW_PULL * (parameters - previous)
        return np.concatenate([whole.residuals(parameters, dates), pull])

    def jacobian(parameters: Floats, _: int | None) -> Floats:
        assert whole.jacobian
        pull = _WINDOW_PULL * np.eye(len(parameters))
        return np.vstack([whole.jacobian(parameters, dates), pull])

    return replace(whole, residuals=residuals, jacobian=jacobian if whole.jacobian else None)


def window_sizes(first: int, dates: int, growth: float = _WINDOW_GROWTH) -> list[int]:
    sizes = []
    size = first
    while size < dates:
        sizes.append(size)
        size = math.ceil(size * growth)
    return sizes


def _capped(residuals: Floats) -> Floats:
    # Unlike `minimum`, `fmin` also replaces NaN.
    return np.asarray(np.fmax(np.fmin(residuals, _WORST_RESIDUAL), -_WORST_RESIDUAL))


def central_differences(residuals: Callable[[Floats], Floats], parameters: Floats) -> Floats:
    """The Jacobian, with a column a parameter."""
    columns = []
    for shift in _CENTRAL_STEP * np.eye(len(parameters)):
        above = _capped(residuals(parameters + shift))
        below = _capped(residuals(parameters - shift))
        columns.append((above - below) / (2 * _CENTRAL_STEP))
    return np.column_stack(columns)


def standard_errors(jacobian: Floats, residuals: Floats) -> Floats:
    """The roots of the diagonal of s²·(JᵀJ)⁻¹, with s² = Σ residuals² / (points − parameters).

    This is the covariance of SciPy's `curve_fit`. It is infinite for a parameter that changes
    nothing, or whose effect the others can undo.
    """
    variance = residuals @ residuals / (len(residuals) - jacobian.shape[1])
    _, singular, axes = np.linalg.svd(jacobian, full_matrices=False)
    spread = np.sqrt(((axes / np.maximum(singular, 1e-150)[:, None]) ** 2).sum(axis=0))
    return np.where(spread < _UNDETERMINED_SPREAD, spread * np.sqrt(variance), np.inf)
