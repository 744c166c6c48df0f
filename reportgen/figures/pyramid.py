"""Two age pyramids, overlaid."""

from dataclasses import replace

import numpy as np
from matplotlib.axes import Axes

from reportgen.analysis.results import Floats
from reportgen.figures.frames import frame
from reportgen.figures.inks import GREY, ORANGE
from reportgen.figures.scales import Scale, linear, pooled
from reportgen.figures.sheet import Sheet

# Each half gets an interval between ticks for so much of the sheet's width.
_WIDTH_AN_INTERVAL = 130
_AGE_INTERVALS = 5

_WOMEN = 0
_MEN = 1
# Women are on the right.
_SIDES = {_WOMEN: 1, _MEN: -1}

_SURFACE_STRENGTH = 0.32
_OUTLINE_WIDTH = 1.1
_DIVIDER_WIDTH = 0.8

# The key is in the upper corners, which the old leave empty.
_LEFT_INSET = 5
_RIGHT_INSET = 3
_KEY_LINE_EMS = 1.3
# In lines of the key: down from the top, and from a symbol to its name.
_SEXES_DEPTH = 0.7
_NAMES_DEPTH = 1.9
_NAME_INDENT = 1.1


def overlaid(
    sheet: Sheet,
    first: Floats,
    last: Floats,
    class_years: int,
    names: list[str],
    sexes: list[str],
    x_title: str,
    y_title: str,
) -> None:
    """Women then men, in classes of `class_years`. The first is a surface, the last a line."""
    oldest = first.shape[1] * class_years
    half = linear(pooled(first, last), int(sheet.width / _WIDTH_AN_INTERVAL), zero=True)
    age_scale = linear(pooled([0, oldest]), _AGE_INTERVALS, kind="whole")
    axes = frame(sheet, _mirrored(half), age_scale, x_title=x_title, y_title=y_title)

    ages = np.repeat(np.arange(0, oldest + 1, class_years), 2)
    surface_colour = sheet.accent_tint(_SURFACE_STRENGTH)
    for sex, side in _SIDES.items():
        surface = side * _steps(first[sex])
        outline = side * _steps(last[sex])
        axes.fill(surface, ages, facecolor=surface_colour, linewidth=0)
        axes.plot(outline, ages, color=ORANGE, linewidth=_OUTLINE_WIDTH, clip_on=False)
    axes.plot([0, 0], [0, oldest], color="white", linewidth=_DIVIDER_WIDTH)
    _write_key(sheet, axes, names=names, sexes=sexes)


def _mirrored(half: Scale) -> Scale:
    """The scale on both sides of 0, with no minus sign."""
    left_ticks = [-tick for tick in reversed(half.ticks[1:])]
    left_labels = list(reversed(half.labels[1:]))
    return replace(
        half,
        low=-half.high,
        ticks=left_ticks + half.ticks,
        labels=left_labels + half.labels,
    )


def _steps(counts: Floats) -> Floats:
    """Each count at both ends of its class, from the axis and back to it."""
    return np.concatenate([[0], np.repeat(counts, 2), [0]])


def _write_key(sheet: Sheet, axes: Axes, *, names: list[str], sexes: list[str]) -> None:
    left = axes.bbox.x0 + _LEFT_INSET
    right = axes.bbox.x1 - _RIGHT_INSET
    top = axes.bbox.y1
    line = sheet.text_size * _KEY_LINE_EMS

    def height_of(row: int) -> float:
        return float(top - line * (_NAMES_DEPTH + row))

    sheet.write(left, top - line * _SEXES_DEPTH, sexes[_MEN], color=GREY)
    sheet.write(right, top - line * _SEXES_DEPTH, sexes[_WOMEN], color=GREY, ha="right")
    sheet.write(left, height_of(0), "■", color=sheet.accent_tint(_SURFACE_STRENGTH))
    sheet.write(left, height_of(1), "—", color=ORANGE)
    for row, name in enumerate(names):
        sheet.write(left + line * _NAME_INDENT, height_of(row), name)
