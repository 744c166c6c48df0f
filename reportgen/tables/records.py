"""Read a table whose headers are keys of a case, for one report a row."""

import re
from collections import Counter

from reportgen import limits
from reportgen.messages import text
from reportgen.tables.files.sheet import Sheet
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.grid import Grid, Row, cell_text, fold, quoted
from reportgen.tables.labels.label import is_note
from reportgen.tables.numbers import check_overflow, column_conventions
from reportgen.tables.results import KeyedRow, RecordTable
from reportgen.tables.where import Wanted, Where

_KEY = re.compile(r"[a-z_][a-z\d_]*(\.\w+)*", re.IGNORECASE)
_TOTAL = re.compile(r"((sous|sub|grand)[- ]?)?(tota(l|le|ux|ls)|ensemble)\b(?!-\w)")
_SUBTOTAL = re.compile(r"((sous|sub|grand)[- ]?)?tota(l|le|ux|ls)\b(?!-\w).*|ensemble|.+ total")
_CREDIT = re.compile(r"(sources?|notes?|champ|lecture|nb|remarques?)\b(?!-\w)")
# The rows in which a header is looked for.
_HEADER_REACH = 50
# The keys may lie this far under the first wide row, which then holds their descriptions.
_KEYS_REACH = 2
_LONGEST_NAME = 200
# From this many words on, a lone cell is a sentence rather than the name of a place.
_SENTENCE_WORDS = 4


def read_records(
    path: FilePath, *, sheet: str | None = None, where: Wanted | None = None
) -> RecordTable:
    """The rows under the header, with text left as typed. Raises InputError."""
    chosen = _choose_sheet(Source(path), sheet)
    grid = chosen.grid()
    start = _keyed_header(grid)
    if start is None:
        start = _widest_header(grid)
    header = grid.rows[start]
    names = _column_names(grid, header)
    rows = _without_notes(grid.rows[start + 1 :], header)
    for condition in Where.of(where).conditions(chosen, header):
        rows = condition.among(rows)
    _check_rows(grid, header, rows)
    columns = header.filled()
    keyed_rows = [
        KeyedRow(row.line, tuple(row.cells[column] for column in columns)) for row in rows
    ]
    conventions = column_conventions([row.cells for row in keyed_rows], grid.separator)
    return RecordTable(names, tuple(keyed_rows), tuple(conventions))


def _choose_sheet(source: Source, name: str | None) -> Sheet:
    heads = source.read_each(source.candidates(name), lambda sheet: sheet.head)
    keyed = [name for name, head in heads.items() if _keyed_header(head) is not None]
    return source.open(source.only({name: name for name in keyed or heads}))


def _column_names(grid: Grid, header: Row) -> tuple[str, ...]:
    names = tuple(cell_text(header.cells[column]) for column in header.filled())
    for name, count in Counter(map(str.lower, names)).items():
        if count > 1:
            message = text("several columns are headed {header}", header=quoted(name))
            raise grid.refusal(message, text("Keep one of them."), header.line)
    return names


def _check_rows(grid: Grid, header: Row, rows: list[Row]) -> None:
    if not rows:
        message = text("no rows under the header")
        raise grid.refusal(message, text("Add one row a report."), header.line)
    if len(rows) > limits.EACH_ROWS:
        message = text("has more than the limit of {limit} rows", limit=limits.EACH_ROWS)
        raise grid.refusal(message, text("Split it."))
    for row in rows:
        check_overflow(grid, header, row)
        _check_headed(grid, header, row)


def _keyed_header(grid: Grid) -> int | None:
    """The first row that is all keys. A title of one word looks like a key too."""
    rows = grid.rows[:_HEADER_REACH]
    widest = _widest_header(grid)
    single_column = rows[widest].count_filled() == 1
    for index, row in enumerate(rows[: widest + _KEYS_REACH + 1]):
        names = [cell_text(row.cells[column]) for column in row.filled()]
        if not all(_KEY.fullmatch(name[:_LONGEST_NAME]) for name in names):
            continue
        dotted = any("." in name and name.islower() for name in names)
        lone_key = single_column and len(names) == 1 and names[0].islower()
        spans_the_table = index == widest and len(names) > 1
        if dotted or lone_key or spans_the_table:
            return index
    return None


def _widest_header(grid: Grid) -> int:
    """The first row that is about as wide as the table, for headers that are not all keys."""
    widths = [0 if is_note(row.text()) else row.count_filled() for row in grid.rows[:_HEADER_REACH]]
    tally = Counter(width for width in widths if width)
    usual = max(tally, key=lambda width: (tally[width], width), default=0)
    # Titles, of one cell each, may outnumber the rows of a short table.
    least = max(usual, 2) if max(widths) > 1 else usual
    return next(index for index, width in enumerate(widths) if width >= least)


def _without_notes(rows: list[Row], header: Row) -> list[Row]:
    wide = header.count_filled() > 1
    rows = [row for row in rows if row.cells != header.cells and not _is_note_or_rule(row)]
    rows = _without_subtotals(_without_totals(rows, wide), header)
    return _without_closing_sentences(rows) if wide else rows


def _without_closing_sentences(rows: list[Row]) -> list[Row]:
    """A sentence alone on its row, set apart at the end, is a note too."""
    end = len(rows)
    while end > 1 and _is_sentence(rows[end - 1]):
        end -= 1
    set_apart = end < len(rows) and rows[end].line > rows[end - 1].line + 1
    return rows[:end] if set_apart else rows


def _without_totals(rows: list[Row], wide: bool) -> list[Row]:
    """Without the closing totals and sources, nor the lone cells that follow them."""
    end = len(rows)
    for index in reversed(range(1, len(rows))):
        first = fold(rows[index].first_text()[:_LONGEST_NAME])
        lone = wide and rows[index].count_filled() == 1
        if _TOTAL.match(first) or (lone and _CREDIT.match(first)):
            end = index
        elif not lone:
            break
    return rows[:end]


def _without_subtotals(rows: list[Row], header: Row) -> list[Row]:
    """Wherever it stands, "Total Nord" is one. "Ensemble Nord" is a place unless it adds up."""
    names = [name.lower() for name in header.texts()]
    kept: list[Row] = []
    since_last: list[Row] = []
    for row in rows:
        labels = [row.first_text()]
        if "place.name" in names:
            labels.append(cell_text(row.cells[names.index("place.name")]))
        folded = [fold(label[:_LONGEST_NAME]) for label in labels]
        may_be_one = any(map(_TOTAL.match, folded)) and _adds_up(row, since_last)
        if may_be_one or any(map(_SUBTOTAL.fullmatch, folded)):
            since_last = []
        else:
            kept.append(row)
            since_last.append(row)
    return kept or rows


def _adds_up(row: Row, above: list[Row]) -> bool:
    """Whether one of its whole numbers is the sum of those above it."""
    for column in row.filled():
        cells = [cell_text(other.cells[column]).replace(" ", "") for other in (row, *above)]
        if above and all(cell.isdecimal() for cell in cells):
            total, *parts = map(float, cells)
            if total == sum(parts):
                return True
    return False


def _is_note_or_rule(row: Row) -> bool:
    first = row.first_text()
    lone = row.count_filled() == 1
    if lone and not first.strip("-=_`*~"):
        return True  # A rule drawn with characters.
    return is_note(first) and (lone or first.startswith("# ") or ":" in first)


def _is_sentence(row: Row) -> bool:
    return len(row.filled()) == 1 and len(row.text().split()) >= _SENTENCE_WORDS


def _check_headed(grid: Grid, header: Row, row: Row) -> None:
    for column in row.filled():
        if header.cells[column] is not None:
            continue
        cell = row.cells[column]
        # Data frames are saved with their row numbers in a first column that has no header.
        if column == 0 and cell_text(cell).isdecimal():
            continue
        message = text("{cell} is in a column with no header", cell=quoted(cell))
        raise grid.refusal(message, text("Head the column with a key, or empty it."), row.line)
