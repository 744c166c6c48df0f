"""The charts that every model uses. Their arguments are documented in docs/templates.md."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from reportgen.analysis.results import Floats
from reportgen.figures.scales import Scale, linear, logarithmic, pooled, spans_decades
from reportgen.figures.sheet import GREY, INK, Label, Sheet, shortened, tint

Item = dict[str, Any]

_ROLES = ("main", "second", "third", "fourth", "fifth")
_MARKERS = {"main": "o", "second": "s"}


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
    drawn = [*series, *points]
    bounds = [band["low"], band["high"]] if band else []
    framed = [item["y"] for item in (*drawn, *levels) if item.get("framed", True)]
    values = pooled(y_limits) if y_limits else pooled(*framed, *bounds)
    bins = int(sheet.height / 26)
    if spans_decades(values) if log == "auto" else log:
        y_scale, y_title = logarithmic(values, bins), f"{y_title} {log_note}".strip()
    else:
        y_scale = linear(values, bins, y_kind, zero)
    width = 22 if sheet.width > 280 else 13
    names = [shortened(item.get("label", ""), width, 3) for item in (*series, *levels)]
    room = sheet.label_room(names)
    dates = pooled(*(item.get("x", x) for item in drawn))
    x_scale = linear(dates, int((sheet.width - room) / 42), x_kind)
    axes = sheet.frame(x_scale, y_scale, x_title, y_title, room)
    if not y_scale.log and y_scale.low < 0 < y_scale.high:
        axes.plot([x_scale.low, x_scale.high], [0, 0], color=GREY, linewidth=0.5)
    if band:
        low, high = map(y_scale.place, bounds)
        axes.fill_between(x, low, high, color=tint(sheet.style.accent, 0.16), linewidth=0)
    labels = []
    for index, (item, name) in enumerate(zip(series, names, strict=False)):
        stroke, y = _stroke(sheet, item, index, len(series)), y_scale.place(item["y"])
        inside = not ((y < y_scale.low) | (y > y_scale.high)).any()
        axes.plot(item.get("x", x), y, clip_on=not inside, **stroke)
        if np.isfinite(y).any():
            labels.append(Label(name, y[np.isfinite(y)][-1], stroke["color"]))
    for item, name in zip(levels, names[len(series) :], strict=True):
        level = float(y_scale.place(item["y"]))
        axes.plot([x_scale.low, x_scale.high], [level] * 2, color=INK, linewidth=0.6, zorder=1.5)
        labels += [Label(name, level, INK)] if np.isfinite(level) else []
    for item in points:
        _dots(sheet, axes, y_scale, item)
    sheet.label_ends(axes, labels)


def _stroke(sheet: Sheet, item: Item, index: int, count: int) -> dict[str, Any]:
    if "role" in item or count <= len(_ROLES):
        return sheet.stroke(item.get("role") or _ROLES[index])
    return {"color": colormaps["viridis"](0.72 * index / (count - 1)), "linewidth": 0.9}


def _dots(sheet: Sheet, axes: Axes, scale: Scale, item: Item) -> None:
    role = item.get("role", "")
    axes.plot(
        item["x"],
        scale.place(item["y"]),
        linestyle="none",
        marker=_MARKERS.get(role, "o"),
        markersize=3.8 if len(item["x"]) < 60 else 2,
        markerfacecolor="white",
        markeredgecolor=sheet.stroke(role)["color"] if role else INK,
        markeredgewidth=0.9,
        clip_on=False,
        zorder=4,
    )


def stack(
    sheet: Sheet, x: Any, series: Sequence[Item], x_title: str = "", y_title: str = ""
) -> None:
    """Shares of a whole, piled from the first at the bottom."""
    names = [shortened(item["label"], lines=1 if len(series) > 5 else 2) for item in series]
    room = sheet.label_room(names)
    x_scale = linear(pooled(x), int((sheet.width - room) / 42), "year")
    axes = sheet.frame(
        x_scale, linear(pooled([0, 1]), 5, "percent"), x_title, y_title, room, grid=""
    )
    shares = np.array([item["y"] for item in series], dtype=float)
    known = np.flatnonzero(np.isfinite(shares).all(axis=0))
    known = known[np.unique(np.linspace(0, len(known) - 1, 400).round().astype(int))]
    dates = np.asarray(x, dtype=float)[known]
    tops = np.vstack([np.zeros(len(known)), shares[:, known].cumsum(axis=0)])
    labels = []
    for index, name in enumerate(names):
        fade = 1 - 0.8 * index / max(len(names) - 1, 1)
        colour = tint(sheet.style.accent, fade * (0.62 if index % 2 and len(names) > 5 else 0.9))
        axes.fill(
            np.append(dates, dates[::-1]),
            np.append(tops[index], tops[index + 1, ::-1]),
            facecolor=colour,
            edgecolor="white",
            linewidth=0.3,
        )
        labels.append(Label(name, tops[index : index + 2, -1].mean(), INK))
    sheet.label_ends(axes, labels)


def bar_shapes(places: Any, values: Any, thickness: float, horizontal: bool = False) -> Floats:
    """Rectangles for a PolyCollection, which draws far faster than one patch a bar."""
    centres, ends = np.asarray(places, dtype=float), np.nan_to_num(np.asarray(values, dtype=float))
    across = centres[:, None] + thickness / 2 * np.array([-1, -1, 1, 1])
    along = ends[:, None] * np.array([0, 1, 1, 0])
    return np.stack([along, across] if horizontal else [across, along], axis=-1)


def bars(
    sheet: Sheet,
    labels: Sequence[str],
    values: Sequence[float],
    texts: Sequence[str],
    x_title: str = "",
    x_kind: str = "number",
    strong: int | None = None,
) -> None:
    """Named horizontal bars, each with its value. `strong` is the one to stand out."""
    names = [
        shortened(label, int(sheet.width / 11), 2 if len(labels) < 9 else 1) for label in labels
    ]
    places = [float(-index) for index in range(len(names))]
    x_scale = linear(pooled(values), int(sheet.width / 75), x_kind, zero=True)
    y_scale = Scale(places[-1] - 0.6, 0.6, places, names)
    axes = sheet.frame(x_scale, y_scale, x_title, right=sheet.measure(*texts) + 6, grid="x")
    accent = sheet.style.accent
    colours = [tint(accent, 1 if strong in (None, n) else 0.45) for n in range(len(names))]
    shapes = bar_shapes(places, values, 0.62, horizontal=True)
    axes.add_collection(
        PolyCollection(list(shapes), facecolors=colours, linewidths=0), autolim=False
    )
    for place, value, text in zip(places, values, texts, strict=True):
        left, height = axes.transData.transform((max(value, 0), place))
        sheet.write(left + 3, height, text)


def columns(
    sheet: Sheet,
    labels: Sequence[str],
    series: Sequence[Item],
    x_title: str = "",
    y_title: str = "",
    y_kind: str = "number",
) -> None:
    """One or two series side by side for each category, the first one pale."""
    places = np.arange(len(labels), dtype=float)
    names = [shortened(label, 12) for label in labels]
    every = int(np.ceil((sheet.measure(*names) + 5) * len(names) / (sheet.width - 45)))
    x_scale = Scale(-0.6, len(names) - 0.4, places[::every].tolist(), names[::every])
    values = pooled(*(item["y"] for item in series))
    y_scale = linear(values, int(sheet.height / 26), y_kind, True)
    axes = sheet.frame(x_scale, y_scale, x_title, y_title)
    thickness, right = 0.76 / len(series), axes.bbox.x1
    for index, item in reversed(list(enumerate(series))):
        colour = tint(sheet.style.accent, 1 if index == len(series) - 1 else 0.35)
        shapes = bar_shapes(places + (index + 0.5) * thickness - 0.38, item["y"], thickness)
        collection = PolyCollection(list(shapes), facecolors=[colour], linewidths=0)
        axes.add_collection(collection, autolim=False)
        if label := item.get("label"):
            right -= sheet.measure(label) + 4
            sheet.write(right, sheet.height - sheet.size * 0.6, label, color=GREY)
            sheet.write(right - 3, sheet.height - sheet.size * 0.6, "■", color=colour, ha="right")
            right -= sheet.size * 2
