r"""Symbols in running text, as searchable HTML: `\(R_0 > 1\)` in a template's source.

This runs on the source of templates only, so it never sees a user's text.
"""

import re
from collections.abc import Iterator

from jinja2.ext import Extension

from reportgen.french import NBSP

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "epsilon": "ε",
    "theta": "θ",
    "lambda": "λ",
    "mu": "μ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
    "omega": "ω",
    "Delta": "Δ",
    "Lambda": "Λ",
    "Sigma": "Σ",
}
_OPERATORS = {
    "approx": "≈",
    "cdot": "·",
    "cdots": "⋯",
    "geq": "≥",
    "in": "∈",
    "infty": "∞",
    "leq": "≤",
    "neq": "≠",
    "pm": "±",
    "times": "×",
    "to": "→",
}
_FUNCTIONS = ("cos", "sin", "exp", "ln", "det", "tr", "max", "min", "arg", "Im", "Re")
COMMANDS = _GREEK | _OPERATORS | {name: name for name in _FUNCTIONS}

_SPAN = re.compile(r"\\\((.+?)\\\)")
_JINJA = r"\{\{.*?\}\}|\{%.*?%\}"
_COMMAND = re.compile(rf"{_JINJA}|\\(?P<name>[A-Za-z]+|.)")
_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
_TOKEN = re.compile(
    rf"(?P<jinja>{_JINJA})"
    rf"|(?P<script>[_^])(?:(?P<atom>{_JINJA}|[^{{])|\{{(?P<group>(?:{_JINJA}|[^{{}}])*)\}})"
    rf"|(?P<word>\b(?:{'|'.join(_FUNCTIONS)})\b)"
    r"|(?P<letter>[A-Za-zα-ω])"
    r"|."
)
_SIGNS = {" ": NBSP, "<": "&lt;", ">": "&gt;", "-": "−", "'": "′"}
# No-break spaces hold most formulas together, but these signs allow a break of their own.
_BREAKABLE = re.compile(r"['/|)±]")


def unknown_commands(source: str) -> Iterator[tuple[int, str]]:
    """Each TeX command that running text cannot set, with its line."""
    uncommented = _COMMENT.sub(lambda found: "\n" * found.group().count("\n"), source)
    for number, line in enumerate(uncommented.split("\n"), 1):
        for formula in _SPAN.findall(line):
            for found in _COMMAND.finditer(formula):
                if found["name"] and found["name"] not in COMMANDS:
                    yield number, found.group()


def to_html(formula: str) -> str:
    symbols = _COMMAND.sub(lambda found: COMMANDS.get(found["name"], found.group()), formula)
    html = _TOKEN.sub(_converted, symbols)
    return html.replace("</var><var>", "").replace("</sub><sup>", '</sub><sup class="stacked">')


def _converted(found: re.Match[str]) -> str:
    if found["script"]:
        tag = "sub" if found["script"] == "_" else "sup"
        script = found["atom"] or found["group"]
        return f"<{tag}>{to_html(script.strip())}</{tag}>"
    if found["letter"]:
        return f"<var>{found['letter']}</var>"
    return _SIGNS.get(found.group(), found.group())


def _unbroken(found: re.Match[str]) -> str:
    html = to_html(found[1])
    return f'<span class="math">{html}</span>' if _BREAKABLE.search(found[1]) else html


class InlineMath(Extension):
    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return _SPAN.sub(_unbroken, source)
