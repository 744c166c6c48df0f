"""Counts and durations for key results, where they may be of any size."""

from reportgen.messages import Text, plural, text

# Outside this range, fixed decimals would print a zero or a row of digits.
_SMALLEST_IN_FULL = 0.01
_LARGEST_IN_FULL = 1e12
_WHOLE_COUNTS_FROM = 100
_WHOLE_YEARS_FROM = 10
_FEWEST_YEARS = 0.1
_DAYS_A_YEAR = 365.25


def amount(count: float) -> Text:
    if count and not _SMALLEST_IN_FULL <= count < _LARGEST_IN_FULL:
        return text("{count:.2e}", count=count)
    if count >= _WHOLE_COUNTS_FROM or count == round(count):
        return text("{count:,.0f}", count=count)
    return text("{count:.2f}", count=count)


def duration(years: float) -> Text:
    if years < _FEWEST_YEARS:
        days = round(years * _DAYS_A_YEAR, 1)
        return plural("{count:.1f} day", "{count:.1f} days", days)
    rounded = round(years, 1)
    if rounded >= _WHOLE_YEARS_FROM or rounded == round(rounded):
        return plural("{count:,.0f} year", "{count:,.0f} years", round(years))
    return plural("{count:.1f} year", "{count:.1f} years", rounded)
