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

SOURCE = "Fitted to United Nations, World Population Prospects 2019 (CC BY 3.0 IGO)"


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _columns(rows: list[dict[str, str]], prefix: str) -> Any:
    return np.array([[float(row[key]) for key in row if key.startswith(prefix)] for row in rows])


def _mortality(rows: list[dict[str, str]]) -> dict[str, Any]:
    """log m = a·z² + b·z + c at each age, with z = (life expectancy − 70) / 10."""
    expectancy = _columns(rows, "e0")[:, 0]
    fitted = np.polyfit((expectancy - 70) / 10, np.log(_columns(rows, "mx_")), 2)
    return {
        "fitted_range": np.quantile(expectancy, [0.01, 1]).round(1).tolist(),
        "coefficients": fitted.round(5).tolist(),
    }


def _fertility_spread(rows: list[dict[str, str]]) -> list[float]:
    """The standard deviation of the age at childbearing, as a line in total fertility."""
    shares = _columns(rows, "percent_")
    shares /= shares.sum(axis=1, keepdims=True)
    ages = np.arange(17.5, 50, 5)
    # Sheppard's correction for five-year classes.
    spread = np.sqrt(shares @ ages**2 - (shares @ ages) ** 2 - 25 / 12)
    return [round(float(value), 5) for value in np.polyfit(_columns(rows, "tfr")[:, 0], spread, 1)]


def fit(folder: Path) -> dict[str, Any]:
    deaths = _rows(folder / "mortality_all_countries.csv")
    return {
        "source": SOURCE,
        "ages": [int(key[3:]) for key in deaths[0] if key.startswith("mx_")],
        **{
            sex: _mortality([row for row in deaths if row["sex"] == sex])
            for sex in ("female", "male")
        },
        "fertility_spread": _fertility_spread(_rows(folder / "fertility_all_countries.csv")),
    }


if __name__ == "__main__":
    lines = (
        f" {json.dumps(key)}: {json.dumps(value)}" for key, value in fit(Path(sys.argv[1])).items()
    )
    print("{\n" + ",\n".join(lines) + "\n}")
