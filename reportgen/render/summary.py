"""The PDF and the workbook that compare the places of an `[each]` case."""

import datetime
import hashlib
from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from reportgen.analysis.ranking import rank_places
from reportgen.case.loading import Case
from reportgen.case.schemas.common import Place, Report
from reportgen.render.composition import compose
from reportgen.render.pdf import write_pdf
from reportgen.render.workbook import Column, labelled, write_workbook
from reportgen.templating import Templates

Places = Sequence[dict[str, Any]]


def _columns(case: Case, places: Places, templates: Templates) -> list[Column]:
    keys = dict.fromkeys(key for place in places for key in place["headline"] or ())
    figures = {key: [(place["headline"] or {}).get(key) for place in places] for key in keys}
    return labelled(templates, case.spec.model, {"place": [p["name"] for p in places], **figures})


def _variables(case: Case, places: Places) -> dict[str, Any]:
    digest = hashlib.sha256(repr((places, case.source)).encode()).hexdigest()[:12]
    # The first row stands for the case, less what is its own.
    own = {key.split(".")[1] for key, _ in case.row if key.startswith("report.")}
    report = case.spec.report.model_copy(update={key: getattr(Report(), key) for key in own})
    return {
        "case": case.spec.model_copy(update={"title": None, "place": Place(), "report": report}),
        "logo": case.logo if report.logo else None,
        "digest": digest,
        "ranking": rank_places(places),
    }


def summary_pdf(
    case: Case,
    places: Places,
    templates: Templates,
    now: datetime.datetime,
    painter: Executor | None = None,
) -> bytes:
    variables = _variables(case, places)
    variables["columns"] = _columns(case, variables["ranking"].shown, templates)
    composition = compose(templates, "note", "shared/summary.html", variables, now.date())
    return write_pdf(composition, templates, {case.file_name: case.source}, now, painter)


def summary_workbook(
    case: Case, places: Places, templates: Templates, now: datetime.datetime
) -> bytes:
    files = labelled(templates, case.spec.model, {"file": [place["file"] for place in places]})
    columns = [*_columns(case, places, templates), *files]
    return write_workbook(templates, columns, _variables(case, places), now)
