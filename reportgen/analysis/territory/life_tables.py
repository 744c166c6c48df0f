"""Death rates by single year of age, and the years lived that follow from them.

Arrays have years down and ages across; the last age is open. The method is in docs/models.md.
"""

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.case.schemas.planning_ratios import OPEN_AGE
from reportgen.data import age_patterns, mortality_level
from reportgen.tables import RatePeriod

AGES = np.arange(OPEN_AGE + 1)
MID_AGES = AGES + 0.5
SEXES = ("female", "male")
# Their places on the axis of the sexes.
WOMEN = 0
MEN = 1

# Infants who die do so early: on average, after this share of their first year.
_INFANT_SHARE = 0.15
# Within these limits some reach every age and some die at it, so that no ratio is 0 / 0.
_LOWEST_RATE = 1e-9
_HIGHEST_RATE = 5
_MOST_INFANTS_DYING = 0.99
_MOST_OF_A_CLASS_DYING = 0.999
# Past the end of a table, death rates rise by this factor a year.
_AGEING = 1.08
# The open class of the model patterns is taken to be as wide as the others.
_PATTERN_CLASS_YEARS = 5
# Rates are scaled by e⁻¹⁰ to e¹⁰, and these halvings find the factor to nine digits.
_WIDEST_LOG_FACTOR = 10.0
_HALVINGS = 36


def years_lived(rates: Floats) -> Floats:
    """L(x) = l(x)·q(x) / m(x), for one newborn. Its sum is the life expectancy.

    l is the share still alive. With a rate m constant over the year, q = 1 − exp(−m) of them die;
    for infants, q = m / (1 + (1 − a)·m), where a is the share of the year lived by those who die.
    It would be undefined at m = 0, so the rates have a floor.
    """
    rates = np.clip(rates, _LOWEST_RATE, _HIGHEST_RATE)
    infant_rate = rates[..., 0]
    infants_dying = infant_rate / (1 + (1 - _INFANT_SHARE) * infant_rate)
    dying = -np.expm1(-rates)
    dying[..., 0] = np.minimum(infants_dying, _MOST_INFANTS_DYING)
    dying[..., -1] = 1
    alive = np.ones_like(rates)
    alive[..., 1:] = np.cumprod(1 - dying[..., :-1], axis=-1)
    return np.asarray(alive * dying / rates)


def survival_ratios(lived: Floats) -> Floats:
    """L(x+1) / L(x); the last two classes both feed the open one, at the same ratio.

    Always defined, since `years_lived` is never 0.
    """
    ratios = np.empty_like(lived)
    ratios[..., :-1] = lived[..., 1:] / lived[..., :-1]
    ratios[..., -2:] = lived[..., -1:] / lived[..., -2:].sum(axis=-1, keepdims=True)
    return ratios


def model_rates(sex: str, expectancy: Floats) -> Floats:
    """The usual pattern at this life expectancy, which `rescaled` then meets exactly.

    log m(x) = a(x)·z² + b(x)·z + c(x), where z is the `mortality_level`, fitted to the UN's World
    Population Prospects 2019. Outside the range of that fit, its nearest end is used.
    """
    patterns = age_patterns()
    lowest, highest = patterns[sex]["fitted_range"]
    level = mortality_level(np.clip(expectancy, lowest, highest))
    starts = np.array(patterns["ages"])
    ends = np.append(starts[1:], starts[-1] + _PATTERN_CLASS_YEARS)
    middles = (starts + ends) / 2
    coefficients = [np.interp(MID_AGES, middles, row) for row in patterns[sex]["coefficients"]]
    powers = np.vander(level, len(coefficients))
    return np.asarray(np.exp(powers @ np.array(coefficients)))


def rescaled(rates: Floats, expectancy: Floats) -> Floats:
    """The rates times the one factor a year that gives this life expectancy, or comes nearest."""
    # Assumptions are flat for most of a long horizon: solve each run of equal years once.
    inputs = np.column_stack([rates, expectancy])
    starts_a_run = np.append(True, np.diff(inputs, axis=0).any(axis=1))
    run_of_year = starts_a_run.cumsum() - 1
    distinct = rates[starts_a_run]
    factors = _factors(distinct, expectancy[starts_a_run])
    return np.asarray((distinct * factors[:, None])[run_of_year])


def _factors(rates: Floats, expectancy: Floats) -> Floats:
    """By bisection on the logarithm, for all the years at once.

    SciPy's `brentq` takes one year at a time, and its `find_root` needs SciPy 1.15. Both fail
    where no factor is enough, as with a table of zeros; a bisection ends on the nearest.
    """
    low = np.full(len(rates), -_WIDEST_LOG_FACTOR)
    high = np.full(len(rates), _WIDEST_LOG_FACTOR)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        reached = years_lived(rates * np.exp(middle)[:, None]).sum(axis=1)
        too_long = reached > expectancy
        low = np.where(too_long, middle, low)
        high = np.where(too_long, high, middle)
    return np.asarray(np.exp(middle))


def table_rates(period: RatePeriod, sex: str, probabilities: bool) -> Floats:
    """A user's table, constant within each of its classes, and rising with age past its end."""
    values = np.array(getattr(period, sex) or period.both or period.female or period.male)
    bounds = np.array(period.ages)
    end = period.age_end
    if probabilities:
        # That everybody dies in the last class says nothing of how fast.
        if end is None or values[-1] >= 1:
            end = int(bounds[-1])
            bounds = bounds[:-1]
            values = values[:-1]
        values = _rates_of_probabilities(values, widths=np.diff(np.append(bounds, end)))
    class_of_age = np.searchsorted(bounds, AGES, side="right") - 1
    rates = values[class_of_age]
    if end is None:
        return np.asarray(rates)
    last_middle = (bounds[-1] + end) / 2
    extended = np.minimum(values[-1] * _AGEING ** (MID_AGES - last_middle), 1)
    return np.where(end <= AGES, np.maximum(extended, rates), rates)


def _rates_of_probabilities(probabilities: Floats, widths: Floats) -> Floats:
    """m = −ln(1 − q) / n over n years, and m = q / (1 − (1 − a)·q) for infants.

    These undo the formulas of `years_lived`. The first is undefined at q = 1, so q has a ceiling.
    """
    dying = np.minimum(probabilities, _MOST_OF_A_CLASS_DYING)
    rates = -np.log1p(-dying) / widths
    if widths[0] == 1:
        rates[0] = dying[0] / (1 - (1 - _INFANT_SHARE) * dying[0])
    return np.asarray(rates)
