"""Coefficients that ship with the product."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_MIDDLING_LIFE_EXPECTANCY = 70
_YEARS_A_LEVEL = 10


@cache
def age_patterns() -> dict[str, Any]:
    """The model patterns of mortality and fertility, as `fit_age_patterns.py` wrote them."""
    content = files(__name__).joinpath("age_patterns.json").read_bytes()
    patterns: dict[str, Any] = json.loads(content)
    return patterns


def mortality_level(expectancy: NDArray[np.float64]) -> NDArray[np.float64]:
    """z = (life expectancy − 70) / 10: the variable of the patterns of mortality."""
    return (expectancy - _MIDDLING_LIFE_EXPECTANCY) / _YEARS_A_LEVEL


@cache
def past_errors() -> dict[str, Any]:
    """The coefficients of the range, as `fit_past_errors.py` wrote them."""
    content = files(__name__).joinpath("past_errors.json").read_bytes()
    errors: dict[str, Any] = json.loads(content)
    return errors


def half_width(
    coefficients: list[float], *, size: ArrayLike, migration: ArrayLike, years: ArrayLike
) -> NDArray[np.float64]:
    """(a + b / √N + d·|m|)·tᶜ, on the logarithm, for N people t years ahead. Undefined for nobody.

    m is the yearly net migration as a share of N: a strong one seldom lasts.
    """
    floor, chance, drift, power = coefficients
    yearly = floor + chance / np.sqrt(size) + drift * np.abs(migration)
    return np.asarray(yearly * np.power(years, power))
