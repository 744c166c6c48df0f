"""Surfaces on a sheet: filled, hatched and outlined. Their coordinates are in points."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from matplotlib.collections import PathCollection
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

from reportgen.figures.sheet import Sheet

_HATCH_SPACING = 4.4
_HATCH_WIDTH = 0.3
_HATCH_COLOUR = "#7d3a0c"


def paint(sheet: Sheet, shapes: Sequence[Any], fills: Any, edge: Any, width: float) -> None:
    paths = [_surface_path(shape) for shape in shapes]
    _add(sheet, paths, facecolors=fills, edgecolors=edge, linewidths=width)


def hatch(sheet: Sheet, shape: Any) -> None:
    """The lines are cut to the shape, and lie on one grid, so that they run on across borders."""
    if shape.is_empty:
        return
    left, bottom, right, top = shape.bounds
    first = np.ceil((left - top) / _HATCH_SPACING) * _HATCH_SPACING
    offsets = np.arange(first, right - bottom, _HATCH_SPACING)
    lines = [[(offset + bottom, bottom), (offset + top, top)] for offset in offsets]
    strokes = shapely.get_parts(shapely.MultiLineString(lines).intersection(shape))
    paths = [Path(np.asarray(stroke.coords)) for stroke in strokes if stroke.length]
    if paths:
        whole = Path.make_compound_path(*paths)
        _add(sheet, [whole], facecolors="none", edgecolors=_HATCH_COLOUR, linewidths=_HATCH_WIDTH)


def _add(sheet: Sheet, paths: list[Path], **style: Any) -> None:
    if paths:
        sheet.figure.add_artist(PathCollection(paths, transform=IdentityTransform(), **style))


def _surface_path(shape: Any) -> Path:
    """A hole is left empty only if it turns the other way from its outline."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    return Path.make_compound_path(*(Path(np.asarray(ring.coords), closed=True) for ring in rings))
