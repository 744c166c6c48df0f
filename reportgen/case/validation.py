"""Checking a case's content against its schema, with every error at once."""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from functools import cache
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reportgen.case.document import GROUPING_COMMA, GROUPING_REMEDY, PERCENT_REMEDY, key_path
from reportgen.case.schemas.common import FORMAT, CaseSpec, Each
from reportgen.case.schemas.fields import BRANCH, Faults, KeyPath, Section
from reportgen.case.shape import is_section, keys_at, kinds_at
from reportgen.errors import InputError, Problem, listing, suggestion
from reportgen.models import MODELS

Locate = Callable[[KeyPath, str, str], Problem]

_MOST_PROBLEMS = 100
# The least likeness, from 0 to 1, between a key and a misspelling of it.
_MISSPELT = 0.75
_EXPECTED = {
    "float_type": ("a number", "Write it with no quotes and a point, not a comma: 0.5."),
    "finite_number": ("a finite number", "Write an ordinary number."),
    "int_type": ("a whole number", "Write it with no quotes and no decimals."),
    "string_type": ("text", 'Put it between quotes: "…".'),
    "bool_type": ("true or false", "Write true or false, with no quotes."),
    "list_type": ("a list", "Put the values between brackets: [1, 2]."),
    "date_type": ("a date", "Write it as 2024-12-31."),
    "model_type": ("a table", "Write it as a [section] with its own keys."),
}
_BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "below"),
    "less_than_equal": ("le", "at most"),
}


def schema_for(content: dict[str, Any], locate: Locate) -> type[CaseSpec]:
    version, model = content.get("format", FORMAT), content.get("model")
    if isinstance(version, int | float) and version > FORMAT:
        message = f"format {version} is newer than this reportgen, which reads format {FORMAT}"
        raise InputError(locate(("format",), message, "Please upgrade reportgen."))
    if not isinstance(model, str) or model not in MODELS:
        message = "this key is missing" if model is None else f"unknown model {_shown(model)}"
        raise InputError(locate(("model",), message, suggestion(str(model or ""), MODELS)))
    schema: type[CaseSpec] = MODELS[model].load_schema()
    return schema


def validate(content: dict[str, Any], locate: Locate) -> tuple[CaseSpec, list[Problem]]:
    """The case and its problems. With any problem, the case holds its valid keys only."""
    return _checked(schema_for(content, locate), content, locate)


def validate_each(content: dict[str, Any], locate: Locate) -> Each:
    """`[each]` alone: the rest of the case is whole only once a row has filled it in."""
    spec, problems = _checked(CaseSpec, {key: content[key] for key in ("model", "each")}, locate)
    if problems or not spec.each:
        raise InputError(problems)
    return spec.each


def _checked(
    schema: type[CaseSpec], content: dict[str, Any], locate: Locate
) -> tuple[CaseSpec, list[Problem]]:
    problems: list[Problem] = []
    try:
        spec = schema.model_validate(content)
    except ValidationError as error:
        errors = error.errors(include_url=False)[:_MOST_PROBLEMS]
        problems = [locate(*_explain(schema, found)) for found in errors]
        spec = _salvage(schema, content)
    problems += [locate(*fault) for fault in _broken_rules(spec, spec, (), bool(problems))]
    return spec, sorted(problems[:_MOST_PROBLEMS], key=lambda found: found.line or 0)


def _shown(value: Any) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    return f'"{value[:60]}"' if isinstance(value, str) else str(value).lower()[:60]


def _explain(schema: type[CaseSpec], error: ErrorDetails) -> tuple[KeyPath, str, str]:
    path = tuple(s for s in error["loc"] if not str(s).startswith(BRANCH) and s != "[key]")
    kind, context, value = error["type"], error.get("ctx", {}), _shown(error["input"])
    if kind == "extra_forbidden":
        return path, "unknown key", unknown_key_remedy(schema, path)
    if kind == "missing":
        return path, "this key is missing", f"Add it. {_description(schema, path)}"
    if kind == "list_type" and any(map(is_section, kinds_at(schema, (*path, 0)))):
        header = ".".join(step for step in path if isinstance(step, str))
        return path, "this section can be repeated", f"Write [[{header}]], with double brackets."
    if kind == "int_type" and re.search(r"\d\s*[-–à+]", value):
        remedy = "List every year, as in [2022, 2023, 2024], or each age class's lower bound."
        return path, f"{value} is not a whole number", remedy
    if kind in _EXPECTED:
        expected, remedy = _EXPECTED[kind]
        if kind == "float_type" and "%" in value:
            remedy = PERCENT_REMEDY
        elif kind == "float_type" and re.search(GROUPING_COMMA, value):
            remedy = GROUPING_REMEDY
        return path, f"{value} is not {expected}", remedy
    if kind in _BOUNDS:
        name, words = _BOUNDS[kind]
        # Told to write the bound, a user with the wrong unit would get a valid, wrong case.
        message = f"{value} is out of range: it must be {words} {context[name]:g}"
        return path, message, f"Check the value and its unit. {_description(schema, path)}"
    if kind == "literal_error":
        return path, f"{value} is not allowed", f"Write {context['expected']}."
    if kind in ("too_long", "string_too_long"):
        unit = "values" if kind == "too_long" else "characters"
        return path, f"is past the limit of {context['max_length']} {unit}", "Shorten it."
    if kind == "too_short":
        return path, "has too few values", f"Give at least {context['min_length']}."
    message, _, remedy = str(context.get("error", error["msg"])).partition(". ")
    return path, message, remedy and f"{remedy}."


def unknown_key_remedy(schema: type[CaseSpec], path: KeyPath) -> str:
    allowed = keys_at(schema, path[:-1])
    # In TOML, a key typed at the end of the file falls into the last section.
    for depth in reversed(range(len(path) - 1)):
        if path[-1] in keys_at(schema, path[:depth]):
            return f"It belongs outside this [section], which allows: {listing(allowed)}."
    for key in allowed:
        if any(path[-1] in keys_at(schema, (*path[:-1], key, *item)) for item in ((), (0,))):
            return f"It belongs in the section {key}, as {key}.{path[-1]}."
        # The papers' letters, which the descriptions give.
        if _description(schema, (*path[:-1], key)).startswith(f"{path[-1]}:"):
            return f"Did you mean {key}?"
    if not allowed:
        return "This key holds a single value."
    if meant := _misspelt_key(str(path[-1]), allowed):
        return f"Did you mean {meant}? {_description(schema, (*path[:-1], meant))}"
    return f"Choose from: {listing(allowed)}."


def _misspelt_key(typed: str, allowed: list[str]) -> str | None:
    """The key that was misspelt or cut short, never one that only resembles it.

    end_year is not start_year, nor female_offtake male_offtake.
    """
    typed = typed.lower()[:100]
    same_sex = [key for key in allowed if _sex_named(typed) in ("", _sex_named(key))]
    longer = [key for key in same_sex if set(typed.split("_")) < set(key.split("_"))]
    if len(longer) > 1:
        return None
    candidates = longer or get_close_matches(typed, same_sex, cutoff=_MISSPELT)
    return candidates[0] if candidates else None


def _sex_named(key: str) -> str:
    found = re.search("(fe)?male", key)
    return found.group() if found else ""


def _description(schema: type[CaseSpec], path: KeyPath) -> str:
    """Of the key at `path`, or of the key that holds this item of a list or of a table by year."""
    owner = next(filter(is_section, kinds_at(schema, path[:-1])), None)
    if owner is None:
        return _description(schema, path[:-1])
    return str(owner.model_fields[path[-1]].description)


def _salvage(schema: type[Any], content: dict[str, Any]) -> Any:
    """A section with its valid keys only: reading any other raises AttributeError."""
    known = {key: value for key, value in content.items() if key in schema.model_fields}
    section = schema.model_construct(set(known))
    for key in known:
        section.__dict__.pop(key, None)
    for key, value in known.items():
        try:
            schema.__pydantic_validator__.validate_assignment(section, key, value)
        except ValidationError:
            if (inner := _salvage_inside(schema, (key,), value)) is not None:
                section.__dict__[key] = inner
    return section


def _salvage_inside(schema: type[Section], path: KeyPath, value: Any) -> Any:
    if isinstance(value, list) and value and len(path) == 1:
        items = [_salvage_inside(schema, (*path, 0), item) for item in value]
        return None if any(item is None for item in items) else items
    inner = next(filter(is_section, kinds_at(schema, path)), None)
    return _salvage(inner, value) if inner and isinstance(value, dict) else None


@cache
def _rules(kind: type[Section]) -> list[Callable[..., Faults]]:
    members = (member for base in reversed(kind.__mro__) for member in vars(base).values())
    return [m for m in members if callable(m) and "is_rule" in getattr(m, "__dict__", ())]


def _broken_rules(
    value: Any, case: CaseSpec, path: KeyPath, salvaged: bool
) -> Iterator[tuple[KeyPath, str, str]]:
    if isinstance(value, list) and value and isinstance(value[0], Section):
        for index, item in enumerate(value):
            yield from _broken_rules(item, case, (*path, index), salvaged)
    if not isinstance(value, Section):
        return
    for check in _rules(type(value)):
        try:
            for fault in check(value, case):
                yield (*path, *key_path(fault.key)), fault.message, fault.remedy
        except AttributeError:
            if not salvaged:
                raise
    for key, inner in vars(value).items():
        yield from _broken_rules(inner, case, (*path, key), salvaged)
