"""Names written on the shapes that have room for them."""

import textwrap
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import shapely
from matplotlib.colors import to_rgb

from reportgen.figures.inks import INK
from reportgen.figures.sheet import Sheet

# From this many places on, a name comes without its value.
_CROWDED_FROM = 40
# From so many places on, the sizes that are tried.
_SIZES_EMS = ((_CROWDED_FROM, (0.68,)), (10, (0.82, 0.72)), (0, (0.95, 0.82, 0.72)))
_LINE_HEIGHT_EMS = 1.12
_MOST_LINES = 3
# A name keeps clear of its border if it can. It may touch it, since a line's corners hold no ink.
_BORDER_GAPS = (2.5, -0.3)
_CLEARING = 1.2
# Around the roomiest point of a shape, in radii of the room there, from the nearest.
_SHIFTS = np.array(sorted(product(np.linspace(-0.9, 0.9, 7), repeat=2), key=np.linalg.norm))
_LUMINANCE_WEIGHTS = (0.299, 0.587, 0.114)
_DARK_UNDER = 0.52


@dataclass(frozen=True)
class Name:
    lines: list[str]
    size: float
    boxes: Any
    """One for each line."""

    @property
    def clearing(self) -> Any:
        """What hatching must leave bare."""
        return shapely.union_all(shapely.buffer(self.boxes, _CLEARING, quad_segs=2))

    def write(self, sheet: Sheet, ground: Any) -> None:
        is_dark = np.dot(to_rgb(ground), _LUMINANCE_WEIGHTS) < _DARK_UNDER
        colour = "white" if is_dark else INK
        for line, box in zip(self.lines, self.boxes, strict=True):
            centre = box.centroid
            sheet.write(centre.x, centre.y, line, ha="center", size=self.size, color=colour)


def fitted(sheet: Sheet, shape: Any, name: str, value: str, among: int) -> Name | None:
    """The name over its value, or else alone. None if it does not fit. `among` counts places."""
    sizes = next(sizes for least, sizes in _SIZES_EMS if among >= least)
    part = max(shapely.get_parts(shape), key=lambda part: part.area)
    if not name or part.area < len(name) * (sizes[-1] * sheet.text_size) ** 2 / 2:
        return None
    centre, edge = shapely.get_coordinates(shapely.maximum_inscribed_circle(part))
    centres = centre + np.linalg.norm(edge - centre) * _SHIFTS
    rooms = [part.buffer(-gap, quad_segs=2) for gap in _BORDER_GAPS]
    shapely.prepare(rooms)
    endings = [[value], []] if value and among < _CROWDED_FROM else [[]]
    for ending, ems, room, name_lines in product(endings, sizes, rooms, _breakings(name)):
        lines = [*name_lines, *ending]
        size = ems * sheet.text_size
        boxes = _boxes(sheet, lines, size, centres)
        fits = shapely.contains(room, boxes).all(axis=1)
        if fits.any():
            return Name(lines, size, boxes[fits.argmax()])
    return None


def _breakings(name: str) -> list[list[str]]:
    """On one line, then on two and on three, as even as they can be."""
    by_count = {}
    for length in range(len(name), 0, -1):
        lines = textwrap.wrap(name, length, break_long_words=False)
        by_count[len(lines)] = lines
    return [lines for count, lines in by_count.items() if 0 < count <= _MOST_LINES]


def _boxes(sheet: Sheet, lines: list[str], size: float, centres: Any) -> Any:
    """For each centre, the box of each line."""
    half_widths = np.array([sheet.measure(line) for line in lines]) * size / sheet.text_size / 2
    rises = ((len(lines) - 1) / 2 - np.arange(len(lines))) * size * _LINE_HEIGHT_EMS
    x = centres[:, :1]
    y = centres[:, 1:] + rises
    return shapely.box(x - half_widths, y - size / 2, x + half_widths, y + size / 2)
