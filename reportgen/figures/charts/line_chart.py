"""Curves, most often against time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes

from reportgen.analysis.results import Floats
from reportgen.figures.drawing import Item
from reportgen.figures.frames import frame
from reportgen.figures.inks import GREY, INK
from reportgen.figures.labels import USUAL_LABEL_LENGTH, Label, label_ends, label_room, shortened
from reportgen.figures.scales import (
    Y_TICK_SPACING,
    YEAR_TICK_SPACING,
    Scale,
    linear,
    logarithmic,
    pooled,
    spans_decades,
)
from reportgen.figures.sheet import Sheet

# With `log="auto"`: over more decades than this, a linear axis would flatten the small values.
_MOST_LINEAR_DECADES = 2.5

# On a narrow sheet, labels wrap after fewer characters.
_NARROW_SHEET = 280
_NARROW_LABEL_LENGTH = 13
_MOST_LABEL_LINES = 3

# The roles of series that name none. More series than roles share a ramp of colours.
_ROLES = ("main", "second", "third", "fourth", "fifth")
# The rest of the ramp is too pale on white.
_RAMP_USED = 0.72
_RAMP_LINE_WIDTH = 0.9

_ZERO_LINE_WIDTH = 0.5
_LEVEL_WIDTH = 0.6
_BAND_STRENGTH = 0.16

_MARKERS = {"main": "o", "second": "s"}
_DOT_SIZE = 3.8
_DOT_EDGE_WIDTH = 0.9
# So many dots would touch at the usual size.
_MANY_DOTS = 60
_SMALL_DOT_SIZE = 2

# matplotlib draws surfaces at 1, and lines at 2.
_UNDER_THE_CURVES = 1.5
_OVER_THE_CURVES = 4


def lines(
    sheet: Sheet,
    x: Any,
    series: Sequence[Item],
    x_title: str = "",
    y_title: str = "",
    levels: Sequence[Item] = (),
    points: Sequence[Item] = (),
    band: Item | None = None,
    log: bool | str = False,
    log_note: str = "",
    x_kind: str = "year",
    y_kind: str = "number",
    zero: bool = True,
    y_limits: Sequence[float] | None = None,
) -> None:
    """Curves named at their ends, with any reference levels, observed points and range."""
    values = pooled(y_limits) if y_limits else _framed_values([*series, *points, *levels], band)
    y_intervals = int(sheet.height / Y_TICK_SPACING)
    if log == "auto":
        log = spans_decades(values, _MOST_LINEAR_DECADES)
    if log:
        y_scale = logarithmic(values, y_intervals)
        y_title = f"{y_title} {log_note}".strip()
    else:
        y_scale = linear(values, y_intervals, kind=y_kind, zero=zero)

    room = label_room(sheet, [_name(sheet, item) for item in (*series, *levels)])
    dates = pooled(*(item.get("x", x) for item in (*series, *points)))
    x_scale = linear(dates, int((sheet.width - room) / YEAR_TICK_SPACING), kind=x_kind)
    axes = frame(sheet, x_scale, y_scale, x_title=x_title, y_title=y_title, right=room)

    plot = _Plot(sheet, axes, x_scale, y_scale)
    plot.draw_zero_line()
    if band:
        plot.draw_band(x, band)
    curve_labels = plot.draw_curves(x, series)
    level_labels = plot.draw_levels(levels)
    for item in points:
        plot.draw_dots(item)
    label_ends(sheet, axes, curve_labels + level_labels)


def _framed_values(items: Sequence[Item], band: Item | None) -> Floats:
    """What the y axis must hold. An item that is not `framed` may run off the chart."""
    values = [item["y"] for item in items if item.get("framed", True)]
    if band:
        values += [band["low"], band["high"]]
    return pooled(*values)


def _name(sheet: Sheet, item: Item) -> str:
    length = USUAL_LABEL_LENGTH if sheet.width > _NARROW_SHEET else _NARROW_LABEL_LENGTH
    return shortened(item.get("label", ""), length, lines=_MOST_LABEL_LINES)


@dataclass(frozen=True)
class _Plot:
    sheet: Sheet
    axes: Axes
    x: Scale
    y: Scale

    def draw_zero_line(self) -> None:
        if not self.y.log and self.y.low < 0 < self.y.high:
            self._draw_across(0, color=GREY, linewidth=_ZERO_LINE_WIDTH)

    def draw_band(self, dates: Any, band: Item) -> None:
        low = self.y.place(band["low"])
        high = self.y.place(band["high"])
        colour = self.sheet.accent_tint(_BAND_STRENGTH)
        self.axes.fill_between(dates, low, high, color=colour, linewidth=0)

    def draw_curves(self, dates: Any, series: Sequence[Item]) -> list[Label]:
        labels = []
        for index, item in enumerate(series):
            stroke = self._stroke(item, index, len(series))
            heights = self.y.place(item["y"])
            # Clipping a curve that only touches the frame would shave half of its width.
            runs_off = bool(((heights < self.y.low) | (heights > self.y.high)).any())
            self.axes.plot(item.get("x", dates), heights, clip_on=runs_off, **stroke)
            known = heights[np.isfinite(heights)]
            if known.size:
                labels.append(Label(_name(self.sheet, item), known[-1], stroke["color"]))
        return labels

    def draw_levels(self, levels: Sequence[Item]) -> list[Label]:
        labels = []
        for item in levels:
            height = float(self.y.place(item["y"]))
            self._draw_across(height, color=INK, linewidth=_LEVEL_WIDTH, zorder=_UNDER_THE_CURVES)
            if np.isfinite(height):
                labels.append(Label(_name(self.sheet, item), height, INK))
        return labels

    def draw_dots(self, item: Item) -> None:
        role = item.get("role", "")
        self.axes.plot(
            item["x"],
            self.y.place(item["y"]),
            linestyle="none",
            marker=_MARKERS.get(role, "o"),
            markersize=_DOT_SIZE if len(item["x"]) < _MANY_DOTS else _SMALL_DOT_SIZE,
            markerfacecolor="white",
            markeredgecolor=self.sheet.stroke(role)["color"] if role else INK,
            markeredgewidth=_DOT_EDGE_WIDTH,
            clip_on=False,
            zorder=_OVER_THE_CURVES,
        )

    def _draw_across(self, height: float, **stroke: Any) -> None:
        self.axes.plot([self.x.low, self.x.high], [height, height], **stroke)

    def _stroke(self, item: Item, index: int, count: int) -> dict[str, Any]:
        if "role" in item or count <= len(_ROLES):
            return self.sheet.stroke(item.get("role") or _ROLES[index])
        colour = colormaps["viridis"](_RAMP_USED * index / (count - 1))
        return {"color": colour, "linewidth": _RAMP_LINE_WIDTH}
