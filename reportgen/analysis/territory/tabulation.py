"""The people as figures and tables show them: in classes, and at a few dates."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.results import Change, Floats, evenly_spaced
from reportgen.analysis.territory.life_tables import WOMEN
from reportgen.analysis.territory.yearly_rates import Years
from reportgen.tables import Region

PYRAMID_CLASS_YEARS = 5
_CHILDREN_UNDER = 15
_PYRAMID_ENDS = 100
_MOST_MILESTONES = 5
# A longer period is marked every ten years, and a shorter one every five.
_DECADES_ABOVE = 15
# A round year that is nearer than this to an end would only repeat it.
_LEAST_YEARS_FROM_AN_END = 3


def pyramids(people: Floats, reference: int) -> Floats:
    """The reference year and the horizon, then women and men, then five-year classes up to 99."""
    shown = people[[reference, -1], :, :_PYRAMID_ENDS]
    dates, sexes, _ = shown.shape
    in_classes = shown.reshape(dates, sexes, -1, PYRAMID_CLASS_YEARS)
    return np.asarray(in_classes.sum(axis=-1))


@dataclass(frozen=True)
class PyramidClass:
    is_female: bool
    first_age: int
    last_age: int
    change: Change

    @property
    def are_children(self) -> bool:
        return self.last_age < _CHILDREN_UNDER


def most_changed(both_dates: Floats) -> PyramidClass:
    """The class of the `pyramids` that gains or loses the most people."""
    first, last = both_dates
    sex, index = np.unravel_index(np.abs(last - first).argmax(), first.shape)
    first_age = int(index) * PYRAMID_CLASS_YEARS
    return PyramidClass(
        is_female=bool(sex == WOMEN),
        first_age=first_age,
        last_age=first_age + PYRAMID_CLASS_YEARS - 1,
        change=Change.between(first[sex, index], last[sex, index]),
    )


def milestones(years: Years, reference: int) -> list[int]:
    """Up to five steps for a table: both ends, and round years between them."""
    last = len(years) - 1
    every = 10 if last - reference > _DECADES_ABOVE else 5
    earliest = reference + _LEAST_YEARS_FROM_AN_END
    latest = last - _LEAST_YEARS_FROM_AN_END
    between = [step for step in range(earliest, latest + 1) if years[step] % every == 0]
    steps = [reference, *between, last]
    return [steps[index] for index in evenly_spaced(len(steps), _MOST_MILESTONES)]


@dataclass(frozen=True)
class CensusRow:
    """`male` and `female` are None where the ages are not given by sex."""

    first_age: int
    last_age: int | None
    """None for the last class."""
    male: float | None
    female: float | None
    both: float


@dataclass(frozen=True)
class Census:
    """The starting population, in the classes that the case gave."""

    classes: list[CensusRow]
    total: CensusRow
    by_sex: bool


def census_of(region: Region) -> Census:
    last_ages = [*(age - 1 for age in region.ages[1:]), None]
    classes = []
    for index, first_age in enumerate(region.ages):
        row = CensusRow(
            first_age=first_age,
            last_age=last_ages[index],
            male=region.male[index] if region.male else None,
            female=region.female[index] if region.female else None,
            both=region.both[index],
        )
        classes.append(row)
    total = CensusRow(
        first_age=0,
        last_age=None,
        male=sum(region.male) if region.male else None,
        female=sum(region.female) if region.female else None,
        both=sum(region.both),
    )
    return Census(classes=classes, total=total, by_sex=bool(region.female))
