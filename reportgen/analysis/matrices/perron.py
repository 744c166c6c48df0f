"""The Perron vectors of an irreducible matrix, each proved against the matrix as given.

For any positive x, the Perron root lies between the least and the greatest of (A·x)ᵢ / xᵢ
(Collatz and Wielandt). Where these ratios agree, the root is known, and x satisfies its equation
in every class however rare. A small norm of A·x − λ·x would prove less: on a long chain of ages,
LAPACK returns a wrong λ whose residual is tiny.

Vectors are held as logarithms, since a chain can span more orders of magnitude than a float.
"""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.errors import InputError, Problem
from reportgen.messages import text

# Relative gaps between the ratios: one that ends the search, and the most that may be printed.
_EXACT = 1e-12
TOLERANCE = 1e-9
_MOST_ITERATIONS = 300


class UnprovedError(InputError):
    """No method gave an eigenpair that satisfies its equation, so none is printed."""

    def __init__(self) -> None:
        message = text("the eigenvalues of this matrix cannot be computed reliably")
        remedy = text(
            "Check its largest and smallest rates: they are too far apart for a computer."
        )
        super().__init__(Problem(message, remedy))


@dataclass(frozen=True)
class Perron:
    root: float
    log_right: Floats
    log_left: Floats


def perron(matrix: Floats) -> Perron:
    """LAPACK's answer where it proves exact, and a slower one that loses no digit otherwise."""
    logs = np.log(matrix)
    guess, right = _by_lapack(matrix)
    _, left = _by_lapack(matrix.T)
    if not (_disagreement(logs, right) < _EXACT and _disagreement(logs.T, left) < _EXACT):
        elimination = _just_above_root(logs, guess)
        right = _inverse_iteration(logs, elimination)
        left = _inverse_iteration(logs.T, elimination.transposed())
    return Perron(math.exp(_log_ratios(logs, right).mean()), right, left)


def _by_lapack(matrix: Floats) -> tuple[float, Floats]:
    values, vectors = np.linalg.eig(matrix)
    largest = values.real.argmax()
    return float(values[largest].real), np.log(np.abs(vectors[:, largest]))


def _log_ratios(logs: Floats, vector: Floats) -> Floats:
    """The logarithm of (A·x)ᵢ / xᵢ."""
    return np.asarray(np.logaddexp.reduce(logs + (vector - vector[:, None]), axis=1))


def _disagreement(logs: Floats, vector: Floats) -> float:
    """NaN, which passes no test, where the vector holds a zero."""
    return float(np.ptp(_log_ratios(logs, vector)))


@dataclass(frozen=True)
class _Elimination:
    """Gaussian elimination of shift·I − A, from the last class to the first, in logarithms.

    It only adds and multiplies positive numbers, the pivots aside, so rare flows keep their digits.
    """

    flows: Floats
    pivots: Floats

    @classmethod
    def of(cls, logs: Floats, shift: float) -> "_Elimination | None":
        """None if a pivot is not positive: exp(shift) is then at most the Perron root."""
        flows = logs.copy()
        pivots = np.empty(len(logs))
        for last in reversed(range(len(logs))):
            returning = flows[last, last]
            if returning >= shift:
                return None
            pivots[last] = shift + math.log(-math.expm1(returning - shift))
            targets = np.flatnonzero(np.isfinite(flows[:last, last]))
            sources = np.flatnonzero(np.isfinite(flows[last, :last]))
            through_last = flows[targets, last][:, None] + flows[last, sources] - pivots[last]
            linked = np.ix_(targets, sources)
            flows[linked] = np.logaddexp(flows[linked], through_last)
        return cls(flows, pivots)

    def transposed(self) -> "_Elimination":
        return _Elimination(self.flows.T, self.pivots)

    def solve(self, vector: Floats) -> Floats:
        found = vector.copy()
        for last in reversed(range(len(found))):
            found[last] -= self.pivots[last]
            found[:last] = np.logaddexp(found[:last], self.flows[:last, last] + found[last])
        for row in range(1, len(found)):
            inflow = np.logaddexp.reduce(self.flows[row, :row] + found[:row])
            found[row] = np.logaddexp(found[row], inflow - self.pivots[row])
        return found


def _just_above_root(logs: Floats, guess: float) -> _Elimination:
    """Bisection on the logarithm of the root, which tries both sides of LAPACK's guess first."""
    row_sums = np.logaddexp.reduce(logs, axis=1)
    low = float(row_sums.min()) - 1
    high = float(row_sums.max()) + 1
    found = _Elimination.of(logs, high)
    trials = [math.log(guess) + side * _EXACT / 3 for side in (-1, 1)] if guess > 0 else []
    while high - low > _EXACT:
        shift = trials.pop() if trials else (low + high) / 2
        if not low < shift < high:
            continue
        if elimination := _Elimination.of(logs, shift):
            high = shift
            found = elimination
        else:
            low = shift
    assert found, "the root is below the largest row sum"
    return found


def _inverse_iteration(logs: Floats, elimination: _Elimination) -> Floats:
    vector: Floats = np.zeros(len(logs))
    for _ in range(_MOST_ITERATIONS):
        before = vector
        vector = elimination.solve(before)
        vector -= vector.max()
        settled = np.ptp(vector - before) < TOLERANCE
        if settled and _disagreement(logs, vector) < TOLERANCE:
            return vector
    if _disagreement(logs, vector) < TOLERANCE:
        return vector
    raise UnprovedError
