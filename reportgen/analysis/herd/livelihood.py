"""All the herds together, in livestock units, and the people who live off them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.herd.outcome import HerdStudy
from reportgen.analysis.herd.recovery import Recovery, recovery_of
from reportgen.analysis.results import INTERNAL, LARGEST, Floats
from reportgen.case.schemas.herd import Households


@dataclass(frozen=True)
class Units:
    """Livestock units by year, in all or for each person."""

    before: float
    after: float
    without_drought: Floats
    without_aid: Floats
    with_aid: Floats | None

    def until(self, years: int) -> "Units":
        def cut(values: Floats) -> Floats:
            return np.where(values[: years + 1] < LARGEST / 1e20, values[: years + 1], np.nan)

        aided = None if self.with_aid is None else cut(self.with_aid)
        return Units(
            self.before, self.after, cut(self.without_drought), cut(self.without_aid), aided
        )


@dataclass(frozen=True)
class Livelihood:
    units_per_household_before: float | None
    units_per_household_after: float | None
    aid_per_household: float | None
    units_per_person: Units | None
    viability: Recovery | None
    """When units per person are at the threshold again."""
    viability_with_aid: Recovery | None
    standing: str | None = field(metadata=INTERNAL)
    """`above` the threshold after the drought, `pushed-below` it, or `already-below`."""


def total_units(studies: Sequence[HerdStudy]) -> Units:
    def summed(path: str) -> Floats:
        return np.asarray(sum(getattr(study, path).heads * study.units for study in studies))

    spared, unaided = summed("spared"), summed("unaided")
    aided = summed("aided") if any(study.herd.aid for study in studies) else None
    return Units(float(spared[0]), float(unaided[0]), spared, unaided, aided)


def livelihood(households: Households, units: Units, needs: float | None, years: int) -> Livelihood:
    count, threshold = households.count, households.viability_threshold
    each = viable = viable_with_aid = standing = None
    if households.people:
        elapsed = np.arange(len(units.without_aid))
        people = households.people * (1 + households.growth_rate) ** elapsed
        each = Units(
            units.before / households.people,
            units.after / households.people,
            units.without_drought / people,
            units.without_aid / people,
            None if units.with_aid is None else units.with_aid / people,
        )
    if each and threshold:
        viable = recovery_of(each.without_aid, threshold, declining=False)
        if each.with_aid is not None:
            viable_with_aid = recovery_of(each.with_aid, threshold, declining=False)
        below = "pushed-below" if each.before >= threshold else "already-below"
        standing = "above" if viable.first_years == 0 else below
    return Livelihood(
        units.before / count if count else None,
        units.after / count if count else None,
        needs / count if count and needs is not None else None,
        each.until(years) if each else None,
        viable,
        viable_with_aid,
        standing,
    )
