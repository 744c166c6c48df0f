"""Refuse a mortality table that no human population could have."""

import math

from reportgen.errors import Refused
from reportgen.messages import Text, text
from reportgen.tables.results import RateKind, RatePeriod

# Life expectancies at birth, in years, wide of those of any known population.
_LOWEST = 15
_HIGHEST = 110
# Most newborns live: a first figure above this is a chance of surviving, not of dying.
_LOWEST_INFANT_SURVIVAL = 0.5
# Adult mortality doubles about this often.
_DOUBLING_YEARS = 8
# The years that are followed beyond the table.
_LONGEST_TAIL = 200
# A certain death has no finite rate, and a rate of zero would never double.
_LOWEST_SURVIVAL = 1e-9
_LOWEST_TAIL_RATE = 1e-5


def check_expectancy(period: RatePeriod, kind: RateKind) -> None:
    """Raises Refused with the likely cause as its remedy."""
    for values in (period.female, period.male, period.both):
        if not values:
            continue
        years = _expectancy(period, values, kind)
        if not _LOWEST <= years <= _HIGHEST:
            raise Refused(_out_of_range(years, period), _likely_cause(years, values))


def _out_of_range(years: float, period: RatePeriod) -> Text:
    if period.start:
        return text(
            "the figures give a life expectancy of {years:.1f} years in {year}, "
            "outside {lowest} to {highest}",
            years=years,
            year=period.start,
            lowest=_LOWEST,
            highest=_HIGHEST,
        )
    return text(
        "the figures give a life expectancy of {years:.1f} years, outside {lowest} to {highest}",
        years=years,
        lowest=_LOWEST,
        highest=_HIGHEST,
    )


def _likely_cause(years: float, values: tuple[float, ...]) -> Text:
    if years > _HIGHEST:
        return text("The figures are too small: check the stated unit, and the oldest class.")
    if values[0] > _LOWEST_INFANT_SURVIVAL and max(values) <= 1:
        return text("They look like probabilities of surviving: give 1 minus each, headed qx.")
    return text('The figures are too large: state their unit, such as "per 1000", and mx or qx.')


def _expectancy(period: RatePeriod, values: tuple[float, ...], kind: RateKind) -> float:
    """Life expectancy at birth: the area under the survival curve. A rough one is enough here.

    With a constant death rate m over a class of n years, a share e^(−mn) gets through it, and
    each entrant lives (1 − e^(−mn)) / m years in it, or 1 / m in an open class. These are undefined
    for m = 0: the first is then n, and the second is capped.
    """
    alive = 1.0
    years = 0.0
    rate = 0.0
    ends = (*period.ages[1:], period.age_end)
    for start, end, value in zip(period.ages, ends, values, strict=True):
        if end is None:
            if kind == "death_rate":
                return years + alive / max(value, 1 / _LONGEST_TAIL)
            break  # The probability of dying in an open class is 1, which tells nothing.
        width = end - start
        rate = value if kind == "death_rate" else death_rate(value, width)
        years_each = -math.expm1(-rate * width) / rate if rate else width
        years += alive * years_each
        alive *= math.exp(-rate * width)
    # Beyond the table, the last rate keeps doubling.
    rate = max(rate, _LOWEST_TAIL_RATE)
    for year in range(_LONGEST_TAIL):
        alive *= math.exp(-rate * 2 ** (year / _DOUBLING_YEARS))
        years += alive
    return years


def death_rate(probability: float, width: int) -> float:
    """m = −ln(1 − q) / n, the inverse of q = 1 − e^(−mn). Undefined for q = 1, hence the floor."""
    return -math.log(max(1 - probability, _LOWEST_SURVIVAL)) / width
