"""What a column holds, going by its name."""

import re
from functools import lru_cache
from typing import Literal, TypeAlias

from reportgen.tables.grid import fold
from reportgen.tables.labels import vocabulary

Role: TypeAlias = Literal["age", "sex", "year", "region", "code", "breakdown", "ignored"]

# A longer name is a title.
_MOST_WORDS = 8
_LONGEST_NAME = 200
_CODERS = {"insee", "sa", "lga"}  # As in "Code Insee" and "SA2_CODE".


def _name_words(name: str) -> list[str]:
    own_name, _, _ = name[:_LONGEST_NAME].partition("\\")  # In "geo\time", time runs across.
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", own_name)  # AgeGrp
    return re.findall(r"[^\W\d_]+|\d", fold(spaced))


@lru_cache(maxsize=1024)
def role_of(name: str) -> Role | None:
    words = set(_name_words(name))
    if not words or len(words) > _MOST_WORDS:
        return None
    if words & vocabulary.AGE_NAMES:
        return "age"
    if words & vocabulary.NOT_A_DIMENSION:
        return "breakdown" if words & vocabulary.BREAKDOWN_NAMES else "ignored"
    if words & vocabulary.SEX_NAMES:
        return "sex"
    if words & vocabulary.CODE_NAMES:
        alone = all(word in vocabulary.CODE_NAMES or word.isdecimal() for word in words - _CODERS)
        return "code" if alone or place_level(name) else "ignored"
    if words & vocabulary.YEAR_NAMES:
        return "year"
    if place_level(name):
        return "region"
    return "breakdown" if words & vocabulary.BREAKDOWN_NAMES else None


def names_a_partition(name: str) -> bool:
    return not vocabulary.PARTITION_NAMES.isdisjoint(_name_words(name))


def holds_persons(name: str) -> bool:
    return not vocabulary.COUNT.isdisjoint(_name_words(name))


def place_level(name: str) -> int:
    """Larger for finer places, such as "ADM2" against "ADM1"; 0 if the name is not of places."""
    words = _name_words(name)
    levels = [
        level
        for level, names in enumerate(vocabulary.PLACE_LEVELS, 1)
        if not names.isdisjoint(words)
    ]
    if not levels:
        return 0
    return max(levels) + sum(int(word) for word in words if word.isdecimal())
