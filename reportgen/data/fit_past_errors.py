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
_FIRST_GUESS = (0.01, 0.3, 0.2, 0.9)
_DIGITS = 3


def fit(found: Sequence[Outcome]) -> dict[str, Any]:
    bases = {}
    for basis in BASES:
        own = [outcome for outcome in found if outcome.basis == basis]
        bases[basis] = {band: coefficients(own, band) for band in _RANGED}
    years = max(outcome.years_ahead for outcome in found)
    return {"source": SOURCE, "level": LEVEL, "years": years, "bases": bases}


def coefficients(found: Sequence[Outcome], band: str) -> list[float]:
    """(a, b, d, c) of `half_width`, by quantile regression. Each country weighs the same."""
    errors = _log_errors(found, band)
    per_country = Counter(outcome.country for outcome in found)
    weights = np.array([1 / per_country[outcome.country] for outcome in found])

    def pinball_loss(logarithms: NDArray[np.float64]) -> float:
        excess = errors - _widths(found, np.exp(logarithms).tolist())
        return float(weights @ np.maximum(LEVEL * excess, (LEVEL - 1) * excess))

    options: Any = {"xatol": 1e-5, "fatol": 1e-10, "maxfev": 5000}
    best = minimize(pinball_loss, np.log(_FIRST_GUESS), method="Nelder-Mead", options=options)
    return [float(f"{value:.{_DIGITS}g}") for value in np.exp(best.x)]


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


def _held_out(found: Sequence[Outcome], country: str, band: str) -> float:
    """The per cent of outcomes in the range, each half of the places being fitted on the other."""
    held = []
    for half in (0, 1):
        fitted = coefficients([one for one in found if one.place % 2 != half], band)
        tested = [one for one in found if one.place % 2 == half and one.country == country]
        held += (_log_errors(tested, band) <= _widths(tested, fitted)).tolist()
    return float(100 * np.mean(held))


def _print_accuracy(found: Sequence[Outcome]) -> None:
    print("median error:", *BANDS, "| held:", *_RANGED)
    for basis in BASES:
        own = [outcome for outcome in found if outcome.basis == basis]
        for country in dict.fromkeys(outcome.country for outcome in own):
            there = [outcome for outcome in own if outcome.country == country]
            errors = [f"{_median_error(there, band):5.1f}" for band in BANDS]
            held = [f"{_held_out(own, country, band):3.0f}" for band in _RANGED]
            print(f"{basis:13}{country:7}", *errors, "|", *held)


if __name__ == "__main__":
    every_outcome = list(outcomes(Path(sys.argv[1])))
    _print_accuracy(every_outcome)
    content = json.dumps(fit(every_outcome), indent=1) + "\n"
    Path(__file__).with_name("past_errors.json").write_text(content, encoding="utf-8")
