"""An atlas as it is drawn: flat, simplified, with its distant territories set apart."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from reportgen.boundaries.atlas import Atlas
from reportgen.boundaries.groups import frame_of, grouped, within_reach
from reportgen.boundaries.projection import flattening, unbroken

# The owner of the pieces that belong to no place.
_NOBODY = -1
# A piece under this share of its place's largest is an islet, which gets no inset of its own.
_ISLET_SHARE = 0.1
# As shares of a panel's longer side: the finest detail kept, and the land shown around the places.
_FINEST_DETAIL = 1 / 1500
_FINEST_IN_AN_INSET = 1 / 300
_SURROUNDINGS = 0.04
# A place lies in another from this share of its surface on. Neighbours' outlines overlap a little.
_INSIDE_FROM = 0.5


@dataclass(frozen=True)
class Panel:
    """Its longer side measures 1, from an origin at the bottom left."""

    width: float
    height: float
    shapes: dict[int, Any]
    """By the position of their place, from the largest, which might hide a smaller one."""
    spare: tuple[Any, ...]


@dataclass(frozen=True)
class Ground:
    main: Panel
    insets: tuple[Panel, ...]

    @property
    def places(self) -> set[int]:
        return {place for panel in (self.main, *self.insets) for place in panel.shapes}

    def covering_places(self) -> list[int]:
        """Those in which another place lies."""
        return sorted({place for panel in (self.main, *self.insets) for place in _covering(panel)})


def ground_of(atlas: Atlas) -> Ground:
    owned = [(place, piece) for place, outline in atlas.outlines.items() for piece in outline]
    owned += [(_NOBODY, piece) for outline in atlas.spare for piece in outline]
    owners = np.array([place for place, _ in owned])
    pieces = np.array([piece for _, piece in owned], dtype=object)
    if atlas.in_degrees:
        pieces = unbroken(pieces)
    boxes = _boxes(pieces, owners, atlas.in_degrees)
    # A few shapes with no place are part of the territory. Many are its surroundings.
    frames_spare = not atlas.is_a_backdrop

    panels: list[Panel] = []
    for members in _members(boxes, owners, frames_spare):
        framed = members[owners[members] != _NOBODY] if not frames_spare else members
        panels.append(
            _panel(
                pieces[members],
                owners[members],
                framed=pieces[framed],
                in_degrees=atlas.in_degrees,
                detail=_FINEST_IN_AN_INSET if panels else _FINEST_DETAIL,
            )
        )
    return Ground(panels[0], tuple(panels[1:]))


def _boxes(pieces: Any, owners: Any, in_degrees: bool) -> Any:
    """In units that are about as long both ways."""
    boxes = shapely.bounds(pieces)
    if in_degrees:
        latitude = np.median(boxes[owners != _NOBODY][:, [1, 3]])
        boxes[:, [0, 2]] *= np.cos(np.radians(latitude))
    return boxes


def _members(boxes: Any, owners: Any, frames_spare: bool) -> list[Any]:
    """The positions of the pieces of each panel."""
    anchors = _anchors(boxes, owners)
    # Each place weighs 1, however many pieces it has.
    sizes = (boxes[anchors, 2:] - boxes[anchors, :2]).prod(axis=1)
    weights = sizes / np.bincount(owners[anchors], sizes)[owners[anchors]]
    panels: list[Any] = []
    for group in grouped(boxes[anchors], weights):
        own_anchors = anchors[group]
        may_join = np.isin(owners, owners[own_anchors])
        may_join[anchors] = False
        if not panels or not frames_spare:
            may_join |= owners == _NOBODY
        near = within_reach(frame_of(boxes[own_anchors]), boxes)
        panels.append(np.union1d(own_anchors, np.flatnonzero(may_join & near)))
    return panels


def _anchors(boxes: Any, owners: Any) -> Any:
    """The pieces that decide the panels: those of the places, less their islets."""
    placed = np.flatnonzero(owners != _NOBODY)
    sizes = (boxes[placed, 2:] - boxes[placed, :2]).prod(axis=1)
    largest = np.zeros(owners.max() + 1)
    np.maximum.at(largest, owners[placed], sizes)
    return placed[sizes >= _ISLET_SHARE * largest[owners[placed]]]


def _panel(pieces: Any, owners: Any, *, framed: Any, in_degrees: bool, detail: float) -> Panel:
    if in_degrees:
        flatten = flattening(shapely.total_bounds(framed))
        pieces = shapely.transform(pieces, flatten)
        framed = shapely.transform(framed, flatten)
    bounds = shapely.total_bounds(framed)
    if len(framed) < len(pieces):
        margin = _SURROUNDINGS * (bounds[2:] - bounds[:2]).max()
        bounds += margin * np.array([-1, -1, 1, 1])
    sides = bounds[2:] - bounds[:2]
    width, height = sides / sides.max()
    pieces = shapely.transform(pieces, lambda points: (points - bounds[:2]) / sides.max())
    pieces = shapely.make_valid(pieces, method="structure", keep_collapsed=False)

    by_owner = defaultdict(list)
    for owner, piece in zip(owners.tolist(), pieces, strict=True):
        by_owner[owner].append(piece)
    spare = shapely.intersection(by_owner.pop(_NOBODY, []), shapely.box(0, 0, width, height))
    shapes = {place: _simplified(shapely.union_all(own), detail) for place, own in by_owner.items()}
    drawn = [place for place, shape in shapes.items() if shape.area]
    drawn.sort(key=lambda place: -shapes[place].area)
    return Panel(
        width=float(width),
        height=float(height),
        shapes={place: shapes[place] for place in drawn},
        spare=tuple(_simplified(shape, detail) for shape in spare if shape.area > detail**2),
    )


def _simplified(shape: Any, detail: float) -> Any:
    """Without the corners, islets and holes that are too small to see."""
    parts = [part for part in shapely.get_parts(shape) if part.area]
    least = min(4 * detail**2, max((part.area for part in parts), default=0))
    kept = []
    for part in parts:
        if part.area >= least:
            holes = [ring for ring in part.interiors if shapely.Polygon(ring).area >= least]
            kept.append(shapely.Polygon(part.exterior, holes))
    simple = shapely.simplify(shapely.MultiPolygon(kept), detail)
    return shapely.make_valid(simple, method="structure", keep_collapsed=False)


def _covering(panel: Panel) -> list[int]:
    places = list(panel.shapes)
    shapes = np.array(list(panel.shapes.values()), dtype=object)
    inner, outer = shapely.STRtree(shapes).query(shapely.point_on_surface(shapes), "within")
    # The shapes come from the largest, and only a smaller one can lie in another.
    is_smaller = inner > outer
    inner = inner[is_smaller]
    outer = outer[is_smaller]
    shared = shapely.area(shapely.intersection(shapes[inner], shapes[outer]))
    return [places[index] for index in outer[shared > _INSIDE_FROM * shapely.area(shapes[inner])]]
