"""Coefficients that ship with the product."""

import json
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import NDArray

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
