"""Fitting a law to counts: Malthus on their logarithms, Verhulst on the counts."""

import math

import numpy as np

from reportgen.analysis.fitting import Fit, Standard, judged
from reportgen.analysis.growth.laws import Law
from reportgen.analysis.growth.verhulst_fit import fit_verhulst
from reportgen.analysis.least_squares import standard_errors
from reportgen.analysis.results import Floats
from reportgen.case.schemas.observed import Series

_MALTHUS_STANDARD = Standard(logarithms=True, r_squared=0.9, typical_error=0.1)
_VERHULST_STANDARD = Standard(logarithms=False, r_squared=0.9, typical_error=0.1)


def fit_law(series: Series, limited: bool, discrete: bool) -> tuple[Law, Fit]:
    years, counts = np.array(series.points()).T
    times = years - years[0]
    if limited:
        law, errors, bound = fit_verhulst(times, counts, discrete)
    else:
        law, errors = _malthus(times, counts, discrete)
        bound = None
    estimates = {"population": (law.start, errors[0]), "rate": (law.rate, errors[1])}
    if limited:
        estimates["capacity"] = (law.capacity, errors[2])
    fit = judged(
        estimates=estimates,
        pairs=[(counts, np.nan_to_num(law.at(times)))],
        years=series.years,
        standard=_VERHULST_STANDARD if limited else _MALTHUS_STANDARD,
        bound=bound,
    )
    return law, fit


def _malthus(times: Floats, counts: Floats, discrete: bool) -> tuple[Law, Floats]:
    """The line ln x = ln x₀ + force·t, and the standard errors of x₀ and r, to first order.

    Undefined for a count of zero, which a case may not hold.
    """
    design = np.column_stack([np.ones_like(times), times])
    line = np.linalg.lstsq(design, np.log(counts))[0]
    errors = standard_errors(design, design @ line - np.log(counts))
    start = math.exp(line[0])
    # Rounding must not give constant counts a trend.
    force = float(line[1]) if np.ptp(counts) else 0.0
    if discrete:
        rate = math.expm1(force)
        return Law(discrete, start, rate), errors * (start, 1 + rate)
    return Law(discrete, start, force), errors * (start, 1)
