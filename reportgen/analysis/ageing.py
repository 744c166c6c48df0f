"""How the share of the old moves across the places of a case."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.analysis.periods import Place
from reportgen.analysis.printing import Rounding
from reportgen.analysis.results import direction
from reportgen.analysis.whole import Whole

# A share that moves by less than this, half a point, is steady.
_STEADY_WITHIN = 0.005


@dataclass(frozen=True)
class Ageing:
    ranked: list[Place]
    """From the highest share of the old at the horizon."""
    directions: Counter[str]
    fastest: Place
    """Where the share gains most."""
    fastest_gain: float
    overall: str | None
    """The direction of the share in the whole, if there is one."""
    prints_alike: bool
    """Whether that share prints the same at both dates."""

    @property
    def is_level(self) -> bool:
        """Whether the highest share prints as the lowest does."""
        shares = [place["headline"]["final_old_share"] for place in self.ranked]
        return Rounding.same_share(shares[0], shares[-1])

    @property
    def everywhere(self) -> bool:
        return self.directions["up"] == len(self.ranked)


def ageing_of(places: Sequence[Place], whole: Whole | None) -> Ageing | None:
    """None unless several places give their share of the old."""
    known = [place for place in places if _gain(place["headline"]) is not None]
    if len(known) < 2:
        return None
    gains = [_gain(place["headline"]) or 0 for place in known]
    overall = _gain(whole.headline) if whole else None
    return Ageing(
        ranked=sorted(known, key=lambda place: -place["headline"]["final_old_share"]),
        directions=Counter(direction(gain, _STEADY_WITHIN) for gain in gains),
        fastest=known[gains.index(max(gains))],
        fastest_gain=max(gains),
        overall=None if overall is None else direction(overall, _STEADY_WITHIN),
        prints_alike=whole is not None and overall is not None and _prints_alike(whole),
    )


def _prints_alike(whole: Whole) -> bool:
    return Rounding.same_share(whole.headline["start_old_share"], whole.headline["final_old_share"])


def _gain(headline: dict[str, float | None]) -> float | None:
    start = headline.get("start_old_share")
    end = headline.get("final_old_share")
    return None if start is None or end is None else end - start
