"""Death rates by single year of age, and the years lived that follow from them.

Arrays have years down and ages across; the last age is open.
"""

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.case.schemas.planning_ratios import OPEN_AGE
from reportgen.data import age_patterns
from reportgen.tables import RatePeriod

AGES = np.arange(OPEN_AGE + 1)
SEXES = ("female", "male")
# Infants who die do so early: on average, after this share of their first year.
_INFANT_SHARE = 0.15
# Past the end of a table, death rates rise by this factor a year.
_AGEING = 1.08


def years_lived(rates: Floats) -> Floats:
    """L(x) for one newborn. Its sum is the life expectancy."""
    rates = np.clip(rates, 1e-9, 5)
    dying = -np.expm1(-rates)
    dying[..., 0] = np.minimum(rates[..., 0] / (1 + (1 - _INFANT_SHARE) * rates[..., 0]), 0.99)
    dying[..., -1] = 1
    alive = np.ones_like(rates)
    alive[..., 1:] = np.cumprod(1 - dying[..., :-1], axis=-1)
    return np.asarray(alive * dying / rates)


def survival_ratios(lived: Floats) -> Floats:
    """L(x+1) / L(x); the last two classes both feed the open one, at the same ratio."""
    ratios = np.empty_like(lived)
    ratios[..., :-1] = lived[..., 1:] / lived[..., :-1]
    ratios[..., -2:] = lived[..., -1:] / lived[..., -2:].sum(axis=-1, keepdims=True)
    return ratios


def model_rates(sex: str, expectancy: Floats) -> Floats:
    """The usual pattern at this life expectancy, which `rescaled` then meets exactly."""
    patterns = age_patterns()
    level = (np.clip(expectancy, *patterns[sex]["fitted_range"]) - 70) / 10
    bounds = np.array(patterns["ages"])
    middles = (bounds + np.append(bounds[1:], bounds[-1] + 5)) / 2
    by_age = [np.interp(AGES + 0.5, middles, row) for row in patterns[sex]["coefficients"]]
    return np.asarray(np.exp(np.vander(level, 3) @ np.array(by_age)))


def rescaled(rates: Floats, expectancy: Floats) -> Floats:
    """The rates times the one factor a year that gives this life expectancy, by bisection."""
    # Assumptions are flat for most of a long horizon: solve each run of equal years once.
    changes = np.append(True, np.diff(np.column_stack([rates, expectancy]), axis=0).any(axis=1))
    rates, expectancy = rates[changes], expectancy[changes]
    low, high = np.full(len(rates), -10.0), np.full(len(rates), 10.0)
    for _ in range(36):
        middle = (low + high) / 2
        too_long = years_lived(rates * np.exp(middle)[:, None]).sum(axis=1) > expectancy
        low, high = np.where(too_long, middle, low), np.where(too_long, high, middle)
    return np.asarray((rates * np.exp(middle)[:, None])[changes.cumsum() - 1])


def table_rates(period: RatePeriod, sex: str, probabilities: bool) -> Floats:
    """A user's table, constant within each of its classes."""
    values = np.array(getattr(period, sex) or period.both or period.female or period.male)
    bounds, end = np.array(period.ages), period.age_end
    if probabilities:
        if end is None or values[-1] >= 1:
            bounds, values, end = bounds[:-1], values[:-1], int(bounds[-1])
        widths, dying = np.diff(np.append(bounds, end)), np.minimum(values, 0.999)
        values = -np.log1p(-dying) / widths
        if widths[0] == 1:
            values[0] = dying[0] / (1 - (1 - _INFANT_SHARE) * dying[0])
    rates = values[np.searchsorted(bounds, AGES, side="right") - 1]
    if end is None:
        return np.asarray(rates)
    extended = np.minimum(values[-1] * _AGEING ** (AGES + 0.5 - (bounds[-1] + end) / 2), 1)
    return np.where(end <= AGES, np.maximum(extended, rates), rates)
