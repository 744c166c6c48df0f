"""What happened before the projection: the trend, and who came and who left."""

import math
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from reportgen.analysis.results import INTERNAL, Change, direction
from reportgen.analysis.territory.components import NEGLIGIBLE_BALANCE
from reportgen.analysis.territory.course import annual_rate
from reportgen.analysis.territory.inference import Inference, Replay

# From this age on, a miss is more likely an error on deaths than a move.
_MOVES_TOLD_UNDER = 80
# A class's moves are told from this share of it a year, and from this many times its chance swing.
_NOTABLE_RATE = 0.005
_NOTABLE_SWINGS = 2
# A run of ages must also move this share of all the inhabitants a year.
_NOTABLE_IN_THE_WHOLE = 3e-4
# A run of ages stops where the rate falls under this share of the strongest.
_SHARE_OF_STRONGEST = 1 / 3
# Children move with their parents. Alone, their balance is an error on deaths or in a count.
_CHILDREN_UNDER = 15
_PARENTS = range(25, 45)
# A heading leaves out a run of ages that moved under this share of the other.
_WORTH_A_HEADING = 0.2
# A report says that a place leans on the whole when its own rates weigh less than this.
_NOTABLY_LEANING = 0.9
_MANY_MOVERS = 20


@dataclass(frozen=True)
class Trend:
    """Between the last two known totals."""

    first_year: float
    last_year: float
    change: Change
    annual_rate: float | None


def trend_of(counts: list[tuple[float, float]], until: float) -> Trend | None:
    known = sorted((year, count) for year, count in dict(counts).items() if year <= until)
    if len(known) < 2:
        return None
    (first_year, first), (last_year, last) = known[-2:]
    change = Change.between(first, last)
    return Trend(first_year, last_year, change, annual_rate(change, last_year - first_year))


@dataclass(frozen=True)
class Movers:
    """Of some ages, between the two counts."""

    first_age: int
    last_age: int | None
    net_migration: float
    yearly_rate: float
    """As a share of the people of these ages."""
    people: float = field(metadata=INTERNAL)
    """Of these ages, on average."""

    @property
    def direction(self) -> str:
        """`flat` where chance, or a small error in a count, would do as much."""
        by_chance = abs(self.net_migration) < _NOTABLE_SWINGS * math.sqrt(self.people + 1)
        return "flat" if by_chance else direction(self.yearly_rate, _NOTABLE_RATE)


@dataclass(frozen=True)
class Past:
    """From the earlier count to the later. The two balances are sums over those years."""

    year: int
    total: float
    natural: float
    migration: float
    fertility: float
    """The children per woman that account for the young children of the later count."""
    own_weight: float
    """Of the place's own rates in the projection, against those of the whole."""
    by_age: list[Movers]
    end_year: int = field(metadata=INTERNAL)
    fertility_ratio: float = field(metadata=INTERNAL)
    """To the case's path, as the projection takes it."""
    loss_fades: bool = field(metadata=INTERNAL)
    natural_direction: str = field(metadata=INTERNAL)
    migration_direction: str = field(metadata=INTERNAL)
    arrivals: Movers | None = field(metadata=INTERNAL)
    """The run of ages that gained most, if any gained notably."""
    departures: Movers | None = field(metadata=INTERNAL)

    @property
    def leans(self) -> bool:
        return self.own_weight < 1

    @property
    def leans_notably(self) -> bool:
        return self.own_weight < _NOTABLY_LEANING

    @property
    def leading_runs(self) -> list[Movers]:
        """Departures, then arrivals, less either if the other dwarfs it."""
        runs = [run for run in (self.departures, self.arrivals) if run]
        largest = max((abs(run.net_migration) for run in runs), default=0)
        return [run for run in runs if abs(run.net_migration) >= _WORTH_A_HEADING * largest]

    @property
    def has_telling_ages(self) -> bool:
        return bool(self.arrivals or self.departures)

    @property
    def moves_many(self) -> bool:
        """Whether an axis of these balances has no tick between two whole numbers."""
        return abs(self.strongest.net_migration) >= _MANY_MOVERS

    @property
    def infants_leave(self) -> bool:
        """Babies who leave before they are counted pass for a lower fertility."""
        return self.by_age[0].direction == "down"

    @property
    def strongest(self) -> Movers:
        believable = [one for one in self.by_age if not _are_lone_children(one, self.by_age)]
        return max(believable, key=lambda movers: abs(movers.net_migration))


def past_of(inference: Inference, year: int) -> Past:
    replay = inference.own
    total = float(replay.cohorts.people[0].sum())
    negligible = max(NEGLIGIBLE_BALANCE * total, 1)
    by_age = [found for found in movers_of(replay) if found.first_age < _MOVES_TOLD_UNDER]
    least_movers = _NOTABLE_IN_THE_WHOLE * total * replay.years
    return Past(
        year=year,
        total=total,
        natural=replay.natural,
        migration=replay.migration,
        fertility=replay.fertility,
        own_weight=inference.own_weight,
        by_age=by_age,
        end_year=year + replay.years,
        fertility_ratio=inference.level,
        loss_fades=inference.fading_loss > 0,
        natural_direction=direction(replay.natural, negligible),
        migration_direction=direction(replay.migration, negligible),
        arrivals=_largest_run(by_age, "up", replay.years, least_movers),
        departures=_largest_run(by_age, "down", replay.years, least_movers),
    )


def movers_of(replay: Replay) -> list[Movers]:
    """In the classes in which the counts were compared."""
    starts = replay.classes
    moved = np.add.reduceat(replay.cohorts.movers.sum(axis=0), starts)
    people = np.add.reduceat(replay.cohorts.people.sum(axis=1).mean(axis=0), starts)
    last_ages = [*(int(age) - 1 for age in starts[1:]), None]
    return [
        _movers(int(first), last, float(net), float(size), replay.years)
        for first, last, net, size in zip(starts, last_ages, moved, people, strict=True)
    ]


def _movers(first_age: int, last_age: int | None, net: float, people: float, years: int) -> Movers:
    rate = net / (people * years) if people else 0
    return Movers(first_age, last_age, net_migration=net, yearly_rate=rate, people=people)


def _largest_run(
    by_age: list[Movers], wanted: str, years: int, least_movers: float
) -> Movers | None:
    clear_rates = [abs(one.yearly_rate) for one in by_age if one.direction == wanted]
    least_rate = max(_NOTABLE_RATE, _SHARE_OF_STRONGEST * max(clear_rates, default=0))
    runs = []
    for found, members in groupby(by_age, lambda one: direction(one.yearly_rate, least_rate)):
        if found == wanted:
            runs.append(_together(list(members), years))
    large = [run for run in runs if abs(run.net_migration) >= least_movers]
    notable = [run for run in large if run.direction == wanted]
    believable = [run for run in notable if not _are_lone_children(run, by_age)]
    return max(believable, key=lambda run: abs(run.net_migration), default=None)


def _are_lone_children(run: Movers, by_age: list[Movers]) -> bool:
    if run.last_age is None or run.last_age >= _CHILDREN_UNDER:
        return False
    parents = [movers for movers in by_age if movers.first_age in _PARENTS]
    return bool(parents) and all(one.net_migration * run.net_migration <= 0 for one in parents)


def _together(run: list[Movers], years: int) -> Movers:
    net = sum(movers.net_migration for movers in run)
    people = sum(movers.people for movers in run)
    return _movers(run[0].first_age, run[-1].last_age, net, people, years)
