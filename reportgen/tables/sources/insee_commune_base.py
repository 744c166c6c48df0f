"""Insee's census bases by commune or by IRIS: `base-cc-evol-struct-pop`, `dossier_complet`.

P21_H0014 counts the men of 0 to 14 in 2021. The hundreds of other columns count only some people,
as P21_POP01P_IRAN1 does, or come from a smaller sample, as those in C21_ do.
"""

import re
from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, Row
from reportgen.tables.labels.label import Label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.sources import insee_geography as geography
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    ages,
    columns_of,
    header_rows,
    matching,
)

_VARIABLE = re.compile(
    r"[pd](?P<year>\d\d)_(?:pop|(?:pop)?(?P<sex>[hf]))(?:(?P<first>\d\d)(?P<last>\d\d|p))?"
)
# The series of totals since 1876 have PMUN2021, PSDC1999 and PTOT1954.
_PAST_TOTAL = re.compile(r"p(?:mun|sdc|tot)(\d{4}|\d\d)")
_SEXES: dict[str | None, Sex] = {"h": "male", "f": "female", None: "both"}
# A year of two digits is in the 1900s from this one on.
_FIRST_OLD_CENSUS = 50


def _find(grid: Grid) -> Iterator[Layout]:
    for _, row in header_rows(grid):
        figures = {column: _label(found) for column, found in matching(row, _VARIABLE).items()}
        if any(label.age for label in figures.values()):
            yield _by_age(row, figures)
        totals = {
            column: Label(period=label.period)
            for column, label in figures.items()
            if label.sex == "both" and not label.age
        }
        for column, found in matching(row, _PAST_TOTAL).items():
            totals[column] = Label(period=(_year(found[1]), None))
        if len(totals) > 1:
            yield Layout("series", [row], totals)


def _by_age(header: Row, figures: dict[int, Label]) -> Layout:
    columns = columns_of(header)
    code = geography.code_column(columns)
    names = geography.name_column(columns)
    if not code and not names:  # An extract, under headers of the user's own.
        roles = {column: role_of(name) for name, column in columns.items()}
        code = tuple(column for column in roles if roles[column] == "code")[:1]
        names = tuple(column for column in roles if column not in (*figures, *code))[:1]
    return Layout(
        "population", [header], figures, names=names, code=code, level=geography.commune_level
    )


def _label(found: re.Match[str]) -> Label:
    age = None
    if found["first"]:
        age = ages(int(found["first"]), None if found["last"] == "p" else int(found["last"]))
    return Label(age=age, sex=_SEXES[found["sex"]], period=(_year(found["year"]), None))


def _year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (1900 if year >= _FIRST_OLD_CENSUS else 2000)


PROFILE = Profile(
    text("Insee, census base by commune or IRIS"),
    _find,
    main_sheets={"population": r"com(_\d{4})?|iris"},
    latest_year=True,
)
