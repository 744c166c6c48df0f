"""The places of one case, ranked by their relative change."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

from reportgen.analysis.periods import Place
from reportgen.analysis.printing import Rounding
from reportgen.analysis.results import FLAT_WITHIN, direction

MOST_LISTED = 110
MOST_DRAWN = 24
_MOST_FAILURES_NAMED = 30
_MOST_CITED = 3
# From here on, a count's last digits are noise.
_LARGE_COUNT = 10_000


@dataclass(frozen=True)
class Ranking:
    total: int
    ranked: list[Place]
    shown: list[Place]
    """For the table: all of them, or both ends of a long ranking."""
    drawn: list[Place]
    failed: list[Place]
    directions: Counter[str]
    median: float | None
    end_year: float | None
    """None if the places do not share a horizon."""

    @property
    def compares(self) -> bool:
        return len(self.ranked) > 1

    @property
    def trend(self) -> str:
        """`up` or `down`, whichever more places do; `flat` if none does either."""
        rising = self.directions["up"]
        falling = self.directions["down"]
        if not rising and not falling:
            return "flat"
        return "up" if rising >= falling else "down"

    @property
    def unanimous(self) -> bool:
        return self.directions[self.trend] == len(self.ranked)

    @property
    def is_level(self) -> bool:
        """Whether the highest change prints as the lowest does."""
        return Rounding.same_share(_change(self.ranked[0]), _change(self.ranked[-1]))

    @property
    def leaders(self) -> list[Place]:
        """The few that rise most."""
        return [place for place in self.ranked[:_MOST_CITED] if _direction(place) == "up"]

    @property
    def laggards(self) -> list[Place]:
        """The few that fall most, from the deepest fall."""
        return [place for place in self.ranked[::-1][:_MOST_CITED] if _direction(place) == "down"]

    @property
    def draws_all(self) -> bool:
        return len(self.drawn) == len(self.ranked)

    @property
    def shows_all(self) -> bool:
        return len(self.shown) + len(self.failed) == self.total

    @property
    def failed_named(self) -> list[Place]:
        return self.failed[:_MOST_FAILURES_NAMED]

    def direction_of(self, place: Place) -> str:
        return _direction(place)

    def any_falls(self, places: Sequence[Place]) -> bool:
        return "down" in map(_direction, places)

    def is_large(self, count: float | None) -> bool:
        return count is not None and count >= _LARGE_COUNT


def rank_places(places: Sequence[Place]) -> Ranking:
    built = [place for place in places if place["headline"]]
    unranked = [place for place in built if _change(place) is None]
    ranked = [place for place in built if _change(place) is not None]
    ranked.sort(key=lambda place: -_change(place))
    changes = [_change(place) for place in ranked]
    end_years = {place["headline"]["end_year"] for place in built}
    return Ranking(
        total=len(places),
        ranked=ranked,
        shown=_both_ends(ranked + unranked, MOST_LISTED),
        drawn=_both_ends(ranked, MOST_DRAWN),
        failed=[place for place in places if not place["headline"]],
        directions=Counter(map(_direction, ranked)),
        median=median(changes) if changes else None,
        end_year=end_years.pop() if len(end_years) == 1 else None,
    )


def _change(place: Place) -> Any:
    return place["headline"]["change"]


def _direction(place: Place) -> str:
    return direction(_change(place), FLAT_WITHIN)


def _both_ends(places: list[Place], most: int) -> list[Place]:
    if len(places) <= most:
        return places
    half = most // 2
    return places[:half] + places[-half:]
