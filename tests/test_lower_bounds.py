import tomllib
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT


def lower_bounds():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    return {
        canonicalize_name(requirement.name): clause.version
        for requirement in map(Requirement, project["dependencies"])
        for clause in requirement.specifier
        if clause.operator == ">="
    }


def test_the_libraries_held_to_one_series_accept_every_lower_bound():
    """Any other library can be installed in an older version, with older demands."""
    lowest = lower_bounds()
    for library in ("weasyprint", "matplotlib", "ziamath"):
        for demand in map(Requirement, metadata.requires(library)):
            name = canonicalize_name(demand.name)
            if name in lowest and not demand.marker:
                assert lowest[name] in demand.specifier, f"{library} needs {demand}"
