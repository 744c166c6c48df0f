"""What aid changes, and what a year gained costs."""

from dataclasses import dataclass, field

from reportgen.analysis.herd.recovery import Recovery
from reportgen.analysis.results import INTERNAL, ratio
from reportgen.case.schemas.herd_parts import Aid

# Aid that saves one year at most, or less than a tenth of the wait, changes little.
_SLIGHT_YEARS = 1
_SLIGHT_SHARE = 0.1


@dataclass(frozen=True)
class Effect:
    label: str | None
    """None for all the measures together."""
    cost: float | None
    recovery: Recovery
    years_gained: int | None
    """None unless the herd recovers for good both with and without the aid."""
    cost_per_year_gained: float | None
    """None with no cost, or no gain."""
    extra_females: float
    """Those that the aid adds to the herd at the end of the valuation period."""
    verdict: str = field(metadata=INTERNAL)
    """`large`, `slight`, `none`, `harmful`, `decisive` (no recovery without it) or `powerless`."""

    @property
    def hastens(self) -> bool:
        return self.verdict in ("large", "decisive")

    @property
    def only_adds_females(self) -> bool:
        """Whether it adds one female at least, though it hardly shortens the wait."""
        return self.verdict in ("slight", "none", "powerless") and self.extra_females >= 1


def effect_of(
    label: str | None, cost: float | None, unaided: Recovery, aided: Recovery, extra_females: float
) -> Effect:
    years_gained = None
    cost_per_year_gained = None
    if unaided.lasting_years is not None and aided.lasting_years is not None:
        years_gained = unaided.lasting_years - aided.lasting_years
        if cost is not None and years_gained > 0:
            cost_per_year_gained = ratio(cost, years_gained)
    return Effect(
        label=label,
        cost=cost,
        recovery=aided,
        years_gained=years_gained,
        cost_per_year_gained=cost_per_year_gained,
        extra_females=extra_females,
        verdict=_verdict(unaided.lasting_years, aided.lasting_years),
    )


def _verdict(unaided_years: int | None, aided_years: int | None) -> str:
    if unaided_years is None:
        return "powerless" if aided_years is None else "decisive"
    if aided_years is None or aided_years > unaided_years:
        return "harmful"
    gained = unaided_years - aided_years
    if gained == 0:
        return "none"
    if gained <= _SLIGHT_YEARS or gained < _SLIGHT_SHARE * unaided_years:
        return "slight"
    return "large"


def unit_cost(aid: Aid, prices: list[float] | None) -> float | None:
    """The mean price of the females brought in. None with no price, or no restocking."""
    if not prices or not aid.ages:
        return None
    return sum(prices[age] for age in aid.ages) / len(aid.ages)


def cost_of(aid: Aid, prices: list[float] | None) -> float | None:
    """The cost given, or else females × years × their mean price. None with neither."""
    if aid.cost is not None:
        return aid.cost
    price = unit_cost(aid, prices)
    if price is None:
        return None
    return (aid.females or 0) * len(aid.years) * price
