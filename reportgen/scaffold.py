"""`reportgen new`: a case to fill in, or a folder of templates to adapt."""

from pathlib import Path

from reportgen.case.forms import form
from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.resources import TEMPLATES
from reportgen.templating.layers import COMPATIBILITY

_TEMPLATE_SUFFIXES = (".html", ".css", ".toml")


def new_case(model: str, path: Path, language: str = "en") -> None:
    """The model's form, with its comments in `language`."""
    _create({path: form(model, language).encode()})


def new_templates(folder: Path) -> None:
    """Every template and stylesheet. The fonts stay with the product."""
    files = {}
    for path in sorted(TEMPLATES.rglob("*")):
        name = path.relative_to(TEMPLATES)
        if name.suffix in _TEMPLATE_SUFFIXES and not name.is_relative_to(COMPATIBILITY):
            files[folder / name] = path.read_bytes()
    _create(files)


def _create(files: dict[Path, bytes]) -> None:
    for path in files:
        if path.exists():
            problem = Problem(text("already exists"), text("Choose another name."), str(path))
            raise InputError(problem)
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(content)
