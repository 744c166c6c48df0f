"""What a population implies: pupils, classrooms, teachers, households, dwellings and jobs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from reportgen.analysis.results import INTERNAL, Change, Floats
from reportgen.analysis.territory.course import peak_year
from reportgen.analysis.territory.ranges import Bounds, Range
from reportgen.analysis.territory.sizing import Sizing, sizing_of
from reportgen.analysis.territory.yearly_rates import Years, by_year
from reportgen.case.schemas.planning_ratios import Housing, Jobs, School
from reportgen.case.schemas.territory import TerritorySpec

# Narrow ages swing more than the total, so a need's peak must pass both ends by this share.
_NOTABLE_PEAK = 0.02
# As a share of the fall over the whole period.
_RISE_WORTH_A_HEADING = 0.25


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
    range: Bounds
    sizing: Sizing
    change: Change = field(metadata=INTERNAL)
    peak: float = field(metadata=INTERNAL)

    @property
    def changes(self) -> bool:
        """Whether it differs at the horizon, in whole units."""
        return self.sizing.end != self.sizing.start

    @property
    def peaks_notably(self) -> bool:
        """Before the horizon, and in whole units."""
        return self.peak_year is not None and self.sizing.peaks_on_the_way

    @property
    def peak_is_the_news(self) -> bool:
        """Whether the rise to the peak is more than a ripple before a long fall."""
        fall = self.sizing.start - self.sizing.end
        return self.peaks_notably and self.sizing.to_add >= _RISE_WORTH_A_HEADING * fall


def needs_of(
    spec: TerritorySpec, by_age: Floats, years: Years, reference: int, likely: Range
) -> list[Need]:
    planner = _Planner(by_age, years, reference, likely)
    needs: list[Need] = []
    for school in spec.school:
        needs += planner.school(school)
    if spec.housing:
        needs += planner.housing(spec.housing)
    if spec.jobs:
        needs.append(planner.jobs(spec.jobs))
    for age in sorted(set(spec.age_bands.seniors_from)):
        needs.append(planner.seniors(age))
    return needs


@dataclass(frozen=True)
class _Planner:
    """Applies a case's ratios to its people. No ratio that divides may be 0."""

    by_age: Floats
    years: Years
    reference: int
    likely: Range

    def school(self, school: School) -> Iterator[Need]:
        """Pupils = children × enrolment rate; classrooms and teachers = pupils / pupils of each."""
        first_age, last_age = school.ages
        pupils = self._aged(first_age, last_age) * by_year(school.enrolment_rate, self.years)
        need = partial(self._need, label=school.label, first=first_age, last=last_age)
        yield need("pupils", pupils)
        ratios = {"classrooms": school.pupils_per_classroom, "teachers": school.pupils_per_teacher}
        for kind, ratio in ratios.items():
            if ratio:
                pupils_each = by_year(ratio, self.years)
                yield need(kind, pupils / pupils_each, users_each=pupils_each)

    def housing(self, housing: Housing) -> Iterator[Need]:
        """Dwellings = households × dwellings of each."""
        households = self._households(housing)
        yield self._need("households", households)
        if housing.dwellings_per_household:
            ratio = by_year(housing.dwellings_per_household, self.years)
            yield self._need("dwellings", households * ratio, users_each=1 / ratio)

    def jobs(self, jobs: Jobs) -> Need:
        """Jobs = people of working age × activity rate × (1 − unemployment rate)."""
        first_age, last_age = jobs.ages
        active = by_year(jobs.activity_rate, self.years)
        employed = active * (1 - by_year(jobs.unemployment_rate, self.years))
        workers = self._aged(first_age, last_age) * employed
        return self._need("jobs", workers, first=first_age, last=last_age)

    def seniors(self, first_age: int) -> Need:
        return self._need("seniors", self.by_age[:, first_age:].sum(axis=1), first=first_age)

    def _households(self, housing: Housing) -> Floats:
        """Σ people × their age's headship, or else people / the mean size of a household."""
        if not housing.headship:
            sizes = by_year(housing.persons_per_household, self.years)
            return np.asarray(self.by_age.sum(axis=1) / sizes)
        shares = np.zeros(self.by_age.shape[1])
        for first_age in sorted(housing.headship, key=int):
            shares[int(first_age) :] = housing.headship[first_age]
        return self.by_age @ shares

    def _aged(self, first_age: int, last_age: int) -> Floats:
        return np.asarray(self.by_age[:, first_age : last_age + 1].sum(axis=1))

    def _need(
        self,
        kind: str,
        values: Floats,
        *,
        label: str | None = None,
        first: int | None = None,
        last: int | None = None,
        users_each: Floats | None = None,
    ) -> Need:
        """`first` and `last` are the ages that it concerns."""
        ahead = values[self.reference :]
        change = Change.between(ahead[0], ahead[-1])
        period_years = len(ahead) - 1
        bounds = Bounds.around(values, self.likely.band_of(first, last).factors)
        return Need(
            kind=kind,
            label=label,
            first_age=first,
            last_age=last,
            values=values,
            yearly_change=change.difference / period_years,
            peak_year=peak_year(self.years[self.reference :], ahead, notable=_NOTABLE_PEAK),
            range=bounds,
            sizing=sizing_of(values, bounds, self.years, self.reference, users_each=users_each),
            change=change,
            peak=ahead.max(),
        )
