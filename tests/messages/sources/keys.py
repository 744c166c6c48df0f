"""The descriptions of the keys, which remedies quote."""

import inspect
from pathlib import Path

from reportgen.case.descriptions import as_sentence
from reportgen.case.shape import section_at
from reportgen.models import MODELS
from tests.support import ROOT


def sentences():
    for model in MODELS.values():
        yield from _descriptions(model.load_schema())


def _descriptions(section):
    for key, field in section.model_fields.items():
        if field.description:
            yield "keys", as_sentence(field.description), _origin(section, key)
        inner = section_at(section, (key,)) or section_at(section, (key, 0))
        if inner:
            yield from _descriptions(inner)


def _origin(section, key):
    """The file of the class that declares the key, which the section may only inherit."""
    owner = next(base for base in section.__mro__ if key in inspect.get_annotations(base))
    return Path(inspect.getfile(owner)).relative_to(ROOT).as_posix()
