"""The sandboxed Jinja environment, and its errors as a file and a line."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, wraps
from typing import Any

from jinja2 import (
    BytecodeCache,
    FunctionLoader,
    StrictUndefined,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from reportgen import cache
from reportgen.case.looks import Templates
from reportgen.errors import InputError, Problem, ReportgenError
from reportgen.render.filters import FILTERS, finalize
from reportgen.render.inline_math import InlineMath

# Methods of arrays and schemas that would reach files or memory from inside the sandbox.
_UNSAFE = frozenset({"ctypes", "dump", "dumps", "tofile", "parse_file", "parse_raw", "read"})
_UNSAFE |= {"read_data", "model_rebuild"}


_SEQUENCE_FILTERS = ("map", "select", "reject")


def _taking_arrays(function: Callable[..., Any]) -> Callable[..., Any]:
    """These filters ask whether their sequence is true, which an array refuses to say."""

    @wraps(function)
    def listed(context: Any, values: Any, *args: Any, **options: Any) -> Any:
        return function(context, list(values), *args, **options)

    return listed


class _Sandbox(SandboxedEnvironment):
    def is_safe_attribute(self, obj: object, attr: str, value: object) -> bool:
        return attr not in _UNSAFE and super().is_safe_attribute(obj, attr, value)


class _CompiledTemplates(BytecodeCache):
    def load_bytecode(self, bucket: Bucket) -> None:
        if stored := cache.load(f"template {bucket.key} {bucket.checksum}"):
            bucket.bytecode_from_string(stored)

    def dump_bytecode(self, bucket: Bucket) -> None:
        cache.store(f"template {bucket.key} {bucket.checksum}", bucket.bytecode_to_string())


@lru_cache(maxsize=4)
def environment(templates: Templates) -> SandboxedEnvironment:
    def load(name: str) -> tuple[str, str, Callable[[], bool]] | None:
        if templates.content(name) is None:
            return None
        return templates.text(name), templates.shown_name(name), lambda: True

    jinja = _Sandbox(
        loader=FunctionLoader(load),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=finalize,
        extensions=[InlineMath, "jinja2.ext.do"],
        bytecode_cache=_CompiledTemplates(),
    )
    jinja.filters.update(FILTERS)
    jinja.filters.update({name: _taking_arrays(jinja.filters[name]) for name in _SEQUENCE_FILTERS})
    jinja.globals["zip"] = zip
    return jinja


@contextmanager
def template_errors(templates: Templates, name: str) -> Iterator[None]:
    """Turn whatever a template raises into a refusal that names its file and line."""
    try:
        yield
    except TemplateSyntaxError as error:
        problem = Problem(error.message or "syntax error", "", error.filename or name, error.lineno)
        raise InputError(problem) from error
    except (ReportgenError, MemoryError):
        raise
    except Exception as error:
        frames = [
            f for f in traceback.extract_tb(error.__traceback__) if f.filename.endswith("html")
        ]
        # The user's own line is the one to mend, even when a shipped macro failed for it.
        overridden = set(map(templates.shown_name, templates.overrides))
        frames = [frame for frame in frames[-3:] if frame.filename in overridden] or frames
        file, line = (frames[-1].filename, frames[-1].lineno) if frames else (name, None)
        message = f"no template file {error}" if isinstance(error, TemplateNotFound) else str(error)
        remedy = "docs/templates.md lists what a template may use."
        raise InputError(Problem(message, remedy, file, line)) from error
