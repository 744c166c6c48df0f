"""Every result under its dotted key. Like the JSON that it abridges, it is always in English."""

from collections.abc import Iterator
from typing import Any

from reportgen.terminal.tables import print_labelled

_UNLISTED_KEYS = ("warnings", "format")
# These lists of objects would take a page each.
_BULKY_KEYS = ("modes", "by_mortality")
_LONGEST_LIST = 12
_KEPT_OF_A_LONG_LIST = 3
# Between these sizes, a number reads better with all its digits than with an exponent.
_WHOLE_FROM = 1e5
_WHOLE_UNTIL = 1e15


def print_all_results(results: dict[str, Any]) -> None:
    print_labelled(_rows(results, key=""))


def _rows(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for name, item in value.items():
            if name not in _UNLISTED_KEYS:
                yield from _rows(item, f"{key}.{name}".lstrip("."))
    elif key.endswith("eigenvalues"):
        yield key, _shown([_eigenvalue(item) for item in value])
    elif isinstance(value, list) and value:
        yield from _rows_of_list(value, key)
    else:
        yield key, _shown(value)


def _rows_of_list(items: list[Any], key: str) -> Iterator[tuple[str, str]]:
    first = items[0]
    is_matrix = isinstance(first, list)
    is_bulky = bool(first) and key.endswith(_BULKY_KEYS)
    if is_matrix or is_bulky:
        yield key, f"{len(items)} rows (see --json)"
    elif isinstance(first, dict):
        for index, item in enumerate(items):
            yield from _rows(item, f"{key}.{index}")
    else:
        yield key, _shown(items)


def _eigenvalue(parts: dict[str, float]) -> str:
    if parts["im"]:
        return f"{parts['re']:.4g}{parts['im']:+.4g}i"
    return _shown(parts["re"])


def _shown(value: Any) -> str:
    if value is None:
        return "undefined"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return _shown_number(value)
    if isinstance(value, list):
        return _shown_list(value)
    return str(value)


def _shown_number(number: float) -> str:
    if _WHOLE_FROM <= abs(number) < _WHOLE_UNTIL:
        return f"{number:.0f}"
    return f"{number:.6g}"


def _shown_list(items: list[Any]) -> str:
    if len(items) > _LONGEST_LIST:
        start = _shown(items[:_KEPT_OF_A_LONG_LIST])
        return f"{start}, …, {_shown(items[-1])} ({len(items)} values)"
    return ", ".join(map(_shown, items)) or "none"
