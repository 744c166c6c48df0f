"""Finding English that was left in a French message."""

import re

# Common in the English messages, and neither French words nor keys.
_ENGLISH = re.compile(
    r"\b(the|is|are|not|of the|and|or|with|this|that|it|its|has|be|to|for|from|in|at|by|one|no"
    r"|write|give|add|remove|check|keep|key|list|table|number|input|should|invalid|expected)\b",
    re.IGNORECASE,
)


def english_words(french):
    return _ENGLISH.findall(french)
