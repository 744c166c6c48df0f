"""Where each key and list item stands in a TOML text, which `tomllib` does not tell."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field

from reportgen.case.schemas.fields import KeyPath

_STRING = (
    r'"""(?:\\.|[^\\])*?"{3,5}|' r"'''.*?'{3,5}|" r'"(?:\\.|[^"\\\n])*+"|' r"'[^'\n]*+'"
)  # fmt: skip
_TOKEN = re.compile(rf"""{_STRING}|#[^\n]*|[\[\]{{}},=\n]|[^\s\[\]{{}},=#"']+""", re.DOTALL)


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


def locate(text: str) -> Positions:
    return _Scanner(text).scan()


def without_text(text: str) -> str:
    """The TOML with its strings and comments blanked, line for line."""
    return re.sub(
        rf"{_STRING}|#[^\n]*", lambda found: "\n" * found.group().count("\n"), text, flags=re.DOTALL
    )


class _Scanner:
    def __init__(self, text: str) -> None:
        self._text = text
        self._line = 1
        self._offset = 0
        self._tokens = self._tokenize()
        self._found = Positions()
        self._table_counts: dict[KeyPath, int] = {}

    def _tokenize(self) -> Iterator[str]:
        for match in _TOKEN.finditer(self._text):
            token, self._offset = match.group(), match.start()
            if token[0] not in "#\n":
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
        path: KeyPath = ()
        level = tomllib.loads(f"{typed} = 0")
        while isinstance(level, dict):
            ((name, level),) = level.items()
            path += (name,)
        return path

    def _header(self) -> KeyPath:
        token = next(self._tokens)
        repeated = token == "["
        names = self._key(next(self._tokens) if repeated else token, "]")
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
        for name in self._key(token, "="):
            path += (name,)
            self._found.lines.setdefault(path, self._line)
        self._value(path, next(self._tokens))

    def _value(self, path: KeyPath, token: str) -> None:
        if token not in ("[", "{"):
            return
        start, index, expected = self._offset, 0, True
        while (item := next(self._tokens)) not in ("]", "}"):
            if expected and token == "{":
                self._pair(path, item)
            elif expected:
                if self._line != self._found.line_of(path):
                    self._found.lines[(*path, index)] = self._line
                self._value((*path, index), item)
                index += 1
            expected = item == ","
        typed = self._text[start + 1 : self._offset]
        if token == "[" and not re.search(r"[\[{]", typed := without_text(typed)):
            self._found.lists[path] = typed
