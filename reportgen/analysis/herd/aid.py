"""What aid changes, and what a year gained costs."""

from dataclasses import dataclass, field

from reportgen.analysis.herd.recovery import Recovery
from reportgen.analysis.results import INTERNAL, ratio
from reportgen.case.schemas.herd_parts import Aid

# Aid that saves one year at most, or less than a tenth of the wait, changes little.
_SLIGHT_YEARS, _SLIGHT_SHARE = 1, 0.1


@dataclass(frozen=True)
class Effect:
    label: str | None
    """None for all the measures together."""
    cost: float | None
    recovery: Recovery
    years_gained: int | None
    cost_per_year_gained: float | None
    extra_females: float
    """Those that the aid adds to the herd at the end of the valuation period."""
    verdict: str = field(metadata=INTERNAL)
    """`large`, `slight`, `none`, `harmful`, `decisive` (no recovery without it) or `powerless`."""


def effect_of(
    label: str | None, cost: float | None, unaided: Recovery, aided: Recovery, extra: float
) -> Effect:
    before, after = unaided.lasting_years, aided.lasting_years
    gained = None
    if before is None:
        verdict = "powerless" if after is None else "decisive"
    elif after is None:
        verdict = "harmful"
    elif (gained := before - after) <= 0:
        verdict = "harmful" if gained else "none"
    else:
        verdict = (
            "slight" if gained <= _SLIGHT_YEARS or gained < _SLIGHT_SHARE * before else "large"
        )
    each_year = ratio(cost, gained) if cost is not None and gained and gained > 0 else None
    return Effect(label, cost, aided, gained, each_year, extra, verdict)


def unit_cost(aid: Aid, prices: list[float] | None) -> float | None:
    if not (prices and aid.ages):
        return None
    return sum(prices[age] for age in aid.ages) / len(aid.ages)


def cost_of(aid: Aid, prices: list[float] | None) -> float | None:
    each = unit_cost(aid, prices)
    if aid.cost is not None or each is None:
        return aid.cost
    return (aid.females or 0) * len(aid.years) * each
