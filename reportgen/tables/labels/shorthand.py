"""Spell out the coded headers of statistics offices."""

import re

_SINGLE_YEAR = re.compile(r"sexe([12]) aged100(\d{3})|aged100(\d{3}) sexe([12])")
_CENSUS = re.compile(r"[pd](\d\d) (?:pop|(?:pop)?([hf]))(?:(\d\d)(\d\d|p))?")


def spelled_out(folded: str) -> str:
    """Insee's "sexe1 aged100005" and "p20 h0014", "80p" for 80+, and "age 0 4 yr p" for persons."""
    if found := _SINGLE_YEAR.fullmatch(folded):
        sex, age = found[1] or found[4], int(found[2] or found[3])
        return f"{'h' if sex == '1' else 'f'} {age}{'+' if age == 100 else ''} ans"
    if found := _CENSUS.fullmatch(folded):
        year, sex, first, last = found.groups()
        ages = f"{first}{'+' if last == 'p' else f'-{last}'} ans " if first else ""
        return f"{sex or 't'} {ages}en {'20' if year < '60' else '19'}{year}"
    folded = re.sub(r"^(age .*\d.*) p$", r"\1 t", folded)
    return re.sub(r"(?<![\d.,])(\d{2,3})(?:p|pl|etp)\b", r"\1+", folded)
