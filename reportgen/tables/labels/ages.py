"""Age labels, in French and English, including those that a spreadsheet turned into dates."""

import re
from typing import Literal, NamedTuple

OLDEST = 150


class Age(NamedTuple):
    """Ages from `start` up to but not including `end`, which is None for an open class.

    A "bare" number may be one year or the start of a wider class; "over 60" may start at 60 or
    61; the "rest" starts where the other classes end. Only the whole set of labels can tell.
    """

    start: int
    end: int | None
    form: Literal["bare", "range", "date", "open", "over", "rest", "unknown"]


UNKNOWN_AGE = Age(-1, None, "unknown")

_UNKNOWN = re.compile(
    r"(ages? )?(nd|n d|nr|nsp|unk|unknown|inconnus?|indetermines?|unspecified|ne sai[ts] pas"
    r"|non (declare|determine|precise|renseigne|specifie)e?s?|not (stated|reported|known|specified)"
    r"|don t know( missing)?)( age)?"
)
_UNITS = frozenset(("an", "ans", "year", "years", "yr", "yrs", "y", "age", "ages", "aged", "anos"))
_FILLERS = _UNITS | {"de", "d", "from", "of", "old", "revolu", "revolus", "entre", "between"}
_LINKS = {"a", "au", "to", "et", "and", "ou", "or", "through", "than", "que"}
_MARKS = {
    **dict.fromkeys(("moins", "under", "less", "below", "lt", "<", "younger", "u"), "<"),
    **dict.fromkeys(("plus", "over", "above", "more", "older", "+", ">", "gt", "up", "mas"), ">"),
    **dict.fromkeys(("dela", "dessus", "davantage", "beyond", "upwards", "ov", "ovr"), ">"),
    **dict.fromkeys(("ge", "≥"), "≥"),
    **dict.fromkeys(("le", "≤", "jusqu"), "≤"),
    **dict.fromkeys(("mois", "month", "months"), "m"),
}
AGE_WORDS = _FILLERS | _LINKS | set(_MARKS)

_MONTHS = (
    "jan", "fe[vb]", "mar", "a[vp]r", "ma[iy]", "jui?n",
    "jui?l", "aou|aug", "sep", "oct", "nov", "dec",
)  # fmt: skip
_MONTH = r"([a-z]{3,9})\.?"


def age_from_words(words: list[str]) -> Age | None:
    """The age in words that are all numbers or `AGE_WORDS`."""
    numbers = [int(word) for word in words if word.isdecimal()]
    shape = "".join("n" if word.isdecimal() else _MARKS.get(word, "") for word in words)
    if "m" in shape:
        return _age_in_months(shape.replace("m", ""), numbers)
    if not numbers or max(numbers) > OLDEST:
        return None
    first, last = numbers[0], numbers[-1]
    age = {
        "n": Age(first, first + 1, "bare"),
        "nn": Age(first, last + 1, "range"),
        "n<n": Age(first, last, "range"),
        "<n": Age(0, first, "range"),
        "≤n": Age(0, first + 1, "range"),
        "n<": Age(0, first + 1, "range"),
        "n>": Age(first, None, "open"),
        "≥n": Age(first, None, "open"),
        ">n": Age(first, None, "over"),
    }.get(shape)
    return age if age and (age.end is None or age.end > age.start) else None


def _age_in_months(shape: str, months: list[int]) -> Age | None:
    if shape not in ("nn", "<n"):
        return None
    start, end = (months[0], months[1] + 1) if shape == "nn" else (0, months[0])
    whole_years = start % 12 == end % 12 == 0 and start < end <= 12 * OLDEST
    return Age(start // 12, end // 12, "range") if whole_years else None


def names_a_unit(words: list[str]) -> bool:
    return not _UNITS.isdisjoint(words)


def special_age(folded: str) -> Age | None:
    """An age that is not written with ordinary numbers and words."""
    words = " ".join(re.findall(r"[^\W_]+", folded))
    if _UNKNOWN.fullmatch(words):
        return UNKNOWN_AGE
    if words in ("y open", "open ended age class"):
        return Age(0, None, "rest")
    if words in ("moins d un an", "under one", "under one year", "less than one year"):
        return Age(0, 1, "range")
    return _age_from_date(folded)


def _age_from_date(folded: str) -> Age | None:
    """A spreadsheet reads "5-9" as 5 September or 9 May, and "10-14" as October 2014."""
    if found := re.fullmatch(rf"(\d\d?)[-/ ]{_MONTH}(?:[-/ ](\d\d|\d{{4}}))?", folded):
        day, month, year = int(found[1]), month_number(found[2]), int(found[3] or 0)
    elif found := re.fullmatch(rf"{_MONTH}[-/ ](?:19|20)?(\d\d?)", folded):
        day, month, year = int(found[2]), month_number(found[1]), 0
    elif found := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)(?:[ t]00:00(?::00)?)?", folded):
        year, month, day = map(int, found.groups())
    elif found := re.fullmatch(r"(\d\d?)[/.](\d\d?)[/.](\d\d|\d{4})", folded):
        day, month, year = map(int, found.groups())
    else:
        return None
    low, high = sorted((day, month))
    if low == 1 and high in (1, 5, 10) and year % 5 == 4 and year % 100 > high:
        low, high = high, year % 100
    return Age(low, high + 1, "date") if 0 < low < high else None


def month_number(name: str) -> int:
    """From 1, for a French or English name without case or accents; 0 if it is no month."""
    return next((number for number, start in enumerate(_MONTHS, 1) if re.match(start, name)), 0)
