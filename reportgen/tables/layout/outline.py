"""Read a column that mixes levels, such as "Urbain", then "Hommes", then ages, then "Femmes"."""

from collections import Counter
from typing import NamedTuple

from reportgen.tables.labels.label import Label, parse_label

_ALL_AGES_CODE = "999"


class Entry(NamedTuple):
    """A row's label. A `heading` is a row without figures."""

    typed: str
    heading: bool


def read_outline(entries: list[Entry], of_ages: bool) -> list[Label | None]:
    """Each row's label, completed by the headings above it; None where it cannot be understood."""
    parsed = {typed: _parse(typed, of_ages) for typed in {entry.typed for entry in entries}}
    labels = [parsed[entry.typed] for entry in entries]
    kinds = _kinds(entries, labels, of_ages)
    # The more often a kind of label occurs, the deeper it lies.
    tally = Counter(kind for kind in kinds if kind not in ("total", "unit", "unread"))
    order = sorted(tally, key=lambda kind: (kind == "blank", tally[kind]))
    _place_totals(entries, labels, kinds, order)
    above: dict[str, Label] = {}
    context = Label()
    read: list[Label | None] = []
    for index, (label, kind) in enumerate(zip(labels, kinds, strict=True)):
        if kind == "unit" or (kind in order[:-1] and _opens_section(entries, kinds, index)):
            for deeper in order[order.index(kind) :] if kind in order else ():
                above.pop(deeper, None)
            above[kind] = label
            context = Label()
            for heading in above.values():
                context = _completed(heading._replace(total=False), context)
        read.append(None if kind == "unread" else _completed(label, context) if above else label)
    return read


def _parse(typed: str, of_ages: bool) -> Label:
    label = Label(total=True) if of_ages and typed == _ALL_AGES_CODE else parse_label(typed)
    if label.age and of_ages:
        return label
    if label.age or (label.rest and not (label.sex or label.area or label.scale)):
        return Label(rest=typed)
    return label._replace(rest="")


def _completed(label: Label, context: Label) -> Label:
    return Label._make(own or inherited for own, inherited in zip(label, context, strict=True))


def _kind(label: Label, entry: Entry) -> str:
    for facet in ("age", "sex", "area", "period"):
        if getattr(label, facet):
            return facet
    if label.rest:
        return "rest"
    if label.total or (label.measure == "count" and not entry.heading):
        return "total"
    return "unit" if entry.heading else "blank"


def _kinds(entries: list[Entry], labels: list[Label], of_ages: bool) -> list[str]:
    kinds = [_kind(label, entry) for label, entry in zip(labels, entries, strict=True)]
    if not of_ages:
        return kinds
    first_age = next((label.age for label in labels if label.age), None)
    # Among ages, a name is a place only if the ages start again under it.
    restarts = False
    for index in reversed(range(len(kinds))):
        kind = kinds[index]
        if kind == "blank" or (kind == "rest" and not restarts):
            kinds[index] = "unread"
        elif kind == "age":
            restarts = labels[index].age == first_age
        elif kind == "rest":
            restarts = False
    places = {label.rest for label, kind in zip(labels, kinds, strict=True) if kind == "rest"}
    if len(places) == 1:  # "Median age" after each region's ages, or "Selected age groups".
        return ["unread" if kind == "rest" else kind for kind in kinds]
    return kinds


def _opens_section(entries: list[Entry], kinds: list[str], index: int) -> bool:
    """ "Men" and "Women" side by side, each with figures, are totals and head nothing."""
    neighbours = [i for i in (index - 1, index + 1) if 0 <= i < len(kinds)]
    alone = all(kinds[i] != kinds[index] for i in neighbours)
    return entries[index].heading or kinds[index] in ("rest", "age") or alone


def _place_totals(
    entries: list[Entry], labels: list[Label], kinds: list[str], order: list[str]
) -> None:
    """ "Ensemble" may head a section as "Hommes" does, or be the sum of the rows around it."""
    if len(order) < 2:
        return
    first_deepest = labels[kinds.index(order[-1])]
    for index in reversed(range(len(kinds) - 1)):
        following = kinds[index + 1]
        if kinds[index] != "total":
            continue
        if entries[index].heading:
            depth = order.index(following) if following in order else len(order) - 1
        elif labels[index + 1] == first_deepest and (not index or kinds[index - 1] == order[-1]):
            depth = len(order) - 1
        else:
            continue
        if depth:
            kinds[index] = order[depth - 1]
            if kinds[index] == "rest":
                labels[index] = Label(rest=entries[index].typed)
