"""What to advise for a key that the schema does not have."""

import re
from difflib import get_close_matches
from itertools import product

from reportgen.case.descriptions import description_at
from reportgen.case.key_paths import KeyPath
from reportgen.case.schemas.fields import Section
from reportgen.case.shape import keys_at
from reportgen.errors import LONGEST_COMPARED, choose_from
from reportgen.messages import Text, joined, listing, text

# The least likeness, from 0 to 1, between a key and a misspelling of it.
_MISSPELT = 0.75


def unknown_key_remedy(schema: type[Section], path: KeyPath) -> Text:
    section = path[:-1]
    typed = str(path[-1])
    allowed = keys_at(schema, section)
    # In TOML, a key typed at the end of the file falls into the last section.
    if any(typed in keys_at(schema, section[:depth]) for depth in range(len(section))):
        return text(
            "It belongs outside this [section], which allows: {keys}.", keys=listing(allowed)
        )
    if not allowed:
        return text("This key holds a single value.")
    for key in allowed:
        inner = (*section, key)
        if typed in keys_at(schema, inner) or typed in keys_at(schema, (*inner, 0)):
            return text(
                "It belongs in the section {section}, as {section}.{key}.", section=key, key=typed
            )
        # The papers' letters, with which the descriptions start.
        if description_at(schema, inner).startswith(f"{typed}:"):
            return _did_you_mean(key)
    meant = _misspelt_key(typed, allowed)
    if meant is None:
        return choose_from(allowed)
    return joined([_did_you_mean(meant), description_at(schema, (*section, meant))])


def _did_you_mean(key: str) -> Text:
    return text("Did you mean {name}?", name=key)


def _misspelt_key(typed: str, allowed: list[str]) -> str | None:
    """The key that was misspelt or cut short, never one that only resembles it.

    end_year is not start_year, nor female_offtake male_offtake.
    """
    typed = typed.lower()[:LONGEST_COMPARED]
    sex = _sex_named(typed)
    same_sex = [key for key in allowed if sex is None or sex == _sex_named(key)]
    longer = [key for key in same_sex if _words(typed) < _words(key)]
    if len(longer) > 1:
        return None
    candidates = longer or get_close_matches(typed, same_sex, cutoff=_MISSPELT)
    if not candidates or _differ_by_a_prefix(typed, candidates[0]):
        return None
    return candidates[0]


def _differ_by_a_prefix(typed: str, key: str) -> bool:
    """A prefix turns a meaning round: employment and unemployment, emigration and migration."""
    own = _words(typed) - _words(key)
    others = _words(key) - _words(typed)
    pairs = product(own, others)
    return any(one.endswith(other) or other.endswith(one) for one, other in pairs)


def _words(key: str) -> set[str]:
    return set(key.split("_"))


def _sex_named(key: str) -> str | None:
    found = re.search("(fe)?male", key)
    return found.group() if found else None
