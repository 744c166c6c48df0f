"""A matplotlib renderer that writes PDF operators, with text as outlines of the shipped fonts."""

from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.path import Path

from reportgen.figures.outlines import EM, glyph_operators, path_operators, shaped, text_width

# The same for any letters, so that labels in a row share their baseline.
_ASCENT_EMS = 0.76
_DESCENT_EMS = 0.22
# PDF readers refuse huge coordinates; whatever is this far out is clipped anyway.
_FARTHEST = 1e4

_PDF_CAPS = {"butt": 0, "round": 1, "projecting": 2}
_ROUND_JOINS = "1 j"
_FILL = "f"
_STROKE = "S"
_FILL_AND_STROKE = "B"


class OperatorRenderer(RendererBase):
    """The names of the methods and of their arguments are matplotlib's."""

    def __init__(self, width: float, height: float, fonts: tuple[str, ...]) -> None:
        super().__init__()
        self._size = (width, height)
        self._fonts = fonts
        self.parts: list[str] = []

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def get_text_width_height_descent(
        self, s: str, prop: Any, ismath: Any
    ) -> tuple[float, float, float]:
        size = prop.get_size_in_points()
        width = text_width(s, self._fonts, size)
        height = (_ASCENT_EMS + _DESCENT_EMS) * size
        return width, height, _DESCENT_EMS * size

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        scale = prop.get_size_in_points() / EM
        cos = scale * np.cos(np.radians(angle))
        sin = scale * np.sin(np.radians(angle))
        place = f"{cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f} {x:.2f} {y:.2f} cm"
        self.parts.append(f"q {_colour(gc.get_rgb())} rg {place}")
        for glyph in shaped(s, self._fonts).glyphs:
            shift = f"1 0 0 1 {glyph.left:.0f} {glyph.bottom:.0f} cm"
            self.parts.append(f"q {shift} {glyph_operators(glyph.name)}{_FILL} Q")
        self.parts.append("Q")

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Any, rgbFace: Any = None
    ) -> None:
        filled = rgbFace is not None and _opacity(rgbFace) > 0
        stroked = gc.get_linewidth() > 0 and _opacity(gc.get_rgb()) > 0
        if not (filled or stroked):
            return
        outline = self._outline(path, transform, filled)
        if not outline:
            return
        state = ["q"]
        if box := gc.get_clip_rectangle():
            state.append("{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*box.bounds))
        if filled:
            state.append(f"{_colour(rgbFace)} rg")
        if stroked:
            state.append(_stroke_state(gc))
        self.parts.append(f"{' '.join(state)} {outline}{_painting(filled, stroked)} Q")

    def _outline(self, path: Path, transform: Any, filled: bool) -> str:
        """Only a line is cut to the sheet and simplified: a surface would change its shape."""
        clean = path.cleaned(
            transform,
            remove_nans=True,
            clip=None if filled else (0, 0, *self._size),
            simplify=path.should_simplify and not filled,
            curves=True,
        )
        vertices = np.clip(np.asarray(clean.vertices), -_FARTHEST, _FARTHEST)
        return path_operators(vertices, clean.codes)


def _opacity(colour: Any) -> Any:
    """A colour is red, green and blue, with or without an opacity after them."""
    return colour[3] if len(colour) > 3 else 1


def _colour(colour: Any) -> str:
    """Transparency is flattened on white paper."""
    opacity = _opacity(colour)
    return " ".join(f"{1 - opacity + opacity * part:.3f}" for part in colour[:3])


def _stroke_state(context: GraphicsContextBase) -> str:
    pattern: Any = context.get_dashes()[1]
    dashes = " ".join(f"{length:.2f}" for length in pattern or ())
    colour = _colour(context.get_rgb())
    cap = _PDF_CAPS[context.get_capstyle()]
    return f"{colour} RG {context.get_linewidth():.2f} w {cap} J {_ROUND_JOINS} [{dashes}] 0 d"


def _painting(filled: bool, stroked: bool) -> str:
    if filled and stroked:
        return _FILL_AND_STROKE
    return _FILL if filled else _STROKE
