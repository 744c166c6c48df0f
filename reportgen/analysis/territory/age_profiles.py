"""How births and migrants are spread over ages."""

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import AGES
from reportgen.data import age_patterns
from reportgen.tables import RatePeriod, Region

_FIRST_AGE, _END_AGE = 15, 50
_MIGRATION_ENDS = 80


def model_fertility(total: Floats, mean_age: Floats) -> Floats:
    """Shares by age, a row a year: a beta curve from 15 to 50 with this mean."""
    span = _END_AGE - _FIRST_AGE
    mean = ((mean_age - _FIRST_AGE) / span)[:, None]
    spread = (np.polyval(age_patterns()["fertility_spread"], np.minimum(total, 8)) / span)[:, None]
    # Both exponents stay above 1, so that the curve is a hump even at an extreme mean age.
    weight = np.maximum(mean * (1 - mean) / spread**2 - 1, 1.5 / np.minimum(mean, 1 - mean))
    place = (np.arange(span) + 0.5) / span
    shares = np.zeros((len(total), len(AGES)))
    curve = place ** (mean * weight - 1) * (1 - place) ** ((1 - mean) * weight - 1)
    shares[:, _FIRST_AGE:_END_AGE] = curve / curve.sum(axis=1, keepdims=True)
    return shares


def _evenly(bounds: tuple[int, ...], end: int, values: Floats, per_class: bool) -> Floats:
    widths = np.diff([*bounds, end])
    single = np.zeros(max(end, len(AGES)))
    single[bounds[0] : end] = np.repeat(values / widths if per_class else values, widths)
    return single[: len(AGES)]


def table_fertility(period: RatePeriod, shares: bool) -> Floats:
    bounds = period.ages
    end = period.age_end or max(_END_AGE, bounds[-1] + 1)
    rates = _evenly(bounds, end, np.array(period.female), shares)
    # A class such as "under 20" stands for the ages that can give birth.
    if bounds[0] < 10 and len(bounds) > 1 and bounds[1] > _FIRST_AGE:
        young = rates[: bounds[1]].sum() / (bounds[1] - _FIRST_AGE)
        rates[_FIRST_AGE : bounds[1]] = young if shares else rates[0]
        rates[:_FIRST_AGE] = 0
    rates[0] = 0
    return rates


def migration_shares(table: Region | None) -> Floats:
    """Women, then men. By default young adults and their children, as many of each sex."""
    if table:
        end = max(_MIGRATION_ENDS, table.ages[-1] + 1)
        sexes = (table.female or table.both, table.male or table.both)
        shares = np.array([_evenly(table.ages, end, np.array(sex), True) for sex in sexes])
    else:
        ages = AGES + 0.5
        children = 0.02 * np.exp(-0.1 * ages)
        workers = 0.06 * np.exp(-0.1 * (ages - 21) - np.exp(-0.35 * (ages - 21)))
        others = 0.003 * np.clip((_MIGRATION_ENDS - ages) / 30, 0, 1)
        shares = np.tile((children + workers + others) * (ages < _MIGRATION_ENDS), (2, 1))
    return np.asarray(shares / shares.sum())
