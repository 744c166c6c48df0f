"""Insee's time series, as exported by their idBank: a column a series, beside one of flags."""

from collections.abc import Iterator

from reportgen.messages import text
from reportgen.tables.grid import Grid, fold
from reportgen.tables.labels.label import Label
from reportgen.tables.sources.profile import Layout, Profile, header_rows


def _find(grid: Grid) -> Iterator[Layout]:
    rows = {fold(row.first_text()): row for _, row in header_rows(grid)}
    if not {"libelle", "idbank", "periode"} <= rows.keys():
        return
    time_column, *series = rows["idbank"].filled()
    if series:
        figures = dict.fromkeys(series, Label())
        yield Layout("series", [rows["libelle"], rows["periode"]], figures, year=time_column)


PROFILE = Profile(text("Insee, time series"), _find)
