"""Messages kept in the manifest as sentences and values, so that a later run can translate them."""

import json
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from reportgen.messages import Text, verbatim


def stored(messages: Iterable[Text]) -> list[Any]:
    kept = []
    for message in messages:
        sentence = message.stored()
        # JSON has no infinite number, so a message that holds one keeps its English alone.
        with suppress(ValueError):
            json.dumps(sentence, allow_nan=False)
            kept.append(sentence)
    return kept


def restored(english: Iterable[str], sentences: Any) -> list[Text]:
    """Each English message as the stored sentence that gives those very words, if one does."""
    known: dict[str, Text] = {}
    if isinstance(sentences, list):
        for sentence in sentences:
            # The file may have been edited in any way, and the English is enough.
            with suppress(Exception):
                message = Text.restored(sentence)
                known[message] = message
    return [known.get(words, verbatim(words)) for words in english]
