"""A matplotlib renderer that writes PDF operators, with text as outlines of the shipped fonts."""

import warnings
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib import font_manager
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.path import Path
from matplotlib.textpath import TextToPath

from reportgen.figures.drawing import OperatorPen

_EM = 1000
_ASCENT, _DESCENT = 0.76, 0.22
_CAPS = {"butt": 0, "round": 1, "projecting": 2}
_glyphs: dict[str, Any] = {}
_shaper = TextToPath()


def _operators(vertices: Any, codes: Any, decimals: int = 2) -> str:
    pen = OperatorPen(decimals)
    steps = zip(map(tuple, np.asarray(vertices).tolist()), np.asarray(codes).tolist(), strict=True)
    for point, code in steps:
        if code == Path.MOVETO:
            pen.moveTo(point)
        elif code == Path.LINETO:
            pen.lineTo(point)
        elif code == Path.CURVE3:
            pen.qCurveTo(point, next(steps)[0])
        elif code == Path.CURVE4:
            pen.curveTo(point, next(steps)[0], next(steps)[0])
        elif code == Path.CLOSEPOLY:
            pen.closePath()
    return pen.operators()


@lru_cache(maxsize=4096)
def _glyph(name: str) -> str:
    vertices, codes = _glyphs[name]
    return _operators(vertices, codes, decimals=0)


@lru_cache(maxsize=2048)
def _shaped(
    text: str, fonts: tuple[str, ...]
) -> tuple[tuple[tuple[str, float, float], ...], float]:
    """Each glyph and its place, and the width, in thousandths of an em."""
    font = font_manager.get_font(fonts)
    font.set_size(_EM, 72)
    with warnings.catch_warnings():
        # A script that no shipped font has is drawn as boxes; the tables hold the full text.
        warnings.simplefilter("ignore")
        placed, _, _ = _shaper.get_glyphs_with_font(font, text, _glyphs)
    glyphs = tuple((name, x, y) for name, x, y, _ in placed if len(_glyphs[name][0]))
    return glyphs, max((x + _glyphs[name][0][:, 0].max() for name, x, _ in glyphs), default=0.0)


def text_width(text: str, fonts: tuple[str, ...], size: float) -> float:
    return max(_shaped(line, fonts)[1] for line in text.split("\n")) * size / _EM


def _colour(rgba: Any) -> str:
    """Transparency is flattened on white paper."""
    alpha = rgba[3] if len(rgba) > 3 else 1
    return " ".join(f"{1 - alpha + alpha * part:.3f}" for part in rgba[:3])


class OperatorRenderer(RendererBase):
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
        return text_width(s, self._fonts, size), (_ASCENT + _DESCENT) * size, _DESCENT * size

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
        scale = prop.get_size_in_points() / _EM
        cos, sin = scale * np.cos(np.radians(angle)), scale * np.sin(np.radians(angle))
        place = f"{cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f} {x:.2f} {y:.2f} cm"
        self.parts.append(f"q {_colour(gc.get_rgb())} rg {place}")
        for name, left, bottom in _shaped(s, self._fonts)[0]:
            self.parts.append(f"q 1 0 0 1 {left:.0f} {bottom:.0f} cm {_glyph(name)}f Q")
        self.parts.append("Q")

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Any, rgbFace: Any = None
    ) -> None:
        filled = rgbFace is not None and (len(rgbFace) < 4 or rgbFace[3] > 0)
        stroked = gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
        if not (filled or stroked):
            return
        clean = path.cleaned(
            transform,
            remove_nans=True,
            clip=None if filled else (0, 0, *self._size),
            simplify=path.should_simplify and not filled,
            curves=True,
        )
        # PDF readers refuse huge coordinates; whatever is that far out is clipped anyway.
        outline = _operators(np.clip(np.asarray(clean.vertices), -1e4, 1e4), clean.codes)
        if not outline:
            return
        state = ["q"]
        if box := gc.get_clip_rectangle():
            state.append("{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*box.bounds))
        if filled:
            state.append(f"{_colour(rgbFace)} rg")
        if stroked:
            pattern: Any = gc.get_dashes()[1]
            dashes = " ".join(f"{length:.2f}" for length in pattern or ())
            state.append(f"{_colour(gc.get_rgb())} RG {gc.get_linewidth():.2f} w")
            state.append(f"{_CAPS[gc.get_capstyle()]} J 1 j [{dashes}] 0 d")
        paint = "B" if filled and stroked else "f" if filled else "S"
        self.parts.append(f"{' '.join(state)} {outline}{paint} Q")
