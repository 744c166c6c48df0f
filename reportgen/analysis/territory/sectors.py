"""The needs, grouped as a report words them: by school, then housing, jobs and seniors."""

from dataclasses import dataclass
from itertools import takewhile

from reportgen.analysis.territory.needs import Need


@dataclass(frozen=True)
class SchoolNeeds:
    """The needs of one `[[school]]`."""

    pupils: Need
    classrooms: Need | None
    teachers: Need | None

    @property
    def means(self) -> list[Need]:
        return [need for need in (self.classrooms, self.teachers) if need]

    @property
    def keeps_its_means(self) -> bool:
        return not any(need.changes or need.sizing.to_add for need in self.means)

    @property
    def falls_back(self) -> bool:
        """Whether what is added for a peak is followed by a need lower than today's."""
        sizings = [need.sizing for need in self.means]
        is_lower = all(sizing.end < sizing.start for sizing in sizings)
        return is_lower and any(sizing.to_add for sizing in sizings)


@dataclass(frozen=True)
class Sectors:
    """A need is None where the case gives no ratio for it."""

    schools: list[SchoolNeeds]
    households: Need | None
    dwellings: Need | None
    jobs: Need | None
    seniors: list[Need]

    @property
    def leading(self) -> Need | None:
        """The need for a heading: the one that concerns the most people."""
        first_pupils = self.schools[0].pupils if self.schools else None
        return self.households or self.jobs or first_pupils


def sectors_of(needs: list[Need]) -> Sectors:
    return Sectors(
        schools=[_school(needs[at:]) for at, need in enumerate(needs) if need.kind == "pupils"],
        households=_first(needs, "households"),
        dwellings=_first(needs, "dwellings"),
        jobs=_first(needs, "jobs"),
        seniors=_all(needs, "seniors"),
    )


def _school(needs: list[Need]) -> SchoolNeeds:
    """Its classrooms and teachers follow its pupils. Labels may repeat, and so cannot tell."""
    pupils, *later = needs
    own = list(takewhile(lambda need: need.kind in ("classrooms", "teachers"), later))
    return SchoolNeeds(pupils, _first(own, "classrooms"), _first(own, "teachers"))


def _all(needs: list[Need], kind: str) -> list[Need]:
    return [need for need in needs if need.kind == kind]


def _first(needs: list[Need], kind: str) -> Need | None:
    return next(iter(_all(needs, kind)), None)
