"""A headline year by year, so that places projected over other periods can still be compared."""

from typing import Any

import numpy as np

from reportgen.analysis.results import Results, jsonable

Series = dict[str, list[Any]]
"""`year`, and by the key of a headline, what it would be were that year the horizon."""

# Each is kept in the manifest. A longer projection is compared only over its own period.
_MOST_DATES = 301
# The key of a headline that each yearly column gives.
_HEADLINE_KEYS = {
    "total": "end",
    "units": "end",
    "prey": "end",
    "predators": "end_predators",
    "median_age": "final_median_age",
}


def series_of(results: Results) -> Series:
    yearly = results.yearly()
    columns = {"year": yearly["year"]}
    columns |= {key: yearly[name] for name, key in _HEADLINE_KEYS.items() if name in yearly}
    if "age_65_plus" in yearly:
        with np.errstate(all="ignore"):
            columns["final_old_share"] = yearly["age_65_plus"] / yearly["total"]
    years = np.asarray(yearly["year"])
    start = dict(results.headline()).get("start_year", years[0])
    kept = np.flatnonzero((years >= start) & ((years % 1 == 0) | (years == start)))[:_MOST_DATES]
    return {key: jsonable(np.asarray(column, dtype=float)[kept]) for key, column in columns.items()}
