"""The template folders: the shipped one, and a user's that overrides it file by file."""

import hashlib
import tomllib
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path, PurePosixPath
from typing import Annotated, Literal

from pydantic import Field, ValidationError

from reportgen.case.fields import Section
from reportgen.errors import InputError, Problem, suggestion
from reportgen.limits import CASE_BYTES
from reportgen.resources import TEMPLATES
from reportgen.user_files import decode, read_bytes

_TEMPLATE_FILES = {".html", ".css", ".toml", ".otf", ".ttf", ".woff", ".woff2"}
_TEMPLATE_FILES |= {".png", ".jpg", ".jpeg", ".svg"}


class Look(Section):
    """A template's `look.toml`. Lengths are in millimetres."""

    body: str
    stylesheets: list[str]
    text_width: Annotated[float, Field(ge=50, le=1000)]
    column_width: Annotated[float, Field(ge=30, le=1000)] | None = None
    figure_height: Annotated[float, Field(gt=0, le=5)] = 1
    figure_font: str
    figure_font_size: Annotated[float, Field(ge=4, le=30)]
    figure_grid: bool = True
    floats: bool = False
    figure_name: str = "Figure"
    math_font: Literal["latin-modern", "stix"] = "latin-modern"
    accent: Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")]


@cache
def _shipped() -> dict[str, bytes]:
    return _read_folder(TEMPLATES)


def _read_folder(folder: Path) -> dict[str, bytes]:
    paths = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}
    return {
        name: read_bytes(path, 4 * CASE_BYTES)
        for name, path in paths.items()
        if path.suffix.lower() in _TEMPLATE_FILES and "/." not in f"/{name}" and path.is_file()
    }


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
            remedy = "`reportgen new template DIR` makes one."
            raise InputError(Problem("not a folder of templates", remedy, str(folder)))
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
        digest = hashlib.sha256()
        for name, content in (_shipped() | self.overrides).items():
            digest.update(f"{name}\0{len(content)}\0".encode() + content)
        return digest.hexdigest()

    def content(self, name: str) -> bytes | None:
        """A file by its name in the folder; `builtin/` before it skips any override."""
        if name.startswith("builtin/"):
            return _shipped().get(name.removeprefix("builtin/"))
        return self.overrides.get(name, _shipped().get(name))

    def text(self, name: str) -> str:
        content = self.content(name)
        if content is None:
            raise InputError(Problem("no such template file", "Check the name.", name))
        return decode(content, self.shown_name(name))

    def shown_name(self, name: str) -> str:
        if name in self.overrides:
            return str(Path(self.folder) / name)
        return f"templates/{name.removeprefix('builtin/')}"

    @cached_property
    def names(self) -> list[str]:
        files = map(PurePosixPath, _shipped() | self.overrides)
        return sorted(f.parts[0] for f in files if f.parts[1:] == ("look.toml",))

    def settings(self, name: str) -> dict[str, object]:
        try:
            return tomllib.loads(self.text(name))
        except tomllib.TOMLDecodeError as error:
            raise InputError(Problem(str(error), file=self.shown_name(name))) from error

    def look(self, name: str) -> Look:
        if name not in self._looks:
            self._looks[name] = self._read_look(name)
        return self._looks[name]

    def _read_look(self, name: str) -> Look:
        file = f"{name}/look.toml"
        try:
            return Look.model_validate(self.settings(file))
        except ValidationError as error:
            raise InputError(
                Problem(
                    e["msg"], "See docs/templates.md.", self.shown_name(file), key=str(e["loc"][0])
                )
                for e in error.errors()
            ) from error

    def body(self, name: str, model: str) -> str:
        return f"models/{model}/{self.look(name).body}.html"

    def refusal(self, name: str, model: str) -> tuple[str, str] | None:
        """Why this template cannot build this model, and a remedy."""
        if name in self.names and self.content(self.body(name, model)) is not None:
            return None
        fitting = [other for other in self.names if self.content(self.body(other, model))]
        if name in self.names:
            return f"the template {name} is not for the model {model}", suggestion("", fitting)
        return f'unknown template "{name}"', suggestion(name, fitting)
