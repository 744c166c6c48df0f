"""Paths and text as PDF outlines, the text in the shipped fonts."""

import warnings
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib import font_manager
from matplotlib.path import Path
from matplotlib.textpath import TextToPath

from reportgen.figures.drawing import POINTS_AN_INCH, OperatorPen

# Glyphs are measured in thousandths of an em, so that whole numbers are precise enough.
EM = 1000

_shaper = TextToPath()
# By a glyph's name, its vertices and its codes. The shaper adds each glyph that it meets.
_glyph_paths: dict[str, Any] = {}


class Glyph(NamedTuple):
    name: str
    left: float
    bottom: float


class ShapedLine(NamedTuple):
    glyphs: tuple[Glyph, ...]
    width: float


def path_operators(vertices: Any, codes: Any, decimals: int = 2) -> str:
    pen = OperatorPen(decimals)
    points = map(tuple, np.asarray(vertices).tolist())
    steps = zip(points, np.asarray(codes).tolist(), strict=True)

    def next_point() -> Any:
        """A curve takes up several steps."""
        point, _ = next(steps)
        return point

    for point, code in steps:
        if code == Path.MOVETO:
            pen.moveTo(point)
        elif code == Path.LINETO:
            pen.lineTo(point)
        elif code == Path.CURVE3:
            pen.qCurveTo(point, next_point())
        elif code == Path.CURVE4:
            pen.curveTo(point, next_point(), next_point())
        elif code == Path.CLOSEPOLY:
            pen.closePath()
    return pen.operators()


@lru_cache(maxsize=4096)
def glyph_operators(name: str) -> str:
    vertices, codes = _glyph_paths[name]
    return path_operators(vertices, codes, decimals=0)


@lru_cache(maxsize=2048)
def shaped(line: str, fonts: tuple[str, ...]) -> ShapedLine:
    """The glyphs that have ink, and how far the ink reaches."""
    font = font_manager.get_font(fonts)
    font.set_size(EM, POINTS_AN_INCH)
    with warnings.catch_warnings():
        # A script that no shipped font has is drawn as boxes; the tables hold the full text.
        warnings.simplefilter("ignore")
        placed, _, _ = _shaper.get_glyphs_with_font(font, line, _glyph_paths)
    glyphs = []
    right_edges = []
    for name, left, bottom, _ in placed:
        vertices, _ = _glyph_paths[name]
        if len(vertices):
            glyphs.append(Glyph(name, left, bottom))
            right_edges.append(left + vertices[:, 0].max())
    return ShapedLine(tuple(glyphs), max(right_edges, default=0.0))


def text_width(words: str, fonts: tuple[str, ...], size: float) -> float:
    widest = max(shaped(line, fonts).width for line in words.split("\n"))
    return widest * size / EM
