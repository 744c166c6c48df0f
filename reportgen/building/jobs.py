"""The work sent to a worker. A job carries its inputs, and its product carries the files back."""

import datetime
import time
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from typing import Any

from reportgen.case.loading import Case
from reportgen.errors import InputError, ReportgenError
from reportgen.templating import Templates

JSON, XLSX = ".json", ".xlsx"


@dataclass(frozen=True)
class Product:
    files: dict[str, bytes] = field(default_factory=dict)
    finding: str = ""
    headline: dict[str, float | None] = field(default_factory=dict)
    warnings: list[dict[str, str]] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    seconds: float = 0.0
    fatal: bool = False
    """Whether every other job would fail in the same way."""


@dataclass(frozen=True)
class Job:
    name: str
    case: Case
    outputs: dict[str, str]
    """For each file to make, its template, or `JSON` or `XLSX`."""
    templates: Templates
    now: datetime.datetime
    summary: tuple[dict[str, Any], ...] | None = None
    """For a summary, the places that it compares."""


def run_job(job: Job, painter: Executor | None = None) -> Product:
    started = time.perf_counter()
    try:
        product = _report(job, painter) if job.summary is None else _summary(job, painter)
    except ReportgenError as error:
        product = Product(errors=str(error).splitlines(), fatal=not isinstance(error, InputError))
    # One report's bug must not stop the others.
    except Exception as error:
        product = Product(errors=[f"internal error ({type(error).__name__}): {error}"])
    return replace(product, seconds=time.perf_counter() - started)


def _report(job: Job, painter: Executor | None) -> Product:
    from reportgen.analysis.results import jsonable
    from reportgen.analysis.run import analyse_case
    from reportgen.render.report import finding, render_report

    case, results = job.case, analyse_case(job.case)
    files = {}
    for path, kind in job.outputs.items():
        if kind == JSON:
            files[path] = results.to_json().encode()
        elif kind == XLSX:
            from reportgen.render.workbook import yearly_workbook

            files[path] = yearly_workbook(case, results, job.templates, job.now)
        else:
            files[path] = render_report(case, results, kind, job.templates, job.now, painter)
    sentence = finding(case, results, job.templates)
    return Product(files, sentence, jsonable(results.headline()), jsonable(results.warnings))


def _summary(job: Job, painter: Executor | None) -> Product:
    from reportgen.render.summary import summary_pdf, summary_workbook

    inputs = (job.case, job.summary or (), job.templates, job.now)
    return Product(
        {
            path: summary_workbook(*inputs) if kind == XLSX else summary_pdf(*inputs, painter)
            for path, kind in job.outputs.items()
        }
    )
