"""A territory's structure by age, year by year."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats
from reportgen.analysis.territory.renewal import Renewal, renewal_of
from reportgen.analysis.territory.yearly_rates import YearlyRates
from reportgen.case.schemas.planning_ratios import AgeBands


@dataclass(frozen=True)
class Indicators(Renewal):
    """The series are by year, with the case's age bands. A ratio to nobody is not finite."""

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

    @property
    def dependants_per_hundred_adults(self) -> Floats:
        return 100 * self.dependency_ratio

    @property
    def old_per_hundred_young(self) -> Floats:
        return 100 * self.ageing_index


def indicators_of(people: Floats, rates: YearlyRates, bands: AgeBands) -> Indicators:
    by_age = people.sum(axis=1)
    total = by_age.sum(axis=1)
    band_starts = [0, bands.young_under, bands.old_from]
    by_band = np.add.reduceat(by_age, band_starts, axis=1).T
    young, adult, old = by_band
    renewal = renewal_of(people[0], rates, band_starts)
    return Indicators(
        **vars(renewal),
        median_age=median_ages(by_age),
        young_share=young / total,
        adult_share=adult / total,
        old_share=old / total,
        dependency_ratio=(young + old) / adult,
        ageing_index=old / young,
        bands=by_band,
    )


def median_ages(by_age: Floats) -> Floats:
    """x + 1 − (N(x) − N / 2) / n(x), for each year; undefined in a year with nobody.

    x is the first age at which the cumulated count N(x) reaches half of the total N. Its n(x)
    people are taken to be spread evenly over that year of age.
    """
    cumulated = by_age.cumsum(axis=1)
    half = cumulated[:, -1] / 2
    age = (cumulated >= half[:, None]).argmax(axis=1)
    steps = np.arange(len(by_age))
    past_half = cumulated[steps, age] - half
    return np.asarray(age + 1 - past_half / by_age[steps, age])
