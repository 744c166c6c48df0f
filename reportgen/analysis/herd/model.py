"""The `herd` model."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from reportgen.analysis.comparison import Comparison, compare
from reportgen.analysis.herd.livelihood import Livelihood, Units, livelihood, total_units
from reportgen.analysis.herd.money import Money, known_sum
from reportgen.analysis.herd.outcome import HerdOutcome, HerdStudy
from reportgen.analysis.herd.warnings import warnings_of
from reportgen.analysis.results import INTERNAL, Change, Results, calendar, finite
from reportgen.case.schemas.herd import HerdSpec
from reportgen.case.schemas.observed import Series
from reportgen.errors import ReportWarning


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
        for number, herd in enumerate(self.herds, 1):
            repeated = sum(other.species == herd.species for other in self.herds) > 1
            name = f"{herd.name or number}" if repeated else herd.species
            columns[f"females:{name}"] = herd.projection.total
            columns[f"females_spared:{name}"] = herd.without_drought.projection.total
            if herd.with_aid:
                columns[f"females_aided:{name}"] = herd.with_aid.projection.total
            if herd.projection.males is not None:
                columns[f"males:{name}"] = herd.projection.males
        columns["units"] = self.livestock_units.without_aid
        return columns | ({"units_aided": self.livestock_units.with_aid} if self.aided else {})

    def headline(self) -> dict[str, float | None]:
        change = Change.between(self.livestock_units.before, self.livestock_units.without_aid[-1])
        figures = {
            "start": change.start,
            "lost_share": self.lost_share,
            "lasting_years": self.lasting_years,
            "end_year": float(self.years[-1]),
            "change": finite(change.relative) if change.relative is not None else None,
        }
        figures |= {"lasting_years_with_aid": self.lasting_years_with_aid} if self.aided else {}
        return figures | ({} if self.money.needs is None else {"needs": self.money.needs})


def analyse(spec: HerdSpec, observed: Series | None) -> HerdResults:
    studies = [HerdStudy(herd, spec) for herd in spec.herd]
    horizon = int(spec.horizon_years or _horizon(studies))
    years = calendar(spec.start_year, np.arange(horizon + 1))
    herds = [study.outcome(years) for study in studies]
    amounts = zip(*(vars(herd.money).values() for herd in herds), strict=True)
    money, units = Money(*(known_sum(*column) for column in amounts)), total_units(studies)
    unaided = [herd.recovery.lasting_years for herd in herds]
    aided = [(herd.with_aid or herd).recovery.lasting_years for herd in herds]
    measures = [found for herd in herds if herd.with_aid for found in herd.with_aid.measures]
    warnings = [
        ReportWarning(
            notice.code,
            f"herd.{index} ({herd.species}): {notice.message}",
            {**notice.details, "herd": index},
        )
        for index, (herd, study) in enumerate(zip(herds, studies, strict=True))
        for notice in (*warnings_of(herd, money.damage is not None), *study.warnings)
    ]
    households = (
        livelihood(spec.households, units, money.needs, horizon) if spec.households else None
    )
    heads = np.sum([study.unaided.heads[: horizon + 1] for study in studies], axis=0)
    comparison, doubts = compare(observed.points() if observed else [], years, heads)
    return HerdResults(
        warnings=(*warnings, *doubts),
        comparison=comparison,
        currency=spec.currency,
        herds=herds,
        livestock_units=units.until(horizon),
        money=money,
        households=households,
        years=years,
        heads_before=sum(herd.before.heads for herd in herds),
        heads_lost=sum(herd.deaths.heads for herd in herds),
        heads_lost_share=sum(h.deaths.heads for h in herds) / sum(h.before.heads for h in herds),
        lost_share=max(1 - units.after / units.before, 0),
        slowest=int(np.argmax([np.inf if wait is None else wait for wait in unaided])),
        lasting_years=_longest(unaided),
        lasting_years_with_aid=_longest(aided),
        aided=bool(measures),
        uncosted=sum(measure.cost is None for measure in measures),
    )


def _longest(waits: list[int | None]) -> int | None:
    return None if None in waits else max(wait or 0 for wait in waits)


def _horizon(studies: list[HerdStudy]) -> int:
    """A little past the slowest recovery, in fives."""
    waits = (study.recovery.lasting_years for study in studies)
    longest = max(30 if wait is None else wait for wait in waits)
    return int(np.clip(5 * (longest // 5 + 1 + (longest % 5 > 2)), 15, 100))
