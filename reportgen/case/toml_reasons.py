"""Why `tomllib` refused a line, which it words in English only."""

import ast
import re

from reportgen.case.key_paths import dotted
from reportgen.messages import Text, text

# By their English, which is the parser's own in lower case.
_FIXED_REASONS: dict[str, Text] = {
    str(reason): reason
    for reason in (
        text("cannot overwrite a value"),
        text("escaped character is not a unicode scalar value"),
        text("expected '=' after a key in a key/value pair"),
        text("expected ']' at the end of a table declaration"),
        text("expected ']]' at the end of an array declaration"),
        text("expected newline or end of document after a statement"),
        text("invalid date or datetime"),
        text("invalid hex value"),
        text("invalid initial character for a key part"),
        text("invalid statement"),
        text("invalid value"),
        text("unclosed array"),
        text("unclosed inline table"),
        text("unescaped '\\' in a string"),
        text("unterminated string"),
    )
}
# These end with what they are about: a character, a key, or a tuple of keys.
_REASON_AND_SUBJECT = re.compile(r"""([A-Za-z ]+) (\(.*\)|'.*'|".*")(?: twice)?""")


def translatable_reason(reason: str) -> Text | None:
    """None for a reason that is not known here, such as a later Python may give."""
    if reason.lower() in _FIXED_REASONS:
        return _FIXED_REASONS[reason.lower()]
    found = _REASON_AND_SUBJECT.fullmatch(reason)
    if found is None:
        return None
    start, subject = found.groups()
    match start:
        case "Cannot declare":
            return text("cannot declare {key} twice", key=_key(subject))
        case "Cannot mutate immutable namespace":
            return text("cannot mutate immutable namespace {key}", key=_key(subject))
        case "Cannot redefine namespace":
            return text("cannot redefine namespace {key}", key=_key(subject))
        case "Duplicate inline table key":
            return text("duplicate inline table key {key}", key=subject)
        case "Expected":
            return text("expected {quote}", quote=subject)
        case "Found invalid character":
            return text("found invalid character {character}", character=subject)
        case "Illegal character":
            return text("illegal character {character}", character=subject)
    return None


def _key(python_tuple: str) -> str:
    return dotted(ast.literal_eval(python_tuple))
