"""A map once it is joined to the places of a case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from reportgen.boundaries.features import Layer
from reportgen.boundaries.join import Join, Wanted, join, label
from reportgen.errors import ReportWarning
from reportgen.messages import listing, text

Outline = tuple[shapely.Polygon, ...]


@dataclass(frozen=True)
class Atlas:
    outlines: dict[int, Outline]
    """By the position of the place among the case's rows."""
    spare: tuple[Outline, ...]
    """The shapes with no place."""
    in_degrees: bool
    digest: str
    warnings: tuple[ReportWarning, ...]

    @property
    def is_a_backdrop(self) -> bool:
        """Whether most shapes have no place, as when a few are chosen from a country's map."""
        return len(self.spare) > len(self.outlines)

    @property
    def remarks(self) -> list[ReportWarning]:
        """The warnings that cast no doubt on the results."""
        expected = "shape-without-place" if self.is_a_backdrop else None
        return [warning for warning in self.warnings if warning.code == expected]


def atlas_of(layer: Layer, places: Sequence[Wanted], key: str | None) -> Atlas:
    """Raises Refused as `join` does."""
    features = layer.features
    found = join(places, features, key)
    taken = {shape for shapes in found.pairs.values() for shape in shapes}
    spare = [shape for shape in range(len(features)) if shape not in taken]
    outlines = {
        place: tuple(polygon for shape in shapes for polygon in features[shape].polygons)
        for place, shapes in sorted(found.pairs.items())
    }
    return Atlas(
        outlines=outlines,
        spare=tuple(features[shape].polygons for shape in spare),
        in_degrees=layer.in_degrees,
        digest=layer.digest,
        warnings=tuple(_warnings(places, found, spare)),
    )


def _warnings(places: Sequence[Wanted], found: Join, spare: list[int]) -> Iterator[ReportWarning]:
    labels = [label(place.name, place.code) for place in places]
    accounted_for = {*found.pairs, *found.ambiguous}
    if names := [name for place, name in enumerate(labels) if place not in accounted_for]:
        message = text("the map has no shape for: {names}", names=listing(names))
        yield ReportWarning("place-without-shape", message, {"names": names})
    if names := [labels[place] for place in found.ambiguous]:
        message = text(
            "left off the map, since several places or shapes have their name: {names}; "
            "a column place.code would tell them apart",
            names=listing(names),
        )
        yield ReportWarning("map-namesakes", message, {"names": names})
    if names := [f"{labels[place]} → {_shape_of(place, found)}" for place in found.doubtful]:
        message = text(
            "joined to a shape of another name or code; check that it is theirs: {names}",
            names=listing(names),
        )
        yield ReportWarning("map-disagrees", message, {"names": names})
    if spare:
        # A shape with no name goes by its rank.
        names = list(dict.fromkeys(found.labels[shape] or f"#{shape + 1}" for shape in spare))
        message = text("these shapes of the map match no place: {names}", names=listing(names))
        yield ReportWarning("shape-without-place", message, {"names": names})


def _shape_of(place: int, found: Join) -> str:
    return found.labels[found.pairs[place][0]]
