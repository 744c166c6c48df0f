"""Shares of a whole against time, as layers."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.figures.drawing import Item
from reportgen.figures.frames import frame
from reportgen.figures.inks import INK
from reportgen.figures.labels import Label, label_ends, label_room, shortened
from reportgen.figures.scales import YEAR_TICK_SPACING, linear, pooled
from reportgen.figures.sheet import Sheet

_SHARE_INTERVALS = 5
# A finer outline would not show, and would weigh on the PDF.
_MOST_DATES = 400
_SEAM_WIDTH = 0.3

# Past this many, labels keep to one line, and every other layer is paler to stand apart.
_FEW_LAYERS = 5
_LAYER_STRENGTH = 0.9
_PALE_LAYER_STRENGTH = 0.62
# The share of its strength that the colour loses from the bottom layer to the top one.
_FADE = 0.8


def stack(
    sheet: Sheet, x: Any, series: Sequence[Item], x_title: str = "", y_title: str = ""
) -> None:
    """Shares of a whole, piled from the first at the bottom."""
    label_lines = 1 if len(series) > _FEW_LAYERS else 2
    names = [shortened(item["label"], lines=label_lines) for item in series]
    room = label_room(sheet, names)
    x_scale = linear(pooled(x), int((sheet.width - room) / YEAR_TICK_SPACING), kind="year")
    y_scale = linear(pooled([0, 1]), _SHARE_INTERVALS, kind="percent")
    axes = frame(sheet, x_scale, y_scale, x_title=x_title, y_title=y_title, right=room, grid="")

    shares = np.array([item["y"] for item in series], dtype=float)
    drawn = _drawn_steps(shares)
    dates = np.asarray(x, dtype=float)[drawn]
    bottom = np.zeros(len(drawn))
    labels = []
    for index, name in enumerate(names):
        top = bottom + shares[index, drawn]
        # Out along the bottom, and back along the top.
        axes.fill(
            np.append(dates, dates[::-1]),
            np.append(bottom, top[::-1]),
            facecolor=sheet.accent_tint(_strength(index, len(names))),
            edgecolor="white",
            linewidth=_SEAM_WIDTH,
        )
        labels.append(Label(name, (bottom[-1] + top[-1]) / 2, INK))
        bottom = top
    label_ends(sheet, axes, labels)


def _drawn_steps(shares: Floats) -> Any:
    """Evenly chosen among the steps at which every share is defined."""
    known = np.flatnonzero(np.isfinite(shares).all(axis=0))
    chosen = np.linspace(0, len(known) - 1, _MOST_DATES).round().astype(int)
    return known[np.unique(chosen)]


def _strength(index: int, count: int) -> float:
    faded = 1 - _FADE * index / max(count - 1, 1)
    if count > _FEW_LAYERS and index % 2 == 1:
        return faded * _PALE_LAYER_STRENGTH
    return faded * _LAYER_STRENGTH
