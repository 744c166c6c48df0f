"""Where the starting year's rates would lead a territory, were they to last with no migration.

φ(x) is the number of daughters that a newborn girl will have at age x, survival included. The
theory is Lotka's stable population, which the study states and proves.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.matrices.by_age import Step, stable_state
from reportgen.analysis.matrices.generations import GenerationTimes
from reportgen.analysis.results import INTERNAL, Floats, direction
from reportgen.analysis.territory.life_tables import AGES, MEN, WOMEN, survival_ratios, years_lived
from reportgen.analysis.territory.yearly_rates import YearlyRates

# Under this R₀, nobody is born.
_LEAST_R0 = 1e-6
# This near to λ = 1, ln R₀ / ln λ is 0 / 0.
_STATIONARY_WITHIN = 1e-8
# An R₀ this near to 1 is said to replace the generations.
_REPLACEMENT_WITHIN = 0.02
# A momentum this near to 1 is said to carry neither growth nor decline.
_NO_MOMENTUM_WITHIN = 0.015
# A daughter is first counted at the end of the step, when her mother is a year older.
_MOTHERS_AGES = AGES + 1.0


@dataclass(frozen=True)
class Renewal:
    """From the starting year's rates, with no migration. None where nobody is born."""

    lambda_: float
    """The yearly multiplier: the root of Σ φ(x)·λ^−(x+1) = 1, the Euler-Lotka equation."""
    r0: float
    """The net reproductive rate, Σ φ(x)."""
    generation_time_years: GenerationTimes
    stable_structure: Floats | None
    """Both sexes, by single year of age."""
    replacement_fertility: float | None
    """The children per woman at which R₀ is 1."""
    momentum: float | None
    """The final size over today's, were fertility at replacement from now on."""
    replacement: str = field(metadata=INTERNAL)
    """The direction from one generation to the next."""
    built_in: str | None = field(metadata=INTERNAL)
    """The direction in which the momentum leads."""
    stable_bands: Floats | None = field(metadata=INTERNAL)
    """The shares of the young, the adults and the old in the stable population."""
    stationary_size: float | None = field(metadata=INTERNAL)
    """The final size, were fertility at replacement from now on."""

    @property
    def daughters_per_hundred_women(self) -> float:
        return 100 * self.r0

    @property
    def built_in_change(self) -> float | None:
        """The momentum as a change: 0.2 for a population that would end a fifth larger."""
        return None if self.momentum is None else self.momentum - 1


def renewal_of(start: Floats, rates: YearlyRates, band_starts: list[int]) -> Renewal:
    lived = years_lived(rates.death_rates[0])
    fertility = rates.fertility[0]
    sex_ratio = rates.sex_ratio[0]
    surviving = survival_ratios(lived[WOMEN])
    first_row = _first_row(rates, surviving, newborn_survival=lived[WOMEN, 0])
    # φ(x), for one child per woman.
    daughters = first_row * lived[WOMEN] / lived[WOMEN, 0]
    r0 = float(fertility * daughters.sum())
    if r0 < _LEAST_R0:
        return _without_births(r0)

    growth = _growth(fertility * first_row, surviving)
    stable = _stable_structure(lived, sex_ratio, growth)
    stationary_size = _stationary_size(start[WOMEN], daughters, lived, sex_ratio)
    momentum = float(stationary_size / start.sum())
    return Renewal(
        lambda_=growth,
        r0=r0,
        generation_time_years=_generation_times(daughters, fertility, r0=r0, growth=growth),
        stable_structure=stable,
        replacement_fertility=float(1 / daughters.sum()),
        momentum=momentum,
        replacement=direction(r0 - 1, _REPLACEMENT_WITHIN),
        built_in=direction(momentum - 1, _NO_MOMENTUM_WITHIN),
        stable_bands=np.add.reduceat(stable, band_starts),
        stationary_size=stationary_size,
    )


def _without_births(r0: float) -> Renewal:
    return Renewal(
        lambda_=0,
        r0=r0,
        generation_time_years=GenerationTimes(cohort=None, r0=None, mothers=None),
        stable_structure=None,
        replacement_fertility=None,
        momentum=None,
        replacement="down",
        built_in=None,
        stable_bands=None,
        stationary_size=None,
    )


def _first_row(rates: YearlyRates, surviving: Floats, newborn_survival: float) -> Floats:
    """Of the women's Leslie matrix, for one child per woman.

    F(x) = L(0) / (1 + s)·(f(x) + P(x)·f(x+1)) / 2, where s is the sex ratio at birth, f the
    shares of fertility and P the survival: the births of `project`, woman by woman.
    """
    shares = rates.fertility_shares[0]
    shares_a_year_older = np.append(shares[1:], 0)
    girls_per_birth = newborn_survival / (1 + rates.sex_ratio[0])
    return np.asarray(girls_per_birth * (shares + surviving * shares_a_year_older) / 2)


def _growth(first_row: Floats, surviving: Floats) -> float:
    """λ. The open class bears no children, so it is left out."""
    survival = np.append(surviving[:-1], 0)
    # `stable_state` takes a column for each set of rates.
    growths, _ = stable_state(Step(fertility=first_row[:, None], survival=survival[:, None]))
    return float(growths[0])


def _cohort_time(daughters: Floats) -> float:
    """Σ (x+1)·φ(x) / Σ φ(x): the mean age at which a cohort gives birth, if it does."""
    return float(daughters @ _MOTHERS_AGES / daughters.sum())


def _generation_times(
    daughters: Floats, fertility: float, *, r0: float, growth: float
) -> GenerationTimes:
    """The mothers of the stable population are Σ (x+1)·φ(x)·λ^−(x+1) years old on average.

    ln R₀ / ln λ is undefined at λ = 1, where that age is its limit.
    """
    mothers = float(fertility * (daughters * growth**-_MOTHERS_AGES) @ _MOTHERS_AGES)
    stationary = abs(growth - 1) < _STATIONARY_WITHIN
    by_r0 = mothers if stationary else math.log(r0) / math.log(growth)
    return GenerationTimes(cohort=_cohort_time(daughters), r0=by_r0, mothers=mothers)


def _stable_structure(lived: Floats, sex_ratio: float, growth: float) -> Floats:
    """Shares in proportion to (Lwomen(x) + s·Lmen(x))·λ^−x. Undefined at λ = 0."""
    people = (lived[WOMEN] + sex_ratio * lived[MEN]) * growth ** -AGES.astype(float)
    return np.asarray(people / people.sum())


def _stationary_size(women: Floats, daughters: Floats, lived: Floats, sex_ratio: float) -> float:
    """Σ W(x)·v(x) / T girls are born each year in the end, at replacement fertility.

    v(x) = Σ φ(y) / (R₀·L(x)), over y ≥ x, is the number of daughters still to come to each of the
    W(x) women, and T the cohort's generation time. Each girl and her s brothers then live out
    their life expectancies. Undefined where nobody is born.
    """
    from_each_age_on = np.cumsum(daughters[::-1])[::-1]
    still_to_come = from_each_age_on / daughters.sum() / lived[WOMEN]
    girls_a_year = women @ still_to_come / _cohort_time(daughters)
    years_per_girl = lived[WOMEN].sum() + sex_ratio * lived[MEN].sum()
    return float(girls_a_year * years_per_girl)
