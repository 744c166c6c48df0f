"""Insee's projections by department or region, Omphale: totals in thousands, and shares by age.

The 2022 edition heads a class [0,5)_2018, and the 2017 edition Tr2013_Moins_de_20_ans.
"""

import re
from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, Row
from reportgen.tables.labels.ages import ages
from reportgen.tables.labels.label import Label, parse_label
from reportgen.tables.layout.titles import units
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    header_rows,
    matching,
    title_with,
    titles_above,
)

_CODE = re.compile(r"dep|reg|code_\w+")
_NAME = re.compile(r"lib(dep|reg)|libelle_\w+")
_TOTAL = re.compile(r"pop_(\d{4})")
_INTERVAL = re.compile(r"\[(?P<first>\d{1,3}),(?P<end>\d{1,3})(?P<bracket>[)\]])_(?P<year>\d{4})")
_IN_WORDS = re.compile(r"tr(?P<year>\d{4})_(?P<age>.+)")
_THOUSANDS = 1e3


def _find(grid: Grid) -> Iterator[Layout]:
    for _, row in header_rows(grid):
        totals = matching(row, _TOTAL)
        code = tuple(matching(row, _CODE))
        names = tuple(matching(row, _NAME))
        if not totals or len(code) != 1 or len(names) != 1:
            continue
        titles = titles_above(grid, row)
        shares = _shares(row)
        if not shares and not title_with(titles, "omphale"):
            continue
        figures = {
            column: Label(period=(int(found[1]), None), measure="count")
            for column, found in totals.items()
        }
        stated_unit = units(titles)
        if not stated_unit:
            figures = {
                column: label._replace(scale=_THOUSANDS) for column, label in figures.items()
            }
        yield Layout("series", [row], figures, stated_unit)
        if shares:
            yield Layout("population", [row], figures | shares, stated_unit, names=names, code=code)


def _shares(header: Row) -> dict[int, Label]:
    shares = {}
    for column, found in matching(header, _INTERVAL).items():
        # The last class, [95,99], holds everyone older as well.
        last = None if found["bracket"] == "]" else int(found["end"]) - 1
        age = ages(int(found["first"]), last)
        shares[column] = Label(age=age, period=(int(found["year"]), None), measure="percent")
    for column, found in matching(header, _IN_WORDS).items():
        if age_in_words := parse_label(found["age"]).age:
            period = (int(found["year"]), None)
            shares[column] = Label(age=age_in_words, period=period, measure="percent")
    return shares


PROFILE = Profile(text("Insee, Omphale projections"), _find)
