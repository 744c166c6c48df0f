"""The places of two counts, matched with each other."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from reportgen.case.regions import Reading, Regions
from reportgen.case.slugs import slug
from reportgen.errors import ReportWarning
from reportgen.messages import listing, text
from reportgen.tables import Region


class CountPair(NamedTuple):
    earlier: Region
    later: Region


@dataclass(frozen=True)
class Pairing:
    earlier: Regions
    later: Regions

    @property
    def names_places(self) -> bool:
        """Whether the earlier table does: that of one place need not."""
        return any(self.earlier.table.refused) or bool(self.earlier.table.regions[0].name)

    def earlier_of(self, region: Region) -> Reading | None:
        """By name, then by code. A namesake with another code yields to the holder of this one."""
        named = self.earlier.find(region.name)
        coded = self._by_code.get(_bare(region.code))
        if named is None:
            return coded
        if isinstance(named, Region) and coded and self._lives_on(named):
            return coded
        return named

    def renaming(self, region: Region) -> list[ReportWarning]:
        """Places that merge often take a new name, and keep the code of one of them."""
        found = self.earlier_of(region)
        if not isinstance(found, Region) or _same_name(found, region):
            return []
        message = text(
            'its code was that of "{name}" in the earlier count; if it has absorbed other places, '
            "their people pass for migrants",
            name=found.name,
        )
        return [ReportWarning("place-renamed", message, {"name": found.name})]

    def other_place(self, region: Region, chosen: Region) -> list[ReportWarning]:
        """Where the case names one earlier place, although that count holds this very one."""
        own = self.earlier.find(region.name) if region.name else None
        if not isinstance(own, Region) or own.both == chosen.both:
            return []
        message = text(
            'the earlier count is that of "{chosen}", although its table holds "{name}"; '
            "remove earlier.region unless the boundaries changed",
            chosen=chosen.name,
            name=own.name,
        )
        return [ReportWarning("earlier-other-place", message, {"name": chosen.name})]

    def vanished(self) -> list[ReportWarning]:
        """About the places that the earlier count alone holds."""
        matched = {pair.earlier.name for pair in self._pairs}
        names = [
            region.name
            for region in self.earlier.table.regions
            if region.name not in matched and self.later.find(region.name) is None
        ]
        if not names:
            return []
        message = text(
            "only the earlier count holds {names}; if boundaries changed, the places that absorbed "
            "them show arrivals that never happened",
            names=listing(names),
        )
        return [ReportWarning("places-vanished", message, {"names": names})]

    @cached_property
    def whole(self) -> CountPair | None:
        """The sum of the places that both counts hold in the usual classes, if they are several."""
        shapes = Counter(map(_shape, self._pairs))
        if not shapes:
            return None
        usual, count = shapes.most_common(1)[0]
        if count == 1:
            return None
        pairs = [pair for pair in self._pairs if _shape(pair) == usual]
        return CountPair(
            earlier=_summed([pair.earlier for pair in pairs]),
            later=_summed([pair.later for pair in pairs]),
        )

    @cached_property
    def _pairs(self) -> list[CountPair]:
        pairs = []
        for region in self.later.table.regions:
            found = self.earlier_of(region)
            if isinstance(found, Region):
                pairs.append(CountPair(found, region))
        return pairs

    @cached_property
    def _by_code(self) -> dict[str, Region]:
        """Less the codes that several places bear."""
        coded = [region for region in self.earlier.table.regions if region.code]
        bearers = Counter(_bare(region.code) for region in coded)
        return {_bare(region.code): region for region in coded if bearers[_bare(region.code)] == 1}

    @cached_property
    def _later_names(self) -> dict[str, str]:
        """By code."""
        return {_bare(region.code): region.name for region in self.later.table.regions}

    def _lives_on(self, earlier: Region) -> bool:
        """Whether the later count has its code under its name, a code in brackets aside."""
        name = self._later_names.get(_bare(earlier.code), "")
        return name.startswith(earlier.name)


def _bare(code: str | None) -> str:
    """Spreadsheets drop a code's leading zeros."""
    return (code or "").lstrip("0")


def _same_name(earlier: Region, later: Region) -> bool:
    """The reader adds its code to the name of a place that has a namesake."""
    first = earlier.name.removesuffix(f" ({earlier.code})")
    second = later.name.removesuffix(f" ({later.code})")
    return slug(first) == slug(second)


def _shape(pair: CountPair) -> tuple[object, ...]:
    return tuple((region.ages, region.female is None, region.last_open) for region in pair)


def _summed(regions: list[Region]) -> Region:
    def by_class(sex: str) -> tuple[float, ...]:
        counts = [getattr(region, sex) for region in regions]
        return tuple(map(sum, zip(*counts, strict=True)))

    first = regions[0]
    return Region(
        name="",
        ages=first.ages,
        female=by_class("female") if first.female else None,
        male=by_class("male") if first.male else None,
        both=by_class("both"),
        last_open=first.last_open,
    )
