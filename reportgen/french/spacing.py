"""French spaces and apostrophes."""

import re

NBSP = "\u00a0"
THIN = "\u202f"

_APOSTROPHE = re.compile(r"(?<=[^\W\d_])'(?=[^\W_]|$)")
_SPACE_TO_THIN = re.compile(
    r"""
      \s++(?=[;!?»])      # before these signs
    | (?<=«)\s++          # after an opening guillemet
    | (?<=\d)\s++(?=%)    # in a percentage
    """,
    re.VERBOSE,
)
_SPACE_BEFORE_A_COLON = re.compile(r"\s++(?=:)")
# « de 1 an » reads « d’un an ».
_OF_ONE = re.compile(r"\b([dD])e\s+1\u00a0(an|individu)\b")


def typeset(words: str) -> str:
    """Give the spaces around punctuation their French form, and curl the apostrophes.

    No space is added, so an address or a formula that a user typed stays as it is.
    """
    words = _APOSTROPHE.sub("’", words)
    words = _SPACE_TO_THIN.sub(THIN, words)
    words = _OF_ONE.sub(r"\1’un \2", words)
    return _SPACE_BEFORE_A_COLON.sub(NBSP, words)
