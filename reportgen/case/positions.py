"""Where each key and list item stands in a TOML text, which `tomllib` does not tell."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.case.key_paths import KeyPath

_STRING = "|".join(
    (
        r'"""(?:\\.|[^\\])*?"{3,5}',
        r"'''.*?'{3,5}",
        r'"(?:\\.|[^"\\\n])*+"',
        r"'[^'\n]*+'",
    )
)
_COMMENT = r"#[^\n]*"
_PUNCTUATION = r"[\[\]{},=\n]"
_BARE_WORD = r"""[^\s\[\]{},=#"']+"""
_TEXT = re.compile(f"{_STRING}|{_COMMENT}", re.DOTALL)
_TOKEN = re.compile(f"{_STRING}|{_COMMENT}|{_PUNCTUATION}|{_BARE_WORD}", re.DOTALL)


@dataclass
class Positions:
    """The positions in a text that is known to be valid TOML."""

    lines: dict[KeyPath, int] = field(default_factory=dict)
    lists: dict[KeyPath, str] = field(default_factory=dict)
    """The innermost lists, as typed."""

    def line_of(self, path: KeyPath) -> int:
        """The line of this key, or else of the nearest table that holds it."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)


def locate(toml: str) -> Positions:
    return _Scanner(toml).scan()


def without_text(toml: str) -> str:
    """The TOML with its strings and comments blanked, line for line."""
    return _TEXT.sub(lambda found: "\n" * found.group().count("\n"), toml)


class _Scanner:
    def __init__(self, toml: str) -> None:
        self._toml = toml
        self._line = 1
        self._offset = 0
        self._tokens = self._tokenize()
        self._found = Positions()
        self._table_counts: dict[KeyPath, int] = {}

    def _tokenize(self) -> Iterator[str]:
        for match in _TOKEN.finditer(self._toml):
            token = match.group()
            self._offset = match.start()
            if not token.startswith(("#", "\n")):
                yield token
            self._line += token.count("\n")

    def scan(self) -> Positions:
        table: KeyPath = ()
        last_line = 0
        for token in self._tokens:
            # The time in "2024-01-01 12:00:00" is a second token on a finished line.
            if self._line == last_line:
                continue
            if token == "[":
                table = self._header()
            else:
                self._pair(table, token)
            last_line = self._line
        return self._found

    def _key(self, token: str, end: str) -> KeyPath:
        typed = ""
        while token != end:
            typed += token
            token = next(self._tokens)
        if '"' not in typed and "'" not in typed:
            return tuple(typed.split("."))
        # A quoted key may hold dots and escapes, which the parser knows how to read.
        path: KeyPath = ()
        level = tomllib.loads(f"{typed} = 0")
        while isinstance(level, dict):
            name = next(iter(level))
            path += (name,)
            level = level[name]
        return path

    def _header(self) -> KeyPath:
        token = next(self._tokens)
        repeated = token == "["
        if repeated:
            token = next(self._tokens)
        names = self._key(token, end="]")
        path: KeyPath = ()
        for depth, name in enumerate(names, 1):
            path += (name,)
            self._found.lines.setdefault(path, self._line)
            if repeated and depth == len(names):
                self._table_counts[path] = self._table_counts.get(path, 0) + 1
            if path in self._table_counts:
                path += (self._table_counts[path] - 1,)
        self._found.lines[path] = self._line
        return path

    def _pair(self, table: KeyPath, token: str) -> None:
        path = table
        for name in self._key(token, end="="):
            path += (name,)
            self._found.lines.setdefault(path, self._line)
        self._value(path, next(self._tokens))

    def _value(self, path: KeyPath, token: str) -> None:
        if token == "[":
            self._list(path)
        elif token == "{":
            for first_token in self._items(end="}"):
                self._pair(path, first_token)

    def _list(self, path: KeyPath) -> None:
        start = self._offset + 1
        for index, first_token in enumerate(self._items(end="]")):
            if self._line != self._found.line_of(path):
                self._found.lines[(*path, index)] = self._line
            self._value((*path, index), first_token)
        typed = without_text(self._toml[start : self._offset])
        if "[" not in typed and "{" not in typed:
            self._found.lists[path] = typed

    def _items(self, end: str) -> Iterator[str]:
        """The first token of each item, up to the closing bracket. The caller reads the rest."""
        starts_an_item = True
        for token in self._tokens:
            if token == end:
                return
            if starts_an_item:
                yield token
            starts_an_item = token == ","
