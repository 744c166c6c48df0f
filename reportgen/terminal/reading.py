"""How a population table was understood."""

from typing import Any

from reportgen.messages import joined, text
from reportgen.tables import PopulationTable
from reportgen.terminal.printer import Printer
from reportgen.terminal.tables import print_figures, print_line

_READING_FORMAT = 1
_SEXES = ("female", "male", "both")
_REGION_KEYS = ("name", "code", "ages", *_SEXES, "female_total", "male_total")
_NO_COUNT = "-"


def described(table: PopulationTable) -> dict[str, Any]:
    """The content of `reportgen read --json`."""
    warnings = list(table.warnings)
    regions = []
    for region in table.regions:
        warnings += region.warnings
        regions.append({key: getattr(region, key) for key in _REGION_KEYS})
    distinct = dict.fromkeys((warning.code, warning.message) for warning in warnings)
    return {
        "format": _READING_FORMAT,
        "warnings": [{"code": code, "message": message} for code, message in distinct],
        "sheet": table.sheet,
        "year": table.year,
        "layout": table.layout,
        "regions": regions,
    }


def print_reading(reading: dict[str, Any], printer: Printer) -> None:
    """One region by age, or many regions by their totals."""
    regions = reading["regions"]
    print_line(printer.for_stdout(reading["layout"]))
    if len(regions) == 1:
        first_heading = text("age from")
        rows = _rows_by_age(regions[0])
    else:
        ages = joined(regions[0]["ages"], ", ")
        print_line(printer.for_stdout(text("Ages from: {ages}", ages=ages)))
        first_heading = text("region")
        rows = []
    for region in regions:
        name = region["name"] or printer.for_stdout(text("total"))
        rows.append([name, *(_total(region[sex]) for sex in _SEXES)])
    headings = [first_heading, text("female"), text("male"), text("both")]
    print_figures([printer.for_stdout(heading) for heading in headings], rows)


def _rows_by_age(region: dict[str, Any]) -> list[list[str]]:
    rows = []
    for index, age in enumerate(region["ages"]):
        counts = [_count(region[sex], index) for sex in _SEXES]
        rows.append([str(age), *counts])
    return rows


def _count(counts: tuple[float, ...] | None, index: int) -> str:
    return _NO_COUNT if counts is None else f"{counts[index]:.12g}"


def _total(counts: tuple[float, ...] | None) -> str:
    return _NO_COUNT if counts is None else f"{sum(counts):.12g}"
