"""Fit the 80 % range to the errors of a backtest.

usage: python -m reportgen.data.fit_past_errors FOLDER

It writes past_errors.json again, and prints the median errors and how often the range held.
"""

import json
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from reportgen.data import half_width
from reportgen.data.backtest import BANDS, BASES, Outcome, outcomes

SOURCE = "Fitted to Insee's estimates by department, and Statistics Norway's table 07459"
LEVEL = 0.8

_RANGED = ("total", "age_0_14", "age_15_64", "age_65_plus")
_DIGITS = 3


def fit(found: Sequence[Outcome]) -> dict[str, Any]:
    bases = {}
    for basis in BASES:
        bases[basis] = {band: coefficients(found, basis, band) for band in _RANGED}
    years = max(outcome.years_ahead for outcome in found)
    return {"source": SOURCE, "level": LEVEL, "years": years, "bases": bases}


def coefficients(found: Sequence[Outcome], basis: str, band: str) -> list[float]:
    """(a, b, d, c) of `half_width`, by quantile regression. Each country weighs the same.

    Chance weighs on a small place no less with one count than with two, so b has that floor.
    """
    own = [outcome for outcome in found if outcome.basis == basis]
    errors = _log_errors(own, band)
    per_country = Counter(outcome.country for outcome in own)
    weights = np.array([1 / per_country[outcome.country] for outcome in own])

    def pinball_loss(fitted: NDArray[np.float64]) -> float:
        excess = errors - _widths(own, fitted.tolist())
        return float(weights @ np.maximum(LEVEL * excess, (LEVEL - 1) * excess))

    least_chance = 0 if basis == "two-counts" else coefficients(found, "two-counts", band)[1]
    most_drift = 0 if basis == "no-migration" else None
    bounds: Any = [(0, None), (least_chance, None), (0, most_drift), (0, None)]
    first_guess = [0.01, least_chance + 0.2, 0.2 if most_drift is None else 0, 0.9]
    options: Any = {"xatol": 1e-6, "fatol": 1e-10, "maxfev": 5000}
    best = minimize(pinball_loss, first_guess, method="Nelder-Mead", bounds=bounds, options=options)
    return [float(f"{value:.{_DIGITS}g}") for value in best.x]


def _of(found: Sequence[Outcome], basis: str, country: str) -> list[Outcome]:
    return [one for one in found if (one.basis, one.country) == (basis, country)]


def _log_errors(found: Sequence[Outcome], band: str) -> NDArray[np.float64]:
    projected = np.array([outcome.projected[band] for outcome in found])
    counted = np.array([outcome.counted[band] for outcome in found])
    return np.asarray(np.abs(np.log(projected.clip(1) / counted.clip(1))))


def _widths(found: Sequence[Outcome], fitted: list[float]) -> NDArray[np.float64]:
    return half_width(
        fitted,
        size=[outcome.size for outcome in found],
        migration=[outcome.migration for outcome in found],
        years=[outcome.years_ahead for outcome in found],
    )


def _median_error(found: Sequence[Outcome], band: str) -> float:
    """In per cent, at the last count."""
    last = [outcome for outcome in found if outcome.is_last]
    errors = [abs(one.projected[band] / max(one.counted[band], 1) - 1) for one in last]
    return float(100 * np.median(errors))


def _held_out(found: Sequence[Outcome], basis: str, country: str, band: str) -> float:
    """The per cent of outcomes in the range, each half of the places being fitted on the other."""
    held = []
    for half in (0, 1):
        fitted = coefficients([one for one in found if one.place % 2 != half], basis, band)
        tested = [one for one in _of(found, basis, country) if one.place % 2 == half]
        held += (_log_errors(tested, band) <= _widths(tested, fitted)).tolist()
    return float(100 * np.mean(held))


def _print_accuracy(found: Sequence[Outcome]) -> None:
    print("median error:", *BANDS, "| held:", *_RANGED)
    for basis in BASES:
        for country in dict.fromkeys(outcome.country for outcome in found):
            there = _of(found, basis, country)
            errors = [f"{_median_error(there, band):5.1f}" for band in BANDS]
            held = [f"{_held_out(found, basis, country, band):3.0f}" for band in _RANGED]
            print(f"{basis:13}{country:7}", *errors, "|", *held)


if __name__ == "__main__":
    every_outcome = list(outcomes(Path(sys.argv[1])))
    _print_accuracy(every_outcome)
    content = json.dumps(fit(every_outcome), indent=1) + "\n"
    Path(__file__).with_name("past_errors.json").write_text(content, encoding="utf-8")
