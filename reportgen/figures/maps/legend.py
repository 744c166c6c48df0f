"""A map's legend: a pile of shades, with the bounds written where they meet."""

import shapely

from reportgen import french
from reportgen.figures.inks import GREY
from reportgen.figures.labels import shortened
from reportgen.figures.maps.classes import Classes
from reportgen.figures.maps.painting import hatch, paint
from reportgen.figures.sheet import Sheet

BLANK_EDGE = "#9a9a9a"
BLANK_EDGE_WIDTH = 0.35

# In characters a line.
_TITLE_LENGTH = 20
_BLANK_NAME_LENGTH = 14
_MOST_TITLE_LINES = 4
_LINE_HEIGHT_EMS = 1.2
_MARGIN = 4
_BOX_WIDTH = 15
_BOX_HEIGHT = 12
_BETWEEN_BOXES = 0.6
_BEFORE_A_LABEL = 4
_MOST_DECIMALS = 6


def bound_labels(bounds: list[float], kind: str, signed: bool) -> list[str]:
    """`kind` is `percent` or `number`."""
    if kind == "percent":
        return [
            french.percent(bound, french.decimals_needed([100 * bound]), signed) for bound in bounds
        ]
    decimals = french.decimals_needed(bounds, most=_MOST_DECIMALS)
    return [french.number(bound, decimals, signed) for bound in bounds]


def draw_legend(sheet: Sheet, title: str, classes: Classes, labels: list[str], blank: str) -> None:
    """At the top left. A lone class has one label, beside it. `blank` names the bare shapes."""
    heading = shortened(title, _TITLE_LENGTH, _MOST_TITLE_LINES)
    sheet.write(0, sheet.height - _MARGIN, heading, va="top")
    heading_height = (heading.count("\n") + 1) * sheet.text_size * _LINE_HEIGHT_EMS
    top = sheet.height - 2 * _MARGIN - heading_height
    bottom = top - _BOX_HEIGHT * len(classes.shades)

    for rank, shade in enumerate(classes.shades):
        box = _box(bottom + rank * _BOX_HEIGHT)
        paint(sheet, [box], [shade.colour], edge="white", width=_BETWEEN_BOXES)
        if shade.hatched:
            hatch(sheet, box)
    first_label = _BOX_HEIGHT if classes.bounds else _BOX_HEIGHT / 2
    for rank, label in enumerate(labels):
        height = bottom + first_label + rank * _BOX_HEIGHT
        sheet.write(_BOX_WIDTH + _BEFORE_A_LABEL, height, label)
    if blank:
        _draw_blank_key(sheet, blank, bottom=bottom - _BOX_HEIGHT - 2 * _MARGIN)


def _box(bottom: float) -> shapely.Polygon:
    return shapely.box(BLANK_EDGE_WIDTH, bottom, _BOX_WIDTH, bottom + _BOX_HEIGHT)


def _draw_blank_key(sheet: Sheet, name: str, bottom: float) -> None:
    paint(sheet, [_box(bottom)], ["white"], edge=BLANK_EDGE, width=BLANK_EDGE_WIDTH)
    words = shortened(name, _BLANK_NAME_LENGTH)
    sheet.write(_BOX_WIDTH + _BEFORE_A_LABEL, bottom + _BOX_HEIGHT / 2, words, color=GREY)
