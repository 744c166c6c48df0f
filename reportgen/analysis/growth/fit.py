"""Fitting a law to counts: Malthus on their logarithms, Verhulst on the counts."""

import math

import numpy as np

from reportgen.analysis.fitting import Fit, best_fit, judged, standard_errors
from reportgen.analysis.growth.laws import Law
from reportgen.analysis.results import Floats
from reportgen.case.observed import Series

_GOOD_R_SQUARED, _GOOD_ERROR = 0.9, 0.1


def fit_law(series: Series, limited: bool, discrete: bool) -> tuple[Law, Fit]:
    years, counts = np.array(series.points()).T
    times = years - years[0]
    law, errors = (_verhulst if limited else _malthus)(times, counts, discrete)
    values = zip((law.start, law.rate, law.capacity), errors, strict=False)
    estimates = dict(zip(("population", "rate", "capacity"), values, strict=False))
    pairs = [(counts, np.nan_to_num(law.at(times)))]
    return law, judged(estimates, pairs, series.years, not limited, _GOOD_R_SQUARED, _GOOD_ERROR)


def _malthus(times: Floats, counts: Floats, discrete: bool) -> tuple[Law, Floats]:
    design = np.column_stack([np.ones_like(times), times])
    line = np.linalg.lstsq(design, np.log(counts))[0]
    errors = standard_errors(design, design @ line - np.log(counts))
    start, force = math.exp(line[0]), float(line[1]) if np.ptp(counts) else 0.0
    rate = math.expm1(force) if discrete else force
    return Law(discrete, start, rate), errors * (start, 1 + rate if discrete else 1)


def _verhulst(times: Floats, counts: Floats, discrete: bool) -> tuple[Law, Floats]:
    top, seen = counts.max(), counts[counts > 0]

    def law_of(logs: Floats) -> Law:
        return Law(discrete, *np.exp(logs).tolist())

    pace = max(abs(math.log(seen[-1] / seen[0])), 0.1) / times[-1]
    capacities = (top * 1.05, top * 2, top * 10) if seen[-1] >= seen[0] else (seen.min() * 0.8, top)
    rates = [min(pace * factor, 2.4 if discrete else 100) for factor in (1, 3, 10)]
    starts = [np.log([seen[0], rate, capacity]) for capacity in capacities for rate in rates]
    logs, errors = best_fit(lambda logs: (law_of(logs).at(times) - counts) / top, starts, 12, 120)
    return law_of(logs), errors * np.exp(logs)
