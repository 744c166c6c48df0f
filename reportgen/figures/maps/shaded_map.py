"""Places shaded by a value: the legend on the left, the map, and its insets on the right."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from reportgen import french
from reportgen.boundaries.panels import Ground, Panel
from reportgen.figures.inks import FAINT
from reportgen.figures.labels import shortened
from reportgen.figures.maps.classes import Shade, classes_of
from reportgen.figures.maps.legend import BLANK_EDGE, BLANK_EDGE_WIDTH, bound_labels, draw_legend
from reportgen.figures.maps.names import fitted
from reportgen.figures.maps.painting import hatch, paint
from reportgen.figures.sheet import Sheet

_SECOND_COLOUR = "#553a72"
_BLANK = Shade("white", outlined=True)
_LEGEND_WIDTH = 78
_MARGIN = 3
_BORDER_WIDTH = 0.6
# From this many places on, borders are thinner, or they would hide the shades.
_MANY_PLACES = 150
_THIN_BORDER_WIDTH = 0.2
# A place smaller than this dot is drawn as the dot.
_DOT_RADIUS = 1.3

_INSET_WIDTH = 72
_TALLEST_INSET = 72
_SHORTEST_INSET = 50
_INSET_PADDING = 4
_INSET_FRAME_WIDTH = 0.6
_INSET_TEXT_EMS = 0.84
_LINE_HEIGHT_EMS = 1.2
# In characters a line.
_INSET_NAME_LENGTH = 19

Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""


@dataclass(frozen=True)
class _Place:
    name: str
    text: str
    shade: Shade


def shaded(
    sheet: Sheet,
    ground: Ground,
    labels: Sequence[str],
    values: Sequence[float | None],
    texts: Sequence[str],
    title: str = "",
    kind: str = "number",
    signed: bool = False,
    steady_within: float = 0,
    role: str = "main",
    blank: str = "",
    others: str = "…",
) -> None:
    """`labels`, `values` and `texts` have an item for each row of the case, in their order.

    `blank` is the legend's name for shapes with no value. `others` follows the name of the largest
    place of an inset that holds several. The `role` of `second` takes another colour.
    """
    known = {row: value or 0 for row, value in enumerate(values) if french.is_defined(value)}
    drawn = sorted(ground.places & known.keys())
    colour = sheet.style.accent if role == "main" else _SECOND_COLOUR
    classes = classes_of([known[row] for row in drawn], colour, steady_within)
    places = {}
    for row in ground.places:
        if row in known:
            places[row] = _Place(labels[row], texts[row], classes.shade_of(known[row]))
        else:
            places[row] = _Place(labels[row], "", _BLANK)

    bounds = bound_labels(classes.bounds, kind, signed) or [texts[row] for row in drawn[:1]]
    has_spare = any(panel.spare for panel in (ground.main, *ground.insets))
    has_blank = has_spare or len(drawn) < len(places)
    draw_legend(sheet, title, classes, bounds, blank if has_blank else "")
    cells = _inset_cells(sheet, len(ground.insets))
    right = min((left for left, _, _, _ in cells), default=sheet.width)
    box = (_LEGEND_WIDTH, _MARGIN, right - 2 * _MARGIN, sheet.height - _MARGIN)
    _draw_panel(sheet, ground.main, box, places, named=True)
    for inset, cell in zip(ground.insets, cells, strict=True):
        _draw_inset(sheet, inset, cell, places, others)


def _inset_cells(sheet: Sheet, count: int) -> list[Box]:
    """In columns from the top, along the right edge."""
    if not count:
        return []
    room = sheet.height - 2 * _MARGIN
    columns = math.ceil(count / max(room // _SHORTEST_INSET, 1))
    rows = math.ceil(count / columns)
    height = min(room / rows, _TALLEST_INSET)
    cells = []
    for index in range(count):
        column, row = divmod(index, rows)
        left = sheet.width - (columns - column) * (_INSET_WIDTH + _MARGIN) + _MARGIN - 1
        top = sheet.height - _MARGIN - row * height
        cells.append((left, top - height + _MARGIN, left + _INSET_WIDTH, top))
    return cells


def _draw_inset(
    sheet: Sheet, inset: Panel, cell: Box, places: dict[int, _Place], others: str
) -> None:
    left, bottom, right, top = cell
    paint(sheet, [shapely.box(*cell)], "none", edge=FAINT, width=_INSET_FRAME_WIDTH)
    largest, *rest = (places[row] for row in inset.shapes)
    name = shortened(f"{largest.name} {others}" if rest else largest.name, _INSET_NAME_LENGTH)
    room = _INSET_WIDTH - 2 * _INSET_PADDING
    size = sheet.text_size * min(_INSET_TEXT_EMS, room / max(sheet.measure(name), 1))
    sheet.write(left + _INSET_PADDING, top - _INSET_PADDING, name, va="top", size=size)
    top -= (name.count("\n") + 1) * size * _LINE_HEIGHT_EMS + 1
    if largest.text and not rest:
        corner = (right - _INSET_PADDING, bottom + _INSET_PADDING)
        sheet.write(*corner, largest.text, ha="right", va="baseline", size=size)
        right -= sheet.measure(largest.text) * size / sheet.text_size
    inside = (
        left + _INSET_PADDING,
        bottom + _INSET_PADDING,
        right - _INSET_PADDING,
        top - _INSET_PADDING,
    )
    _draw_panel(sheet, inset, inside, places, named=bool(rest))


def _draw_panel(
    sheet: Sheet, panel: Panel, box: Box, places: dict[int, _Place], named: bool
) -> None:
    spare = _in_box(panel.spare, panel, box)
    paint(sheet, spare, "white", edge=BLANK_EDGE, width=BLANK_EDGE_WIDTH)
    shapes = [_visible(shape) for shape in _in_box(list(panel.shapes.values()), panel, box)]
    border = _BORDER_WIDTH if len(shapes) < _MANY_PLACES else _THIN_BORDER_WIDTH
    hidden_by = _smaller_ones_over(shapes)
    for index, (row, shape) in enumerate(zip(panel.shapes, shapes, strict=True)):
        place = places[row]
        shade = place.shade
        if shade.outlined:
            paint(sheet, [shape], [shade.colour], BLANK_EDGE, width=min(border, BLANK_EDGE_WIDTH))
        else:
            paint(sheet, [shape], [shade.colour], "white", width=border)
        seen = shape.difference(hidden_by[index]) if index in hidden_by else shape
        name = None
        if named and seen.area:
            name = fitted(sheet, seen, place.name, place.text, among=len(shapes))
        if shade.hatched:
            hatch(sheet, shape.difference(name.clearing) if name else shape)
        if name:
            name.write(sheet, ground=shade.colour)


def _smaller_ones_over(shapes: list[Any]) -> dict[int, Any]:
    """By a shape's position, the later ones that are drawn on it, which its name must avoid."""
    inner, outer = shapely.STRtree(shapes).query(shapely.point_on_surface(shapes), "within")
    is_later = inner > outer
    return {
        int(index): shapely.union_all([shapes[over] for over in inner[is_later & (outer == index)]])
        for index in set(outer[is_later])
    }


def _in_box(shapes: Sequence[Any], panel: Panel, box: Box) -> list[Any]:
    """The panel's shapes, as large as the box allows, and centred in it."""
    corner = np.array(box[:2])
    room = np.array(box[2:]) - corner
    size = np.array([panel.width, panel.height])
    scale = (room / size).min()
    origin = corner + (room - scale * size) / 2
    return [shapely.transform(shape, lambda points: origin + scale * points) for shape in shapes]


def _visible(shape: Any) -> Any:
    if shape.area >= math.pi * _DOT_RADIUS**2:
        return shape
    return shape.union(shape.point_on_surface().buffer(_DOT_RADIUS, quad_segs=3))
