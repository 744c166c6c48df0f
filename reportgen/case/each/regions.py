"""`[each] regions`: one row for each region of a population table, which is read once."""

from reportgen.case.document import Document
from reportgen.case.each.rows import PLACE_COMPLEMENT, PLACE_NAME, REGION, Row
from reportgen.case.files import CaseFiles
from reportgen.case.regions import SHARED_WARNINGS, Regions
from reportgen.case.schemas.common import Each
from reportgen.case.schemas.territory import TerritorySpec
from reportgen.case.validation import validate
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.limits import EACH_ROWS
from reportgen.messages import text
from reportgen.tables import Region

# The shared ones go with each report instead, and subtotals are expected in a table of regions.
_NOT_FOR_THE_LOG = (*SHARED_WARNINGS, "subtotals_left_out")


def region_rows(
    each: Each, document: Document, files: CaseFiles
) -> tuple[list[Row], tuple[ReportWarning, ...]]:
    """The rows, and those warnings of the table that concern no region in particular."""
    spec = _territory(document)
    regions = spec.population.regions(files)
    names = _wanted_names(each, regions)
    row_warnings = []
    if len(names) > 1 and spec.assumptions.net_migration not in (None, 0, "observed"):
        message = text(
            "net_migration gives every region the same count; net_migration_rate would not"
        )
        row_warnings.append(ReportWarning("shared-migration", message))
    rows = [_row(name, regions, row_warnings) for name in names]
    table_warnings = tuple(
        warning for warning in regions.table.warnings if warning.code not in _NOT_FOR_THE_LOG
    )
    pairing = spec.earlier.pairing(files, spec.population) if spec.earlier else None
    if pairing:
        table_warnings += tuple(pairing.vanished())
    return rows, table_warnings


def _territory(document: Document) -> TerritorySpec:
    spec, problems = validate(document.content, document.problem)
    if problems:
        raise InputError(problems)
    if not isinstance(spec, TerritorySpec) or not spec.population.file:
        message = text('needs model = "territory" and a population file')
        raise InputError(Problem(message, text("Use each.file instead."), key="each.regions"))
    if spec.observed:
        message = text("would give every region the same counts")
        remedy = text("Use each.file, with the columns population.region and observed.values.")
        raise InputError(Problem(message, remedy, key="observed"))
    if spec.earlier and spec.earlier.given("ages", "region", "total"):
        message = text("would give every region the same counts")
        remedy = text("Give [earlier] a year, and at most a file that holds the same regions.")
        raise InputError(Problem(message, remedy, key="earlier"))
    return spec


def _wanted_names(each: Each, regions: Regions) -> list[str]:
    names = each.regions if isinstance(each.regions, list) else regions.names()
    if len(names) > EACH_ROWS or not all(names):
        message = text("needs named regions, up to the limit of {most}", most=EACH_ROWS)
        raise InputError(Problem(message, text("See `reportgen read`."), key="each.regions"))
    return names


def _row(asked: str, regions: Regions, warnings: list[ReportWarning]) -> Row:
    found = regions.find(asked)
    name = found.name if isinstance(found, Region) else asked
    return Row(name, {REGION: name, PLACE_NAME: name, PLACE_COMPLEMENT: None}, warnings=warnings)
