"""The building blocks of the schemas: sections, rules between keys, and kinds of value."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
)

from reportgen.limits import SMALLEST

KeyPath = tuple[str | int, ...]

# Validation puts the branch of a union in an error's path; this prefix tells it from a key.
BRANCH = "\0"


@dataclass(frozen=True)
class Fault:
    """A broken rule. `key` is dotted and relative to the section that holds the rule."""

    key: str
    message: str
    remedy: str = ""


Faults = Iterator[Fault]
_Rule = TypeVar("_Rule", bound=Callable[..., Faults])


def rule(method: _Rule) -> _Rule:
    """Mark a check between keys: a method that takes the whole case and yields faults.

    Unlike a pydantic model validator, a rule still runs when keys that it does not read are
    wrong, so that the user gets every error at once.
    """
    method.is_rule = True  # type: ignore[attr-defined]
    return method


class Section(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        strict=True,
        allow_inf_nan=False,
        defer_build=True,
        use_attribute_docstrings=True,
    )

    def given(self, *keys: str) -> list[str]:
        """Those of `keys` that the case file sets."""
        return [key for key in keys if key in self.model_fields_set]

    def require(self, keys: tuple[str, ...], remedy: str) -> Faults:
        for key in keys:
            if not self.given(key):
                yield Fault(key, "this key is missing", remedy)


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _computable(value: float) -> float:
    if 0 < abs(value) < SMALLEST:
        raise ValueError(f"{value:g} is too small to compute with. Write 0")
    return value + 0.0


def _share(value: float) -> float:
    if 1 < value <= 100:
        raise ValueError(
            f"{value:g} is above 1: this is a share, from 0 to 1. "
            f"If it is a percentage, write {value / 100:g}, and divide every other percentage by "
            "100 too, those of 1 or less included"
        )
    if not 0 <= value <= 1:
        raise ValueError(f"{value:g} is not a share. Write a number from 0 to 1")
    return value


def _printable(text: str) -> str:
    if found := re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text):
        raise ValueError(
            f"holds the control character {found.group()!r}. "
            "To keep a backslash as typed, put the text in single quotes"
        )
    if not text.strip():
        raise ValueError("is empty. Write some text, or remove the key")
    return text.strip()


def _number_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def branch(name: str) -> Tag:
    return Tag(BRANCH + name)


def chosen_by(choose: Callable[[Any], str]) -> Discriminator:
    """Validate one branch of a union only, so that a wrong value gets one error."""
    return Discriminator(lambda value: BRANCH + choose(value))


_COMPUTABLE = AfterValidator(_computable)
_Item = TypeVar("_Item")

Number = Annotated[float, Field(ge=-1e15, le=1e15), _COMPUTABLE]
Amount = Annotated[float, Field(ge=0, le=1e15), _COMPUTABLE]
Positive = Annotated[float, Field(gt=0, le=1e15), _COMPUTABLE]
Share = Annotated[
    float,
    Field(json_schema_extra={"minimum": 0, "maximum": 1}),
    AfterValidator(_share),
    _COMPUTABLE,
]
WHOLE = BeforeValidator(_whole)
Year = Annotated[int, Field(ge=-9999, le=9999), WHOLE]
Age = Annotated[int, Field(ge=0, le=130), WHOLE]
Name = Annotated[str, Field(max_length=500), AfterValidator(_printable)]
Prose = Annotated[str, Field(max_length=20_000), AfterValidator(_printable)]
# A sheet or a region may be named by a number, which users then write without quotes.
Label = Annotated[Name, BeforeValidator(_number_as_text)]
OneOrMore = Annotated[list[_Item], BeforeValidator(_listed)]
