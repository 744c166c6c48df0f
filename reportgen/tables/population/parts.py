"""Places that a table splits into parts, such as urban and rural."""

import re
from dataclasses import replace

from reportgen.errors import Refused, ReportWarning
from reportgen.messages import listing, text
from reportgen.tables.grid import fold
from reportgen.tables.labels.roles import names_a_partition
from reportgen.tables.layout.figures import Key
from reportgen.tables.layout.panel import Panel
from reportgen.tables.layout.places import Place
from reportgen.tables.population.subtotals import find_sums, is_named_total
from reportgen.tables.results import Region

_AREAS = ({("urban",), ("rural",)}, {("urban",), ("rural",), ("nomadic",)})
_SUBSET = re.compile(r"\b(dont|of which)\b")


def wholes(places: list[Place], panels: list[Panel]) -> dict[Place, list[Place]]:
    """The places to report, each with those of the file that make it up.

    A stated whole hides its parts. Urban and rural make a whole, as do the parts of a partition
    such as marital status; others may overlap or be alternatives, so they stay apart.
    """
    lines = [line for panel in panels for line in (*panel.body.axis.texts, *panel.columns.texts)]
    additive = {value for line in lines if names_a_partition(line.name) for value in line.values}
    parts: dict[Place, list[Place]] = {}
    for place in places:
        parts.setdefault(place._replace(part=()), []).append(place)
    found = {}
    for whole, members in parts.items():
        if whole in members:
            found[whole] = [whole]
        elif _are_areas(members) or _are_a_partition(members, additive):
            found[whole] = members
        else:
            found.update({member: [member] for member in members})
    return found


def _are_areas(members: list[Place]) -> bool:
    return {member.part for member in members} in _AREAS


def _are_a_partition(members: list[Place], additive: set[str]) -> bool:
    labels = {label for member in members for label in member.part}
    others = labels - {"urban", "rural", "nomadic"}
    return bool(others) and others <= additive and len({len(m.part) for m in members}) == 1


def _labels(members: list[Place]) -> list[str]:
    return [" – ".join(member.part) for member in members]


def check_disjoint(members: list[Place], numbers: list[dict[Key, float]]) -> None:
    """Raises Refused if a part holds others, going by its name or its figures."""
    if len(members) < 2 or _are_areas(members):
        return
    labels = _labels(members)
    places = [Place((label,)) for label in labels]
    named = any(map(is_named_total, places)) or any(_SUBSET.search(fold(x)) for x in labels)
    if named or find_sums(places, numbers):
        raise Refused(
            text("these parts overlap, so they cannot be added: {parts}", parts=listing(labels))
        )


def summed(name: str, members: list[Place], parts: list[Region]) -> Region:
    """Raises Refused if the parts do not have the same classes."""
    if len({(part.ages, part.female is None, part.female_total is None) for part in parts}) > 1:
        raise Refused(
            text(
                "these parts do not have the same classes: {parts}", parts=listing(_labels(members))
            )
        )

    def by_age(series: list[tuple[float, ...] | None]) -> tuple[float, ...]:
        return tuple(map(sum, zip(*filter(None, series), strict=True)))

    notices = [notice for part in parts for notice in part.warnings]
    notices = [notice for index, notice in enumerate(notices) if notice not in notices[:index]]
    if _are_areas(members):
        notices.append(
            ReportWarning("areas_summed", text("The urban and rural figures were added together."))
        )
    else:
        labels = _labels(members)
        message = text("These parts were added together: {parts}.", parts=listing(labels, 10))
        notices.append(ReportWarning("parts_summed", message, {"parts": tuple(labels[:20])}))
    return replace(
        parts[0],
        name=name,
        female=by_age([part.female for part in parts]) or None,
        male=by_age([part.male for part in parts]) or None,
        both=by_age([part.both for part in parts]),
        female_total=sum(part.female_total or 0 for part in parts) or None,
        male_total=sum(part.male_total or 0 for part in parts) or None,
        warnings=tuple(notices),
    )
