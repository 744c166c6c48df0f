"""A territory's ageing, and where the starting year's rates would lead it."""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.matrices.by_age import Step, stable_state
from reportgen.analysis.matrices.generations import GenerationTimes
from reportgen.analysis.results import INTERNAL, Floats, direction
from reportgen.analysis.territory.life_tables import AGES, survival_ratios, years_lived
from reportgen.analysis.territory.yearly_rates import YearlyRates
from reportgen.case.schemas.planning_ratios import AgeBands


@dataclass(frozen=True)
class Renewal:
    """From the starting year's rates, with no migration. None where nobody is born."""

    lambda_: float
    r0: float
    generation_time_years: GenerationTimes
    stable_structure: Floats | None
    """Both sexes, by single year of age."""
    replacement_fertility: float | None
    momentum: float | None
    """The final size over today's, were fertility at replacement from now on."""
    replacement: str = field(metadata=INTERNAL)
    built_in: str | None = field(metadata=INTERNAL)
    stable_bands: Floats | None = field(metadata=INTERNAL)
    stationary_size: float | None = field(metadata=INTERNAL)


@dataclass(frozen=True)
class Indicators(Renewal):
    """The series are by year, with the case's age bands."""

    median_age: Floats
    young_share: Floats
    adult_share: Floats
    old_share: Floats
    dependency_ratio: Floats
    """The young and the old, for one adult."""
    ageing_index: Floats
    """The old, for one of the young."""
    bands: Floats = field(metadata=INTERNAL)
    """The young, the adults and the old, by year."""


def indicators_of(people: Floats, schedule: YearlyRates, bands: AgeBands) -> Indicators:
    by_age, cuts = people.sum(axis=1), [0, bands.young_under, bands.old_from]
    counts = np.add.reduceat(by_age, cuts, axis=1).T
    (young, adult, old), total = counts, by_age.sum(axis=1)
    return Indicators(
        **vars(_renewal(people[0], schedule, cuts)),
        median_age=_median_ages(by_age),
        young_share=young / total,
        adult_share=adult / total,
        old_share=old / total,
        dependency_ratio=(young + old) / adult,
        ageing_index=old / young,
        bands=counts,
    )


def _median_ages(by_age: Floats) -> Floats:
    cumulated, rows = by_age.cumsum(axis=1), np.arange(len(by_age))
    half = cumulated[:, -1] / 2
    age = (cumulated >= half[:, None]).argmax(axis=1)
    return np.asarray(age + 1 - (cumulated[rows, age] - half) / by_age[rows, age])


def _renewal(start: Floats, schedule: YearlyRates, cuts: list[int]) -> Renewal:
    lived, shares = years_lived(schedule.death_rates[0]), schedule.fertility_shares[0]
    ratios, boys, total = survival_ratios(lived[0]), schedule.sex_ratio[0], schedule.fertility[0]
    # The first row of the women's matrix, for one child per woman.
    unit = lived[0, 0] / (1 + boys) * (shares + ratios * np.append(shares[1:], 0)) / 2
    daughters = unit * lived[0] / lived[0, 0]
    r0 = float(total * daughters.sum())
    if r0 < 1e-6:
        return Renewal(
            0, r0, GenerationTimes(None, None, None), None, None, None, "down", None, None, None
        )
    step = Step((total * unit)[:, None], np.append(ratios[:-1], 0)[:, None])
    growth = float(stable_state(step)[0][0])
    cohort = float(daughters @ (AGES + 1) / daughters.sum())
    mothers = float(total * (daughters * growth ** -(AGES + 1.0)) @ (AGES + 1))
    by_r0 = mothers if abs(growth - 1) < 1e-8 else math.log(r0) / math.log(growth)
    stable = (lived[0] + boys * lived[1]) * growth ** -AGES.astype(float)
    stable /= stable.sum()
    to_come = np.cumsum(daughters[::-1])[::-1] / daughters.sum() / lived[0]
    final = start[0] @ to_come / cohort * (lived[0].sum() + boys * lived[1].sum())
    momentum = float(final / start.sum())
    return Renewal(
        lambda_=growth,
        r0=r0,
        generation_time_years=GenerationTimes(cohort, by_r0, mothers),
        stable_structure=stable,
        replacement_fertility=float(1 / daughters.sum()),
        momentum=momentum,
        replacement=direction(r0 - 1, 0.02),
        built_in=direction(momentum - 1, 0.015),
        stationary_size=float(final),
        stable_bands=np.add.reduceat(stable, cuts),
    )
