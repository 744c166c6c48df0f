"""The figures of a matrix model: its life cycle and its spectrum."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, FancyArrowPatch, PathPatch
from matplotlib.path import Path

from reportgen import french
from reportgen.analysis.leslie.flows import Flow
from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.figures.scales import Scale, linear, pooled
from reportgen.figures.sheet import GREY, INK, ORANGE, Sheet, tint

_MOST_NODES = 16
_MOST_LABELLED_ARCS = 36


def life_cycle(sheet: Sheet, flows: Sequence[Flow], size: int) -> None:
    """Classes in a row: births arch above it, survival runs along and below it."""
    nodes = _shown_classes(flows, size, min(_MOST_NODES, int(sheet.width / 22)))
    gap = min((sheet.width - 12) / len(nodes), 85)
    radius = min(gap * 0.25, 11)
    x = {
        node: sheet.width / 2 + (rank - (len(nodes) - 1) / 2) * gap
        for rank, node in enumerate(nodes)
    }
    shown = [flow for flow in flows if flow.source in x and flow.target in x]
    under = any(flow.kind == "transition" for flow in shown)
    loops = any(flow.kind == "stasis" for flow in shown)
    y = sheet.height * _share_below(shown) if under else radius + (26 if loops else 10)
    axes = sheet.axes(0, 0, 0, 0)
    axes.set(xlim=(0, sheet.width), ylim=(0, sheet.height))
    small = sheet.size * (0.85 if gap < 40 else 1)
    for node, centre in x.items():
        if isinstance(node, float):
            sheet.write(centre, y, "⋯", ha="center")
            continue
        face = tint(sheet.style.accent, 0.13)
        axes.add_artist(Circle((centre, y), radius, fc=face, ec=INK, linewidth=0.6, zorder=3))
        sheet.write(centre, y, str(node + 1), ha="center", size=small * (0.8 if node > 98 else 1))
    for above, room in ((True, sheet.height - y - radius - 11), (False, y - radius - 11)):
        arcs = [f for f in shown if (f.kind == "fertility") == above and f.kind != "survival"]
        arcs.sort(key=lambda f: (abs(f.source - f.target), f.source))
        spans = [flow for flow in arcs if flow.source != flow.target]
        for flow in arcs:
            rise = 11.0
            if flow in spans:
                # Arcs rise clear of the loops, each to a height of its own.
                floor = 20 if len(spans) < len(arcs) else 0
                rise = floor + (room - floor) * (spans.index(flow) + 1.3) / (len(spans) + 0.3)
            top = _arc(axes, x[flow.source], x[flow.target], y, radius, rise if above else -rise)
            if len(shown) <= _MOST_LABELLED_ARCS:
                _rate(sheet, top, flow, small, ORANGE if above else INK)
    for flow in shown:
        if flow.kind == "survival":
            start, end = x[flow.source] + radius, x[flow.target] - radius
            _arrow(axes, Path([(start, y), (end, y)]), INK)
            below = radius + 4 if gap < 50 else 6
            label = french.significant(flow.rate, 4 if flow.rate > 0.995 else 3 if gap > 35 else 2)
            sheet.write((start + end) / 2, y - below, label, ha="center", size=small)


def _share_below(flows: Sequence[Flow]) -> float:
    births = sum(flow.kind == "fertility" for flow in flows)
    moves = sum(flow.kind == "transition" for flow in flows)
    return (moves + 4) / (moves + births + 6)


def _shown_classes(flows: Sequence[Flow], size: int, most: int) -> list[float]:
    """Class indices; a float between two of them stands for the classes left out."""
    if size <= most:
        return list(range(size))
    fertile = sorted({flow.source for flow in flows if flow.kind == "fertility"}) or [0]
    kept = {0, size - 1, fertile[0], fertile[-1]}
    for extra in (1, fertile[0] + 1, fertile[-1] - 1, size - 2, fertile[-1] + 1, 2):
        if len(kept) + 4 <= most and 0 <= extra < size:
            kept.add(extra)
    gaps = [node + 0.5 for node in kept if node + 1 not in kept and node < size - 1]
    return sorted([*kept, *gaps])


def _arrow(axes: Axes, path: Path, colour: str, dashed: bool = False) -> None:
    style = (0, (4, 2)) if dashed else "-"
    axes.add_artist(PathPatch(path, fill=False, edgecolor=colour, linewidth=0.6, linestyle=style))
    tail, tip = np.asarray(path.vertices)[-2:]
    head = Path([tip + 6 * (tail - tip) / np.hypot(*(tail - tip)), tip])
    axes.add_artist(
        FancyArrowPatch(path=head, arrowstyle="-|>", mutation_scale=9, color=colour, lw=0)
    )


def _arc(
    axes: Axes, start: float, end: float, y: float, radius: float, rise: float
) -> tuple[float, float]:
    """Draw an arc that clears the row by `rise`, above or below, and return its summit."""
    base, pull = y + np.sign(rise) * radius * 0.95, rise * 4 / 3
    flare = 12 if start == end else 0
    edge = radius * 0.3 * (np.sign(end - start) or 1)
    points = [
        (start - edge * bool(flare), base),
        (start - flare, base + pull),
        (end + flare, base + pull),
        (end + edge * bool(flare), base),
    ]
    path = Path(points, [Path.MOVETO, Path.CURVE4, Path.CURVE4, Path.CURVE4])
    _arrow(axes, path, ORANGE if rise > 0 else INK, dashed=rise > 0)
    return (start + end) / 2, base + rise + (np.sign(rise) * 5 if flare else 0)


def _rate(sheet: Sheet, place: tuple[float, float], flow: Flow, size: float, colour: str) -> None:
    box = {"facecolor": "white", "linewidth": 0, "pad": 0.8}
    sheet.write(
        *place, french.significant(flow.rate), ha="center", size=size, color=colour, bbox=box
    )


def spectrum(
    sheet: Sheet,
    eigenvalues: Sequence[Eigenvalue],
    growth: float,
    x_title: str,
    y_title: str,
    name: str,
) -> None:
    """The eigenvalues, the circle of radius λ, and the unit circle where it fits."""
    radius = eigenvalues[0].modulus or 1.0
    reach = 1.15 * (max(radius, 1) if radius > 0.3 else radius)
    marks = linear(pooled([-reach, reach]), 5)
    kept = [index for index, tick in enumerate(marks.ticks) if abs(tick) <= reach]
    ticks, labels = [marks.ticks[i] for i in kept], [marks.labels[i] for i in kept]
    wide, tall = (
        Scale(-1.2 * reach, 1.2 * reach, ticks, labels),
        Scale(-reach, reach, ticks, labels),
    )
    axes = sheet.frame(wide, tall, x_title, y_title, equal=True, grid="")
    turn = np.linspace(0, 2 * np.pi, 121)
    axes.plot(
        [wide.low, wide.high, np.nan, 0, 0], [0, 0, np.nan, -reach, reach], color=GREY, lw=0.3
    )
    axes.plot(np.cos(turn), np.sin(turn), **sheet.stroke("reference", 0.6))
    axes.plot(growth * np.cos(turn), growth * np.sin(turn), color=sheet.style.accent, lw=0.6)
    dots: dict[str, Any] = {"linestyle": "none", "markeredgewidth": 0, "zorder": 3}
    dots["markersize"] = 4 if len(eigenvalues) < 40 else 2.4
    real, imaginary = np.array([(value.re, value.im) for value in eigenvalues]).T
    axes.plot(real, imaginary, marker="o", color=sheet.style.accent, **dots)
    dots["markersize"] = 5
    axes.plot([growth], [0], marker="D", color=ORANGE, **dots)
    left, bottom = axes.transData.transform((growth, 0))
    sheet.write(left + 4, bottom + 7, name, color=ORANGE)
    for value in dict.fromkeys(eigenvalues):
        if (times := eigenvalues.count(value)) > 1:
            left, bottom = axes.transData.transform((value.re, value.im))
            sheet.write(left + 3, bottom - 7, f"×{times}", size=sheet.size * 0.9)
