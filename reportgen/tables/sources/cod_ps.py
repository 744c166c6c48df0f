"""The Common Operational Datasets on population, of OCHA and UNFPA: F_00_04, M_TL, ADM1_PCODE."""

import re
from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, Row
from reportgen.tables.labels.label import Label, parse_label
from reportgen.tables.labels.roles import role_of
from reportgen.tables.labels.vocabulary import SEX_LETTERS, Sex
from reportgen.tables.layout.titles import read_statements
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    columns_of,
    header_rows,
    matching,
    titles_above,
)

_FIGURE = re.compile(r"(?:(?P<sex>[fmt])|enfants|adultes|agees)_(?!t[fm]$)(?P<age>.+)")
_TOTALS: dict[str, Sex] = {
    "female": "female",
    "t_tf": "female",
    "male": "male",
    "t_tm": "male",
    "total": "both",
}
_LAST_LESS_FIRST_AGE = 4
_NAME = re.compile(r"adm(?:in)?(\d)_?(?:name(?:_\w\w)?|[a-z]{2})")
_CODE = re.compile(r"adm(?:in)?(\d)_?p?code")


def _find(grid: Grid) -> Iterator[Layout]:
    for _, row in header_rows(grid):
        figures = _figures(row)
        names = _by_level(row, _NAME)
        codes = _by_level(row, _CODE)
        columns = columns_of(row)
        has_parts = any(role_of(name) == "breakdown" for name in columns)
        if not figures or not (names or codes) or has_parts:
            continue
        finest = max(names | codes)
        for name, sex in _TOTALS.items():
            if name in columns:
                figures[columns[name]] = Label(sex=sex)
        finest_first = [names[level] for level in sorted(names, reverse=True)]
        yield Layout(
            "population",
            [row],
            figures,
            statements=read_statements(grid, titles_above(grid, row), notes=[]),
            names=tuple(finest_first) if finest in names else (),
            code=(codes[finest],) if finest in codes else (),
            year=columns.get("year"),
        )


def _figures(header: Row) -> dict[int, Label]:
    """Empty unless every such column is understood."""
    figures = {}
    for column, found in matching(header, _FIGURE).items():
        sex = found["sex"] or "t"
        label = parse_label(f"{sex}_{_with_both_ages_apart(found['age'])}")
        if label.rest or label.measure or not (label.age or label.total):
            return {}
        figures[column] = Label(age=label.age, sex=SEX_LETTERS[sex], period=label.period)
    return figures if any(label.age for label in figures.values()) else {}


def _with_both_ages_apart(age: str) -> str:
    """Some files write 0509 for 05_09. Their classes are of five years, unlike F_2021."""
    found = re.fullmatch(r"(\d[05])(\d\d)", age)
    is_a_class = found and int(found[2]) - int(found[1]) == _LAST_LESS_FIRST_AGE
    return f"{age[:2]}_{age[2:]}" if is_a_class else age


def _by_level(header: Row, pattern: re.Pattern[str]) -> dict[int, int]:
    """Of several languages, the first."""
    return {int(found[1]): column for column, found in reversed(matching(header, pattern).items())}


PROFILE = Profile(text("OCHA and UNFPA, COD-PS"), _find)
