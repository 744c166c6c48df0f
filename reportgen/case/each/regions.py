"""`[each] regions`: one row for each region of a population table, which is read once."""

from typing import Any

from reportgen.case.document import Document
from reportgen.case.each.rows import Row
from reportgen.case.files import CaseFiles
from reportgen.case.schemas.census import SHARED_WARNINGS
from reportgen.case.schemas.common import Each
from reportgen.case.schemas.fields import KeyPath
from reportgen.case.schemas.territory import TerritorySpec
from reportgen.case.validation import validate
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.limits import EACH_ROWS
from reportgen.tables import Region


def region_rows(
    each: Each, document: Document, files: CaseFiles
) -> tuple[list[Row], tuple[ReportWarning, ...]]:
    spec, problems = validate(document.content, document.problem)
    if problems:
        raise InputError(problems)
    if not isinstance(spec, TerritorySpec) or not spec.population.file:
        message = 'needs model = "territory" and a population file'
        raise InputError(Problem(message, "Use each.file instead.", key="each.regions"))
    if spec.observed:
        remedy = "Use each.file, with the columns population.region and observed.values."
        raise InputError(Problem("would give every region the same counts", remedy, key="observed"))
    regions = spec.population.regions(files)
    table, wanted = regions.table, each.regions
    if not isinstance(wanted, list):
        wanted = [region.name for region in table.regions] + [name for name, _ in table.refused]
    if len(wanted) > EACH_ROWS or not all(wanted):
        message = f"needs named regions, up to the limit of {EACH_ROWS}"
        raise InputError(Problem(message, "See `reportgen read`.", key="each.regions"))
    warnings = []
    if len(wanted) > 1 and spec.assumptions.net_migration:
        message = "net_migration gives every region the same count; net_migration_rate would not"
        warnings.append(ReportWarning("shared-migration", message))
    rows = []
    for asked in wanted:
        found = regions.find(asked)
        name = found.name if isinstance(found, Region) else asked
        values: dict[KeyPath, Any] = {("population", "region"): name, ("place", "name"): name}
        rows.append(Row(name, values | {("place", "of"): None}, warnings=warnings))
    quiet = (*SHARED_WARNINGS, "subtotals_left_out")
    return rows, tuple(notice for notice in table.warnings if notice.code not in quiet)
