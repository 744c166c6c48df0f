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
from reportgen.render.report import DIGEST_SHOWN
from reportgen.render.workbook import Column, labelled, write_workbook
from reportgen.templating import Templates

Places = Sequence[dict[str, Any]]


def _columns(case: Case, places: Places, templates: Templates) -> list[Column]:
    """The names, then each headline figure that any place has."""
    headlines = [place["headline"] or {} for place in places]
    keys = dict.fromkeys(key for headline in headlines for key in headline)
    columns = {"place": [place["name"] for place in places]}
    for key in keys:
        columns[key] = [headline.get(key) for headline in headlines]
    return labelled(templates, case.spec.model, columns)


def _common_report(case: Case) -> Report:
    """The first row's `[report]` stands for all, less the keys that the row itself sets."""
    defaults = Report()
    reset = {}
    for dotted_key, _ in case.row:
        if dotted_key.startswith("report."):
            key = dotted_key.split(".")[1]
            reset[key] = getattr(defaults, key)
    return case.spec.report.model_copy(update=reset)


def _variables(case: Case, places: Places) -> dict[str, Any]:
    report = _common_report(case)
    digest = hashlib.sha256(repr((places, case.source)).encode()).hexdigest()
    return {
        "case": case.spec.model_copy(update={"title": None, "place": Place(), "report": report}),
        "logo": case.logo if report.logo else None,
        "digest": digest[:DIGEST_SHOWN],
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
    composition = compose(
        templates,
        template="note",
        body="shared/summary.html",
        variables=variables,
        today=now.date(),
    )
    attachments = {case.file_name: case.source}
    return write_pdf(composition, templates, attachments, now, painter)


def summary_workbook(
    case: Case, places: Places, templates: Templates, now: datetime.datetime
) -> bytes:
    files = {"file": [place["file"] for place in places]}
    columns = _columns(case, places, templates) + labelled(templates, case.spec.model, files)
    return write_workbook(templates, columns, context=_variables(case, places), made=now)
