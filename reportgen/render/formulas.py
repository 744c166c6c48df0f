"""Displayed formulas: TeX from a template to a drawing, through ziamath."""

import json
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from reportgen import cache, french
from reportgen.errors import Refused
from reportgen.figures.drawing import Drawing, OperatorPen
from reportgen.font_files import check_shipped_font
from reportgen.messages import text
from reportgen.resources import TEMPLATES

EM = 1000
_FONTS = {"latin-modern": str(TEMPLATES / "fonts/latinmodern-math.otf"), "stix": None}
_READINGS = {
    "mfrac": "({})/({})",
    "msub": "{}_{}",
    "msup": "{}^({})",
    "msubsup": "{}_({})^({})",
    "munderover": "{}_({})^({})",
}
_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


@dataclass(frozen=True)
class Formula:
    """Sizes are in thousandths of an em."""

    drawing: Drawing
    depth: float
    alt: str


def tex_number(value: float, digits: int = 4, signed: bool = False) -> str:
    """A French number for a formula. `signed` makes it a term that follows another."""
    written = french.significant(abs(value), digits)
    written = re.sub(
        "[⁰¹²³⁴-⁹⁻]+", lambda power: f"^{{{power.group().translate(_PLAIN)}}}", written
    )
    written = written.replace(f"{french.THIN}×{french.THIN}", r"\times ").replace(
        french.THIN, r"\,"
    )
    if signed:
        return f"{'-' if value < 0 else '+'} {written}"
    # ziamath spaces a leading minus as a subtraction, unless it is in a group of its own.
    return f"{{-{written}}}" if value < 0 else written


@lru_cache(maxsize=512)
def typeset(tex: str, font: str, display: bool = True) -> Formula:
    key = f"formula {font} {display} {tex}"
    stored = cache.load(key)
    if stored is None:
        stored = json.dumps(_lay_out(tex, font, display)).encode()
        cache.store(key, stored)
    width, height, operators, depth, alt = json.loads(stored)
    return Formula(Drawing(width, height, operators), depth, alt)


@lru_cache(maxsize=len(_FONTS))
def _checked_file(font: str) -> str | None:
    """None stands for ziamath's own font."""
    if file := _FONTS[font]:
        check_shipped_font(file)
    return file


def _lay_out(tex: str, font: str, display: bool) -> tuple[float, float, str, float, str]:
    import ziamath
    from fontTools.svgLib.path import parse_path

    ziamath.config.decimal_separator = ","
    ziamath.config.svg2 = False
    ziamath.config.precision = 1
    file = _checked_file(font)
    try:
        laid_out = ziamath.Latex(tex, size=EM, font=file, inline=not display)
        picture = fromstring(laid_out.svg())
    # latex2mathml's errors share no base class.
    except Exception as error:
        message = text(
            "cannot typeset the formula {formula} ({reason})",
            formula=repr(tex),
            reason=type(error).__name__,
        )
        raise Refused(message) from error
    alt = _reading(laid_out.element)
    if unknown := re.search(r"\\[A-Za-z]+", alt):
        raise Refused(text("unknown macro {macro} in a formula", macro=unknown.group()))
    left, top, width, height = map(float, picture.attrib["viewBox"].split())
    parts = [f"1 0 0 -1 {-left:.0f} {top + height:.0f} cm 0 g"]
    for shape in picture.iter():
        if shape.tag.endswith("path"):
            pen = OperatorPen(decimals=0)
            parse_path(shape.attrib["d"], pen)
            parts.append(pen.operators() and f"{pen.operators()}f")
        elif shape.tag.endswith("rect"):
            box = (f"{float(shape.attrib[side]):.0f}" for side in ("x", "y", "width", "height"))
            parts.append(f"{' '.join(box)} re f")
    return width, height, "\n".join(parts), top + height, alt


def _reading(node: Element) -> str:
    """The formula on one line, for its `alt`."""
    tag, parts = node.tag.rpartition("}")[2], [_reading(child) for child in node]
    if tag in _READINGS and len(parts) == _READINGS[tag].count("{}"):
        return _READINGS[tag].format(*parts)
    if tag == "msqrt":
        return f"√({''.join(parts)})"
    written = {"mtable": " ; ", "mtr": " "}.get(tag, "").join(parts)
    return unicodedata.normalize("NFKC", node.text or "") + written
