r"""Symbols in running text, as searchable HTML: `\(R_0 > 1\)` in a template's source.

This runs on the source of templates only, so it never sees a user's text.
"""

import re

from jinja2.ext import Extension

from reportgen.french import NBSP

_SPAN = re.compile(r"\\\((.+?)\\\)")
_JINJA = r"\{\{.*?\}\}|\{%.*?%\}"
_TOKEN = re.compile(
    rf"(?P<jinja>{_JINJA})"
    rf"|(?P<script>[_^])(?:(?P<atom>{_JINJA}|[^{{])|\{{(?P<group>(?:{_JINJA}|[^{{}}])*)\}})"
    r"|(?P<word>\b(?:cos|sin|exp|ln|det|tr|max|min|arg|Im|Re)\b)"
    r"|(?P<letter>[A-Za-zα-ω])"
    r"|."
)
_SIGNS = {" ": NBSP, "<": "&lt;", ">": "&gt;", "-": "−", "'": "′"}


def _converted(found: re.Match[str]) -> str:
    if found["script"]:
        tag = "sub" if found["script"] == "_" else "sup"
        return f"<{tag}>{to_html((found['atom'] or found['group']).strip())}</{tag}>"
    if found["letter"]:
        return f"<var>{found['letter']}</var>"
    return _SIGNS.get(found.group(), found.group())


def to_html(formula: str) -> str:
    return (
        _TOKEN.sub(_converted, formula)
        .replace("</var><var>", "")
        .replace("</sub><sup>", '</sub><sup class="stacked">')
    )


def _unbroken(found: re.Match[str]) -> str:
    """No-break spaces hold most formulas together; a few signs allow a break of their own."""
    html = to_html(found.group(1))
    return f'<span class="math">{html}</span>' if re.search(r"['/|)±]", found.group(1)) else html


class InlineMath(Extension):
    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return _SPAN.sub(_unbroken, source)
