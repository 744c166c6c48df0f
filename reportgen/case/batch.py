"""A case file as the reports that it asks for: one, or one for each row of `[each]`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.case.document import Document, dotted, read_document
from reportgen.case.files import CaseFiles
from reportgen.case.loading import Case, located, make_case
from reportgen.case.schemas.common import CaseSpec
from reportgen.case.slugs import distinct_slugs
from reportgen.case.validation import schema_for, validate_each
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.templating import Templates

if TYPE_CHECKING:
    from reportgen.case.each.rows import Row


@dataclass(frozen=True)
class Refusal:
    """A row that cannot be built. The other rows can."""

    name: str
    place: str
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class Batch:
    path: Path
    entries: tuple[Case | Refusal, ...]
    each: bool = False
    warnings: tuple[ReportWarning, ...] = ()
    """Those of a table of many regions that concern no region in particular."""

    @property
    def cases(self) -> list[Case]:
        return [entry for entry in self.entries if isinstance(entry, Case)]

    @property
    def problems(self) -> list[Problem]:
        refusals = (entry for entry in self.entries if isinstance(entry, Refusal))
        return list(dict.fromkeys(found for refusal in refusals for found in refusal.problems))


def case_paths(paths: Iterable[Path]) -> list[Path]:
    """Each file once; a folder stands for the .toml files directly in it."""
    found: dict[Path, Path] = {}
    for path in paths:
        inside = [path]
        if path.is_dir():
            inside = [file for file in sorted(path.iterdir()) if _is_case_file(file)]
        if not inside:
            raise InputError(Problem("no case file in this folder", "Add a .toml file.", str(path)))
        for file in inside:
            found.setdefault(file.parent.resolve() / file.name, file)
    return list(found.values())


def _is_case_file(path: Path) -> bool:
    hidden = path.name.startswith((".", "~")) or path.name == "pyproject.toml"
    return path.suffix.lower() == ".toml" and not hidden


def load_batch(
    path: Path, templates: Templates | None = None, named: list[Path] | None = None
) -> Batch:
    """With `templates`, also check that those which the case names exist and suit it.

    `named` receives the files that the case names, even if it is then refused.
    """
    document = read_document(path)
    if not document.syntax_problems:
        return _batch_of(document, templates, named)
    problems = list(document.syntax_problems)
    try:
        _batch_of(document, templates, named)
    except InputError as error:
        set_aside = {(problem.file, problem.line) for problem in problems}
        problems += [found for found in error.problems if (found.file, found.line) not in set_aside]
    raise InputError(sorted(problems, key=lambda found: found.line or 0))


def _batch_of(document: Document, templates: Templates | None, named: list[Path] | None) -> Batch:
    path = document.path
    files = CaseFiles(path.parent, many_reports="each" in document.content, named=named)
    files.note_names(document.content)
    if "each" not in document.content:
        return Batch(
            path, (make_case(document, document.content, files, document.problem, templates),)
        )
    schema = schema_for(document.content, document.problem)
    try:
        rows, warnings = _rows(document, schema, files)
    except InputError as error:
        raise located(error.problems, document.problem) from error
    entries = _entries(document, rows, files, templates)
    batch = Batch(path, tuple(entries), each=True, warnings=warnings)
    if not batch.cases:
        empty = document.problem(("each",), "gives no report", "Add a row to the table.")
        raise InputError(batch.problems[:100] or empty)
    return batch


def _rows(
    document: Document, schema: type[CaseSpec], files: CaseFiles
) -> tuple[list["Row"], tuple[ReportWarning, ...]]:
    from reportgen.case.each.regions import region_rows
    from reportgen.case.each.rows import table_rows

    each = validate_each(document.content, document.problem)
    if each.file:
        return list(table_rows(each, document, schema, files)), ()
    return region_rows(each, document, files)


def _entries(
    document: Document, rows: list["Row"], files: CaseFiles, templates: Templates | None
) -> Iterator[Case | Refusal]:
    for row, slug in zip(rows, distinct_slugs([row.name for row in rows]), strict=True):
        name = f"{document.path.stem}/{slug}"
        try:
            if row.problems:
                for key, value in row.values.items():
                    files.note_names(value, str(key[-1]))
                raise InputError(row.problems)
            content, locate = row.applied_to(document.content), partial(row.locate, document)
            case = make_case(document, content, files, locate, templates)
        except InputError as error:
            yield Refusal(name, row.name, error.problems)
            continue
        values = sorted((dotted(path), v) for path, v in row.values.items() if v is not None)
        yield replace(case, name=name, row=tuple(values), warnings=(*case.warnings, *row.warnings))
