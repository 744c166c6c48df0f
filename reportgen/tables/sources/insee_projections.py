"""Insee's projections for France: a sheet for each subject and sex, ages down and years across.

Only its name tells a sheet of persons from one of deaths or of migrants. Under the quotients of
mortality stand further tables, of survivors and of life expectancy.
"""

import re
from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, Row, cell_text, fold
from reportgen.tables.labels.label import Label
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.layout.titles import Statement, cite_sheet, read_statements
from reportgen.tables.request import Subject
from reportgen.tables.sources.profile import (
    Layout,
    Profile,
    age_label,
    header_rows,
    last_line_of_run,
    titles_above,
    year_columns,
)

_SHEET = re.compile(
    r"(population|hyp_mortalite|hyp_fecondite|deces|naissance|ajustement|desc finale)(f|h|tot)?"
)
_SUBJECTS: dict[str, tuple[Subject, Measure]] = {
    "population": ("population", "count"),
    "hyp_mortalite": ("mortality", "probability"),
    "hyp_fecondite": ("fertility", "rate"),
}
_SEXES: dict[str | None, Sex] = {"f": "female", "h": "male"}


def _find(grid: Grid) -> Iterator[Layout]:
    name = _SHEET.fullmatch(fold(grid.sheet or ""))
    header = next((row for _, row in header_rows(grid) if _is_header(row)), None)
    # A sheet that is merely called "Population" may be anybody's.
    if not name or not header or name[0] == "population":
        return
    subject, measure = _SUBJECTS.get(name[1], (None, None))
    of_sheet = Statement(Label(sex=_SEXES.get(name[2])), cite_sheet(grid))
    years = year_columns(header)
    yield Layout(
        subject,
        [header],
        {column: label._replace(measure=measure) for column, label in years.items()},
        statements=[of_sheet, *read_statements(grid, titles_above(grid, header), notes=[])],
        last_line=last_line_of_run(grid, header, _has_an_age),
        age=0,
        read_age=_age,
        by_age_reached=subject != "population",
    )


def _is_header(row: Row) -> bool:
    years = year_columns(row)
    return fold(row.texts()[0]).startswith("age") and len(years) > row.count_filled() / 2


def _age(typed: str) -> Label | None:
    return Label() if fold(typed).startswith("total") else age_label(typed)


def _has_an_age(row: Row) -> bool:
    return _age(cell_text(row.cells[0])) is not None


PROFILE = Profile(
    text("Insee, projections for France"),
    _find,
    main_sheets={
        "population": "population[fh]",
        "mortality": "hyp_mortalite[fh]",
        "fertility": "hyp_fecondite",
    },
)
