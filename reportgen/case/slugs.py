"""Safe and distinct file names for places."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence

_LONGEST = 80
_LETTERS = str.maketrans({"œ": "oe", "æ": "ae", "ø": "o", "đ": "d", "ł": "l", "ı": "i"})
_LETTERS |= str.maketrans({"ɓ": "b", "ɗ": "d", "ƴ": "y", "ŋ": "ng", "ɛ": "e", "ɔ": "o"})
_WINDOWS_DEVICES = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


def slug(name: str) -> str:
    decomposed = unicodedata.normalize("NFKD", name.casefold().translate(_LETTERS))
    bare = "".join(char for char in decomposed if not unicodedata.combining(char))
    text = re.sub(r"[^a-z0-9]+", "-", bare).strip("-")
    # Where letters were dropped, a hash keeps the name the same whatever the order of rows.
    if not text or len(text) > _LONGEST or any(c.isalpha() and not c.isascii() for c in bare):
        mark = hashlib.sha256(name.encode()).hexdigest()[:8]
        return f"{text[: _LONGEST - 9].rstrip('-') or 'place'}-{mark}"
    return f"{text}-place" if _WINDOWS_DEVICES.fullmatch(text) else text


def distinct_slugs(names: Sequence[str]) -> list[str]:
    """Later namesakes get -2, -3…, skipping any slug that another place has by right."""
    natural = [slug(name) for name in names]
    taken, last = set(natural), dict[str, int]()
    found = []
    for base in natural:
        candidate, rank = base, last.get(base, 0) + 1
        while rank > 1 and (candidate := f"{base}-{rank}") in taken:
            rank += 1
        last[base] = rank
        taken.add(candidate)
        found.append(candidate)
    return found
