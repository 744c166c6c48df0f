"""Pairs of counts whose truth is known, made with none of the product's code."""

import numpy as np

from tests.published import cohorts

AGES = list(range(0, 100, 5))
LIVES = {"life_expectancy_female": 85, "life_expectancy_male": 80}
_STUDENTS = [1000] * 3 + [2000, 4000, 1500] + [1000] * 6 + [950, 850, 750, 550, 380, 220, 80, 20]


def count(female, male, ages=AGES):
    return {"ages": ages, "female": list(map(float, female)), "male": list(map(float, male))}


STUDENT_TOWN = count(_STUDENTS, _STUDENTS)


def in_classes(counts, ages):
    starts = [counts["ages"].index(age) for age in ages]
    return count(*(np.add.reduceat(counts[sex], starts) for sex in ("female", "male")), ages)


def history(years, fertility, net_migration):
    """People by year, sex and age, and each year's flows, of a settled place of 50 000."""
    rates = LIVES | {
        "fertility": fertility,
        "fertility_shares": cohorts.fertility_shares(fertility, 29.5),
        "sex_ratio_at_birth": 1.05,
        "net_migration": 0,
        "net_migration_rate": 0,
    }
    even = np.ones((2, len(cohorts.AGES)))
    settled = np.linalg.matrix_power(cohorts.closed_matrix(rates), 300) @ even.ravel()
    start = 50_000 * settled.reshape(2, -1) / settled.sum()
    return cohorts.project(start, [rates | {"net_migration": net_migration}] * (years + 1))


def after(years, fertility, net_migration):
    """The two counts."""
    people, _ = history(years, fertility, net_migration)
    return [count(*np.add.reduceat(people[year], AGES, axis=1)) for year in (0, years)]


def two_counts(earlier, later, gap=5, **assumptions):
    return {
        "model": "territory",
        "start_year": 2020,
        "population": later,
        "earlier": earlier | {"year": 2020 - gap},
        "assumptions": LIVES | {"fertility": "observed"} | assumptions,
    }
