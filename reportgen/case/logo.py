"""The logo that a case names."""

import base64
import codecs
import io
from pathlib import Path

from reportgen.errors import InputError, Problem
from reportgen.limits import LOGO_BYTES
from reportgen.messages import text
from reportgen.user_files import read_bytes

# A small file can unpack into a picture that fills the memory.
_MOST_MEGAPIXELS = 25


def read_logo(path: Path) -> str:
    """The picture as a data URI, so that rendering opens no file of the user's."""
    content = read_bytes(path, LOGO_BYTES)
    try:
        media_type = "image/svg+xml" if _is_svg(content) else _raster_type(content)
    # Pillow raises many kinds of error on a damaged picture.
    except Exception as error:
        remedy = text(
            "Save it as PNG, JPEG or SVG, under {most} million pixels.", most=_MOST_MEGAPIXELS
        )
        raise InputError(Problem(text("not a usable picture"), remedy, str(path))) from error
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _is_svg(content: bytes) -> bool:
    from xml.etree import ElementTree

    if not content.lstrip(codecs.BOM_UTF8 + b" \t\r\n").startswith(b"<"):
        return False
    return ElementTree.fromstring(content).tag.endswith("svg")


def _raster_type(content: bytes) -> str:
    from PIL import Image

    with Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"]) as picture:
        if picture.width * picture.height > _MOST_MEGAPIXELS * 1_000_000:
            raise ValueError("too many pixels")
        picture.load()
        return Image.MIME[str(picture.format)]
