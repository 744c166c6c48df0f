"""The needs, grouped as a report words them: by school, then housing, jobs and seniors."""

from dataclasses import dataclass

from reportgen.analysis.territory.needs import Need


@dataclass(frozen=True)
class SchoolNeeds:
    """The needs that bear one label."""

    pupils: Need
    classrooms: Need | None
    changing_teachers: list[Need]
    """Empty unless their change is worth a mention."""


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
        schools=[_school(pupils, needs) for pupils in _all(needs, "pupils")],
        households=_first(needs, "households"),
        dwellings=_first(needs, "dwellings"),
        jobs=_first(needs, "jobs"),
        seniors=_all(needs, "seniors"),
    )


def _school(pupils: Need, needs: list[Need]) -> SchoolNeeds:
    own = [need for need in needs if need.label == pupils.label]
    return SchoolNeeds(
        pupils=pupils,
        classrooms=_first(own, "classrooms"),
        changing_teachers=[need for need in _all(own, "teachers") if need.changes],
    )


def _all(needs: list[Need], kind: str) -> list[Need]:
    return [need for need in needs if need.kind == kind]


def _first(needs: list[Need], kind: str) -> Need | None:
    return next(iter(_all(needs, kind)), None)
