"""Fit the model age patterns to the UN's World Population Prospects 2019.

usage: python -m reportgen.data.fit_age_patterns FOLDER > reportgen/data/age_patterns.json

FOLDER holds `mortality_all_countries.csv` (sex, e0, mx_0, mx_1, mx_5 … mx_100) and
`fertility_all_countries.csv` (tfr, percent_15_19 … percent_45_49), a row a country and period.
"""

import csv
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from reportgen.data import mortality_level

SOURCE = "Fitted to United Nations, World Population Prospects 2019 (CC BY 3.0 IGO)"

_Rows = list[dict[str, str]]

_DEATH_RATE_PREFIX = "mx_"
_DECIMALS = 5
# The lowest hundredth of life expectancies are too few to trust the fit there.
_TRUSTED_QUANTILES = [0.01, 1]
_CLASS_YEARS = 5
_MOTHERS_MID_AGES = np.arange(17.5, 50, _CLASS_YEARS)


def fit(folder: Path) -> dict[str, Any]:
    deaths = _rows(folder / "mortality_all_countries.csv")
    births = _rows(folder / "fertility_all_countries.csv")
    rate_headers = _headers(deaths, _DEATH_RATE_PREFIX)
    return {
        "source": SOURCE,
        "ages": [int(header.removeprefix(_DEATH_RATE_PREFIX)) for header in rate_headers],
        "female": _mortality(deaths, "female"),
        "male": _mortality(deaths, "male"),
        "fertility_spread": _fertility_spread(births),
    }


def _mortality(both_sexes: _Rows, sex: str) -> dict[str, Any]:
    """log m = a·z² + b·z + c at each age, by least squares; z is the `mortality_level`.

    Undefined if a death rate is 0.
    """
    rows = [row for row in both_sexes if row["sex"] == sex]
    expectancy = _column(rows, "e0")
    log_rates = np.log(_columns(rows, _DEATH_RATE_PREFIX))
    coefficients = np.polyfit(mortality_level(expectancy), log_rates, deg=2)
    return {
        "fitted_range": np.quantile(expectancy, _TRUSTED_QUANTILES).round(1).tolist(),
        "coefficients": coefficients.round(_DECIMALS).tolist(),
    }


def _fertility_spread(rows: _Rows) -> list[float]:
    """The standard deviation of the age at childbearing, as a line in total fertility.

    σ² = Σ f·x² − (Σ f·x)² − h² / 12, where the last term corrects for classes h years wide.
    Undefined if nearly all births fall in one class.
    """
    shares = _columns(rows, "percent_")
    shares /= shares.sum(axis=1, keepdims=True)
    mean = shares @ _MOTHERS_MID_AGES
    mean_square = shares @ _MOTHERS_MID_AGES**2
    spread = np.sqrt(mean_square - mean**2 - _CLASS_YEARS**2 / 12)
    line = np.polyfit(_column(rows, "tfr"), spread, deg=1)
    return [round(float(coefficient), _DECIMALS) for coefficient in line]


def _rows(path: Path) -> _Rows:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _headers(rows: _Rows, prefix: str) -> list[str]:
    return [header for header in rows[0] if header.startswith(prefix)]


def _column(rows: _Rows, header: str) -> NDArray[np.float64]:
    return np.array([float(row[header]) for row in rows])


def _columns(rows: _Rows, prefix: str) -> NDArray[np.float64]:
    return np.column_stack([_column(rows, header) for header in _headers(rows, prefix)])


def _one_key_a_line(patterns: dict[str, Any]) -> str:
    lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in patterns.items()]
    return "{\n" + ",\n".join(lines) + "\n}"


if __name__ == "__main__":
    print(_one_key_a_line(fit(Path(sys.argv[1]))))
