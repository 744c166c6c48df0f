"""The comments of the forms of `reportgen new`."""

from reportgen.case.forms import form_path, passages
from reportgen.models import MODELS
from tests.support import ROOT


def sentences():
    for model in MODELS:
        path = form_path(model)
        for passage in passages(path.read_text(encoding="utf-8")):
            if passage.comment:
                yield "forms", passage.comment, path.relative_to(ROOT).as_posix()
