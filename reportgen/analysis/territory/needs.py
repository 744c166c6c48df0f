"""What a population implies: pupils, classrooms, teachers, households, dwellings and jobs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from reportgen.analysis.results import INTERNAL, Change, Floats
from reportgen.analysis.territory.yearly_rates import by_year
from reportgen.case.schemas.territory import TerritorySpec


@dataclass(frozen=True)
class Need:
    kind: str
    """`pupils`, `classrooms`, `teachers`, `households`, `dwellings`, `jobs` or `seniors`."""
    label: str | None
    first_age: int | None
    last_age: int | None
    values: Floats
    yearly_change: float
    """On average, from the reference year to the horizon."""
    peak_year: int | None
    """Where the need is highest before the horizon, and after the reference year."""
    change: Change = field(metadata=INTERNAL)
    peak: float = field(metadata=INTERNAL)


def peak_index(values: Floats, tolerance: float = 0.005) -> int | None:
    top = int(values.argmax())
    return top if values[top] > max(values[0], values[-1]) * (1 + tolerance) else None


def needs_of(spec: TerritorySpec, by_age: Floats, years: Any, reference: int) -> Iterator[Need]:
    def need(kind: str, values: Floats, ages: Any = (None, None), label: str | None = None) -> Need:
        ahead = values[reference:]
        change, top = Change.between(ahead[0], ahead[-1]), peak_index(ahead, 0.02)
        peak_year = None if top is None else int(years[reference + top])
        pace = change.difference / (len(ahead) - 1)
        return Need(kind, label, ages[0], ages[1], values, pace, peak_year, change, ahead.max())

    def aged(ages: list[int]) -> Any:
        return by_age[:, ages[0] : ages[1] + 1].sum(axis=1)

    for school in spec.school:
        pupils = aged(school.ages) * by_year(school.enrolment_rate, years)
        yield need("pupils", pupils, school.ages, school.label)
        ratios = {"classrooms": school.pupils_per_classroom, "teachers": school.pupils_per_teacher}
        for kind, each in ratios.items():
            if each:
                yield need(kind, pupils / by_year(each, years), school.ages, school.label)
    if housing := spec.housing:
        households = by_age.sum(axis=1) / by_year(housing.persons_per_household, years)
        yield need("households", households)
        if housing.dwellings_per_household:
            yield need("dwellings", households * by_year(housing.dwellings_per_household, years))
    if jobs := spec.jobs:
        working = by_year(jobs.activity_rate, years) * (1 - by_year(jobs.unemployment_rate, years))
        yield need("jobs", aged(jobs.ages) * working, jobs.ages)
    for age in sorted(set(spec.age_bands.seniors_from)):
        yield need("seniors", by_age[:, age:].sum(axis=1), (age, None))
