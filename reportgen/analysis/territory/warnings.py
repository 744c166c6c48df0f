"""Where the method is being stretched."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.analysis.comparison import Comparison
from reportgen.analysis.territory.indicators import Indicators
from reportgen.analysis.territory.ranges import Bounds
from reportgen.analysis.territory.scenarios import CENTRAL, ScenarioResult, TerritoryProjection
from reportgen.analysis.territory.yearly_rates import Years
from reportgen.case.schemas.earlier import EarlierCount
from reportgen.errors import ReportWarning
from reportgen.messages import Text, text
from reportgen.tables import Region

# Under this many people, chance outweighs the rates.
SMALL_POPULATION = 5_000
# Past this many years, much of the population is not yet born.
LONG_HORIZON = 40
# A yearly balance above this share of the population seldom lasts.
_STRONG_MIGRATION = 0.02
# With wider classes, or an earlier open one, the detail by age is mostly interpolated.
_WIDEST_FINE_CLASS = 10
_EARLIEST_FINE_OPEN_CLASS = 60
_SHORTEST_SOUND_GAP = 4


def projection_warnings(projection: TerritoryProjection) -> Iterator[ReportWarning]:
    start = projection.total[0]
    if start < SMALL_POPULATION:
        message = text(
            "with under {limit} people, chance and a few moves outweigh the rates",
            limit=SMALL_POPULATION,
        )
        yield ReportWarning("small-population", message, {"limit": SMALL_POPULATION})
    horizon = len(projection.years) - 1
    if horizon > LONG_HORIZON:
        message = text(
            "past {limit} years, the result mostly reflects the assumptions", limit=LONG_HORIZON
        )
        yield ReportWarning("long-horizon", message, {"limit": LONG_HORIZON})
    rate = float(abs(projection.net_migration[0]) / start)
    if rate > _STRONG_MIGRATION:
        message = text(
            "net migration is {rate:.1%} of the population a year, which seldom lasts", rate=rate
        )
        yield ReportWarning("strong-migration", message, {"rate": rate})


def census_warnings(region: Region) -> Iterator[ReportWarning]:
    if region.female is None:
        yield _sexes_split(matched=bool(region.female_total and region.male_total))
    widest = int(np.diff(region.ages).max(initial=0))
    open_from = region.ages[-1]
    ends_early = open_from < _EARLIEST_FINE_OPEN_CLASS
    if _is_coarse(region):
        message = text("the age classes are wide, so counts for narrow age bands are estimates")
        details = {"widest": widest, "open_from": open_from, "ends_early": ends_early}
        yield ReportWarning("coarse-ages", message, details)


def interval_warnings(earlier: EarlierCount, years: int) -> Iterator[ReportWarning]:
    if years < _SHORTEST_SOUND_GAP:
        message = text(
            "the counts are under {years} years apart, so a passing event becomes a trend",
            years=_SHORTEST_SOUND_GAP,
        )
        yield ReportWarning("short-gap", message, {"years": years})
    if _is_coarse(earlier.region):
        message = text("the earlier count's classes are wide, so the ages of migrants are blurred")
        yield ReportWarning("coarse-earlier", message, {"year": earlier.year})


def _is_coarse(region: Region) -> bool:
    widest = np.diff(region.ages).max(initial=0)
    return bool(widest > _WIDEST_FINE_CLASS or region.ages[-1] < _EARLIEST_FINE_OPEN_CLASS)


def assumed_ages(projection: TerritoryProjection) -> ReportWarning:
    message = text(
        "with one count, the ages rest on an assumed profile of migrants; "
        "[earlier] would infer the place's own"
    )
    migrates = bool(projection.net_migration.any())
    return ReportWarning("assumed-ages", message, {"migrates": migrates})


def _sexes_split(matched: bool) -> ReportWarning:
    if matched:
        message = text(
            "ages are not given by sex, so each class is split as in the life tables, "
            "and adjusted to each sex's total"
        )
    else:
        message = text("ages are not given by sex, so each class is split as in the life tables")
    return ReportWarning("sexes-split", message, {"matched": matched})


def indicator_warnings(indicators: Indicators) -> Iterator[ReportWarning]:
    if indicators.stable_structure is None:
        message = text(
            "nobody is born at the starting rates, so the stable population is undefined"
        )
        yield ReportWarning("no-births", message)
    if not np.isfinite([indicators.dependency_ratio, indicators.ageing_index]).all():
        message = text("an age band is empty in some year, so its ratios are undefined")
        yield ReportWarning("empty-band", message)


def capped_emigration(scenarios: list[ScenarioResult]) -> Iterator[ReportWarning]:
    """For the first scenario in which departures were capped."""
    for index, scenario in enumerate(scenarios):
        step = scenario.short_step
        if step is not None:
            year = int(scenario.projection.years[step])
            details = {"year": year, "scenario": index}
            yield ReportWarning("emigration-capped", _capped_message(scenario, year), details)
            return


def _capped_message(scenario: ScenarioResult, year: int) -> Text:
    if not scenario.built_in:
        return text(
            "from {year} in the {name} scenario, more people would leave some ages than live "
            "there; departures are capped, and the accounts use those that take place",
            year=year,
            name=scenario.name,
        )
    if scenario.name == CENTRAL:
        return text(
            "from {year} in the central scenario, more people would leave some ages than live "
            "there; departures are capped, and the accounts use those that take place",
            year=year,
        )
    if scenario.name == "high":
        return text(
            "from {year} in the high scenario, more people would leave some ages than live "
            "there; departures are capped, and the accounts use those that take place",
            year=year,
        )
    return text(
        "from {year} in the low scenario, more people would leave some ages than live "
        "there; departures are capped, and the accounts use those that take place",
        year=year,
    )


def unreachable_count(start_year: float, unmet: list[float]) -> Iterator[ReportWarning]:
    """For the first of the `unmet` counts, whose dates are years from the start."""
    if unmet:
        message = text("no emigration brings the population down to the observed count")
        yield ReportWarning("count-unreachable", message, {"year": start_year + unmet[0]})


def count_outside_range(
    comparison: Sequence[Comparison], years: Years, likely: Bounds
) -> Iterator[ReportWarning]:
    """For the latest count: the projection is then known to be off course."""
    if not comparison:
        return
    latest = comparison[-1]
    low = np.interp(latest.year, years, likely.low)
    high = np.interp(latest.year, years, likely.high)
    if latest.direction != "flat" and not low <= latest.observed <= high:
        message = text(
            'the count of {year:g} is outside the range; net_migration = "observed" would meet it',
            year=latest.year,
        )
        details = {"year": latest.year, "is_above": bool(latest.observed > high)}
        yield ReportWarning("count-outside-range", message, details)
