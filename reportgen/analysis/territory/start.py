"""From a census's classes to single years of age for each sex. The method is in docs/models.md."""

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import AGES, MEN, WOMEN
from reportgen.case.schemas.planning_ratios import OPEN_AGE
from reportgen.tables import Region

# On the logarithm of men per woman: wide enough for a place of almost one sex alone.
_WIDEST_SHIFT = 80


def single_years(region: Region, lived: Floats, sex_ratio: float) -> Floats:
    """Women, then men. `lived` is the life table of each sex."""
    bounds = np.minimum(region.ages, OPEN_AGE)
    if region.female is not None and region.male is not None:
        counts = np.array([region.female, region.male], dtype=float)
    else:
        lived_by_class = np.add.reduceat(lived, bounds, axis=1)
        counts = _by_sex(region, lived_by_class, sex_ratio)
    if not region.last_open and len(bounds) > 1:
        # The last class is as wide as the one before it, and an empty open class follows.
        last_width = bounds[-1] - bounds[-2]
        bounds = np.append(bounds, min(bounds[-1] + last_width, OPEN_AGE))
        counts = np.pad(counts, ((0, 0), (0, 1)))
    # Classes past the open age now share a bound, and merge.
    bounds, first_classes = np.unique(bounds, return_index=True)
    counts = np.add.reduceat(counts, first_classes, axis=1)
    return np.array([_split(bounds, counts[sex], lived[sex]) for sex in (WOMEN, MEN)])


def _by_sex(region: Region, lived: Floats, sex_ratio: float) -> Floats:
    """Each class in the life table's proportions, shifted to meet the sexes' totals if known.

    Of N people, N / (1 + s·eᶜ·Lmen / Lwomen) are women, where s is the sex ratio at birth and
    the shift c is the same at every age. No c meets a total of 0, so that is taken as unknown.
    """
    both = np.array(region.both, dtype=float)
    men_per_woman = sex_ratio * lived[MEN] / lived[WOMEN]

    def women_at(shift: float) -> Floats:
        return np.asarray(both / (1 + men_per_woman * np.exp(shift)))

    shift = 0.0
    if region.female_total and region.male_total:
        wanted = both.sum() * region.female_total / (region.female_total + region.male_total)
        shift = brentq(lambda trial: women_at(trial).sum() - wanted, -_WIDEST_SHIFT, _WIDEST_SHIFT)
    women = women_at(shift)
    return np.array([women, both - women])


def _split(bounds: NDArray[np.int_], counts: Floats, lived: Floats) -> Floats:
    """Monotone interpolation of the cumulated counts, which keeps each class's total.

    The open class follows the life table.
    """
    open_from = bounds[-1]
    oldest = lived[open_from:] / lived[open_from:].sum() * counts[-1]
    birthdays = np.arange(len(AGES) + 1)
    edges = np.append(bounds[:-1], birthdays[open_from:])
    cumulated = np.cumsum(np.concatenate([[0], counts[:-1], oldest]))
    younger_than = PchipInterpolator(edges, cumulated)(birthdays)
    return np.maximum(np.diff(younger_than), 0)
