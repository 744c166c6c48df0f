"""The filters of templates, and what `{{ value }}` prints."""

import re
from collections.abc import Callable, Iterable
from functools import wraps
from numbers import Integral, Real
from typing import Any

from jinja2 import Undefined
from markupsafe import Markup, escape

from reportgen import french
from reportgen.errors import Refused
from reportgen.messages import text
from reportgen.render.formulas import tex_number

_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]")
_INLINE = r"<(?:a|b|i|var)\b"
_NUMBER_FILTERS: tuple[Callable[..., str], ...] = (
    french.about,
    french.count,
    french.duration,
    french.exact,
    french.factor,
    french.money,
    french.number,
    french.percent,
    french.points,
    french.quantity,
    french.significant,
    french.year,
)


def finalize(value: Any) -> Any:
    """No None, NaN or English number reaches a page, and Arabic does not reorder its line."""
    if isinstance(value, Markup):
        # So that a macro can be laid out on several lines and still be followed by a comma.
        return value.strip(" \n")
    if isinstance(value, Undefined | Integral):
        return value
    if isinstance(value, str):
        return f"\u200e\u2068{value}\u2069\u200e" if _RIGHT_TO_LEFT.search(value) else value
    if isinstance(value, Real) and french.is_defined(float(value)):
        return french.exact(float(value))
    if value is None or isinstance(value, Real):
        raise Refused(text("this value is undefined for this case; test it with {{% if %}} first"))
    return value


def _or_dash(function: Callable[..., str]) -> Callable[..., str]:
    @wraps(function)
    def formatted(value: Any, *args: Any, **options: Any) -> str:
        return function(value, *args, **options) if french.is_defined(value) else french.UNDEFINED

    return formatted


def _failing_when_undefined(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def checked(value: Any, *args: Any, **options: Any) -> Any:
        if isinstance(value, Undefined):
            value._fail_with_undefined_error()
        return function(value, *args, **options)

    return checked


def enumeration(items: Iterable[Any], last: str = "et") -> Markup:
    return Markup(french.enumeration((escape(finalize(item)) for item in items), escape(last)))


def plain(html: str) -> str:
    """A piece of a page as bare text, with its no-break spaces."""
    if isinstance(html, Markup):
        html = Markup(re.sub("<[^>]*>", "", html)).unescape()
    return french.typeset(
        re.sub(r"[ \n\t]+", " ", re.sub("[\u200e\u2068\u2069]", "", html)).strip()
    )


def shorten(title: str, length: int) -> str:
    """For running heads, which have one line."""
    title = plain(title)
    if len(title) <= length:
        return title
    whole_words = title[: length - 1].rsplit(" ", 1)[0]
    return whole_words.rstrip(",") + "…"


def typeset_html(html: str) -> str:
    """French spacing and apostrophes in the text between tags."""

    def between(found: re.Match[str]) -> str:
        return french.typeset(found.group().replace("&#39;", "'"))

    return re.sub(r"(?<=>)[^<]+", between, html.replace("&nbsp;", french.NBSP))


def without_trailing_spaces(html: str) -> str:
    """When a run of text ends in a space at the margin, WeasyPrint breaks after its first word.

    So each such space moves to the start of the next run, or out of the way.
    """
    html = re.sub(r'(?<=[^>\s])[ \n]++(?=<span class="math">)', "<span> </span>", html)
    html = re.sub(rf"((?<=[^>\s])\s++|[\u00a0\u202f])((?:{_INLINE}[^>]*>)+)", r"\2\1", html)
    return re.sub(r"(?<![ \n])[ \n]++(?=</(?:p|li|td|div|figcaption|h\d)>|<br>)", "", html)


_FILTERS: dict[str, Callable[..., Any]] = {
    **{function.__name__: _or_dash(function) for function in _NUMBER_FILTERS},
    "ages": french.ages,
    "capital": lambda words: french.capital(words.strip()),
    "currency": french.currency,
    "date": french.date,
    "decimals": french.decimals_needed,
    "enumeration": enumeration,
    "of": french.of,
    "ordinal": french.ordinal,
    "plain": plain,
    "shorten": shorten,
    "singular": french.singular,
    "tex": tex_number,
    "year_list": french.year_list,
}
FILTERS = {name: _failing_when_undefined(function) for name, function in _FILTERS.items()}
