"""Columns of text, aligned for a terminal."""

from collections.abc import Iterable, Sequence

import rich.text
from rich.console import Console
from rich.table import Table


def print_line(line: str) -> None:
    Console().print(_literal(line))


def print_labelled(rows: Iterable[tuple[str, str]]) -> None:
    """Each label in bold, with its value beside it."""
    table = Table(box=None, show_header=False, pad_edge=False)
    table.add_column(style="bold", overflow="fold")
    table.add_column(overflow="fold")
    for label, value in rows:
        table.add_row(_literal(label), _literal(value))
    Console().print(table)


def print_figures(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A column of names, then columns of figures."""
    table = Table(box=None, pad_edge=False)
    table.add_column(_literal(headings[0]))
    for heading in headings[1:]:
        table.add_column(_literal(heading), justify="right")
    for row in rows:
        table.add_row(*map(_literal, row))
    Console().print(table)


def _literal(words: str) -> rich.text.Text:
    """Or else rich takes the brackets in a user's words for its own markup."""
    return rich.text.Text(words)
