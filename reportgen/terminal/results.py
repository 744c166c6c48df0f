"""Results for a person to read. Scripts use --json."""

from collections.abc import Iterator
from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

_LONGEST_LIST = 12


def _shown(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
    if isinstance(value, list):
        if len(value) > _LONGEST_LIST:
            return f"{_shown(value[:3])}, …, {_shown(value[-1])} ({len(value)} values)"
        return ", ".join(map(_shown, value)) or "none"
    return (
        "undefined"
        if value is None
        else str(value).lower()
        if isinstance(value, bool)
        else str(value)
    )


def _rows(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    first = value[0] if isinstance(value, list) and value else None
    if isinstance(value, dict):
        for name, item in value.items():
            if name not in ("warnings", "format"):
                yield from _rows(item, f"{key}.{name}".lstrip("."))
    elif key.endswith("eigenvalues"):
        parts = [f"{v['re']:.4g}{v['im']:+.4g}i" if v["im"] else v["re"] for v in value]
        yield key, _shown(parts)
    elif isinstance(first, list) or (first and key.endswith(("modes", "by_mortality"))):
        yield key, f"{len(value)} rows (see --json)"
    elif isinstance(first, dict):
        for index, item in enumerate(value):
            yield from _rows(item, f"{key}.{index}")
    else:
        yield key, _shown(value)


def print_results(results: dict[str, Any]) -> None:
    table = Table(box=None, show_header=False, pad_edge=False)
    table.add_column(style="bold", overflow="fold")
    table.add_column(overflow="fold")
    for row in _rows(results):
        table.add_row(*map(Text, row))
    Console().print(table)
