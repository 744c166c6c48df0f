"""How precisely counts and durations are quoted, for the decisions that depend on it."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import Floats

# With fewer individuals than this at the start, rounding them would hide what happens.
_WHOLE_FROM = 200

# A report quotes a duration in days, then in months, then in years, and at last in whole years.
_MONTHS_FROM = 0.08
_YEARS_FROM = 0.95
_WHOLE_YEARS_FROM = 10
_DAYS_A_YEAR = 365.25
_MONTHS_A_YEAR = 12


@dataclass(frozen=True)
class Amount:
    number: float
    """In individuals, or as a density."""
    is_whole: bool
    """Whether to round it to whole individuals."""
    is_under_one: bool
    """Whether it is a fraction of one individual, among counts that are whole."""


@dataclass(frozen=True)
class Counting:
    """What the numbers of a case stand for."""

    unit: str
    """`individuals`, `thousands` or `density`."""
    in_whole_individuals: bool

    @classmethod
    def of(cls, unit: str, start: Floats) -> "Counting":
        return cls(unit, unit == "individuals" and bool(np.sum(start) >= _WHOLE_FROM))

    def amount(self, count: float) -> Amount:
        return Amount(
            number=count * 1000 if self.unit == "thousands" else count,
            is_whole=self.in_whole_individuals and count >= 1,
            is_under_one=self.in_whole_individuals and 0 < count < 1,
        )


def quoted_alike(years: float, other_years: float) -> bool:
    """Whether a report gives the same figure for both durations."""
    return _quoted(years) == _quoted(other_years)


def _quoted(years: float) -> tuple[float, str]:
    if years < _MONTHS_FROM:
        return _two_digits(years * _DAYS_A_YEAR), "days"
    if years < _YEARS_FROM:
        return _two_digits(years * _MONTHS_A_YEAR), "months"
    if 1 <= years < _WHOLE_YEARS_FROM:
        return _two_digits(years), "years"
    return _half_up(years), "years"


def _two_digits(value: float) -> float:
    return float(f"{value:.2g}")


def _half_up(value: float) -> float:
    return float(np.floor(value + 0.5))
