"""Where the method is being stretched."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.territory.indicators import Indicators
from reportgen.analysis.territory.scenarios import TerritoryProjection
from reportgen.errors import ReportWarning
from reportgen.tables import Region

SMALL_POPULATION = 5_000
LONG_HORIZON = 40
_STRONG_MIGRATION = 0.02


def warnings_of(
    region: Region, projection: TerritoryProjection, indicators: Indicators
) -> Iterator[ReportWarning]:
    total, years = projection.total, projection.years
    if total[0] < SMALL_POPULATION:
        message = f"with under {SMALL_POPULATION} people, chance and a few moves outweigh the rates"
        yield ReportWarning("small-population", message, {"limit": SMALL_POPULATION})
    if len(years) - 1 > LONG_HORIZON:
        message = f"past {LONG_HORIZON} years, the result mostly reflects the assumptions"
        yield ReportWarning("long-horizon", message, {"limit": LONG_HORIZON})
    if (rate := abs(projection.net_migration[0]) / total[0]) > _STRONG_MIGRATION:
        message = f"net migration is {rate:.1%} of the population a year, which seldom lasts"
        yield ReportWarning("strong-migration", message, {"rate": float(rate)})
    if region.female is None:
        matched = bool(region.female_total and region.male_total)
        message = "ages are not given by sex, so each class is split as in the life tables"
        message += ", and adjusted to each sex's total" if matched else ""
        yield ReportWarning("sexes-split", message, {"matched": matched})
    widest, oldest = int(np.diff(region.ages).max(initial=0)), region.ages[-1]
    if widest > 10 or oldest < 60:
        message = "the age classes are wide, so counts for narrow age bands are estimates"
        yield ReportWarning("coarse-ages", message, {"widest": widest, "open_from": oldest})
    if indicators.stable_structure is None:
        message = "nobody is born at the starting rates, so the stable population is undefined"
        yield ReportWarning("no-births", message)
    if not np.isfinite(indicators.dependency_ratio + indicators.ageing_index).all():
        yield ReportWarning(
            "empty-band", "an age band is empty in some year, so its ratios are undefined"
        )
