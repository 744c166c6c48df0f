"""The frame of a chart: its axes, their French ticks and titles, and the grid."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.transforms import IdentityTransform

from reportgen import french
from reportgen.figures.drawing import Point
from reportgen.figures.inks import FAINT, INK
from reportgen.figures.labels import shortened
from reportgen.figures.scales import Scale
from reportgen.figures.sheet import Sheet

_RULE_WIDTH = 0.5
_TICK_LENGTH = 3
# From an axis to the labels of its ticks.
_TICK_GAP = 5
# Closer than this, every other label of the x axis is left out.
_LEAST_BETWEEN_LABELS = 4

# From the edge of the sheet to a title or to the labels of the y axis.
_EDGE = 1
# From the edge of the sheet to what is centred: the x axis's outer labels, and a full title.
_SIDE_EDGE = 2

_TOP_MARGIN_EMS = 1.0
_TITLE_LINE_EMS = 1.25
_BOTTOM_MARGIN_EMS = 1.9
_BOTTOM_MARGIN_WITH_TITLE_EMS = 3.2
_LABEL_LINE_EMS = 1.2
# A title is wrapped by counting characters, which differ in width: its lines keep some slack.
_TITLE_FILL = 0.92

_BEHIND_THE_DATA = -1
_OVER_THE_DATA = 1

Segment = list[Point]


def frame(
    sheet: Sheet,
    x: Scale,
    y: Scale,
    *,
    x_title: str = "",
    y_title: str = "",
    right: float = 0,
    equal: bool = False,
    grid: str = "y",
) -> Axes:
    """Axes with `right` points free for labels. `equal` gives both the same unit of length.

    `grid` is the axis whose ticks get a faint line, if the look has grids: "x", "y" or "".
    """
    x_title = f"{x_title} {x.note}".strip()
    y_title = _wrapped(sheet, f"{y_title} {y.note}".strip())

    y_labels_width = sheet.measure(*y.labels)
    left = max(y_labels_width + (_TICK_GAP + _EDGE), _overhang(sheet, x.labels[:1]))
    right = max(right, _overhang(sheet, x.labels[-1:]))
    top = _top_margin(sheet, y_title)
    bottom = _bottom_margin(sheet, x, x_title)
    if equal:
        wanted_width = (sheet.height - top - bottom) * x.span / y.span
        spare = max(sheet.width - left - right - wanted_width, 0)
        left += spare / 2
        right += spare / 2

    axes = sheet.axes(left=left, bottom=bottom, right=right, top=top)
    axes.set(xlim=(x.low, x.high), ylim=(y.low, y.high))
    _draw_rules(sheet, axes, x, y, grid=grid if sheet.style.grid else "")
    _label_ticks(sheet, axes, x, y)
    if x_title:
        middle = (left + sheet.width - right) / 2
        sheet.write(middle, _EDGE, x_title, ha="center", va="bottom")
    if y_title:
        _write_y_title(sheet, y_title, start=left - y_labels_width - _TICK_GAP)
    return axes


def _overhang(sheet: Sheet, labels: list[str]) -> float:
    """The margin for a label centred on an end of the x axis."""
    return sheet.measure(*labels) / 2 + _SIDE_EDGE


def _top_margin(sheet: Sheet, y_title: str) -> float:
    title_lines = len(y_title.splitlines())
    return sheet.text_size * (_TOP_MARGIN_EMS + _TITLE_LINE_EMS * title_lines)


def _bottom_margin(sheet: Sheet, x: Scale, x_title: str) -> float:
    margin = _BOTTOM_MARGIN_WITH_TITLE_EMS if x_title else _BOTTOM_MARGIN_EMS
    extra_lines = max((label.count("\n") for label in x.labels), default=0)
    return sheet.text_size * (margin + _LABEL_LINE_EMS * extra_lines)


def _wrapped(sheet: Sheet, title: str) -> str:
    title = french.typeset(title)
    width = sheet.measure(title)
    room = sheet.width - 2 * _SIDE_EDGE
    if width <= room:
        return title
    return shortened(title, length=int(_TITLE_FILL * len(title) * room / width))


def _write_y_title(sheet: Sheet, title: str, start: float) -> None:
    """Above the axis, from `start` on, or further left if it would run off the sheet."""
    latest_start = sheet.width - sheet.measure(title) - _EDGE
    left = max(min(start, latest_start), 0)
    sheet.write(left, sheet.height - _EDGE, title, va="top")


def _tick_places(scale: Scale, start: float, end: float) -> list[float]:
    """In points, on an axis that runs from `start` to `end`."""
    return [start + (end - start) * (tick - scale.low) / scale.span for tick in scale.ticks]


def _draw_rules(sheet: Sheet, axes: Axes, x: Scale, y: Scale, *, grid: str) -> None:
    """As two collections: matplotlib's own tick artists cost more than all the rest."""
    left, bottom, right, top = axes.bbox.extents
    across = _tick_places(x, left, right)
    up = _tick_places(y, bottom, top)

    grid_lines: list[Segment] = []
    if "y" in grid:
        grid_lines += [[(left, place), (right, place)] for place in up]
    if "x" in grid:
        grid_lines += [[(place, bottom), (place, top)] for place in across]
    _add_segments(sheet, grid_lines, colors=FAINT, zorder=_BEHIND_THE_DATA)

    rules = [[(left, bottom), (right, bottom)]]
    rules += [[(place, bottom), (place, bottom - _TICK_LENGTH)] for place in across]
    # Level grid lines stand in for the y axis and its ticks.
    if grid != "y":
        rules.append([(left, bottom), (left, top)])
        rules += [[(left - _TICK_LENGTH, place), (left, place)] for place in up]
    _add_segments(sheet, rules, colors=INK, zorder=_OVER_THE_DATA)


def _add_segments(sheet: Sheet, segments: list[Segment], **options: Any) -> None:
    lines = LineCollection(
        segments, linewidths=_RULE_WIDTH, transform=IdentityTransform(), **options
    )
    sheet.figure.add_artist(lines)


def _label_ticks(sheet: Sheet, axes: Axes, x: Scale, y: Scale) -> None:
    left, bottom, right, top = axes.bbox.extents
    across = _tick_places(x, left, right)
    x_labels = list(zip(across, x.labels, strict=True))
    needed = sheet.measure(*x.labels) + _LEAST_BETWEEN_LABELS
    if len(across) > 1 and needed > across[1] - across[0]:
        x_labels = x_labels[::2]
    for place, label in x_labels:
        sheet.write(place, bottom - _TICK_GAP, label, ha="center", va="top")
    for place, label in zip(_tick_places(y, bottom, top), y.labels, strict=True):
        sheet.write(left - _TICK_GAP, place, label, ha="right", multialignment="right")
