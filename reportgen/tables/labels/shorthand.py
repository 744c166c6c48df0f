"""Spell out the coded headers of statistics offices."""

import re

_SINGLE_YEAR = re.compile(r"sexe([12]) aged100(\d{3})|aged100(\d{3}) sexe([12])")
_CENSUS = re.compile(r"[pd](\d\d) (?:pop|(?:pop)?([hf]))(?:(\d\d)(\d\d|p))?")


# Insee's single years stop here, with everyone older.
_OPEN_AGE = 100
# A year of two digits is in the 1900s from this one on.
_FIRST_OLD_CENSUS = "60"


def spelled_out(folded: str) -> str:
    """Insee's "sexe1 aged100005" and "p20 h0014", "80p" for 80+, and "age 0 4 yr p" for persons."""
    if found := _SINGLE_YEAR.fullmatch(folded):
        return _single_year(sex_code=found[1] or found[4], age=int(found[2] or found[3]))
    if found := _CENSUS.fullmatch(folded):
        return _census_variable(found)
    folded = re.sub(r"^(age .*\d.*) p$", r"\1 t", folded)
    return re.sub(r"(?<![\d.,])(\d{2,3})(?:p|pl|etp)\b", r"\1+", folded)


def _single_year(sex_code: str, age: int) -> str:
    sex = "h" if sex_code == "1" else "f"
    if age == _OPEN_AGE:
        return f"{sex} {age}+ ans"
    return f"{sex} {age} ans"


def _census_variable(found: re.Match[str]) -> str:
    year, sex, first, last = found.groups()
    sex = sex or "t"
    century = "20" if year < _FIRST_OLD_CENSUS else "19"
    if not first:
        return f"{sex} en {century}{year}"
    ages = f"{first}+" if last == "p" else f"{first}-{last}"
    return f"{sex} {ages} ans en {century}{year}"
