"""From a census's classes to single years of age for each sex."""

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.life_tables import AGES
from reportgen.case.schemas.planning_ratios import OPEN_AGE
from reportgen.tables import Region


def single_years(region: Region, lived: Floats, sex_ratio: float) -> Floats:
    """Women, then men. `lived` is the life table of each sex."""
    bounds = np.minimum(region.ages, OPEN_AGE)
    if region.female is not None and region.male is not None:
        counts = np.array([region.female, region.male], dtype=float)
    else:
        counts = _by_sex(region, np.add.reduceat(lived, bounds, axis=1), sex_ratio)
    if not region.last_open and len(bounds) > 1:
        bounds = np.minimum(np.append(bounds, 2 * bounds[-1] - bounds[-2]), OPEN_AGE)
        counts = np.pad(counts, ((0, 0), (0, 1)))
    bounds, firsts = np.unique(bounds, return_index=True)
    counts = np.add.reduceat(counts, firsts, axis=1)
    return np.array([_split(bounds, sex, table) for sex, table in zip(counts, lived, strict=True)])


def _by_sex(region: Region, lived: Floats, sex_ratio: float) -> Floats:
    """Each class in the life table's proportions, shifted to meet the sexes' totals if known."""
    both, men_per_woman = np.array(region.both, dtype=float), sex_ratio * lived[1] / lived[0]
    shift = 0.0
    if region.female_total and region.male_total:
        women = both.sum() * region.female_total / (region.female_total + region.male_total)
        shift = brentq(lambda s: (both / (1 + men_per_woman * np.exp(s))).sum() - women, -80, 80)
    female = both / (1 + men_per_woman * np.exp(shift))
    return np.array([female, both - female])


def _split(bounds: np.ndarray, counts: Floats, lived: Floats) -> Floats:
    """Monotone interpolation of the cumulated counts; the open class follows the life table."""
    oldest = lived[bounds[-1] :] / lived[bounds[-1] :].sum() * counts[-1]
    edges = np.append(bounds[:-1], np.arange(bounds[-1], len(AGES) + 1))
    cumulated = np.cumsum(np.concatenate([[0], counts[:-1], oldest]))
    smooth = PchipInterpolator(edges, cumulated)(np.arange(len(AGES) + 1))
    return np.maximum(np.diff(smooth), 0)
