"""A user's macros that replace none and that nothing calls: a misspelt one changes nothing."""

import re
from collections.abc import Iterator

from reportgen.errors import Problem, suggestion
from reportgen.messages import text
from reportgen.templating.folders import BUILTIN, Templates
from reportgen.templating.layers import whole_of

_MACRO = re.compile(r"\{%[-+]?\s*macro\s+(\w+)")
_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)


def idle_macros(templates: Templates) -> Iterator[Problem]:
    """For a warning and not a refusal, since an override with a spare macro must keep building."""
    texts = {name: templates.text(name) for name in templates.changed_pages}
    code = " ".join(_TAG.findall(_MACRO.sub("{%", " ".join(texts.values()))))
    called = set(re.findall(r"\w+", code))
    for name, content in texts.items():
        shipped = templates.source(BUILTIN + whole_of(name))
        known = _MACRO.findall(shipped.text) if shipped else []
        for found in _MACRO.finditer(content):
            if found[1] not in known and found[1] not in called:
                line = content.count("\n", 0, found.start()) + 1
                yield _idle(found[1], known, templates.shown_name(name), line)


def _idle(macro: str, known: list[str], file: str, line: int) -> Problem:
    message = text("the macro {name} replaces none, and nothing calls it", name=macro)
    if known:
        return Problem(message, suggestion(macro, known), file, line)
    return Problem(message, text("Check the name and the folder of this file."), file, line)
