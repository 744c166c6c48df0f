"""Figures as an xlsx workbook, in which text stays text."""

import datetime
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import xlsxwriter
from markupsafe import Markup

from reportgen import french
from reportgen.analysis.results import Results
from reportgen.case.loading import Case
from reportgen.errors import InputError, Problem
from reportgen.messages import text
from reportgen.render.composition import page
from reportgen.render.filters import plain
from reportgen.render.report import variables
from reportgen.templating import Templates

_FORMATS = {"year": "General", "count": "#,##0", "decimal": "#,##0.00", "percent": "0.0%"}


@dataclass(frozen=True)
class Column:
    label: str
    kind: str
    """`text`, `year`, `count`, `decimal` or `percent`."""
    values: Sequence[Any]


def labelled(templates: Templates, model: str, columns: Mapping[str, Any]) -> list[Column]:
    """Columns under the French headings of the model's `labels.toml`."""
    labels = templates.labels(model)
    found = []
    for full_key, values in columns.items():
        key, _, name = full_key.partition(":")
        if key not in labels:
            message = text("the column {key} has no heading", key=key)
            remedy = text('Add a line such as {key} = ["effectif", "count"].', key=key)
            file = templates.shown_name(f"models/{model}/labels.toml")
            raise InputError(Problem(message, remedy, file))
        label, kind = labels[key]
        name = labels.get("names", {}).get(name, name)
        found.append(Column(french.capital(label.replace("{}", name)), kind, values))
    return found


def yearly_workbook(
    case: Case, results: Results, templates: Templates, made: datetime.datetime
) -> bytes:
    columns = labelled(templates, case.spec.model, results.yearly())
    return write_workbook(templates, columns, variables(case, results), made)


def write_workbook(
    templates: Templates,
    columns: Sequence[Column],
    context: Mapping[str, Any],
    made: datetime.datetime,
) -> bytes:
    names = templates.labels(context["case"].model)["sheets"]
    rows = page(templates, "shared/workbook-notes.html", context).split("</p>")
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # The comment is how a build with no manifest knows its own workbook.
        book.set_properties({"created": made.replace(tzinfo=None), "comments": "reportgen"})
        sheet = book.add_worksheet(names["figures"])
        heading = book.add_format({"bold": True, "text_wrap": True, "valign": "top", "bottom": 1})
        sheet.freeze_panes(1, 1)
        for index, column in enumerate(columns):
            style = book.add_format({"num_format": _number_format(column)})
            sheet.set_column(index, index, 34 if column.kind == "text" else 16)
            sheet.write_string(0, index, column.label, heading)
            for row, value in enumerate(column.values, 1):
                if isinstance(value, str):
                    sheet.write_string(row, index, value)
                elif french.is_defined(value):
                    sheet.write_number(row, index, value, style)
        about = book.add_worksheet(names["about"])
        about.set_column(0, 0, 110, book.add_format({"text_wrap": True, "valign": "top"}))
        for row, note in enumerate(filter(None, map(plain, map(Markup, rows)))):
            about.write_string(row, 0, note)
    return content.getvalue()


def _number_format(column: Column) -> str:
    small = column.kind == "count" and all(abs(value or 0) < 100 for value in column.values)
    return _FORMATS.get("decimal" if small else column.kind, "General")
