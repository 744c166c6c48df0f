"""Refuse a mortality table that no human population could have."""

import math

from reportgen.tables.results import RateKind, RatePeriod

_LOWEST, _HIGHEST = 15, 110
_DOUBLING_YEARS = 8
_LONGEST_TAIL = 200


def check_expectancy(period: RatePeriod, kind: RateKind) -> None:
    """Raises ValueError with two sentences: the fault, then the remedy."""
    for values in filter(None, (period.female, period.male, period.both)):
        years = _expectancy(period, values, kind)
        if _LOWEST <= years <= _HIGHEST:
            continue
        if years > _HIGHEST:
            cause = "The figures are too small: check the stated unit, and the oldest class."
        elif 0.5 < values[0] <= 1 and max(values) <= 1:
            cause = "They look like probabilities of surviving: give 1 minus each, headed qx."
        else:
            cause = 'The figures are too large: state their unit, such as "per 1000", and mx or qx.'
        when = f" in {period.start}" if period.start else ""
        raise ValueError(
            f"the figures give a life expectancy of {years:.1f} years{when}, "
            f"outside {_LOWEST} to {_HIGHEST}. {cause}"
        )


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
