"""Loading WeasyPrint, which needs the system's Pango."""

import contextlib
import io
import warnings
from typing import Any

from reportgen.errors import ReportgenError
from reportgen.messages import text

PANGO_ADVICE = text(
    "PDF output needs the Pango library. Debian or Ubuntu: `apt install libpango-1.0-0 "
    "libpangoft2-1.0-0 libharfbuzz-subset0`; macOS: `brew install pango`; Windows: install MSYS2, "
    "then `pacman -S mingw-w64-ucrt-x86_64-pango`"
)


class MissingLibraryError(ReportgenError):
    """No report can be built on this machine, so the build stops at the first."""


def load_weasyprint() -> Any:
    try:
        # On failure WeasyPrint prints a banner to standard output, which is for results.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            # It warns of a system without HarfBuzz-Subset or without fonts; neither is needed.
            warnings.filterwarnings("ignore", module="weasyprint")
            import weasyprint
    except OSError as error:
        raise MissingLibraryError(PANGO_ADVICE) from error
    return weasyprint
