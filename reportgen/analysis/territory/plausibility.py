"""Where two counts differ in a way that migration does not explain."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.analysis.territory.inference import Replay
from reportgen.analysis.territory.past import movers_of
from reportgen.case.schemas.assumptions import Levers
from reportgen.errors import ReportWarning
from reportgen.messages import Text, text
from reportgen.tables import Region

# Migration picks its ages. A new boundary moves all of these bands, by this share a year at least.
# One band holds both the ages at which students come and those at which they leave.
_BANDS = [5, 15, 40, 60, 80]
_EVERY_AGE_RATE = 0.015
# A doubt must stand out from chance: so many times the square root of the people concerned.
_SWINGS = 3
# Children move with their parents, and not faster by this share a year.
_CHILDREN = slice(1, 10)
_PARENTS = slice(30, 45)
_CHILDREN_AHEAD = 0.015
_OLD = slice(65, 80)
_OLD_RATE = 0.04
# Rounded ages make neighbouring classes of adults miss, or move, up and down in turn.
_SETTLED_FROM = 30
_TOOTH = 0.07
_TOOTH_RATE = 0.01
_TEETH = 3
# Children per woman.
_LEAST_FERTILITY = 0.7
_MOST_FERTILITY = 9
_HIGH_FERTILITY = 3.5
_YEARS_A_HIGH_FERTILITY_LASTS = 15
# A fertility that keeps this share of its first value has not fallen.
_HELD = 0.9
# A given fertility is remarked on when the children suggest this many times more, or fewer.
_FERTILITY_FACTOR = 1.25
# In a wider first class, the under-fives are a guess.
_WIDEST_FIRST_CLASS = 10

_REASONS = {
    "children": text("children seem to move without their parents, as when infants are missed"),
    "old": text("the old seem to move a great deal, as when ages or life expectancies are wrong"),
    "teeth": text("neighbouring ages gain and lose in turn, as when ages are rounded"),
    "fertility": text("the young children give an unheard-of fertility"),
}


def inference_warnings(
    replay: Replay, levers: Levers, *, same_boundaries: bool
) -> Iterator[ReportWarning]:
    if _moves_every_age(replay) and not same_boundaries:
        change = replay.migration / float(replay.cohorts.people[0].sum())
        message = text(
            "every age gains or loses alike between the counts, {change:+.0%} in all; check that "
            "the boundaries and the people counted are the same, then set earlier.same_boundaries",
            change=change,
        )
        yield ReportWarning("boundary-change", message, {"change": change, "gains": change > 0})
    elif reasons := _doubts(replay):
        yield ReportWarning("implausible-migration", _implausible(reasons), {"reasons": reasons})
    if not levers.infers_fertility and _is_far_from_one(replay.level, _young_children(replay)):
        message = text(
            "the young children suggest {found:.1f} children per woman, far from the fertility "
            'given; fertility = "observed" would use that',
            found=replay.fertility,
        )
        yield ReportWarning("fertility-mismatch", message, {"found": replay.fertility})


def held_fertility_warnings(fertility: Floats, levers: Levers) -> Iterator[ReportWarning]:
    """Nobody chose an inferred level, and a high one seldom lasts for decades."""
    is_held = fertility[-1] > _HELD * fertility[0]
    is_long = len(fertility) > _YEARS_A_HIGH_FERTILITY_LASTS
    if levers.infers_fertility and is_held and is_long and fertility[-1] > _HIGH_FERTILITY:
        message = text(
            "the inferred fertility stays at {children:.1f} children per woman, whereas such "
            "levels usually fall; give a path by year",
            children=fertility[-1],
        )
        yield ReportWarning("high-fertility-held", message, {"children": float(fertility[-1])})


def births_warnings(people: Floats, region: Region) -> Iterator[ReportWarning]:
    """With one count: the first year's babies against a fifth of the under-fives."""
    counted = float(people[0, :, :5].sum())
    babies = float(people[1, :, 0].sum())
    knows_the_under_fives = any(0 < age <= _WIDEST_FIRST_CLASS for age in region.ages)
    if not (knows_the_under_fives and counted and _is_far_from_one(5 * babies / counted, counted)):
        return
    message = text(
        "the first year has {babies:,.0f} babies, against {counted:,.0f} a year among the "
        "under-fives; check the fertility",
        babies=babies,
        counted=counted / 5,
    )
    yield ReportWarning("births-mismatch", message, {"babies": babies, "counted": counted / 5})


def _implausible(reasons: list[str]) -> Text:
    return text("the inferred migration is doubtful: {reason}", reason=_REASONS[reasons[0]])


def _young_children(replay: Replay) -> float:
    return float(replay.later[:, :5].sum())


def _is_far_from_one(factor: float, people: float) -> bool:
    allowed = _FERTILITY_FACTOR + _SWINGS / math.sqrt(people + 1)
    return not 1 / allowed <= factor <= allowed


def _rate(replay: Replay, ages: slice) -> float:
    """The yearly net migration of these ages, less what chance would give."""
    moved = float(replay.cohorts.movers[:, ages].sum())
    people = float(replay.cohorts.people[:, :, ages].sum(axis=(1, 2)).mean())
    beyond_chance = max(abs(moved) - _SWINGS * math.sqrt(people), 0)
    return math.copysign(beyond_chance, moved) / (people * replay.years) if people else 0


def _moves_every_age(replay: Replay) -> bool:
    rates = [float(replay.log_rates[:, first:end].mean()) for first, end in pairwise(_BANDS)]
    same_way = min(rates) > _EVERY_AGE_RATE or max(rates) < -_EVERY_AGE_RATE
    return same_way and _rate(replay, slice(_BANDS[-2], _BANDS[-1])) != 0


def _doubts(replay: Replay) -> list[str]:
    children = _rate(replay, _CHILDREN)
    parents = float(replay.log_rates[:, _PARENTS].mean())
    has_mothers = _young_children(replay) > _SWINGS**2
    found = {
        "children": children > max(parents, 0) + _CHILDREN_AHEAD,
        "old": abs(_rate(replay, _OLD)) > _OLD_RATE,
        "teeth": _teeth(replay) >= _TEETH,
        "fertility": has_mothers and not _LEAST_FERTILITY <= replay.fertility <= _MOST_FERTILITY,
    }
    return [reason for reason, holds in found.items() if holds]


def _teeth(replay: Replay) -> int:
    """How often neighbouring classes of adults go opposite ways, in their rates or their misses."""
    counted = np.add.reduceat(replay.later.sum(axis=0), replay.classes)
    misses = counted - np.add.reduceat(replay.cohorts.people[-1].sum(axis=0), replay.classes)
    clear_misses = np.abs(misses) > np.maximum(_TOOTH * counted, _SWINGS * np.sqrt(counted))
    movers = movers_of(replay)
    rates = np.array([one.yearly_rate * (one.direction != "flat") for one in movers])
    is_adult = (replay.classes >= _SETTLED_FROM) & (replay.classes < _OLD.stop)
    return max(
        _turns((misses * clear_misses)[is_adult]),
        _turns((rates * (np.abs(rates) > _TOOTH_RATE))[is_adult]),
    )


def _turns(values: Floats) -> int:
    return int((values[1:] * values[:-1] < 0).sum())
