"""`reportgen new`: a case to fill in, or a folder of templates to adapt."""

from pathlib import Path

from reportgen.errors import InputError, Problem
from reportgen.resources import CASES, TEMPLATES
from reportgen.templating.layers import COMPATIBILITY


def new_case(model: str, path: Path) -> None:
    _create({path: (CASES / "forms" / f"{model}.toml").read_bytes()})


def new_templates(folder: Path) -> None:
    """Every template and stylesheet. The fonts stay with the product."""
    files = (path for path in TEMPLATES.rglob("*") if path.suffix in (".html", ".css", ".toml"))
    own = (path for path in sorted(files) if not path.is_relative_to(TEMPLATES / COMPATIBILITY))
    _create({folder / path.relative_to(TEMPLATES): path.read_bytes() for path in own})


def _create(files: dict[Path, bytes]) -> None:
    for path in files:
        if path.exists():
            raise InputError(Problem("already exists", "Choose another name.", str(path)))
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(content)
