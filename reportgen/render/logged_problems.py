"""The faults that WeasyPrint only logs, before it goes on without the file."""

import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from reportgen.errors import InputError, Problem
from reportgen.messages import text, verbatim

ALLOWED_FILES = text("A page may use the template folder's files and a self-contained logo only.")
_CHECK_THE_FONT = text("Check the font that its @font-face rule names.")

_LOGGER = logging.getLogger("weasyprint")
_UNLOADED_FONT = re.compile("Font-face (?P<family>.*) cannot be loaded")
# A message may quote a `data:` address, which holds a whole picture.
_LONGEST_MESSAGE = 300


def log_refusal(error: InputError) -> None:
    """WeasyPrint swallows some refusals, those of fonts and of links in an SVG."""
    _LOGGER.error(error)


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.problems: list[Problem] = []

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()[:_LONGEST_MESSAGE]
        if isinstance(record.msg, InputError):
            self.problems += record.msg.problems
        elif record.levelno >= logging.ERROR:
            self.problems.append(Problem(verbatim(message), ALLOWED_FILES))
        elif message.startswith("Font-face"):
            self.problems.append(_font_problem(message))


def _font_problem(logged: str) -> Problem:
    found = _UNLOADED_FONT.fullmatch(logged)
    if found is None:
        return Problem(verbatim(logged), _CHECK_THE_FONT)
    message = text("Font-face {family} cannot be loaded", family=found["family"])
    return Problem(message, _CHECK_THE_FONT)


@contextmanager
def logged_problems_refused() -> Iterator[None]:
    """A report with a missing picture, stylesheet or font must not pass for a good one."""
    collector = _Collector()
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    _LOGGER.addHandler(collector)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="weasyprint")
            yield
    finally:
        _LOGGER.removeHandler(collector)
    if collector.problems:
        raise InputError(collector.problems[0])
