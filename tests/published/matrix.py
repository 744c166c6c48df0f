"""What a primitive matrix with distinct eigenvalues says, from the definitions in docs/models.md.

The Leslie model, each herd and a territory's women share these.
"""

import cmath
import itertools
import math

import numpy as np
from pytest import approx

from tests.published.common import eigenvalues, sorted_roots
from tests.published.matching import Angles


def age_matrices(fertility, survival):
    """F and U. With one survival rate for each class, the last class stays."""
    size = len(fertility)
    births = np.zeros((size, size))
    births[0] = fertility
    moves = np.zeros((size, size))
    for age, rate in enumerate(survival):
        moves[min(age + 1, size - 1), age] = rate
    return births, moves


def dominant_root(matrix):
    return max(abs(np.linalg.eigvals(matrix)))


def stable_shares(matrix):
    """Where the shares of the classes end up, after 2¹⁴ steps."""
    power = matrix
    for _ in range(14):
        power = power @ power
        power /= power.sum()
    return power.sum(axis=1)


def reproductive_values(matrix):
    values = stable_shares(matrix.T)
    return values / (values @ stable_shares(matrix))


def iterated(matrix, start, steps):
    counts = [np.array(start, dtype=float)]
    for _ in range(steps):
        counts.append(matrix @ counts[-1])
    return np.array(counts)


def steps_to_settle(path, stable):
    settled = 0
    for step, counts in enumerate(path):
        if sum(abs(counts / counts.sum() - stable)) / 2 >= 0.01:
            settled = step + 1
    return settled


def renewal(births, moves, step_years):
    matrix = births + moves
    growth = dominant_root(matrix)
    stable = stable_shares(matrix)
    visits = np.linalg.inv(np.eye(len(matrix)) - moves)
    r0 = dominant_root(births @ visits)
    newborns = births @ stable
    cohort = sum(births @ visits @ visits @ newborns) / sum(births @ visits @ newborns)
    return {
        "lambda": growth,
        "r0": r0,
        "generation_time_years": {
            "cohort": step_years * cohort,
            "r0": step_years * math.log(r0) / math.log(growth),
            "mothers": step_years * growth / (reproductive_values(matrix) @ newborns),
        },
    }


def _sensitivities(matrix):
    """How far λ moves when each entry is nudged."""
    slopes = np.zeros_like(matrix)
    for entry in itertools.product(range(len(matrix)), repeat=2):
        nudge = np.zeros_like(matrix)
        nudge[entry] = 1e-5
        slopes[entry] = (dominant_root(matrix + nudge) - dominant_root(matrix - nudge)) / 2e-5
    return slopes


def _characteristic_polynomial(matrix):
    """By Faddeev and Le Verrier's recurrence, which needs no eigenvalue."""
    coefficients = [1.0]
    product = np.zeros_like(matrix)
    for degree in range(1, len(matrix) + 1):
        product = matrix @ (product + coefficients[-1] * np.eye(len(matrix)))
        coefficients.append(-np.trace(product) / degree)
    return coefficients


def _modes(matrix, start):
    """The weights of each root's powers that give the first steps of the projection."""
    roots = sorted_roots(np.linalg.eigvals(matrix))
    powers = [[root**step for root in roots] for step in range(len(roots))]
    weights = np.linalg.solve(powers, iterated(matrix, start, len(roots) - 1))
    modes = []
    for root, weight in zip(roots, weights, strict=True):
        if root.imag < 0:
            continue
        terms = 2 if root.imag else 1
        modes.append(
            {
                "modulus": abs(root),
                "angle_degrees": math.degrees(cmath.phase(root)),
                "amplitude": terms * abs(weight),
                "phase_degrees": Angles.of(weight),
            }
        )
    return modes


def analysis(births, moves, start, step_years):
    matrix = births + moves
    growth = dominant_root(matrix)
    stable = stable_shares(matrix)
    path = iterated(matrix / growth, start, 600)
    totals = path.sum(axis=1)
    sensitivities = _sensitivities(matrix)
    return renewal(births, moves, step_years) | {
        "matrix": matrix,
        "annual_growth_rate": growth ** (1 / step_years) - 1,
        "total_growth_factor": growth * totals[-1] / totals[-2],
        "doubling_years": step_years * abs(math.log(2, growth)),
        "eigenvalues": eigenvalues(matrix),
        "characteristic_polynomial": _characteristic_polynomial(matrix),
        "stable_structure": stable,
        "reproductive_value": reproductive_values(matrix),
        "damping_ratio": growth / eigenvalues(matrix)[1]["modulus"],
        "sensitivities": approx(sensitivities, rel=1e-5),
        "elasticities": matrix * sensitivities / growth,
        "reactivity": totals[1] / totals[0],
        "inertia": totals[-1] / totals[0],
        "modes": _modes(matrix, start),
        "modes_exact_from_years": 0,
        "structure_stable_years": step_years * steps_to_settle(path, stable),
        "regime": "converging",
        "period": 1,
        "irreducible": True,
        "primitive": True,
        "converges": True,
        "diagonalizable": True,
    }
