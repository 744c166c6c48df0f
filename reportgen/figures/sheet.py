"""The shared style of figures: one sheet, its frame, its inks and its direct labels."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.transforms import IdentityTransform

from reportgen import french
from reportgen.figures.backend import text_width
from reportgen.figures.drawing import Style
from reportgen.figures.scales import Scale

INK = "#1c1c1c"
GREY = "#666666"
FAINT = "#e2e2e2"
# From Okabe and Ito's palette. Dashes tell the curves apart in greyscale too.
ORANGE = "#c85400"
GREEN = "#00825f"
PURPLE = "#a8558a"


def tint(colour: Any, strength: float) -> tuple[float, float, float]:
    red, green, blue = (1 - strength + strength * part for part in to_rgb(colour))
    return red, green, blue


def shortened(text: str, width: int = 22, lines: int = 2) -> str:
    """A label that fits beside a curve. The tables give a long name in full."""
    wrapped = textwrap.wrap(french.typeset(text), width, break_on_hyphens=False)
    return "\n".join(wrapped[:lines]) + ("…" if len(wrapped) > lines else "")


@dataclass(frozen=True)
class Label:
    text: str
    y: float
    colour: Any


class Sheet:
    """A figure measured in points. Margins come from measured text: no layout pass is needed."""

    def __init__(self, width: float, height: float, style: Style) -> None:
        self.width, self.height, self.style = width, height, style
        self.size = style.size
        self.figure = Figure(figsize=(width / 72, height / 72), dpi=72, frameon=False)

    def measure(self, *texts: str) -> float:
        return max((text_width(text, self.style.fonts, self.size) for text in texts), default=0)

    def stroke(self, role: str, weight: float | None = None) -> dict[str, Any]:
        accent = self.style.accent
        colour, width, dashes = {
            "main": (accent, 1.5, "-"),
            "second": (ORANGE, 1.3, (0, (4, 1.6))),
            "third": (GREEN, 1.3, (0, (5, 1.4, 1, 1.4))),
            "fourth": (PURPLE, 1.4, (0, (1, 1.2))),
            "fifth": (INK, 0.9, (0, (8, 2))),
            "light": (accent, 0.8, (0, (3, 2))),
            "light-second": (ORANGE, 0.8, (0, (1.2, 1.6))),
            "thin": (GREY, 0.7, "-"),
            "reference": (GREY, 0.9, (0, (3, 2))),
        }[role]
        return {"color": colour, "linewidth": weight or width, "linestyle": dashes}

    def write(self, x: float, y: float, text: str, **options: Any) -> None:
        options = {"va": "center", "color": INK} | options
        self.figure.text(x / self.width, y / self.height, text, **options)

    def axes(self, left: float, bottom: float, right: float, top: float) -> Axes:
        """Bare axes inside these margins."""
        width, height = max(self.width - left - right, 20), max(self.height - bottom - top, 20)
        box = (left / self.width, bottom / self.height, width / self.width, height / self.height)
        axes = self.figure.add_axes(box)
        axes.set_axis_off()
        return axes

    def frame(
        self,
        x: Scale,
        y: Scale,
        x_title: str = "",
        y_title: str = "",
        right: float = 0,
        equal: bool = False,
        grid: str = "y",
    ) -> Axes:
        """Axes with French ticks and titles, and `right` points free for direct labels."""
        size = self.size
        left = max(self.measure(*y.labels) + 6, self.measure(*x.labels[:1]) / 2 + 2)
        right = max(right, self.measure(*x.labels[-1:]) / 2 + 2)
        x_title = f"{x_title} {x.note}".strip()
        y_title = self._wrapped(f"{y_title} {y.note}".strip())
        top = size * (1.0 + 1.25 * len(y_title.splitlines()))
        wraps = max((label.count("\n") for label in x.labels), default=0)
        bottom = size * ((3.2 if x_title else 1.9) + 1.2 * wraps)
        if equal:
            wanted = (self.height - top - bottom) * (x.high - x.low) / (y.high - y.low)
            spare = max(self.width - left - right - wanted, 0)
            left, right = left + spare / 2, right + spare / 2
        axes = self.axes(left, bottom, right, top)
        axes.set(xlim=(x.low, x.high), ylim=(y.low, y.high))
        self._rule(axes, x, y, grid if self.style.grid else "")
        if x_title:
            self.write((left + self.width - right) / 2, 1, x_title, ha="center", va="bottom")
        if y_title:
            start = min(left - self.measure(*y.labels) - 5, self.width - self.measure(y_title) - 1)
            self.write(max(start, 0), self.height - 1, y_title, va="top")
        return axes

    def _wrapped(self, title: str) -> str:
        title, room = french.typeset(title), self.width - 4
        if self.measure(title) <= room:
            return title
        return shortened(title, int(0.92 * len(title) * room / self.measure(title)))

    def _rule(self, axes: Axes, x: Scale, y: Scale, grid: str) -> None:
        """Ticks as two collections: matplotlib's own tick artists cost more than all the rest."""
        left, bottom, right, top = axes.bbox.extents
        across = [left + (right - left) * (tick - x.low) / (x.high - x.low) for tick in x.ticks]
        up = [bottom + (top - bottom) * (tick - y.low) / (y.high - y.low) for tick in y.ticks]
        dark = [
            [(left, bottom), (right, bottom)],
            *([(p, bottom), (p, bottom - 3)] for p in across),
        ]
        if grid != "y":
            dark += [[(left, bottom), (left, top)], *([(left - 3, p), (left, p)] for p in up)]
        faint = [[(left, p), (right, p)] for p in up if "y" in grid]
        faint += [[(p, bottom), (p, top)] for p in across if "x" in grid]
        for segments, colour, order in ((faint, FAINT, -1), (dark, INK, 1)):
            self.figure.add_artist(
                LineCollection(
                    segments,
                    colors=colour,
                    linewidths=0.5,
                    zorder=order,
                    transform=IdentityTransform(),
                )
            )
        crowded = len(across) > 1 and self.measure(*x.labels) + 4 > across[1] - across[0]
        for place, label in list(zip(across, x.labels, strict=True))[:: 2 if crowded else 1]:
            self.write(place, bottom - 5, label, ha="center", va="top")
        for place, label in zip(up, y.labels, strict=True):
            self.write(left - 5, place, label, ha="right", multialignment="right")

    def label_room(self, texts: Sequence[str]) -> float:
        return self.measure(*texts) + 12 if any(texts) else 0

    def label_ends(self, axes: Axes, labels: Sequence[Label]) -> None:
        """Name curves in the right margin, moving the names apart where they would touch."""
        shown = sorted((label for label in labels if label.text), key=lambda label: label.y)
        if not shown:
            return
        _, bottom, right, top = axes.bbox.extents
        wanted = np.clip(axes.transData.transform([(0, s.y) for s in shown])[:, 1], bottom, top)
        heights = np.array([(label.text.count("\n") + 1.0) * self.size * 1.16 for label in shown])
        scale = min(1.0, (top - bottom + self.size) / heights.sum())
        places = _spaced(wanted, heights * scale, bottom - self.size / 2, top + self.size / 2)
        for label, origin, place in zip(shown, wanted, places, strict=True):
            self.write(right + 10, place, label.text, color=label.colour, size=self.size * scale)
            leader = axes.transData.inverted().transform([(right + 2, origin), (right + 8, place)])
            axes.plot(*leader.T, color=label.colour, linewidth=0.4, clip_on=False)


def _spaced(wanted: Any, heights: Any, low: float, high: float) -> Any:
    """The nearest places, in order, at which boxes of these heights do not overlap."""
    offsets = np.cumsum(heights) - heights / 2
    runs: list[list[float]] = []
    for target in wanted - offsets:
        runs.append([target])
        while len(runs) > 1 and np.mean(runs[-2]) > np.mean(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    starts = np.concatenate([np.full(len(run), np.mean(run)) for run in runs])
    return np.clip(starts, low, max(low, high - heights.sum())) + offsets
