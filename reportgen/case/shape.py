"""What a schema allows at a dotted key."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from reportgen.case.schemas.fields import KeyPath, Section


def alternatives(annotation: Any) -> Iterator[Any]:
    """The types that an annotation admits, without unions and metadata."""
    origin, args = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from alternatives(args[0])
    elif origin in (Union, UnionType):
        for option in args:
            yield from alternatives(option)
    elif origin is Literal:
        yield type(args[0])
    else:
        yield annotation


def is_section(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, Section)


def kinds_at(schema: type[Section], path: KeyPath) -> list[Any]:
    """The types allowed at `path`; none if the schema has no such key."""
    kinds: list[Any] = [schema]
    for step in path:
        kinds = [found for kind in kinds for found in alternatives(_inside(kind, step)) if found]
    return kinds


def keys_at(schema: type[Section], path: KeyPath) -> list[str]:
    return [key for kind in kinds_at(schema, path) if is_section(kind) for key in kind.model_fields]


def _inside(kind: Any, step: str | int) -> Any:
    if is_section(kind) and step in kind.model_fields:
        return kind.model_fields[step].annotation
    if get_origin(kind) is dict or (get_origin(kind) is list and isinstance(step, int)):
        return get_args(kind)[-1]
    return None
