"""Whatever a template raises, as a refusal that names a file and a line."""

import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from functools import partial
from typing import Any

from jinja2 import StrictUndefined, TemplateNotFound, TemplateSyntaxError, UndefinedError
from jinja2.exceptions import SecurityError
from jinja2.utils import missing

from reportgen.errors import InputError, Problem, Refused, ReportgenError, suggestion
from reportgen.messages import Text, text
from reportgen.templating import Templates

# How many calls back a user's own line is blamed for the failure of a shipped macro.
_CALLS_BLAMED = 3


class _UnknownAttributeError(UndefinedError):
    def __init__(self, owner: object, name: str, message: str) -> None:
        super().__init__(message)
        known = owner if isinstance(owner, dict) else dir(owner)
        public = [key for key in map(str, known) if not key.startswith("_")]
        self.name = name
        self.nearest = get_close_matches(name, public, n=1)


class NamedUndefined(StrictUndefined):
    """Remembers what lacked the name, so that the error can offer the nearest one."""

    __slots__ = ()

    def __init__(
        self, hint: str | None = None, obj: Any = missing, name: Any = None, exc: Any = None
    ) -> None:
        if exc is None and obj is not missing and isinstance(name, str):
            exc = partial(_UnknownAttributeError, obj, name)
        super().__init__(hint, obj, name, exc or UndefinedError)


@contextmanager
def template_errors(templates: Templates, name: str) -> Iterator[None]:
    try:
        yield
    except TemplateSyntaxError as error:
        file, line, _ = _origin(templates, error.name, error.filename or name, error.lineno)
        message = text("not valid Jinja ({reason})", reason=error.message)
        raise InputError(Problem(message, file=file, line=line)) from error
    except (ReportgenError, MemoryError):
        raise
    except Exception as error:
        place = _line_to_mend(templates, error) or (templates.shown_name(name), None)
        raise InputError(Problem(_explained(error), _remedy(error), *place)) from error


def _origin(templates: Templates, name: str | None, file: str, line: int) -> tuple[str, int, bool]:
    """The file and line behind a line of a layered template, and whether they are the user's."""
    source = templates.source(name) if name else None
    if source is None:
        return file, line, False
    layer, line = source.origin(line)
    return layer.file, line, layer.overrides


def _line_to_mend(templates: Templates, error: Exception) -> tuple[str, int] | None:
    calls = [
        _origin(templates, frame.filename, frame.filename, frame.lineno or 1)
        for frame in traceback.extract_tb(error.__traceback__)
        if frame.filename.endswith("html")
    ]
    users = [(file, line) for file, line, overrides in calls[-_CALLS_BLAMED:] if overrides]
    if users:
        return users[-1]
    return calls[-1][:2] if calls else None


def _remedy(error: Exception) -> Text:
    if isinstance(error, Refused) and error.remedy:
        return error.remedy
    if isinstance(error, _UnknownAttributeError) and error.nearest:
        return suggestion(error.name, error.nearest)
    return text("docs/templates.md lists what a template may use.")


def _explained(error: Exception) -> Text:
    if isinstance(error, Refused):
        return error.message
    if isinstance(error, TemplateNotFound):
        return text("no template file {name}", name=error.name)
    names = re.findall(r"'([^']*)'", str(error))
    if isinstance(error, SecurityError) and names:
        return text("'{name}' is unsafe, and closed to templates", name=names[0])
    if isinstance(error, UndefinedError) and names:
        return text("'{name}' is undefined", name=names[-1])
    return text("this line failed ({reason})", reason=error)
