"""Names written at the ends of their curves, in place of a legend."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from reportgen import french
from reportgen.analysis.results import Floats
from reportgen.figures.sheet import Sheet

# In characters a line.
USUAL_LABEL_LENGTH = 22

# To the right of the axes: a leader, then its label.
_LEADER_START = 2
_LEADER_END = 8
_LABEL_START = 10
_ROOM_BESIDES_THE_LABEL = 12
_LEADER_WIDTH = 0.4
_LINE_HEIGHT_EMS = 1.16


@dataclass(frozen=True)
class Label:
    words: str
    y: float
    """Where its curve ends, in the units of the axes."""
    colour: Any


def shortened(words: str, length: int = USUAL_LABEL_LENGTH, lines: int = 2) -> str:
    """A label that fits beside a curve. The tables give a long name in full."""
    wrapped = textwrap.wrap(french.typeset(words), length, break_on_hyphens=False)
    kept = "\n".join(wrapped[:lines])
    return f"{kept}…" if len(wrapped) > lines else kept


def label_room(sheet: Sheet, names: Sequence[str]) -> float:
    """The right margin that these names need."""
    if not any(names):
        return 0
    return sheet.measure(*names) + _ROOM_BESIDES_THE_LABEL


def label_ends(sheet: Sheet, axes: Axes, labels: Sequence[Label]) -> None:
    """Name curves in the right margin, moving the names apart where they would touch."""
    shown = [label for label in labels if label.words]
    if not shown:
        return
    shown.sort(key=lambda label: label.y)
    size = sheet.text_size
    _, bottom, right, top = axes.bbox.extents
    ends = axes.transData.transform([(0, label.y) for label in shown])[:, 1]
    ends = np.clip(ends, bottom, top)

    line_counts = np.array([label.words.count("\n") + 1 for label in shown])
    heights = line_counts * size * _LINE_HEIGHT_EMS
    # The labels may overhang the axes by half a line at each end. Past that, they shrink.
    shrink = min(1.0, (top - bottom + size) / heights.sum())
    places = spread_out(ends, heights * shrink, low=bottom - size / 2, high=top + size / 2)

    for label, end, place in zip(shown, ends, places, strict=True):
        sheet.write(
            right + _LABEL_START, place, label.words, color=label.colour, size=size * shrink
        )
        on_the_sheet = [(right + _LEADER_START, end), (right + _LEADER_END, place)]
        leader = axes.transData.inverted().transform(on_the_sheet)
        axes.plot(*leader.T, color=label.colour, linewidth=_LEADER_WIDTH, clip_on=False)


def spread_out(wanted: Floats, heights: Floats, low: float, high: float) -> Floats:
    """The nearest centres, in order, at which boxes of these heights do not overlap.

    Each centre, less its offset in a tight pile, says where that pile would start. Boxes are clear
    of each other when those starts never decrease, so neighbours that break this share their mean.
    It is SciPy's `isotonic_regression`, but importing scipy.optimize would slow every report.
    """
    offsets = np.cumsum(heights) - heights / 2
    piles: list[list[float]] = []
    for start in wanted - offsets:
        piles.append([start])
        while len(piles) > 1 and np.mean(piles[-2]) > np.mean(piles[-1]):
            upper = piles.pop()
            piles[-1] += upper
    starts = np.concatenate([np.full(len(pile), np.mean(pile)) for pile in piles])
    highest_start = max(low, high - heights.sum())
    return np.asarray(np.clip(starts, low, highest_start) + offsets)
