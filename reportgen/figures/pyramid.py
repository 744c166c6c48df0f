"""Two age pyramids, overlaid."""

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.figures.scales import Scale, linear, pooled
from reportgen.figures.sheet import GREY, ORANGE, Sheet, tint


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
    half = linear(pooled(first, last), max(int(sheet.width / 130), 2), zero=True)
    ticks = [-tick for tick in half.ticks[:0:-1]] + half.ticks
    x = Scale(-half.high, half.high, ticks, half.labels[:0:-1] + half.labels, note=half.note)
    axes = sheet.frame(x, linear(pooled([0, oldest]), 5, "whole"), x_title, y_title)
    ages = np.repeat(np.arange(0, oldest + 1, class_years), 2)

    def outline(counts: Floats) -> Floats:
        return np.concatenate([[0], np.repeat(counts, 2), [0]])

    surface = tint(sheet.style.accent, 0.32)
    for sign, sex in ((1, 0), (-1, 1)):
        axes.fill(sign * outline(first[sex]), ages, facecolor=surface, linewidth=0)
        axes.plot(sign * outline(last[sex]), ages, color=ORANGE, linewidth=1.1, clip_on=False)
    axes.plot([0, 0], [0, oldest], color="white", linewidth=0.8)
    left, _, right, top = axes.bbox.extents
    line = sheet.size * 1.3
    sheet.write(left + 5, top - line * 0.7, sexes[1], color=GREY)
    sheet.write(right - 3, top - line * 0.7, sexes[0], color=GREY, ha="right")
    sheet.write(left + 5, top - line * 1.9, "■", color=surface)
    sheet.write(left + 5, top - line * 2.9, "—", color=ORANGE)
    for row, name in enumerate(names):
        sheet.write(left + 5 + line * 1.1, top - line * (1.9 + row), name)
