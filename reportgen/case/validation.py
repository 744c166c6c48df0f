"""Checking a case's content against its schema, with every error at once."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

from pydantic import ValidationError

from reportgen.case.explanations import explain, faulty_path, shown
from reportgen.case.key_paths import KeyPath, key_path
from reportgen.case.partly_valid import FaultyKeyError, partly_valid
from reportgen.case.schemas.common import FORMAT, CaseSpec, Each
from reportgen.case.schemas.fields import MISSING, Faults, Section
from reportgen.case.schemas.map_file import MapFile
from reportgen.errors import InputError, Problem, suggestion
from reportgen.messages import Text, text
from reportgen.models import MODELS

Locate = Callable[[KeyPath, Text, Text], Problem]
"""Gives its file and its line to a key's message and remedy."""

# Nobody reads further, and a matrix in the wrong unit would give thousands.
MOST_PROBLEMS = 100


def schema_for(content: dict[str, Any], locate: Locate) -> type[CaseSpec]:
    version = content.get("format", FORMAT)
    if isinstance(version, int | float) and version > FORMAT:
        message = text(
            "format {version} is newer than this reportgen, which reads format {known}",
            version=version,
            known=FORMAT,
        )
        raise InputError(locate(("format",), message, text("Please upgrade reportgen.")))
    model = content.get("model")
    if not isinstance(model, str) or model not in MODELS:
        message = MISSING if model is None else text("unknown model {model}", model=shown(model))
        raise InputError(locate(("model",), message, suggestion(str(model or ""), MODELS)))
    return MODELS[model].load_schema()


def validate(content: dict[str, Any], locate: Locate) -> tuple[CaseSpec, list[Problem]]:
    """The case and its problems. With any problem, the case may be only `partly_valid`."""
    return _checked(schema_for(content, locate), content, locate)


def validate_each(content: dict[str, Any], locate: Locate) -> Each:
    """`[each]` alone: the rest of the case is whole only once a row has filled it in."""
    alone = {"model": content["model"], "each": content["each"]}
    spec, problems = _checked(CaseSpec, alone, locate)
    if problems or not spec.each:
        raise InputError(problems)
    return spec.each


def validate_map(content: dict[str, Any], locate: Locate) -> MapFile | None:
    """`[map]` alone, in a case whose `[each]` is valid."""
    alone = {key: value for key, value in content.items() if key in ("model", "each", "map")}
    spec, problems = _checked(CaseSpec, alone, locate)
    if problems:
        raise InputError(problems)
    return spec.map


def in_line_order(problems: list[Problem]) -> list[Problem]:
    return sorted(problems, key=lambda problem: problem.line or 0)


def _checked(
    schema: type[CaseSpec], content: dict[str, Any], locate: Locate
) -> tuple[CaseSpec, list[Problem]]:
    problems = []
    try:
        spec = schema.model_validate(content)
    except ValidationError as refusal:
        for error in refusal.errors(include_url=False)[:MOST_PROBLEMS]:
            message, remedy = explain(schema, error)
            problems.append(locate(faulty_path(error), message, remedy))
        spec = partly_valid(schema, content)
    problems += _broken_rules(spec, locate)
    return spec, in_line_order(problems[:MOST_PROBLEMS])


def _broken_rules(case: CaseSpec, locate: Locate) -> Iterator[Problem]:
    for path, section in sections(case):
        for rule in _rules(type(section)):
            # A rule stops at the first faulty key that it reads, which has its own problem.
            with suppress(FaultyKeyError):
                for fault in rule(section, case):
                    yield locate(path + key_path(fault.key), fault.message, fault.remedy)


def sections(section: Section, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Section]]:
    """This section, then all those inside it."""
    yield path, section
    for key, value in section.valid_values().items():
        if isinstance(value, Section):
            yield from sections(value, (*path, key))
        elif isinstance(value, list) and value and isinstance(value[0], Section):
            for index, item in enumerate(value):
                yield from sections(item, (*path, key, index))


@cache
def _rules(kind: type[Section]) -> list[Callable[..., Faults]]:
    """In the order in which they are written, the inherited ones first."""
    rules: list[Callable[..., Faults]] = []
    for base in reversed(kind.__mro__):
        methods = filter(inspect.isfunction, vars(base).values())
        rules += [method for method in methods if hasattr(method, "is_rule")]
    return rules
