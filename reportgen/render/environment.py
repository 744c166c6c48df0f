"""The sandboxed Jinja environment."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any

from jinja2 import BytecodeCache, FunctionLoader
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment

from reportgen import cache
from reportgen.errors import InputError, Problem
from reportgen.render.filters import FILTERS, finalize
from reportgen.render.inline_math import InlineMath
from reportgen.render.override_checks import block_problems, tex_problems
from reportgen.render.sizes import Sizes
from reportgen.render.template_errors import NamedUndefined, template_errors
from reportgen.templating import Templates
from reportgen.templating.layers import Source, whole_of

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
        source = templates.source(name)
        if source is None:
            return None
        if problems := _silent_slips(templates, name, source):
            raise InputError(problems)
        return source.text, name, lambda: True

    jinja = _Sandbox(
        loader=FunctionLoader(load),
        autoescape=True,
        undefined=NamedUndefined,
        finalize=finalize,
        extensions=[InlineMath, "jinja2.ext.do"],
        bytecode_cache=_CompiledTemplates(),
    )
    jinja.filters.update(FILTERS)
    jinja.filters.update({name: _taking_arrays(jinja.filters[name]) for name in _SEQUENCE_FILTERS})
    jinja.tests["several"] = lambda items: len(items) > 1
    jinja.globals.update(zip=zip, sizes=Sizes())
    return jinja


def _silent_slips(templates: Templates, name: str, source: Source) -> list[Problem]:
    problems = [problem for layer in source.layers for problem in tex_problems(layer)]
    for file in templates.changed_pages:
        if whole_of(file) == name:
            problems += block_problems(environment(templates), templates, file)
    return problems


def override_problems(templates: Templates) -> list[Problem]:
    """What is wrong in a user's templates, as far as can be told with no case."""
    problems: list[Problem] = []
    for name in dict.fromkeys(map(whole_of, templates.changed_pages)):
        try:
            with template_errors(templates, name):
                environment(templates).get_template(name)
        except InputError as error:
            problems += error.problems
    return list(dict.fromkeys(problems))
