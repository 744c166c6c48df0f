"""Decide which labels name a place, which give its code, and which split it into parts."""

from typing import NamedTuple

from reportgen.tables.labels.label import parse_label
from reportgen.tables.labels.roles import place_level
from reportgen.tables.layout.axis import Axis, TextLine
from reportgen.tables.numbers import is_number


class Place(NamedTuple):
    """`names` go from the finest to the widest. `part` is empty for the whole population."""

    names: tuple[str, ...] = ()
    code: str = ""
    part: tuple[str, ...] = ()

    def within(self, other: "Place") -> "Place":
        return Place(self.names + other.names, self.code or other.code, self.part + other.part)


def find_places(rows: Axis, columns: Axis) -> tuple[list[Place], list[Place]]:
    axes = (rows, columns)
    naming = [_naming_lines(axis) for axis in axes]
    parts = [_splitting_lines(axis, lines) for axis, lines in zip(axes, naming, strict=True)]
    for lines, splitting in zip(naming, parts, strict=True):
        # Unknown labels that tell figures apart are places, if nothing else names any.
        unknown = [line for line in splitting if line.role is None and _names_all(line)]
        if any(any(line.values) for found in naming for line in found):
            unknown = [line for line in unknown if not line.name or line in columns.texts]
        if not any(len(set(line.values)) > 1 for found in naming for line in found):
            lines += unknown
            splitting[:] = [line for line in splitting if line not in unknown]
    if not any(naming) and not any(rows.ages):
        naming[0] = [line for line in rows.texts if line.role is None and not _is_codes(line)][:1]
    return _places(rows, naming[0], parts[0]), _places(columns, naming[1], parts[1])


def _names_all(line: TextLine) -> bool:
    """One label beside "Total" is a part of the population, not a list of places."""
    named = {value for value in set(line.values) if value and not _is_whole(value)}
    return len(named) > 1 and line.values.count("") * 3 < len(line.values)


def _is_codes(line: TextLine) -> bool:
    sample = [value for value in dict.fromkeys(line.values) if value][:200]
    coded = [
        value
        for value in sample
        if is_number(value) or (value.isalnum() and value.isupper() and not value.isalpha())
    ]
    return line.role == "code" or len(coded) * 2 > len(sample)


def _naming_lines(axis: Axis) -> list[TextLine]:
    classes = len(set(zip(axis.ages, axis.sexes, strict=True)))
    lines: list[TextLine] = []
    for line in axis.texts:
        # A merged header over codes and names leaves the names without a header of their own.
        beside_codes = not line.name and line.role is None and any(map(_is_codes, lines))
        row_numbers = (
            line.role == "code" and classes > 2 and len(set(line.values)) == len(axis.ages)
        )
        if (line.role in ("region", "code") or beside_codes) and not row_numbers:
            lines.append(line)
    if any(line.chosen for line in lines):
        return [line for line in lines if line.chosen or line.role == "code"]
    return lines


def _splitting_lines(axis: Axis, naming: list[TextLine]) -> list[TextLine]:
    """The further lines without which two figures would claim the same class."""
    facets = (axis.ages, axis.sexes, axis.periods, axis.measures, axis.scales)
    keys: list[object] = list(zip(*facets, *(line.values for line in naming), strict=True))
    counted = [index for index, age in enumerate(axis.ages) if age] or range(len(keys))
    keys = [keys[index] for index in counted]
    distinct = len(set(keys))
    lines = []
    for line in sorted(axis.texts, key=lambda line: line.role != "breakdown"):
        if distinct == len(keys):
            break
        if line in naming or (_is_figures(line) and line.role is None and line.name):
            continue
        finer: list[object] = [(key, line.values[i]) for key, i in zip(keys, counted, strict=True)]
        if len(set(finer)) > distinct:
            keys, distinct = finer, len(set(finer))
            lines.append(line)
    return lines


def _is_figures(line: TextLine) -> bool:
    return all(is_number(value) for value in line.values[:50] if value)


def _places(axis: Axis, naming: list[TextLine], splitting: list[TextLine]) -> list[Place]:
    finest_first = sorted(naming, key=_fineness, reverse=True)
    codes = [line for line in finest_first if _is_codes(line)]
    names = [line for line in finest_first if line not in codes]
    if names and codes and _fineness(codes[0])[0] * 2 < _fineness(names[0])[0]:
        codes = []  # They are the codes of wider places.
    lines = [*names, *codes[:1], *splitting]
    if not lines:
        return [Place()] * len(axis.ages)
    keys = list(zip(*(line.values for line in lines), strict=True))
    known = {key: _place(key, len(names), len(codes[:1])) for key in set(keys)}
    return [known[key] for key in keys]


def _fineness(line: TextLine) -> tuple[int, int]:
    return len(set(line.values)), place_level(line.name)


def _place(key: tuple[str, ...], name_count: int, code_count: int) -> Place:
    names, code = key[:name_count], key[name_count] if code_count else ""
    if names and not names[0] and not any(letter.isdecimal() for letter in code) and code:
        names, code = (code, *names[1:]), ""  # A subtotal's name, merged over both columns.
    parts = key[name_count + code_count :]
    return Place(names, code, tuple(part for part in parts if part and not _is_whole(part)))


def _is_whole(part: str) -> bool:
    return parse_label(part).total or part in ("T", "_T")
