"""Checking a font file, since the libraries replace a faulty one in silence."""

import io
from pathlib import Path

from fontTools.ttLib import TTFont

from reportgen.errors import InputError, Problem
from reportgen.messages import text

FONT_SUFFIXES = (".otf", ".ttf", ".woff", ".woff2")


def unusable_font(file: str) -> InputError:
    message = text("this font cannot be loaded")
    remedy = text(
        "Replace it with a sound copy, or install reportgen again if it is a shipped font."
    )
    return InputError(Problem(message, remedy, file))


def check_font(content: bytes, file: str) -> None:
    """Every table must be whole: a file that was cut short still opens, and loses glyphs."""
    try:
        reader = TTFont(io.BytesIO(content), fontNumber=0).reader
        for tag in reader.tables:
            # Reading a table checks its length.
            reader[tag]
    # fontTools raises whatever its parsing runs into.
    except Exception as error:
        raise unusable_font(file) from error


def check_shipped_font(file: str) -> None:
    try:
        content = Path(file).read_bytes()
    except OSError as error:
        message = text("this font cannot be read")
        remedy = text(
            "Figures and formulas use the shipped fonts only. Check figure_font in look.toml."
        )
        raise InputError(Problem(message, remedy, file)) from error
    check_font(content, file)
