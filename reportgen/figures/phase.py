"""The figures of a dynamical system: phase line, phase plane, and the maps of its regimes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.transforms import IdentityTransform

from reportgen import french
from reportgen.analysis.results import Floats
from reportgen.figures.scales import Scale, linear, logarithmic, pooled, spans_decades
from reportgen.figures.sheet import GREY, INK, ORANGE, Label, Sheet, tint

Item = dict[str, Any]


def _arrowhead(sheet: Sheet, axes: Axes, start: Any, end: Any, colour: Any) -> None:
    tail, tip = axes.transData.transform([start, end])
    along = (tip - tail) / np.hypot(*(tip - tail))
    if np.isfinite(along).all():
        across = np.array([-along[1], along[0]])
        corners = [tip + 3 * along, tip - 3 * along + 2.2 * across, tip - 3 * along - 2.2 * across]
        head = Polygon(
            corners, facecolor=colour, linewidth=0, transform=IdentityTransform(), zorder=3
        )
        sheet.figure.add_artist(head)


def _dot(axes: Axes, x: float, y: float, filled: bool = True, colour: Any = INK) -> None:
    face = colour if filled else "white"
    axes.plot([x], [y], "o", markersize=4.6, mfc=face, mec=colour, mew=0.9, zorder=5, clip_on=False)


def _name(sheet: Sheet, axes: Axes, x: float, y: float, text: str, **options: Any) -> None:
    """Beside a point, on the side that has room."""
    left, bottom = axes.transData.transform((x, y))
    flipped = left + sheet.measure(text) + 6 > sheet.width
    box = {"facecolor": "white", "linewidth": 0, "pad": 0.6}
    side = {"ha": "right" if flipped else "left", "bbox": box}
    sheet.write(left + (-5 if flipped else 5), bottom + 7, text, **side | options)


def line(
    sheet: Sheet, counts: Floats, changes: Floats, rests: Sequence[Item], x_title: str, y_title: str
) -> None:
    """The yearly change against the count; arrows on the axis show where the count goes."""
    x = linear(pooled(counts), int(sheet.width / 70))
    y = linear(pooled(changes), 4, zero=True)
    axes = sheet.frame(x, y, x_title, y_title, grid="")
    axes.plot(counts, changes, **sheet.stroke("main"))
    axes.plot([x.low, x.high], [0, 0], color=INK, linewidth=0.6)
    for index in (14, 40, 66, 92):
        behind = counts[index - int(np.sign(changes[index]))]
        _arrowhead(sheet, axes, (behind, 0), (counts[index], 0), ORANGE)
    for rest in rests:
        _dot(axes, rest["x"], 0, rest["stable"])


def plane(
    sheet: Sheet,
    path: Floats,
    equilibrium: Sequence[float],
    names: Sequence[str],
    x_title: str,
    y_title: str,
    others: Sequence[Floats] = (),
    isoclines: Item | None = None,
    log_note: str = "",
) -> None:
    """Predators against prey. `names` are those of the start and of the equilibrium."""
    values = [pooled(path[n], equilibrium[n], *(other[n] for other in others)) for n in (0, 1)]
    log = all(equilibrium) and any(spans_decades(counts, 4) for counts in values)
    scale, note = (logarithmic, log_note) if log else (linear, "")
    x, y = scale(values[0], int(sheet.width / 75)), scale(values[1], int(sheet.height / 30))
    room = sheet.label_room(isoclines["names"]) if isoclines else 0
    axes = sheet.frame(x, y, f"{x_title} {note}", y_title, room, grid="")
    for other in others:
        axes.plot(x.place(other[0]), y.place(other[1]), **sheet.stroke("thin", 0.5))
    drawn = np.array([x.place(path[0]), y.place(path[1])])
    axes.plot(*drawn, **sheet.stroke("main", 1.0))
    steps = np.hypot(*np.diff(axes.transData.transform(drawn.T), axis=0).T)
    travelled = np.nancumsum(steps)
    for distance in (35, 170, 340):
        if (index := int(np.searchsorted(travelled, distance))) < len(steps):
            _arrowhead(sheet, axes, drawn[:, index], drawn[:, index + 1], sheet.style.accent)
    if isoclines:
        _isoclines(sheet, axes, x, y, isoclines)
    rest = float(x.place(equilibrium[0])), float(y.place(equilibrium[1]))
    _dot(axes, *rest, colour=ORANGE)
    _dot(axes, drawn[0, 0], drawn[1, 0], filled=False)
    right = sheet.width - 2
    for name, filled, colour in ((names[1], True, ORANGE), (names[0], False, INK)):
        right -= sheet.measure(name)
        sheet.write(right, sheet.height - sheet.size * 0.6, name, color=colour)
        key = axes.transData.inverted().transform((right - 6, sheet.height - sheet.size * 0.6))
        _dot(axes, key[0], key[1], filled, colour)
        right -= 20


def _isoclines(sheet: Sheet, axes: Axes, x: Scale, y: Scale, given: Item) -> None:
    a, b, c, d, k = given["coefficients"]
    across = np.linspace(x.low, x.high, 80)
    level = y.place((a - k * (10**across if x.log else across)) / b)
    stroke = sheet.stroke("reference", 0.7)
    axes.plot(across, level, **stroke)
    inside = np.flatnonzero((level >= y.low) & (level <= y.high))
    if inside.size and inside[-1] == len(across) - 1:
        sheet.label_ends(axes, [Label(given["names"][0], level[-1], GREY)])
    elif inside.size:
        _name(sheet, axes, across[inside[0]], level[inside[0]], given["names"][0], color=GREY)
    if x.low <= (upright := float(x.place(d / c))) <= x.high:
        axes.plot([upright] * 2, [y.low, y.high], **stroke)
        left = axes.transData.transform((upright, 0))[0]
        sheet.write(left + 3, axes.bbox.y1 - 1, given["names"][1], color=GREY)


def thresholds(sheet: Sheet, marks: Sequence[Item], zones: Sequence[str], here: Item) -> None:
    """The regimes side by side along k. Zones are drawn equally wide, to be read at all."""
    axes = sheet.axes(14, 0, 6, 0)
    axes.set(xlim=(0, len(zones)), ylim=(0, sheet.height))
    size = sheet.size
    low, high = 2.9 * size, sheet.height - 2.3 * size
    for index, zone in enumerate(zones):
        colour = tint(sheet.style.accent, 0.08 + 0.08 * index)
        axes.fill([index, index + 1, index + 1, index], [low, low, high, high], fc=colour, lw=0)
        middle = axes.transData.transform((index + 0.5, 0))[0]
        sheet.write(middle, (low + high) / 2, zone.replace(" ", "\n", 1), ha="center")
    for index, mark in enumerate(marks):
        axes.plot([index] * 2, [low - 3, high], color=INK, linewidth=0.7, clip_on=False)
        text = f"{mark['label']}\n{french.significant(mark['k'])}".strip()
        sheet.write(axes.transData.transform((index, 0))[0], low - 4, text, ha="center", va="top")
    bounds = [mark["k"] for mark in marks]
    place = float(
        np.interp(here["k"], [*bounds, 2 * bounds[-1]], [*range(len(bounds)), len(zones) - 0.3])
    )
    _arrowhead(sheet, axes, (place, high + 9), (place, high + 3.5), ORANGE)
    half = sheet.measure(here["label"]) / 2 + 1
    left = np.clip(axes.transData.transform((place, 0))[0], half, sheet.width - half)
    sheet.write(float(left), high + 8, here["label"], ha="center", va="bottom", color=ORANGE)


def trace_determinant(
    sheet: Sheet, points: Sequence[Item], zones: Item, x_title: str, y_title: str
) -> None:
    """The kinds of equilibria, either side of the parabola det = tr²/4."""
    reach = 1.35 * max(max(abs(p["trace"]), 2 * abs(p["determinant"]) ** 0.5) for p in points)
    top = reach**2 / 4
    x, y = linear(pooled([-reach, reach]), 6), linear(pooled([-0.75 * top, top]), 5)
    axes = sheet.frame(x, y, x_title, y_title, grid="")
    trace = np.linspace(x.low, x.high, 101)
    axes.fill_between(trace, trace**2 / 4, y.high, color=tint(sheet.style.accent, 0.1), linewidth=0)
    axes.plot(trace, trace**2 / 4, color=sheet.style.accent, linewidth=0.9)
    axes.plot([x.low, x.high, np.nan, 0, 0], [0, 0, np.nan, 0, y.high], color=INK, linewidth=0.5)
    edge = min(x.high, 2 * y.high**0.5)
    places = {
        "stable-focus": (-0.42 * edge, 0.85 * y.high),
        "unstable-focus": (0.42 * edge, 0.85 * y.high),
        "stable-node": (0.84 * x.low, 0.2 * y.high),
        "unstable-node": (0.84 * x.high, 0.2 * y.high),
        "saddle": (0.7 * x.high, 0.6 * y.low),
    }
    for kind, place in places.items():
        words = zones[kind].replace(" ", "\n") if sheet.width < 300 else zones[kind]
        left, bottom = axes.transData.transform(place)
        sheet.write(left, bottom, words, ha="center", color=GREY)
    for point in points:
        _dot(axes, point["trace"], point["determinant"], colour=ORANGE)
        _name(sheet, axes, point["trace"], point["determinant"], point["label"], color=ORANGE)
