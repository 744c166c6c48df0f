"""Columns of survival that pass 1 because a published matrix was rounded."""

import numpy as np

from reportgen.analysis.matrices.spectrum import spectral_radius
from reportgen.analysis.results import Floats
from reportgen.errors import ReportWarning
from reportgen.messages import joined, text

# An excess under this comes from adding floats, or from thirds typed to many digits.
_NEGLIGIBLE = 1e-9


def without_multiplying_survivors(survival: Floats) -> tuple[Floats, list[ReportWarning]]:
    """Such columns stay as typed, unless survival alone would then multiply the population."""
    sums = survival.sum(axis=0)
    above_one = np.flatnonzero(sums > 1 + _NEGLIGIBLE)
    if not above_one.size:
        return survival, []
    numbers = (above_one + 1).tolist()
    columns = joined(numbers, ", ")
    details = {"columns": numbers, "largest": float(sums.max())}
    if spectral_radius(survival) <= 1 + _NEGLIGIBLE:
        message = text(
            "survival sums to just above 1 in these columns, used as typed: {columns}",
            columns=columns,
        )
        return survival, [ReportWarning("survival-above-one", message, details)]
    message = text(
        "survival alone would multiply the population, "
        "so these columns were brought back to a sum of 1: {columns}",
        columns=columns,
    )
    rescaled = survival / np.maximum(sums, 1)
    return rescaled, [ReportWarning("survival-rescaled", message, details)]
