"""What the labels say of each row of a table, or of each column: the two are read alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from reportgen.errors import Refused
from reportgen.messages import listing, text
from reportgen.tables.grid import fold
from reportgen.tables.labels import vocabulary
from reportgen.tables.labels.ages import Age
from reportgen.tables.labels.label import Label, Period, parse_label, sex_in
from reportgen.tables.labels.roles import Role, role_of
from reportgen.tables.labels.vocabulary import Measure, Sex

# Beside 1 and 2, offices write the total as 0 or 9.
_SEX_CODES: dict[str, Sex] = {**vocabulary.SEX_CODES, "0": "both", "9": "both"}
# The distinct labels by which a line is judged.
_SAMPLE = 60
_MOST_LISTED = 8


@dataclass(frozen=True)
class TextLine:
    """A column, or a header row, of names or codes."""

    name: str
    role: Role | None
    values: list[str]
    chosen: bool = False


class Axis:
    """One list a facet, since tables may have a million rows."""

    def __init__(self, size: int) -> None:
        self.ages: list[Age | None] = [None] * size
        self.sexes: list[Sex | None] = [None] * size
        self.periods: list[Period | None] = [None] * size
        self.measures: list[Measure | None] = [None] * size
        self.scales: list[float | None] = [None] * size
        self.texts: list[TextLine] = []
        self.age_texts: list[str] = []
        self.sexes_coded = False

    def add_ages(self, values: list[str], labels: Sequence[Label]) -> None:
        self.age_texts = values
        self.ages = [label.age for label in labels]
        self.add_labels([_without_false_year(label) for label in labels])

    def add_line(
        self, name: str, values: list[str], chosen: Role | None = None, in_header: bool = False
    ) -> None:
        """Take in a line by what it holds, or else by its name. Raises Refused."""
        role = chosen or role_of(name)
        distinct = [value for value in dict.fromkeys(values) if value]
        if not distinct or role == "ignored" or (not chosen and _are_flags(distinct)):
            return
        sample = [parse_label(value) for value in distinct[:_SAMPLE]]
        if role == "sex" and (chosen or not any(label.period or label.area for label in sample)):
            self._add_sexes(name, values, distinct)
        elif role == "year" and (chosen or any(label.period for label in sample)):
            self._add_periods(name, values, distinct)
        elif not chosen and _speaks_of_facets(sample, role, in_header):
            parsed = {value: parse_label(value) for value in (*distinct, "")}
            self.add_labels([parsed[value] for value in values])
        else:
            # An age, a sex or a year that could not be read as one is an unknown label.
            kept = role if role in ("region", "code", "breakdown") else _role_by_labels(distinct)
            self.texts.append(TextLine(name, kept, values, chosen=chosen is not None))

    def add_labels(self, labels: Sequence[Label]) -> None:
        """Fill in what is not known yet. A facet that no label gives costs no pass."""
        distinct = set(labels)
        if any(label.sex for label in distinct):
            self._fill_sexes([label.sex for label in labels])
        if any(label.period for label in distinct):
            _fill(self.periods, [label.period for label in labels])
        if any(label.scale for label in distinct):
            _fill(self.scales, [label.scale for label in labels])
        if any(label.measure for label in distinct):
            self._add_measures(labels)
        if any(label.area for label in distinct):
            self.texts.append(TextLine("", "breakdown", [label.area or "" for label in labels]))
        if any(label.rest for label in distinct):
            rests = [label.rest for label in labels]
            self.texts.append(TextLine("", _role_by_labels(rests), rests))

    def _add_measures(self, labels: Sequence[Label]) -> None:
        """A count gives way to any other measure: "Population" may stand over "%"."""
        for index, label in enumerate(labels):
            if label.measure and self.measures[index] in (None, "count"):
                self.measures[index] = label.measure

    def _add_sexes(self, name: str, values: list[str], distinct: list[str]) -> None:
        coded = {"1", "2"} <= set(distinct)
        codes = _SEX_CODES if coded else {}
        sexes = {value: codes.get(value) or sex_in(value) for value in distinct}
        unread = [value for value in distinct if sexes[value] is None]
        if unread and not any(self.sexes):
            message = text(
                '"{header}" holds {values}, which is not a known sex',
                header=name,
                values=listing(unread, _MOST_LISTED),
            )
            raise Refused(message, text("Write female, male or total."))
        if coded and not any(self.sexes):
            self.sexes_coded = True
        self._fill_sexes([sexes.get(value) for value in values])

    def _fill_sexes(self, found: list[Sex | None]) -> None:
        """A pivot table repeats "Hommes et femmes" beside each sex."""
        self.sexes[:] = [
            new if new and old in (None, "both") else old
            for old, new in zip(self.sexes, found, strict=True)
        ]

    def _add_periods(self, name: str, values: list[str], distinct: list[str]) -> None:
        periods = {value: parse_label(value).period for value in (*distinct, "")}
        if not any(periods.values()):
            message = text('"{header}" holds no year', header=name)
            raise Refused(message, text("Name another column with columns.year."))
        _fill(self.periods, [periods[value] for value in values])
        if len(set(periods.values())) < len(periods):  # Two dates in one year.
            self.texts.append(TextLine(name, "breakdown", values))


def _are_flags(labels: list[str]) -> bool:
    return all(
        vocabulary.FLAG.fullmatch(label if len(label) == 1 else fold(label)) for label in labels
    )


def _role_by_labels(labels: list[str]) -> Role | None:
    """Whatever heads them, "Célibataires" and "Veuves" are no places."""
    names = {fold(label) for label in labels[:_SAMPLE] if parse_label(label).rest}
    parts = sum(bool(vocabulary.PART_LABELS.fullmatch(name)) for name in names)
    return "breakdown" if parts > len(names) / 2 else None


def _fill(known: list[Any], found: list[Any]) -> None:
    known[:] = [old or new for old, new in zip(known, found, strict=True)]


def _without_false_year(label: Label) -> Label:
    """The year of an age that a spreadsheet turned into a date is not that of the figures."""
    if label.age is not None and label.age.form == "date":
        return label._replace(period=None)
    return label


def _speaks_of_facets(labels: list[Label], role: Role | None, in_header: bool) -> bool:
    """Whether a line's labels are mostly sexes, years, areas or units, rather than names."""
    several = len(labels) > 1
    lists_no_place = several and not any(label.rest for label in labels)
    facets = 0
    names = 0
    for label in labels:
        has_facet = label.sex or label.area or label.period or label.measure or label.scale
        if label.total and not has_facet:
            continue  # A total suits both.
        names_a_sex = several and label.sex in ("female", "male") and role != "code"
        may_be_a_place = role == "region" and not (label.sex or label.area or lists_no_place)
        only_facets = _says_no_more(label, in_header) and role not in ("code", "age")
        if names_a_sex or (has_facet and only_facets and not may_be_a_place):
            facets += 1
        else:
            names += 1
    return facets > names or names == 0


def _says_no_more(label: Label, in_header: bool) -> bool:
    # "Census of 2014" and "Breakdown (%)" head columns; in a row's label they are comments.
    if in_header and (label.period or label.scale or label.measure):
        return True
    return not label.rest
