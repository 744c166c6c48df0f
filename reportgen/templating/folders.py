"""The template folders: the shipped one, and a user's that overrides it."""

import hashlib
import tomllib
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Any

from reportgen.errors import InputError, Problem, choose_from, suggestion
from reportgen.limits import TEMPLATE_BYTES
from reportgen.messages import Text, text
from reportgen.resources import TEMPLATES
from reportgen.templating.layers import Layer, Source, layered
from reportgen.templating.looks import Look, checked_look
from reportgen.user_files import decode, read_bytes

# Before a name, this reaches the shipped file whatever the overrides.
BUILTIN = "builtin/"
_TEXTS = {".html", ".css", ".toml"}
_FONTS = {".otf", ".ttf", ".woff", ".woff2"}
_PICTURES = {".png", ".jpg", ".jpeg", ".svg"}


@cache
def shipped_files() -> dict[str, bytes]:
    return _read_folder(TEMPLATES)


def _read_folder(folder: Path) -> dict[str, bytes]:
    files = {}
    for path in sorted(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        hidden = "/." in f"/{name}"
        if path.suffix.lower() in _TEXTS | _FONTS | _PICTURES and not hidden and path.is_file():
            files[name] = read_bytes(path, TEMPLATE_BYTES)
    return files


@dataclass(frozen=True, eq=False)
class Templates:
    """The overrides are held in memory, so that they travel with a job."""

    overrides: dict[str, bytes] = field(default_factory=dict)
    folder: str = ""
    _looks: dict[str, Look] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def load(cls, folder: Path | None) -> "Templates":
        if folder is None:
            return cls()
        if not folder.is_dir():
            remedy = text("`reportgen new template DIR` makes one.")
            raise InputError(Problem(text("not a folder of templates"), remedy, str(folder)))
        return cls(_read_folder(folder), str(folder))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Templates) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    @property
    def _identity(self) -> tuple[str, str]:
        return self.digest, self.folder

    @cached_property
    def digest(self) -> str:
        """Of both layers: a shipped macro counts even where its file is overridden."""
        digest = hashlib.sha256()
        for name, content in (*shipped_files().items(), *self.overrides.items()):
            digest.update(f"{name}\0{len(content)}\0".encode() + content)
        return digest.hexdigest()

    def content(self, name: str) -> bytes | None:
        """One file by its name in the folder: the user's, or else the shipped one."""
        if name.startswith(BUILTIN):
            return shipped_files().get(name.removeprefix(BUILTIN))
        return self.overrides.get(name, shipped_files().get(name))

    def text(self, name: str) -> str:
        content = self.content(name)
        if content is None:
            raise InputError(Problem(text("no such template file"), text("Check the name."), name))
        return decode(content, self.shown_name(name))

    def source(self, name: str) -> Source | None:
        """What Jinja compiles under this name."""
        overrides = {} if name.startswith(BUILTIN) else self.overrides
        return layered(name.removeprefix(BUILTIN), shipped_files(), overrides, self._layer)

    def _layer(self, name: str, overrides: bool) -> Layer:
        address = name if overrides else BUILTIN + name
        return Layer(self.shown_name(address), self.text(address), overrides)

    def shown_name(self, name: str) -> str:
        if name in self.overrides:
            return str(Path(self.folder) / name)
        return f"templates/{name.removeprefix(BUILTIN)}"

    @cached_property
    def names(self) -> list[str]:
        files = map(PurePosixPath, shipped_files() | self.overrides)
        return sorted(file.parts[0] for file in files if file.parts[1:] == ("look.toml",))

    @cached_property
    def changed_pages(self) -> list[str]:
        """The user's Jinja files, less those that are unchanged copies."""
        return [
            name
            for name, content in self.overrides.items()
            if name.endswith(".html") and content != shipped_files().get(name)
        ]

    def settings(self, name: str) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text(name))
        except tomllib.TOMLDecodeError as error:
            message = text("not valid TOML ({reason})", reason=error)
            raise InputError(Problem(message, file=self.shown_name(name))) from error

    def labels(self, model: str) -> dict[str, Any]:
        """The workbook's headings. One that an override lacks keeps its shipped words."""
        found: dict[str, Any] = {}
        for file in ("shared/labels.toml", f"models/{model}/labels.toml"):
            for name in (BUILTIN + file, file):
                if self.content(name) is not None:
                    found = _merged(found, self.settings(name))
        return found

    def look(self, name: str) -> Look:
        if name not in self._looks:
            file = f"{name}/look.toml"
            self._looks[name] = checked_look(self.settings(file), self.shown_name(file))
        return self._looks[name]

    def body(self, name: str, model: str) -> str:
        return f"models/{model}/{self.look(name).body}.html"

    def refusal(self, name: str, model: str) -> tuple[Text, Text] | None:
        """Why this template cannot build this model, and a remedy."""
        if name in self.names and self.content(self.body(name, model)) is not None:
            return None
        fitting = [other for other in self.names if self.content(self.body(other, model))]
        if name not in self.names:
            return text('unknown template "{name}"', name=name), suggestion(name, fitting)
        message = text("the template {name} is not for the model {model}", name=name, model=model)
        return message, choose_from(fitting)


def _merged(lower: dict[str, Any], upper: dict[str, Any]) -> dict[str, Any]:
    merged = lower | upper
    for key, table in upper.items():
        if isinstance(table, dict) and isinstance(lower.get(key), dict):
            merged[key] = lower[key] | table
    return merged
