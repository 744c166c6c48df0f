"""One place's figures as numbers, kept apart from the percentages and ratios beside them."""

from dataclasses import dataclass
from typing import TypeAlias

from reportgen.tables.labels.ages import UNKNOWN_AGE
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.figures import Run, figures_of
from reportgen.tables.layout.values import Values
from reportgen.tables.numbers import Convention

# For each sex, one number an age class.
Series: TypeAlias = dict[Sex, list[float]]


@dataclass(frozen=True)
class Counts:
    """`by_age` is in persons, or in percentages if the file has no persons by age."""

    by_age: Values
    persons: Values
    in_percent: bool


def persons_and_percentages(runs: list[Run], convention: Convention) -> tuple[Values, Values]:
    persons = Values()
    percentages = Values()
    for key, figure in figures_of(runs):
        if figure.measure == "percent" or figure.has_percent_sign:
            percentages.add(key, figure, convention)
        elif figure.measure in (None, "count"):
            persons.add(key, figure, convention)
    return persons, percentages


def read_counts(runs: list[Run], convention: Convention) -> Counts:
    persons, percentages = persons_and_percentages(runs, convention)
    persons.unmirror()
    percentages.unmirror()
    if _has_ages(percentages) and not _has_ages(persons):
        return Counts(by_age=percentages, persons=persons, in_percent=True)
    return Counts(by_age=persons, persons=persons, in_percent=False)


def _has_ages(values: Values) -> bool:
    return any(age not in (None, UNKNOWN_AGE) for _, age in values.numbers)
