"""The rows of `[each]`: for each report, the keys that it overrides."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any, get_origin

from reportgen.case.document import Document, comma_warning, dotted, key_path, looks_decimal
from reportgen.case.files import CaseFiles
from reportgen.case.schemas.common import CaseSpec, Each
from reportgen.case.schemas.fields import KeyPath
from reportgen.case.shape import is_section, kinds_at
from reportgen.case.validation import unknown_key_remedy
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.tables import RecordTable, read_records

_FIXED_KEYS = ("model", "format", "each")
# A number in a dotted key is an index below this, and a year from it on.
_FIRST_YEAR = 1000
_YES_NO = {"true": True, "vrai": True, "oui": True, "false": False, "faux": False, "non": False}


@dataclass
class Row:
    name: str = ""
    values: dict[KeyPath, Any] = field(default_factory=dict)
    file: str = ""
    line: int | None = None
    problems: list[Problem] = field(default_factory=list)
    warnings: list[ReportWarning] = field(default_factory=list)

    def applied_to(self, content: dict[str, Any]) -> dict[str, Any]:
        content = {key: value for key, value in content.items() if key != "each"}
        for path, value in self.values.items():
            # A plain number becomes the value at the start of the row's table by year.
            before = _value_at(content, path[:-1])
            if (
                isinstance(before, int | float)
                and isinstance(path[-1], int)
                and path[-1] >= _FIRST_YEAR
            ):
                start = self.values.get(("start_year",), content.get("start_year", 0))
                content = _with_value(content, path[:-1], {f"{start}".removesuffix(".0"): before})
            content = _with_value(content, path, value)
        return content

    def locate(self, document: Document, path: KeyPath, message: str, remedy: str) -> Problem:
        """Blame the row for a key that it sets, and the case file for any other."""
        mine = any(key[: len(path)] == path[: len(key)] for key in self.values)
        if self.file and mine:
            return Problem(message, remedy, self.file, self.line, dotted(path))
        return document.problem(path, message, remedy)


def _with_value(container: Any, path: KeyPath, value: Any) -> Any:
    """A copy with one value set. What is not on the path is shared between rows."""
    if not path:
        return value
    step, rest = path[0], path[1:]
    if isinstance(step, int) and step < _FIRST_YEAR and not isinstance(container, dict):
        items = (
            container if isinstance(container, list) else [] if container is None else [container]
        )
        if step >= len(items):
            # In a list by age, the last value holds before the new one, and after it.
            by_age = bool(items) and not rest
            items = items + (items[-1:] if by_age else [{}]) * (step + 1 + by_age - len(items))
        return [*items[:step], _with_value(items[step], rest, value), *items[step + 1 :]]
    table = container if isinstance(container, dict) else {}
    return table | {str(step): _with_value(table.get(str(step)), rest, value)}


def _value_at(content: Any, path: KeyPath) -> Any:
    for step in path:
        if isinstance(content, list) and isinstance(step, int) and step < len(content):
            content = content[step]
        else:
            content = content.get(str(step)) if isinstance(content, dict) else None
    return content


def table_rows(
    each: Each, document: Document, schema: type[CaseSpec], files: CaseFiles
) -> Iterator[Row]:
    assert each.file
    table = files.read("each.file", read_records, each.file, sheet=each.sheet)
    file, paths = str(files.path(each.file)), [key_path(header) for header in table.header]
    if problems := [replace(found, file=file) for found in _header_problems(schema, paths)]:
        raise InputError(problems)
    kinds = [_kinds(schema, path) for path in paths]
    for record in table.rows:
        row = Row(file=file, line=record.line)
        for column, (path, cell) in enumerate(zip(paths, record.cells, strict=True)):
            if cell is None:
                _leave_blank(row, path, _value_at(document.content, path) is not None)
                continue
            try:
                row.values[path] = _typed(cell, kinds[column], table, column)
            except (ValueError, RecursionError) as error:
                problem = Problem(
                    str(error),
                    "Write a bare number, or a list such as [2022, 2023].",
                    file,
                    row.line,
                    dotted(path),
                )
                row.problems.append(problem)
            if isinstance(row.values.get(path), list) and looks_decimal(path, str(cell)[1:-1]):
                row.warnings.append(comma_warning(path, str(cell)[1:-1]))
        _name(row)
        yield row


def _header_problems(schema: type[CaseSpec], paths: list[KeyPath]) -> Iterator[Problem]:
    for path in paths:
        known = next((n for n in range(len(path)) if not kinds_at(schema, path[: n + 1])), None)
        if (
            not path
            or path[0] in _FIXED_KEYS
            or any(str(s).isdigit() and int(s) > 9999 for s in path)
        ):
            yield Problem("a row cannot set this key", "Remove the column.", key=dotted(path))
        elif known is not None:
            numbered = kinds_at(schema, (*path[:known], 0))
            remedy = unknown_key_remedy(schema, path[: known + 1])
            if numbered:
                remedy = f"Number the item from 0: {dotted((*path[:known], 0, *path[known:]))}."
            remedy += " Remove the column only if no result depends on it."
            yield Problem("this column is not a key of the case", remedy, key=dotted(path))
    if not {("place", "name"), ("population", "region")} & set(paths):
        yield Problem("no column names the reports", "Add a column place.name.", key="each.file")


def _kinds(schema: type[CaseSpec], path: KeyPath) -> set[Any]:
    """What a key takes; a list that accepts a lone value takes its items' kinds too."""
    found = [*kinds_at(schema, path), *kinds_at(schema, (*path, 0))]
    return {dict if is_section(kind) else get_origin(kind) or kind for kind in found}


def _typed(cell: str | float | bool, kinds: set[Any], table: RecordTable, column: int) -> Any:
    numeric = bool(kinds & {int, float})
    if not isinstance(cell, str):
        return f"{cell:.15g}" if str in kinds and not numeric else cell
    if cell.startswith(("[", "{")) and kinds & {list, dict}:
        try:
            return tomllib.loads(f"value = {cell}")["value"]
        except tomllib.TOMLDecodeError:
            if numeric:
                raise ValueError(f"{cell[:60]} is not written as in a case file") from None
    if bool in kinds:
        return _YES_NO.get(cell.lower(), cell)
    try:
        return table.number(column, cell) if numeric else cell
    except ValueError:
        if str in kinds and cell[:1].isalpha():
            return cell
        raise


def _leave_blank(row: Row, path: KeyPath, has_default: bool) -> None:
    key = dotted(path)
    if key in ("population.region", "population.file"):
        message = "is blank, and would give this place another's population"
        row.problems.append(Problem(message, "Fill it in.", row.file, row.line, key))
    elif has_default and path[0] == "place":
        row.values[path] = None
    elif has_default:
        message = f"{key} is blank in this row, so the case file's value is used"
        row.warnings.append(ReportWarning("blank-cell", message, {"key": key}))
    elif path[0] not in ("place", "report", "title"):
        message = f"{key} is blank in this row, so it is left unset"
        row.warnings.append(ReportWarning("blank-cell", message, {"key": key}))


def _name(row: Row) -> None:
    name = row.values.get(("place", "name")) or row.values.get(("population", "region"))
    row.name = str(name or f"line {row.line}")
    if name:
        row.values["place", "name"] = name
        # The case's own complement names another place.
        row.values.setdefault(("place", "of"), None)
    else:
        problem = Problem("this row has no name", "Fill it in.", row.file, row.line, "place.name")
        row.problems.append(problem)
