"""What reportgen tells its user, in English or in French. See docs/extending.md."""

from reportgen.messages.sentences import (
    NOTHING,
    Text,
    joined,
    listing,
    plural,
    text,
    translated,
    verbatim,
)
from reportgen.messages.system import system_reason

__all__ = [
    "NOTHING",
    "Text",
    "joined",
    "listing",
    "plural",
    "system_reason",
    "text",
    "translated",
    "verbatim",
]
