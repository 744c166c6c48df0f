"""Reading a user's file as people really save it."""

import codecs
import re
import unicodedata
from pathlib import Path

from reportgen.errors import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1252 decodes almost anything. French has no accented letter as UTF-8 writes it, and no
# run of accented letters as an Arabic or Chinese code page gives.
_NOT_WESTERN = re.compile(rb"\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]|[\xa1-\xff]{4}")


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of an ordinary file of at most `limit` bytes."""
    try:
        if not path.is_file():
            message = "not an ordinary file" if path.exists() else "no such file"
            raise InputError(Problem(message, "Check the path.", str(path)))
        if path.stat().st_size > limit:
            message = f"larger than the limit of {limit // 1_000_000} MB"
            raise InputError(Problem(message, "Keep only what the case needs.", str(path)))
        return path.read_bytes()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(Problem(f"cannot be read: {reason}", file=str(path))) from error


def decode(content: bytes, file: str) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252 as text: no BOM, composed accents, LF line ends."""
    for encoding in _likely_encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if encoding == "cp1252" and (odd := _NOT_WESTERN.search(content)):
            message = "this line is in another encoding than UTF-8 or Windows-1252, or mixes them"
            line = content.count(b"\n", 0, odd.start()) + 1
            raise InputError(Problem(message, "Save the file as UTF-8.", file, line))
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
            return unicodedata.normalize("NFC", text)
    raise InputError(Problem("not a text file in a known encoding", "Save it as UTF-8.", file))


def _likely_encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if content.startswith(codecs.BOM_UTF8):
        return ("utf-8",)
    # UTF-16 with no mark shows a zero byte beside each Latin letter.
    head = content[:400]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4:
        return ("utf-16-be" if even > odd else "utf-16-le",)
    return ("utf-8", "cp1252")
