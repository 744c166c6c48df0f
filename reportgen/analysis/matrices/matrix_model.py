"""Everything that a matrix and a starting population say. Herds share it."""

import math
from typing import Any

import numpy as np

from reportgen.analysis.matrices.asymptotics import LongRun, long_run
from reportgen.analysis.matrices.eigenvalue import ordered
from reportgen.analysis.matrices.generations import reproduction
from reportgen.analysis.matrices.modes import decompose
from reportgen.analysis.matrices.projection import steps_to_settle
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.matrices.spectrum import defective_values
from reportgen.analysis.matrices.warnings import explain
from reportgen.analysis.results import Floats, direction, finite, ratio
from reportgen.errors import ReportWarning


def leslie_matrices(fertility: Any, survival: Any) -> tuple[Floats, Floats]:
    """F and U, from matrices or from a first row and a subdiagonal."""
    births, moves = np.array(fertility, dtype=float), np.array(survival, dtype=float)
    size = len(births)
    if births.ndim == 1:
        births = np.vstack([births, np.zeros((size - 1, size))])
    if moves.ndim == 1:
        rates, moves = moves, np.diag(moves[: size - 1], -1)
        moves[-1, -1] = rates[-1] if len(rates) == size else 0
    return births, moves


def analyse_matrix(
    fertility: Floats, survival: Floats, start: Floats, step_years: float
) -> tuple[MatrixAnalysis, list[ReportWarning]]:
    matrix = fertility + survival
    run = long_run(fertility, survival, start)
    growth, stable, values = run.growth, run.stable, run.values
    eigenvalues = ordered(run.eigenvalues)
    defective = ordered(defective_values(matrix, run.eigenvalues))
    r0, times = reproduction(fertility, survival, run, step_years)
    modal = None if any(v.modulus for v in defective) else decompose(matrix, start, eigenvalues)
    converges = run.regime == "converging"
    settled = None if stable is None else steps_to_settle(matrix, start, stable, converges)
    sensitivities = None if stable is None or values is None else np.outer(values, stable)
    trend = direction(growth - 1)
    paced = growth > 0 and trend != "flat"
    analysis = MatrixAnalysis(
        matrix=matrix,
        lambda_=growth,
        annual_growth_rate=finite(np.float64(growth) ** (1 / step_years) - 1),
        total_growth_factor=run.total_growth,
        regime=run.regime,
        eigenvalues=eigenvalues,
        characteristic_polynomial=_polynomial(matrix, run.eigenvalues),
        stable_structure=stable,
        reproductive_value=values,
        r0=r0,
        generation_time_years=times,
        damping_ratio=_damping(run),
        period=run.period,
        irreducible=run.irreducible,
        primitive=run.primitive,
        converges=converges,
        diagonalizable=not defective,
        sensitivities=sensitivities,
        elasticities=None if sensitivities is None else matrix * sensitivities / growth,
        reactivity=ratio((matrix @ start).sum(), growth * start.sum()),
        inertia=None if values is None else ratio(values @ start, start.sum()),
        modes=modal[0] if modal else None,
        modes_exact_from_years=modal[1] * step_years if modal else None,
        structure_stable_years=None if settled is None else settled * step_years,
        doubling_years=step_years * math.log(2) / abs(math.log(growth)) if paced else None,
        trend=trend,
        total_trend=direction(run.total_growth - 1),
        defective=defective,
        breeding=run.breeding.tolist(),
    )
    return analysis, list(explain(analysis))


def _damping(run: LongRun) -> float | None:
    others = sorted(run.eigenvalues, key=lambda value: abs(value - run.growth))[1:]
    return ratio(run.growth, max(map(abs, others), default=0)) if run.growth else None


def _polynomial(matrix: Floats, eigenvalues: list[complex]) -> Floats:
    subdiagonal = np.diag(matrix, -1)
    below = matrix - np.diag(subdiagonal, -1)
    stay = below[-1, -1] if len(matrix) > 1 else 0.0
    below[-1, -1] -= stay
    if below[1:].any():
        coefficients = np.poly(eigenvalues).real
        noise = 1e-13 * np.poly(-np.abs(eigenvalues))
        return np.where(np.abs(coefficients) > noise, coefficients, 0.0)
    # A Leslie matrix has a closed form, which stays exact at any size.
    terms = np.append(1, -matrix[0] * np.cumprod(np.append(1, subdiagonal)))
    return np.asarray(terms - stay * np.append(0, terms[:-1]) + 0.0)
