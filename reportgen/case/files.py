"""The files that a case names, each read once however many reports use it."""

import base64
import io
import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from reportgen.errors import InputError, Problem
from reportgen.limits import LOGO_BYTES
from reportgen.user_files import read_bytes

_Reading = TypeVar("_Reading")


def absolute(path: Path) -> str:
    """A path that holds from any working folder. Its links are kept, unless ".." follows them."""
    if ".." in path.parts:
        return str(Path(os.path.realpath(path.parent), path.name))
    return str(path.absolute())


class CaseFiles:
    def __init__(
        self, folder: Path, many_reports: bool = False, named: list[Path] | None = None
    ) -> None:
        self.many_reports = many_reports
        self.named = [] if named is None else named
        """Every file asked for so far, readable or not, once for each time."""
        self._folder = folder
        self._readings: dict[object, Any] = {}

    def note_names(self, content: Any, key: str = "") -> None:
        """Note the files that these keys name, since a faulty case stops before reading them."""
        if isinstance(content, dict):
            for inner_key, value in content.items():
                self.note_names(value, inner_key)
        elif isinstance(content, list):
            for item in content:
                self.note_names(item, key)
        elif isinstance(content, str) and (key in ("file", "logo") or key.endswith("_table")):
            self.named.append(self.path(content))

    def path(self, name: str) -> Path:
        # A case written on Windows should build on a server too.
        return self._folder / name.replace("\\", "/")

    def read(
        self, key: str, reader: Callable[..., _Reading], name: str, *args: Any, **options: Any
    ) -> _Reading:
        """`reader(path, …)`, remembered. A refusal names `key`, which led to the file."""
        self.named.append(self.path(name))
        memo = (reader, name, args, tuple(options.items()))
        if memo not in self._readings:
            self._readings[memo] = self._attempt(key, reader, name, args, options)
        reading: _Reading | InputError = self._readings[memo]
        if isinstance(reading, InputError):
            raise InputError(reading.problems)
        return reading

    def absence(self, key: str, name: str) -> list[Problem]:
        """A problem if there is no such file."""
        try:
            self.path(name).stat()
        except (OSError, ValueError):
            remedy = "Paths are relative to the case file."
            return [Problem(f"there is no file {self.path(name)}", remedy, key=key)]
        return []

    def _attempt(
        self, key: str, reader: Callable[..., Any], name: str, args: Any, options: dict[str, Any]
    ) -> Any:
        if problems := self.absence(key, name):
            return InputError(problems)
        try:
            return reader(self.path(name), *args, **options)
        except InputError as error:
            return InputError(replace(found, key=found.key or key) for found in error.problems)


def read_logo(path: Path) -> str:
    """The picture as a data URI, so that rendering opens no file of the user's."""
    content = read_bytes(path, LOGO_BYTES)
    try:
        kind = "image/svg+xml" if _is_svg(content) else _raster_type(content)
    # Pillow raises many kinds of error on a damaged picture.
    except Exception as error:
        remedy = "Save it as PNG, JPEG or SVG, under 25 million pixels."
        raise InputError(Problem("not a usable picture", remedy, str(path))) from error
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _is_svg(content: bytes) -> bool:
    from xml.etree import ElementTree

    if not content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        return False
    return ElementTree.fromstring(content).tag.endswith("svg")


def _raster_type(content: bytes) -> str:
    from PIL import Image

    with Image.open(io.BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"]) as picture:
        if picture.width * picture.height > 25_000_000:
            raise ValueError("too many pixels")
        picture.load()
        return Image.MIME[str(picture.format)]
