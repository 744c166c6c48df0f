"""`housing.headship`: a share by age band, keyed as 25, "25-39", "65+" or "15 à 24 ans"."""

import re
from itertools import pairwise
from typing import Annotated, NamedTuple

from pydantic import AfterValidator, Field

from reportgen.case.schemas.fields import Share
from reportgen.errors import Refused
from reportgen.messages import text

_BAND = re.compile(
    r"""(?P<first>[0-9]{1,2})
    (?:\s*(?:-|–|à|to)\s*(?P<last>[0-9]{1,3}))?
    (?:\s*ans)?
    (?P<open>\s*(?:\+|(?:et|ou)\s+(?:plus|\+)))?""",
    re.VERBOSE,
)
_MOST_BANDS = 25
_EXAMPLE = text("Key each share by its first age: {{ 15 = 0.15, 25 = 0.55, 65 = 0.65 }}.")


class _Band(NamedTuple):
    first: int
    last: int | None
    is_open: bool
    share: float


def _band(key: str, share: float) -> _Band:
    found = _BAND.fullmatch(key.strip())
    if not found or (found["last"] and found["open"]):
        raise Refused(text('"{key}" is not an age band', key=key), _EXAMPLE)
    last = int(found["last"]) if found["last"] else None
    return _Band(int(found["first"]), last, is_open=bool(found["open"]), share=share)


def _by_first_age(shares: dict[str, float]) -> dict[str, float]:
    bands = [_band(key, share) for key, share in shares.items()]
    bands.sort(key=lambda band: band.first)
    for band, following in pairwise(bands):
        overlaps = band.is_open or band.first == following.first
        if overlaps or band.last not in (None, following.first - 1):
            message = text(
                "the bands from {first} and from {second} do not follow each other",
                first=band.first,
                second=following.first,
            )
            raise Refused(message, _EXAMPLE)
    if bands[-1].last is not None:
        raise Refused(text("no band covers the ages after {age}", age=bands[-1].last), _EXAMPLE)
    if not any(band.share for band in bands):
        raise Refused(text("nobody would head a household"), _EXAMPLE)
    return {str(band.first): band.share for band in bands}


Headship = Annotated[
    dict[str, Share],
    Field(min_length=1, max_length=_MOST_BANDS),
    AfterValidator(_by_first_age),
]
