"""What is sound in a refused case, so that its rules can run and its files be read all the same.

Pydantic gives nothing back when one key is wrong, so each key is validated again on its own.
A key's checks must therefore all be in its annotation, and none in a `field_validator`.
"""

from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError, create_model

from reportgen.case.schemas.fields import Section
from reportgen.case.shape import is_section, section_at

_Schema = TypeVar("_Schema", bound=Section)
# Stands for the value of a key that is wrong, or required and missing.
_FAULTY = object()


class FaultyKeyError(Exception):
    """The key that was read has no valid value, and is already among the case's problems."""


class _PartlyValid(Section):
    def __getattribute__(self, name: str) -> Any:
        value = super().__getattribute__(name)
        if value is _FAULTY:
            raise FaultyKeyError(name)
        return value

    def valid_values(self) -> dict[str, Any]:
        return {key: value for key, value in self if value is not _FAULTY}


def partly_valid(schema: type[_Schema], content: dict[str, Any]) -> _Schema:
    """A section like any other, except that reading a faulty key raises `FaultyKeyError`."""
    values = {}
    for key, field in schema.model_fields.items():
        if key in content:
            values[key] = _validated(schema, key, content[key])
        elif field.is_required():
            values[key] = _FAULTY
    given = values.keys() & content.keys()
    section: _Schema = _guarded(schema).model_construct(given, **values)
    return section


def _validated(schema: type[Section], key: str, value: Any) -> Any:
    try:
        return _adapter(schema, key).validate_python(value)
    except ValidationError:
        return _sections_within(schema, key, value)


def _sections_within(schema: type[Section], key: str, value: Any) -> Any:
    """A refused section, or a list of them, still has keys of its own that are valid."""
    section = section_at(schema, (key,))
    if section and isinstance(value, dict):
        return partly_valid(section, value)
    repeated = section_at(schema, (key, 0))
    if repeated and _is_list_of_tables(value):
        return [partly_valid(repeated, item) for item in value]
    return _FAULTY


def _is_list_of_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


@cache
def _adapter(schema: type[Section], key: str) -> TypeAdapter[Any]:
    annotation = schema.model_fields[key].rebuild_annotation()
    # A section has its own settings, and pydantic refuses to be given them again.
    config = None if is_section(annotation) else schema.model_config
    return TypeAdapter(annotation, config=config)


@cache
def _guarded(schema: type[Section]) -> Any:
    return create_model(schema.__name__, __base__=(_PartlyValid, schema))
