"""Checking a font file, since the libraries replace a faulty one in silence."""

import io
from pathlib import Path

from fontTools.ttLib import TTFont

from reportgen.errors import InputError, Problem

FONT_SUFFIXES = (".otf", ".ttf", ".woff", ".woff2")


def unusable_font(file: str) -> InputError:
    remedy = "Replace it with a sound copy, or install reportgen again if it is a shipped font."
    return InputError(Problem("this font cannot be loaded", remedy, file))


def check_font(content: bytes, file: str) -> None:
    """Every table must be whole: a file that was cut short still opens, and loses glyphs."""
    try:
        tables = TTFont(io.BytesIO(content), fontNumber=0).reader
        for tag in tables.tables:
            tables[tag]
    # fontTools raises whatever its parsing runs into.
    except Exception as error:
        raise unusable_font(file) from error


def check_shipped_font(file: str) -> None:
    try:
        content = Path(file).read_bytes()
    except OSError as error:
        remedy = "Figures and formulas use the shipped fonts only. Check figure_font in look.toml."
        raise InputError(Problem("this font cannot be read", remedy, file)) from error
    check_font(content, file)
