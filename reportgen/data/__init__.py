"""Coefficients that ship with the product."""

import json
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def age_patterns() -> dict[str, Any]:
    """The model patterns of mortality and fertility, as `fit_age_patterns.py` wrote them."""
    patterns: dict[str, Any] = json.loads(
        files(__name__).joinpath("age_patterns.json").read_bytes()
    )
    return patterns
