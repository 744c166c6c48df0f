"""How births and migrants are spread over ages. The method is in docs/models.md."""

from functools import cache

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import AGES, MID_AGES, SEXES
from reportgen.data import age_patterns
from reportgen.tables import RatePeriod, Region

_CHILDBEARING_STARTS = 15
_CHILDBEARING_ENDS = 50
# The spread of mothers' ages stops widening at this many children per woman.
_FERTILITY_OF_WIDEST_SPREAD = 8
# Both parameters stay above 1, so that the curve is a hump even at an extreme mean age.
_LEAST_BETA_PARAMETER = 1.5
# A first class that starts below this age is one such as "under 20".
_TOO_YOUNG_FOR_A_MOTHER = 10
_MIGRATION_ENDS = 80


def model_fertility(total: Floats, mean_age: Floats) -> Floats:
    """Shares by age, a row a year: a beta curve from 15 to 50 with this mean.

    With these ages scaled to u in (0, 1), shares follow u^(α − 1)·(1 − u)^(β − 1). For a mean μ
    and a deviation σ, α = μ·w and β = (1 − μ)·w, where w = μ·(1 − μ) / σ² − 1. σ is a line in
    total fertility, fitted to the UN's World Population Prospects 2019. The curve is undefined
    for a mean age outside 15 to 50, which no case may give.
    """
    span = _CHILDBEARING_ENDS - _CHILDBEARING_STARTS
    mean = ((mean_age - _CHILDBEARING_STARTS) / span)[:, None]
    capped_total = np.minimum(total, _FERTILITY_OF_WIDEST_SPREAD)
    spread_years = np.polyval(age_patterns()["fertility_spread"], capped_total)
    spread = (spread_years / span)[:, None]
    least_weight = _LEAST_BETA_PARAMETER / np.minimum(mean, 1 - mean)
    weight = np.maximum(mean * (1 - mean) / spread**2 - 1, least_weight)
    alpha = mean * weight
    beta = (1 - mean) * weight
    place = (np.arange(span) + 0.5) / span
    # One line, where scipy.stats.beta would slow the start of every report.
    curve = place ** (alpha - 1) * (1 - place) ** (beta - 1)
    shares = np.zeros((len(total), len(AGES)))
    shares[:, _CHILDBEARING_STARTS:_CHILDBEARING_ENDS] = curve / curve.sum(axis=1, keepdims=True)
    return shares


def table_fertility(period: RatePeriod, are_shares: bool) -> Floats:
    """A user's table by single age. A class's share is divided among its ages; its rate is not."""
    bounds = period.ages
    end = period.age_end or max(_CHILDBEARING_ENDS, bounds[-1] + 1)
    rates = _by_single_age(np.array(period.female), bounds, end, divided=are_shares)
    if _starts_in_childhood(bounds):
        _move_to_childbearing_ages(rates, first_class_end=bounds[1], are_shares=are_shares)
    rates[0] = 0
    return rates


def _starts_in_childhood(bounds: tuple[int, ...]) -> bool:
    if len(bounds) < 2:
        return False
    return bounds[0] < _TOO_YOUNG_FOR_A_MOTHER and bounds[1] > _CHILDBEARING_STARTS


def _move_to_childbearing_ages(rates: Floats, first_class_end: int, are_shares: bool) -> None:
    """A class such as "under 20" stands for those of its ages that can give birth."""
    if are_shares:
        each_age = rates[:first_class_end].sum() / (first_class_end - _CHILDBEARING_STARTS)
    else:
        each_age = rates[0]
    rates[_CHILDBEARING_STARTS:first_class_end] = each_age
    rates[:_CHILDBEARING_STARTS] = 0


def migration_shares(table: Region | None) -> Floats:
    """Women, then men, summing to 1. Undefined for a table of nobody, which a case may not give."""
    usual = np.array([_usual_migrants()] * len(SEXES))
    migrants = migrants_by_age(table) if table else usual
    return np.asarray(migrants / migrants.sum())


def migrants_by_age(table: Region) -> Floats:
    """Women, then men. A class is divided equally among its ages, and the open one ends at 80."""
    end = max(_MIGRATION_ENDS, table.ages[-1] + 1)
    half = np.array(table.both) / 2
    by_sex = [np.array(counts) if counts else half for counts in (table.female, table.male)]
    return np.array([_by_single_age(counts, table.ages, end, divided=True) for counts in by_sex])


def mobile_people(people: Floats) -> float:
    """Each person weighed by how often those of that age move, on a scale of its own."""
    return float((people * _usual_migrants()).sum())


@cache
def _usual_migrants() -> Floats:
    """Young adults and their children, on any scale. The numbers only draw that shape.

    Children move less as they grow; workers move most in their early twenties; and a few move at
    any age, fewer and fewer from 50 to 80.
    """
    children = 0.02 * np.exp(-0.1 * MID_AGES)
    years_past_21 = MID_AGES - 21
    workers = 0.06 * np.exp(-0.1 * years_past_21 - np.exp(-0.35 * years_past_21))
    others = 0.003 * np.clip((_MIGRATION_ENDS - MID_AGES) / 30, 0, 1)
    return np.where(MID_AGES < _MIGRATION_ENDS, children + workers + others, 0)


def _by_single_age(values: Floats, bounds: tuple[int, ...], end: int, *, divided: bool) -> Floats:
    """Each class's value at each of its ages: whole, or `divided` equally among them."""
    widths = np.diff([*bounds, end])
    if divided:
        values = values / widths
    single = np.zeros(max(end, len(AGES)))
    single[bounds[0] : end] = np.repeat(values, widths)
    return single[: len(AGES)]
