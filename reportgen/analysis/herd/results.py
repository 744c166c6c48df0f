"""The results of all the herds together, and what a report may say of them."""

from dataclasses import dataclass, field
from typing import Any, NotRequired

from reportgen.analysis.comparison import Comparison
from reportgen.analysis.herd.key_results import key_results
from reportgen.analysis.herd.livelihood import Livelihood, Units
from reportgen.analysis.herd.money import Money
from reportgen.analysis.herd.outcome import HerdOutcome
from reportgen.analysis.herd.rate_changes import RateChange, rate_changes
from reportgen.analysis.printing import Rounding
from reportgen.analysis.results import INTERNAL, Change, Headline, KeyResult, Results
from reportgen.case.schemas.herd_parts import Period

_LARGE_HERD = 10_000


class HerdHeadline(Headline):
    """`start` and `change` are in livestock units, without aid."""

    lost_share: float
    lasting_years: int | None
    lasting_years_with_aid: NotRequired[int | None]
    needs: NotRequired[float]


@dataclass(frozen=True, kw_only=True)
class HerdResults(Results):
    model = "herd"

    currency: str
    herds: list[HerdOutcome]
    livestock_units: Units
    money: Money
    households: Livelihood | None
    comparison: tuple[Comparison, ...]
    years: Any = field(metadata=INTERNAL)
    heads_before: float = field(metadata=INTERNAL)
    heads_lost: float = field(metadata=INTERNAL)
    heads_lost_share: float = field(metadata=INTERNAL)
    lost_share: float = field(metadata=INTERNAL)
    """Of the livestock units."""
    slowest: int = field(metadata=INTERNAL)
    """The index of the herd that takes longest to recover without aid."""
    lasting_years: int | None = field(metadata=INTERNAL)
    """Until every herd has recovered; None if one never does."""
    lasting_years_with_aid: int | None = field(metadata=INTERNAL)
    aided: bool = field(metadata=INTERNAL)
    uncosted: int = field(metadata=INTERNAL)
    """How many measures have no cost."""

    def yearly(self) -> dict[str, Any]:
        columns: dict[str, Any] = {"year": self.years}
        species = [herd.species for herd in self.herds]
        for number, herd in enumerate(self.herds, 1):
            name = herd.species
            if species.count(herd.species) > 1:
                name = herd.name or str(number)
            columns[f"females:{name}"] = herd.projection.total
            columns[f"females_spared:{name}"] = herd.without_drought.projection.total
            if herd.with_aid:
                columns[f"females_aided:{name}"] = herd.with_aid.projection.total
            if herd.projection.males is not None:
                columns[f"males:{name}"] = herd.projection.males
        columns["units"] = self.livestock_units.without_aid
        if self.aided:
            columns["units_aided"] = self.livestock_units.with_aid
        return columns

    def headline(self) -> HerdHeadline:
        change = Change.between(self.livestock_units.before, self.livestock_units.without_aid[-1])
        headline = HerdHeadline(
            start=change.start,
            lost_share=self.lost_share,
            lasting_years=self.lasting_years,
            end_year=float(self.years[-1]),
            change=change.relative,
        )
        if self.aided:
            headline["lasting_years_with_aid"] = self.lasting_years_with_aid
        if self.money.needs is not None:
            headline["needs"] = self.money.needs
        return headline

    def key_results(self) -> list[KeyResult]:
        return key_results(
            herds=self.herds,
            lasting_years=self.lasting_years,
            lasting_years_with_aid=self.lasting_years_with_aid,
            money=self.money,
            currency=self.currency,
            uncosted=self.uncosted,
            households=self.households,
        )

    def digits_of(self, animals: float) -> int:
        """The significant digits that a count of animals can bear."""
        return 4 if animals < _LARGE_HERD else 3

    # Time

    @property
    def horizon(self) -> int:
        """The last year shown, counted from the drought."""
        return len(self.years) - 1

    def year_after(self, years: int) -> int:
        """The calendar year, that long after the drought."""
        return int(self.years[0]) + years

    def years_until(self, year: int) -> int:
        """From the drought to this calendar year."""
        return year - int(self.years[0])

    def rate_changes(self, period: Period) -> list[RateChange]:
        return rate_changes(period)

    # The herds

    @property
    def has_several_herds(self) -> bool:
        return len(self.herds) > 1

    @property
    def recovering_herds(self) -> list[HerdOutcome]:
        """Those that fall below their number, and come back to it for good without aid."""
        return [herd for herd in self.herds if herd.recovery.kind in ("direct", "relapsing")]

    @property
    def unrecovered_herds(self) -> list[HerdOutcome]:
        return [herd for herd in self.herds if herd.recovery.lasting_years is None]

    @property
    def untouched_herds(self) -> list[HerdOutcome]:
        return [herd for herd in self.herds if herd.recovery.kind == "untouched"]

    @property
    def has_males(self) -> bool:
        return any(herd.before.males for herd in self.herds)

    @property
    def leaves_males_out(self) -> bool:
        """Whether some herd says nothing of its males."""
        return any(herd.before.males is None for herd in self.herds)

    # The findings

    @property
    def lost_shares_differ(self) -> bool:
        """Whether the loss reads otherwise in livestock units than in heads, once rounded."""
        return not Rounding.same_share(self.lost_share, self.heads_lost_share)

    @property
    def outlook(self) -> str:
        """Without aid: `untouched`, `recovers`, `partly` (some herds), `fleeting` or `never`."""
        if self.lasting_years is not None:
            return "recovers" if self.lasting_years else "untouched"
        if any(herd.recovery.lasting_years is not None for herd in self.herds):
            return "partly"
        if any(herd.recovery.kind == "fleeting" for herd in self.herds):
            return "fleeting"
        return "never"

    @property
    def aid_hastens(self) -> bool:
        """Whether it makes a real difference to one herd at least."""
        return any(herd.with_aid.hastens for herd in self.herds if herd.with_aid)

    @property
    def wait_with_aid(self) -> str | None:
        """Until every herd is back: `same` or `changed`. None with no aid, or no end to it."""
        if not self.aided or self.lasting_years_with_aid is None:
            return None
        return "same" if self.lasting_years_with_aid == self.lasting_years else "changed"
