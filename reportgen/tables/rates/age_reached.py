"""Turn rates by the age reached in the calendar year into rates by age at the last birthday.

Those who reach x in a year are on average between x − ½ and x + ½ during it, so each class lies
half a year earlier than its label says. The first class of a life table still starts at birth.
"""

import math
from dataclasses import replace
from itertools import pairwise

from reportgen.tables.rates.expectancy import death_rate
from reportgen.tables.results import RateKind, RatePeriod


def by_completed_age(period: RatePeriod, kind: RateKind) -> RatePeriod:
    if kind in ("birth_rate", "birth_share"):
        return _births(period)
    last_end = period.age_end or period.ages[-1] + 1
    widths = [end - start for start, end in pairwise((*period.ages, last_end))]
    shift = _probabilities if kind == "death_probability" else _death_rates
    return replace(
        period,
        female=period.female and shift(period.female, widths),
        male=period.male and shift(period.male, widths),
        both=period.both and shift(period.both, widths),
    )


def _probabilities(probabilities: tuple[float, ...], widths: list[int]) -> tuple[float, ...]:
    """Each class gives up half a year of its own hazard, −ln(1 − q) / n, for half of the next's.

    By single years, q(x) = 1 − √((1 − q'(x))·(1 − q'(x + 1))). The last class stays as it is.
    """
    totals = [death_rate(dying, width=1) for dying in probabilities]
    yearly = [total / width for total, width in zip(totals, widths, strict=True)]
    if probabilities[-1] >= 1 and len(yearly) > 1:
        yearly[-1] = yearly[-2]  # That everybody dies in the last class says nothing of how fast.
    shifted = []
    for index, (own, following) in enumerate(pairwise(yearly)):
        given_up = own / 2 if index else 0
        shifted.append(-math.expm1(-(totals[index] - given_up + following / 2)))
    return (*shifted, probabilities[-1])


def _death_rates(rates: tuple[float, ...], widths: list[int]) -> tuple[float, ...]:
    """m(x) = m'(x) + (m'(x + n) − m'(x)) / 2n. The first and the last class stay as they are."""
    shifted = list(rates)
    for index in range(1, len(rates) - 1):
        shifted[index] += (rates[index + 1] - rates[index]) / (2 * widths[index])
    return tuple(shifted)


def _births(period: RatePeriod) -> RatePeriod:
    """f(x) = (f'(x) + f'(x + 1)) / 2, which keeps their sum. Wider classes stay as they are."""
    first = period.ages[0]
    if not first or period.ages != tuple(range(first, period.age_end or first)):
        return period
    rates = pairwise((0, *(period.female or ()), 0))
    female = tuple((own + following) / 2 for own, following in rates)
    return replace(period, ages=(first - 1, *period.ages), female=female)
