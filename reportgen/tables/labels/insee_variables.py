"""The names of Insee's census variables, which users keep when they turn or melt its tables."""

import re
from itertools import pairwise
from typing import NamedTuple

from reportgen.tables.labels.ages import Age, ages
from reportgen.tables.labels.vocabulary import SEX_CODES, Sex

# P21_H0014 counts the men of 0 to 14 in 2021.
OF_THE_BASE = re.compile(
    r"[pd](?P<year>\d\d)[_ ](?:pop|(?:pop)?(?P<sex>[hf]))(?:(?P<first>\d\d)(?P<last>\d\d|p))?"
)
_SEXES: dict[str | None, Sex] = {"h": "male", "f": "female", None: "both"}
# A year of two digits is in the 1900s from this one on.
_FIRST_OLD_CENSUS = 50

# SEXE1_AGED100005 counts the boys of 5.
_AGE = r"(?P<variable>aged100|agepyr10)[_ ]?(?P<age>\d{2,3})"
_SEX = r"sexe[_ ]?(?P<sex>[12])"
CROSSINGS = (re.compile(f"{_SEX}[_ ]{_AGE}"), re.compile(f"{_AGE}[_ ]{_SEX}"))


def _classes(*starts: int) -> dict[int, Age]:
    closed = {first: ages(first, following - 1) for first, following in pairwise(starts)}
    return closed | {starts[-1]: ages(starts[-1], None)}


# The code of a class is its first age.
CLASSES = {
    "aged100": _classes(*range(101)),
    "agepyr10": _classes(0, 3, 6, 11, 18, 25, 40, 55, 65, 80),
}


class Variable(NamedTuple):
    """`age` is None for all ages together."""

    age: Age | None
    sex: Sex
    period: tuple[int, None] | None


def variable_named(folded: str) -> Variable | None:
    if found := OF_THE_BASE.fullmatch(folded):
        return _of_the_base(found)
    for crossing in CROSSINGS:
        if found := crossing.fullmatch(folded):
            age = CLASSES[found["variable"]].get(int(found["age"]))
            return Variable(age, SEX_CODES[found["sex"]], None) if age else None
    return None


def _of_the_base(found: re.Match[str]) -> Variable | None:
    age = None
    if found["first"]:
        age = ages(int(found["first"]), None if found["last"] == "p" else int(found["last"]))
        if age.end is not None and age.end <= age.start:
            return None
    return Variable(age, _SEXES[found["sex"]], (census_year(found["year"]), None))


def census_year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (1900 if year >= _FIRST_OLD_CENSUS else 2000)
