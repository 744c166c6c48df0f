"""Read a list of records whose headers are keys of a case, for one report a row."""

import re
from collections import Counter

from reportgen import limits
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import Grid, Row, fold, quoted, text
from reportgen.tables.labels.label import is_note
from reportgen.tables.numbers import check_overflow, column_conventions
from reportgen.tables.results import Record, RecordTable

_KEY = re.compile(r"[a-z_][a-z\d_]*(\.\w+)*", re.IGNORECASE)
_TOTAL = re.compile(r"((sous|sub|grand)[- ]?)?(tota(l|le|ux|ls)|ensemble)\b(?!-\w)")
_CREDIT = re.compile(r"(sources?|notes?|champ|lecture|nb|remarques?)\b(?!-\w)")
_HEADER_REACH = 50
_SENTENCE_WORDS = 4


def read_records(path: FilePath, *, sheet: str | None = None) -> RecordTable:
    """The rows under the header, with text left as typed. Raises InputError."""
    source = Source(path)
    sheets = source.sheets if sheet is None else [source.named(str(sheet))]
    grids = source.read_each(sheets, lambda grid: grid)
    keyed = {name: grid for name, grid in grids.items() if _keyed_header(grid) is not None}
    grid = source.only(keyed or grids)
    start = _keyed_header(grid)
    start = _widest_header(grid) if start is None else start
    header = grid.rows[start]
    columns = header.filled()
    names = tuple(text(header.cells[column]) for column in columns)
    if repeated := [name for name, count in Counter(map(str.lower, names)).items() if count > 1]:
        message = f"several columns are headed {quoted(repeated[0])}"
        raise grid.refusal(message, "Keep one of them.", header.line)
    rows = _without_notes(grid.rows[start + 1 :], header)
    if not rows:
        raise grid.refusal("no rows under the header", "Add one row a report.", header.line)
    if len(rows) > limits.EACH_ROWS:
        raise grid.refusal(f"has more than the limit of {limits.EACH_ROWS} rows", "Split it.")
    for row in rows:
        _check_headed(grid, header, row)
    cells = [[row.cells[column] for column in columns] for row in rows]
    records = tuple(Record(row.line, tuple(own)) for row, own in zip(rows, cells, strict=True))
    return RecordTable(names, records, tuple(column_conventions(cells, grid.separator)))


def _keyed_header(grid: Grid) -> int | None:
    """The first row that is all keys. A title of one word looks like a key too."""
    rows = grid.rows[:_HEADER_REACH]
    start = _widest_header(grid)
    for index, row in enumerate(rows[: start + 3]):
        names = [text(row.cells[column]) for column in row.filled()]
        keys = all(_KEY.fullmatch(name[:200]) for name in names)
        dotted = any("." in name and name.islower() for name in names)
        lone_key = len(names) == 1 and names[0].islower() and len(rows[start].filled()) == 1
        if keys and (dotted or lone_key or (index == start and len(names) > 1)):
            return index
    return None


def _widest_header(grid: Grid) -> int:
    """The first row that is about as wide as the table, for headers that are not all keys."""
    widths = [0 if is_note(row.text()) else len(row.filled()) for row in grid.rows[:_HEADER_REACH]]
    usual = max(Counter(filter(None, widths)).items(), key=lambda pair: pair[::-1], default=(0,))[0]
    least = max(usual, min(2, max(widths)))
    return next(index for index, width in enumerate(widths) if width >= least)


def _without_notes(rows: list[Row], header: Row) -> list[Row]:
    rows = [row for row in rows if row.cells != header.cells and not _is_remark(row)]
    rows = _without_totals(rows, len(header.filled()) > 1)
    # A sentence alone on its row, set apart at the end, is a note too.
    end = len(rows)
    while end > 1 and len(header.filled()) > 1 and _is_sentence(rows[end - 1]):
        end -= 1
    return rows[:end] if end < len(rows) and rows[end].line > rows[end - 1].line + 1 else rows


def _without_totals(rows: list[Row], wide: bool) -> list[Row]:
    """Without the closing totals and sources, nor the lone cells that follow them."""
    end = len(rows)
    for index in range(len(rows) - 1, 0, -1):
        filled = rows[index].filled()
        first = fold(text(rows[index].cells[filled[0]])[:200])
        lone = wide and len(filled) == 1
        if _TOTAL.match(first) or (lone and _CREDIT.match(first)):
            end = index
        elif not lone:
            break
    return rows[:end]


def _is_remark(row: Row) -> bool:
    filled = row.filled()
    first = text(row.cells[filled[0]])
    if len(filled) == 1 and not first.strip("-=_`*~"):
        return True  # A rule drawn with characters.
    return is_note(first) and (len(filled) == 1 or first.startswith("# ") or ":" in first)


def _is_sentence(row: Row) -> bool:
    return len(row.filled()) == 1 and len(row.text().split()) >= _SENTENCE_WORDS


def _check_headed(grid: Grid, header: Row, row: Row) -> None:
    check_overflow(grid, header, row)
    # Data frames are saved with their row numbers in a first column that has no header.
    for column in row.filled():
        if header.cells[column] is None and not (column == 0 and text(row.cells[0]).isdecimal()):
            message = f"{quoted(row.cells[column])} is in a column with no header"
            raise grid.refusal(message, "Head the column with a key, or empty it.", row.line)
