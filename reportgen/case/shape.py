"""What a schema allows at a dotted key."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from reportgen.case.key_paths import KeyPath
from reportgen.case.schemas.fields import Section


def is_section(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, Section)


def kinds_at(schema: type[Section], path: KeyPath) -> list[Any]:
    """The types allowed at `path`; none if the schema has no such key."""
    return [_kind(annotation) for annotation in _annotations_at(schema, path)]


def section_at(schema: type[Section], path: KeyPath) -> type[Section] | None:
    return next(filter(is_section, kinds_at(schema, path)), None)


def keys_at(schema: type[Section], path: KeyPath) -> list[str]:
    section = section_at(schema, path)
    return list(section.model_fields) if section else []


def choices_at(schema: type[Section], path: KeyPath) -> list[Any]:
    """The fixed values that a key takes, such as "malthus" and "verhulst"."""
    literals = filter(_is_literal, _annotations_at(schema, path))
    return [choice for literal in literals for choice in get_args(literal)]


def _annotations_at(schema: type[Section], path: KeyPath) -> list[Any]:
    annotations: list[Any] = [schema]
    for step in path:
        inside = filter(None, (_inside(annotation, step) for annotation in annotations))
        annotations = [option for annotation in inside for option in _alternatives(annotation)]
    return annotations


def _inside(annotation: Any, step: str | int) -> Any:
    if is_section(annotation) and step in annotation.model_fields:
        return annotation.model_fields[step].annotation
    origin = get_origin(annotation)
    if origin is dict or (origin is list and isinstance(step, int)):
        return get_args(annotation)[-1]
    return None


def _alternatives(annotation: Any) -> Iterator[Any]:
    """What an annotation admits, without unions and metadata."""
    origin = get_origin(annotation)
    if origin is Annotated:
        yield from _alternatives(get_args(annotation)[0])
    elif origin in (Union, UnionType):
        for option in get_args(annotation):
            yield from _alternatives(option)
    else:
        yield annotation


def _is_literal(annotation: Any) -> bool:
    return get_origin(annotation) is Literal


def _kind(annotation: Any) -> Any:
    return type(get_args(annotation)[0]) if _is_literal(annotation) else annotation
