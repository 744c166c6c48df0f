"""A territory's people by sex and age, followed one cohort at a time.

The fitted patterns are read from the product's data file. The constants of the life table and of
the migrants' profile are conventions, stated again here.
"""

import json
import math
from functools import cache

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq
from scipy.stats import beta

from tests.support import ROOT

PATTERNS = json.loads((ROOT / "reportgen/data/age_patterns.json").read_text(encoding="utf-8"))
SEXES = ("female", "male")
WOMEN = 0
MEN = 1
OPEN_AGE = 105
AGES = range(OPEN_AGE + 1)
# The share of its first year that an infant who dies has lived.
INFANT_SHARE = 0.15


def _years_lived(death_rates):
    alive = 1
    lived = []
    for age, rate in enumerate(death_rates):
        if age == 0:
            dying = alive * rate / (1 + (1 - INFANT_SHARE) * rate)
        elif age == OPEN_AGE:
            dying = alive
        else:
            dying = alive * (1 - math.exp(-rate))
        lived.append(dying / rate)
        alive -= dying
    return lived


@cache
def life_table(sex, expectancy, pattern_expectancy):
    """L(x): the death rates that are usual at one life expectancy, scaled to give the other."""
    level = (pattern_expectancy - 70) / 10
    square, linear, constant = np.array(PATTERNS[sex]["coefficients"])
    logs = square * level**2 + linear * level + constant
    starts = np.array(PATTERNS["ages"])
    ends = np.append(starts[1:], OPEN_AGE)
    rates = np.exp(np.interp(np.array(AGES) + 0.5, (starts + ends) / 2, logs))
    factor = brentq(lambda factor: sum(_years_lived(factor * rates)) - expectancy, 0.5, 2)
    return _years_lived(factor * rates)


@cache
def fertility_shares(children, mean_age):
    """A beta curve from 15 to 50, whose spread widens with the number of children."""
    slope, intercept = PATTERNS["fertility_spread"]
    mean = (mean_age - 15) / 35
    deviation = (slope * children + intercept) / 35
    weight = mean * (1 - mean) / deviation**2 - 1
    curve = beta.pdf(np.array(AGES) + 0.5, mean * weight, (1 - mean) * weight, loc=15, scale=35)
    return curve / curve.sum()


@cache
def migrant_shares():
    """For one sex, which has half of the migrants."""
    weights = np.zeros(len(AGES))
    for age in range(80):
        middle = age + 0.5
        children = 0.02 * math.exp(-0.1 * middle)
        workers = 0.06 * math.exp(-0.1 * (middle - 21) - math.exp(-0.35 * (middle - 21)))
        others = 0.003 * min((80 - middle) / 30, 1)
        weights[age] = children + workers + others
    return weights / weights.sum() / 2


def _life_tables(rates):
    pattern = rates.get("age_pattern_of", rates)
    keys = {sex: f"life_expectancy_{sex}" for sex in SEXES}
    return [life_table(sex, rates[key], pattern[key]) for sex, key in keys.items()]


def single_ages(population, rates):
    """Cumulated counts are interpolated; the open class follows the life table."""
    people = []
    open_from = population["ages"][-1]
    for sex, lived in zip(SEXES, _life_tables(rates), strict=True):
        *closed, oldest = population[sex]
        spread = [oldest * years / sum(lived[open_from:]) for years in lived[open_from:]]
        bounds = [*population["ages"], *range(open_from + 1, OPEN_AGE + 2)]
        younger_than = PchipInterpolator(bounds, np.cumsum([0, *closed, *spread]))
        people.append(np.diff(younger_than(range(OPEN_AGE + 2))))
    return np.array(people)


def step(people, rates):
    """The people a year later, and the year's births, deaths and net migration."""
    tables = _life_tables(rates)
    later = np.zeros_like(people)
    for sex, lived in enumerate(tables):
        for age in range(OPEN_AGE - 1):
            later[sex, age + 1] = people[sex, age] * lived[age + 1] / lived[age]
        later[sex, OPEN_AGE] = sum(people[sex, -2:]) * lived[OPEN_AGE] / sum(lived[-2:])
    deaths = people.sum() - later.sum()
    migrants = rates["net_migration"] + rates["net_migration_rate"] * people.sum()
    later += migrants * migrant_shares()
    women = (people[WOMEN] + later[WOMEN]) / 2
    births = rates["fertility"] * rates["fertility_shares"] @ women
    girls = births / (1 + rates["sex_ratio_at_birth"])
    for sex, born in [(WOMEN, girls), (MEN, births - girls)]:
        later[sex, 0] += born * tables[sex][0]
        deaths += born * (1 - tables[sex][0])
    return later, {"births": births, "deaths": deaths, "net_migration": migrants}


def project(start, yearly_rates):
    """The people at the start of each year, and the flows of that year."""
    people = [start]
    flows = []
    for rates in yearly_rates:
        later, flow = step(people[-1], rates)
        people.append(later)
        flows.append(flow)
    return np.array(people[:-1]), flows


def closed_matrix(rates):
    """The step with no migration, as a matrix for the women by age and then the men."""
    closed = rates | {"net_migration": 0, "net_migration_rate": 0}
    columns = []
    for one_person in np.eye(2 * len(AGES)):
        later, _ = step(one_person.reshape(2, -1), closed)
        columns.append(later.ravel())
    return np.array(columns).T
