"""The versions that a report depends on, found without importing the libraries."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

from reportgen.version import __version__

_LIBRARIES = (
    "babel",
    "fonttools",
    "jinja2",
    "latex2mathml",
    "matplotlib",
    "numpy",
    "pydyf",
    "pyphen",
    "scipy",
    "weasyprint",
    "xlsxwriter",
    "ziafont",
    "ziamath",
)


@cache
def versions() -> dict[str, str]:
    """`code` hashes the product's source: an install from git changes with no new number."""
    package, code = Path(__file__).parent, hashlib.sha256()
    for path in sorted(package.rglob("*.py")) + sorted(package.glob("data/*.json")):
        if "bundled" not in path.relative_to(package).parts:
            code.update(path.read_bytes().replace(b"\r\n", b"\n"))
    libraries = {name: metadata.version(name) for name in _LIBRARIES}
    return {"reportgen": __version__, "code": code.hexdigest()[:16], **libraries}


def fingerprint() -> str:
    return hashlib.sha256(repr(versions()).encode()).hexdigest()
