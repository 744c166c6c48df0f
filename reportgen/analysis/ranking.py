"""The places of one case, ranked by their relative change."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any

from reportgen.analysis.results import direction

MOST_LISTED = 110
MOST_DRAWN = 24

Place = dict[str, Any]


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


def _ends(places: list[Place], most: int) -> list[Place]:
    return places if len(places) <= most else places[: most // 2] + places[-(most // 2) :]


def rank_places(places: Sequence[Place]) -> Ranking:
    built = [place for place in places if place["headline"]]
    unranked = [place for place in built if place["headline"]["change"] is None]
    ranked = [place for place in built if place["headline"]["change"] is not None]
    ranked.sort(key=lambda place: -place["headline"]["change"])
    changes = [place["headline"]["change"] for place in ranked]
    end_years = {place["headline"]["end_year"] for place in built}
    return Ranking(
        total=len(places),
        ranked=ranked,
        shown=_ends(ranked + unranked, MOST_LISTED),
        drawn=_ends(ranked, MOST_DRAWN),
        failed=[place for place in places if not place["headline"]],
        directions=Counter(direction(change, 0.005) for change in changes),
        median=median(changes) if changes else None,
        end_year=end_years.pop() if len(end_years) == 1 else None,
    )
