"""The colours and the strokes that all figures share."""

from typing import Any, NamedTuple

from matplotlib.colors import to_rgb

INK = "#1c1c1c"
GREY = "#666666"
FAINT = "#e2e2e2"
# From Okabe and Ito's palette. Dashes tell the curves apart in greyscale too.
ORANGE = "#c85400"
GREEN = "#00825f"
PURPLE = "#a8558a"

Tint = tuple[float, float, float]


class Stroke(NamedTuple):
    colour: str | None
    """None stands for the look's accent."""
    width: float
    dashes: tuple[float, ...] = ()
    """Ink and gap in turn, in widths of the line."""


# By the `role` that a template gives to a series.
STROKES = {
    "main": Stroke(None, width=1.5),
    "second": Stroke(ORANGE, width=1.3, dashes=(4, 1.6)),
    "third": Stroke(GREEN, width=1.3, dashes=(5, 1.4, 1, 1.4)),
    "fourth": Stroke(PURPLE, width=1.4, dashes=(1, 1.2)),
    "fifth": Stroke(INK, width=0.9, dashes=(8, 2)),
    "light": Stroke(None, width=0.8, dashes=(3, 2)),
    "light-second": Stroke(ORANGE, width=0.8, dashes=(1.2, 1.6)),
    "thin": Stroke(GREY, width=0.7),
    "reference": Stroke(GREY, width=0.9, dashes=(3, 2)),
}


def line_style(dashes: tuple[float, ...]) -> Any:
    """As matplotlib takes it."""
    return (0, dashes) if dashes else "-"


def tint(colour: Any, strength: float) -> Tint:
    """The colour mixed with white: a strength of 1 leaves it as it is."""
    red, green, blue = (1 - strength + strength * part for part in to_rgb(colour))
    return red, green, blue


def white_ground(padding: float) -> dict[str, Any]:
    """The box of a text that hides the lines under it."""
    return {"facecolor": "white", "linewidth": 0, "pad": padding}
