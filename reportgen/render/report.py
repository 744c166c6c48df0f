"""One case's report in one template."""

import datetime
import json
from concurrent.futures import Executor
from typing import Any

from reportgen.analysis.results import Results
from reportgen.case.loading import Case
from reportgen.render.composition import Composition, compose, phrase
from reportgen.render.pdf import write_pdf
from reportgen.templating import Templates


def variables(case: Case, results: Results) -> dict[str, Any]:
    return {
        "case": case.spec,
        "data": case.data,
        "results": results,
        "logo": case.logo,
        "digest": case.digest[:12],
    }


def compose_report(
    case: Case, results: Results, template: str, templates: Templates, today: datetime.date
) -> Composition:
    body = templates.body(template, case.spec.model)
    return compose(templates, template, body, variables(case, results), today)


def render_report(
    case: Case,
    results: Results,
    template: str,
    templates: Templates,
    now: datetime.datetime,
    painter: Executor | None = None,
) -> bytes:
    composition = compose_report(case, results, template, templates, now.date())
    attachments = {case.file_name: case.source}
    if case.row:
        attachments["row.json"] = json.dumps(
            dict(case.row), ensure_ascii=False, default=str
        ).encode()
    return write_pdf(composition, templates, attachments, now, painter)


def finding(case: Case, results: Results, templates: Templates) -> str:
    """The report's main result, in one French sentence."""
    return phrase(templates, f"models/{case.spec.model}/finding.html", variables(case, results))
