"""A territory's range, and its needs in whole units, worked out separately."""

import json
import math

import numpy as np

from tests.support import ROOT

ERRORS = json.loads((ROOT / "reportgen/data/past_errors.json").read_text(encoding="utf-8"))
BANDS = ("total", "age_0_14", "age_15_64", "age_65_plus")
BAND_OF = {
    "pupils": "age_0_14",
    "classrooms": "age_0_14",
    "teachers": "age_0_14",
    "households": "total",
    "dwellings": "total",
    "jobs": "age_15_64",
    "seniors": "age_65_plus",
}


def factors(projection, reference, band):
    """With one count and a balance. A later total narrows the range of the total alone."""
    a, b, d, c = ERRORS["bases"]["one-count"][band]
    size = projection["total"][reference]
    drift = abs(np.mean(projection["net_migration"][reference:])) / size
    since = reference if band == "total" else 0
    years_ahead = [max(step - since, 0) for step in range(len(projection["years"]))]
    return np.array([math.exp((a + b / size**0.5 + d * drift) * t**c) for t in years_ahead])


def bounds(values, by_year):
    return {"low": values / by_year, "high": values * by_year}


def range_of(projection, reference):
    found = {"level": 0.8, "basis": "one-count", "is_minimum": False}
    for band in BANDS:
        found[band] = bounds(projection[band], factors(projection, reference, band))
    return found


def sized(need, projection, reference):
    edges = bounds(need["values"], factors(projection, reference, BAND_OF[need["kind"]]))
    whole = math.ceil if need["kind"] in ("classrooms", "teachers", "dwellings") else round
    central = [whole(value) for value in need["values"][reference:]]
    low = [whole(value) for value in edges["low"][reference:]]
    high = [whole(value) for value in edges["high"][reference:]]
    peak = central.index(max(central))
    sizing = {
        "start": central[0],
        "end": central[-1],
        "end_low": low[-1],
        "end_high": high[-1],
        "peak": max(central),
        "peak_year": projection["years"][reference + peak],
        "to_add": max(central) - central[0],
        "to_add_low": max(low[peak] - central[0], 0),
        "to_add_high": high[peak] - central[0],
    }
    return need | {"range": edges, "sizing": sizing}
