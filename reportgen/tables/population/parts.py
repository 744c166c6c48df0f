"""Places that a table splits into parts, such as urban and rural."""

from dataclasses import replace

from reportgen.errors import Notice
from reportgen.tables.layout.places import Place
from reportgen.tables.results import Region

_AREAS = ({("urban",), ("rural",)}, {("urban",), ("rural",), ("nomadic",)})


def wholes(places: list[Place]) -> dict[Place, list[Place]]:
    """The places to report, each with those of the file that make it up.

    A stated whole hides its parts. Urban and rural make a whole; other parts may overlap or be
    alternatives, so they stay apart.
    """
    parts: dict[Place, list[Place]] = {}
    for place in places:
        parts.setdefault(place._replace(part=()), []).append(place)
    found = {}
    for whole, members in parts.items():
        if whole in members:
            found[whole] = [whole]
        elif {member.part for member in members} in _AREAS:
            found[whole] = members
        else:
            found.update({member: [member] for member in members})
    return found


def summed(name: str, parts: list[Region]) -> Region:
    """Raises ValueError if the parts do not have the same classes."""
    if len({(part.ages, part.female is None, part.female_total is None) for part in parts}) > 1:
        raise ValueError("the urban and rural parts do not have the same classes")

    def by_age(series: list[tuple[float, ...] | None]) -> tuple[float, ...]:
        return tuple(map(sum, zip(*filter(None, series), strict=True)))

    notices = [notice for part in parts for notice in part.warnings]
    notices = [notice for index, notice in enumerate(notices) if notice not in notices[:index]]
    notices.append(Notice("areas_summed", "The urban and rural figures were added together."))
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
