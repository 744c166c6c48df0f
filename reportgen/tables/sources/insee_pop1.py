"""Insee's detailed tables POP1A (ten classes) and POP1B (single years).

The workbooks have a column for each sex and age, such as SEXE1_AGED100005. The text files have a
row for each, and none where nobody lives.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from reportgen.messages import text
from reportgen.tables.grid import Grid, Row
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Label
from reportgen.tables.sources import insee_geography as geography
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    ages,
    columns_of,
    header_rows,
    matching,
    titles_above,
    year_stated,
)


def _classes(*starts: int) -> dict[int, Age]:
    closed = {first: ages(first, following - 1) for first, following in pairwise(starts)}
    return closed | {starts[-1]: ages(starts[-1], None)}


# The code of a class is its first age.
_CLASSES = {
    "aged100": _classes(*range(101)),
    "agepyr10": _classes(0, 3, 6, 11, 18, 25, 40, 55, 65, 80),
}
_AGE = r"(?P<variable>aged100|agepyr10)_?(?P<age>\d{2,3})"
_SEX = r"sexe_?(?P<sex>[12])"
_CROSSINGS = (re.compile(f"{_SEX}_{_AGE}"), re.compile(f"{_AGE}_{_SEX}"))


def _find(grid: Grid) -> Iterator[Layout]:
    for _, row in header_rows(grid):
        columns = columns_of(row)
        layout = _wide(row) or _long(row, columns)
        code = geography.code_column(columns)
        names = geography.name_column(columns)
        if layout and (code or names or layout.age is None):
            yield replace(
                layout,
                statements=year_stated(titles_above(grid, row), r"\brp ?(\d{4})"),
                names=names,
                code=code,
                level=geography.commune_level,
            )


def _wide(header: Row) -> Layout | None:
    figures = {}
    for crossing in _CROSSINGS:
        for column, found in matching(header, crossing).items():
            age = _CLASSES[found["variable"]].get(int(found["age"]))
            if age is None:
                return None
            figures[column] = Label(age=age, sex=geography.SEX_CODES[found["sex"]])
    return Layout("population", [header], figures) if figures else None


def _long(header: Row, columns: dict[str, int]) -> Layout | None:
    for variable, classes in _CLASSES.items():
        if {variable, "sexe", "nb"} <= columns.keys():
            return Layout(
                "population",
                [header],
                {columns["nb"]: Label()},
                age=columns[variable],
                read_age=partial(_class_of, classes),
                sex=columns["sexe"],
                classes=tuple(classes.values()),
            )
    return None


def _class_of(classes: dict[int, Age], code: str) -> Label | None:
    age = classes.get(int(code)) if re.fullmatch(r"\d{1,3}", code) else None
    return Label(age=age) if age else None


PROFILE = Profile(
    text("Insee, census table POP1A or POP1B"), _find, main_sheets={"population": "com"}
)
