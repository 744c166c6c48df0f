"""Insee's `pop-sexe-age-quinquennal`: every census since 1968, a sheet for each.

ageq_rec03s2rpop1990 counts the women of the third class of five years in 1990.
"""

import re
from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid
from reportgen.tables.labels.ages import ages
from reportgen.tables.labels.label import Label
from reportgen.tables.labels.vocabulary import SEX_CODES
from reportgen.tables.sources import insee_geography as geography
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    columns_of,
    first_of,
    header_rows,
    matching,
)

_VARIABLE = re.compile(r"ageq_rec(?P<rank>\d\d)s(?P<sex>[12])rpop(?P<year>\d{4})")
# DR24 is the department within its boundaries of 2024.
_DEPARTMENT = re.compile(r"dr\d\d")
_CLASS_YEARS = 5
_OPEN_RANK = 20


def _find(grid: Grid) -> Iterator[Layout]:
    for _, row in header_rows(grid):
        figures = {column: _label(found) for column, found in matching(row, _VARIABLE).items()}
        columns = columns_of(row)
        department = first_of(columns, "dr") or tuple(matching(row, _DEPARTMENT))[:1]
        if figures and department:
            yield Layout(
                "population",
                [row],
                figures,
                names=first_of(columns, "libelle"),
                code=(*department, *first_of(columns, "cr")),
                spell_code=_code,
                level=geography.commune_level,
            )


def _label(found: re.Match[str]) -> Label:
    rank = int(found["rank"])
    first = (rank - 1) * _CLASS_YEARS
    return Label(
        age=ages(first, None if rank == _OPEN_RANK else first + _CLASS_YEARS - 1),
        sex=SEX_CODES[found["sex"]],
        period=(int(found["year"]), None),
    )


def _code(department: str, commune: str = "") -> str:
    """Overseas, the third digit of the department is also the first of the commune."""
    if not commune:
        return department.zfill(2)
    return department.zfill(2)[:2] + commune.zfill(3)


PROFILE = Profile(
    text("Insee, censuses since 1968"), _find, main_sheets={"population": r"com_\d{4}"}
)
