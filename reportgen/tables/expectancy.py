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
_DOUBLING_YEARS = 8
_LONGEST_TAIL = 200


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
    """Rough: the death rate is constant within a class."""
    alive, years, rate = 1.0, 0.0, 0.0
    for start, end, value in zip(
        period.ages, (*period.ages[1:], period.age_end), values, strict=True
    ):
        if end is None:
            if kind == "death_rate":
                return years + alive / max(value, 1 / _LONGEST_TAIL)
            break
        width = end - start
        rate = value if kind == "death_rate" else -math.log(max(1 - value, 1e-9)) / width
        years += alive * (-math.expm1(-rate * width) / rate if rate else width)
        alive *= math.exp(-rate * width)
    # Beyond the table, the last rate keeps doubling.
    for year in range(_LONGEST_TAIL):
        alive *= math.exp(-max(rate, 1e-5) * 2 ** (year / _DOUBLING_YEARS))
        years += alive
    return years
