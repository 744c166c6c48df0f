"""What two spellings of a code or of a name share, and what a map's properties seem to hold."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from reportgen.boundaries.features import Feature
from reportgen.tables.grid import fold, name_key

Column = list[str]
"""One property of every feature; "" where a feature lacks it."""

_NAME_HEADING = re.compile(r"nom(?!b)|name|libelle|libgeo|label|ncc|^adm\d_(fr|en)$")
_CODE_HEADING = re.compile(r"cod|insee|iso|geoid|fips|nuts|^gid_|^(reg|dep|com)$")
_SPELT_OUT = {"st": "saint", "ste": "sainte"}
_LIGATURES = str.maketrans({"œ": "oe", "æ": "ae", "ʼ": " ", "ʻ": " "})
_WHOLE_NUMBER = re.compile(r"0*(\d+?)(\.0+)?")
_MEASURE = re.compile(r"-?\d*\.\d+(e[-+]?\d+)?")
_LETTERS = re.compile(r"[^\W\d_]{2}")


def code_key(code: str) -> str:
    """A spreadsheet makes 1 or 1.0 of the code 01."""
    number = _WHOLE_NUMBER.fullmatch(code)
    return number[1] if number else code.upper()


def loose_name(name: str) -> str:
    """Without case, accents, spaces, hyphens or apostrophes."""
    words = name_key(name.lower().translate(_LIGATURES)).split()
    return "".join(_SPELT_OUT.get(word, word) for word in words)


def positions(values: Iterable[str], key: Callable[[str], str]) -> dict[str, list[int]]:
    """Where each value stands, under its key. Blank ones are left out."""
    found = defaultdict(list)
    for position, value in enumerate(values):
        if value:
            found[key(value)].append(position)
    return dict(found)


def columns_of(features: Sequence[Feature]) -> dict[str, Column]:
    headings = dict.fromkeys(heading for feature in features for heading in feature.properties)
    return {
        heading: [feature.properties.get(heading, "") for feature in features]
        for heading in headings
    }


def is_headed_as_names(heading: str) -> bool:
    return bool(_NAME_HEADING.search(fold(heading)))


def is_headed_as_codes(heading: str) -> bool:
    return bool(_CODE_HEADING.search(fold(heading))) and not is_headed_as_names(heading)


def holds_words(column: Column) -> bool:
    return any(_LETTERS.search(value) for value in column)


def holds_measures(column: Column) -> bool:
    return any(_MEASURE.fullmatch(value) for value in column)


def numbers_the_rows(column: Column) -> bool:
    """As the `fid` or the `OBJECTID` that an export adds."""
    in_order = [str(number) for number in range(len(column) + 1)]
    return column in (in_order[:-1], in_order[1:])
