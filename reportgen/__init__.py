"""From a short case file to a French PDF report on how a population will change."""

from reportgen.api import analyse, build, load_case, load_cases
from reportgen.errors import FolderBusyError, InputError, Problem, ReportgenError
from reportgen.version import __version__

__all__ = [
    "FolderBusyError",
    "InputError",
    "Problem",
    "ReportgenError",
    "__version__",
    "analyse",
    "build",
    "load_case",
    "load_cases",
]
