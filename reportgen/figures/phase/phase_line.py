"""The phase line of one population."""

from collections.abc import Sequence

import numpy as np

from reportgen.analysis.results import Floats
from reportgen.figures.drawing import Item
from reportgen.figures.frames import frame
from reportgen.figures.inks import INK, ORANGE
from reportgen.figures.phase.marks import draw_arrowhead, draw_dot
from reportgen.figures.scales import linear, pooled
from reportgen.figures.sheet import Sheet

_X_TICK_SPACING = 70
_Y_INTERVALS = 4
_AXIS_WIDTH = 0.6
# Spread over `counts`, which the analysis samples at 101 points.
_ARROW_INDICES = (14, 40, 66, 92)


def line(
    sheet: Sheet, counts: Floats, changes: Floats, rests: Sequence[Item], x_title: str, y_title: str
) -> None:
    """The yearly change against the count; arrows on the axis show where the count goes.

    `rests` are the equilibria. A stable one is a full dot.
    """
    x = linear(pooled(counts), int(sheet.width / _X_TICK_SPACING))
    y = linear(pooled(changes), _Y_INTERVALS, zero=True)
    axes = frame(sheet, x, y, x_title=x_title, y_title=y_title, grid="")
    axes.plot(counts, changes, **sheet.stroke("main"))
    axes.plot([x.low, x.high], [0, 0], color=INK, linewidth=_AXIS_WIDTH)
    for index in _ARROW_INDICES:
        direction = int(np.sign(changes[index]))
        earlier = counts[index - direction]
        draw_arrowhead(sheet, axes, behind=(earlier, 0), at=(counts[index], 0), colour=ORANGE)
    for rest in rests:
        draw_dot(axes, (rest["x"], 0), filled=rest["stable"])
