"""What a block's titles, its notes and the name of its sheet say of all its figures."""

from reportgen.tables.grid import fold
from reportgen.tables.labels import vocabulary
from reportgen.tables.labels.label import (
    LONGEST_LABEL,
    Label,
    Period,
    is_note,
    parse_label,
    period_in,
    scale_in,
)
from reportgen.tables.labels.vocabulary import Measure

# A longer note may mention a unit without stating that of the table.
_LONGEST_UNIT_NOTE = 60


def read_context(titles: list[str], notes: list[str], sheet: str | None) -> Label:
    unit_statements = [fold(title[:LONGEST_LABEL]) for title in titles]
    unit_statements += [fold(note) for note in notes if len(note) <= _LONGEST_UNIT_NOTE]
    scales = filter(None, map(scale_in, unit_statements))
    headings = [title for title in titles if not is_note(title)]
    nearest_first = [parse_label(title) for title in reversed(headings)]
    sheet_label = parse_label(sheet or "")
    sexes = (label.sex for label in (sheet_label, *nearest_first) if label.sex)
    return Label(
        sex=next(sexes, None),
        period=sheet_label.period or _only_period(headings),
        measure=_measure(unit_statements),
        scale=max(scales, default=None),
        area=nearest_first[0].area if nearest_first else None,
    )


def _only_period(headings: list[str]) -> Period | None:
    periods = set()
    for heading in headings:
        folded = fold(heading[:LONGEST_LABEL])
        period = period_in(folded)
        if period and not vocabulary.PRODUCTION_DATE.search(folded):
            periods.add(period)
    return periods.pop() if len(periods) == 1 else None


def _measure(statements: list[str]) -> Measure | None:
    for measure, pattern in vocabulary.MEASURES:
        if measure != "other" and any(map(pattern.search, statements)):
            return measure
    return None
