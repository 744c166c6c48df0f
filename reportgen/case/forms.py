"""The forms of `reportgen new`: one case a model, whose comments are put into the user's language.

A run of comment lines is one message, and so is the comment at the end of a line. A key or a
section that is commented out stays as typed.
"""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from reportgen.messages.catalogues import ENGLISH, translations
from reportgen.resources import CASES

WIDTH = 100
_COMMENTED_OUT = re.compile(r"# (\[[\w.\[\]]+\]$|\w+ = )")
# A lone letter, such as a coefficient's, needs no translation.
_END_COMMENT = re.compile(r"(?P<before>.*\S +)# (?P<comment>..+)")
# Around French punctuation, or within `key = value`.
_UNBREAKABLE_SPACE = re.compile(r" (?=[:;?%»=])|(?<=[«=]) ")
_NO_BREAK_SPACE = "\u00a0"


@dataclass(frozen=True)
class Passage:
    """A line of a form, or a run of comment lines."""

    typed: str
    """What comes before the comment, with the spaces that align it."""
    comment: str = ""


def form_path(model: str) -> Path:
    return CASES / "forms" / f"{model}.toml"


def form(model: str, language: str) -> str:
    english = form_path(model).read_text(encoding="utf-8")
    if language == ENGLISH:
        return english
    return "".join(f"{_translated(passage, language)}\n" for passage in passages(english))


def passages(english: str) -> Iterator[Passage]:
    for is_prose, lines in groupby(english.splitlines(), _is_prose):
        if is_prose:
            yield Passage("", " ".join(line.removeprefix("# ") for line in lines))
        else:
            yield from map(_line_passage, lines)


def _is_prose(line: str) -> bool:
    return line.startswith("# ") and not _COMMENTED_OUT.match(line)


def _line_passage(line: str) -> Passage:
    found = _END_COMMENT.fullmatch(line)
    if found is None:
        return Passage(line)
    return Passage(found["before"], found["comment"])


def _translated(passage: Passage, language: str) -> str:
    """A comment that grows too long goes on under its own first line."""
    if not passage.comment:
        return passage.typed
    comment = translations(language).gettext(passage.comment)
    wrapped = textwrap.fill(
        _UNBREAKABLE_SPACE.sub(_NO_BREAK_SPACE, comment),
        width=WIDTH,
        initial_indent=f"{passage.typed}# ",
        subsequent_indent=" " * len(passage.typed) + "# ",
        break_on_hyphens=False,
    )
    return wrapped.replace(_NO_BREAK_SPACE, " ")
