"""A validated case, with everything that it names read into it."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from reportgen.case.document import Document, key_path
from reportgen.case.files import CaseFiles, absolute, read_logo
from reportgen.case.schemas.common import CaseSpec
from reportgen.case.schemas.fields import Section
from reportgen.case.validation import Locate, validate
from reportgen.errors import InputError, Problem, ReportWarning
from reportgen.templating import Templates


@dataclass(frozen=True)
class Case:
    """All the inputs of one report. It needs no file, so it can travel to any worker."""

    name: str
    """The stem of its output files."""
    file_name: str
    source: bytes
    """The case file as saved."""
    spec: CaseSpec
    """Its validated keys."""
    data: Any = None
    """What was read from its tables."""
    logo: str | None = None
    row: tuple[tuple[str, Any], ...] = ()
    """The keys that its row of `[each]` overrides."""
    warnings: tuple[ReportWarning, ...] = ()
    path: str = field(default="", compare=False)
    """Where the case file was. It is not read again."""
    input_files: frozenset[str] = field(default=frozenset(), compare=False)
    """Where its tables and its logo were, so that no build writes over them."""

    @cached_property
    def input_hashes(self) -> dict[str, str]:
        parts = {
            "case": self.source,
            "row": repr(self.row).encode(),
            "tables": repr((self.data, [notice.details for notice in self.warnings])).encode(),
            "logo": (self.logo or "").encode(),
        }
        return {name: hashlib.sha256(part).hexdigest() for name, part in parts.items()}

    @property
    def digest(self) -> str:
        """One hash of the inputs; each PDF prints its first digits."""
        return hashlib.sha256(repr(self.input_hashes).encode()).hexdigest()


def make_case(
    document: Document,
    content: dict[str, Any],
    files: CaseFiles,
    locate: Locate,
    templates: Templates | None,
) -> Case:
    named_before = len(files.named)
    files.note_names([document.content.get("each"), content])
    spec, problems = validate(content, locate)
    data, logo, warnings = None, None, list[ReportWarning]()
    # A section that is wrong is not read, but it does not hide the faults of the others.
    faulty = {problem.key.partition(".")[0] for problem in problems}
    if not faulty & set(spec.data_keys):
        with _collecting(problems):
            data, warnings = spec.read_data(files)
            spec = spec.dated_by(data)
    with _collecting(problems):
        logo = spec.report.logo and files.read("report.logo", read_logo, spec.report.logo)
    with _collecting(problems):
        for name in spec.report.templates:
            if refusal := templates and templates.refusal(name, spec.model):
                problems.append(Problem(*refusal, key="report.templates"))
    if problems:
        problems += [found for found in _absent_files(spec, "", files) if found not in problems]
        raise located(problems, locate)
    return Case(
        name=document.path.stem,
        file_name=document.path.name,
        source=document.source,
        spec=spec,
        data=data,
        logo=logo,
        warnings=(*document.comma_warnings, *spec.warnings(), *warnings),
        path=absolute(document.path),
        input_files=frozenset(str(file.absolute()) for file in files.named[named_before:]),
    )


def _absent_files(value: Any, key: str, files: CaseFiles) -> Iterator[Problem]:
    if isinstance(value, str) and key.endswith((".file", "_table")):
        yield from files.absence(key.lstrip("."), value)
    elif isinstance(value, Section) or (isinstance(value, list) and key.endswith("scenario")):
        for name, inner in enumerate(value) if isinstance(value, list) else vars(value).items():
            yield from _absent_files(inner, f"{key}.{name}", files)


@contextmanager
def _collecting(problems: list[Problem]) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        problems += error.problems
    except AttributeError:
        # The reading needed a key that is already reported as wrong.
        if not problems:
            raise


def located(problems: list[Problem] | tuple[Problem, ...], locate: Locate) -> InputError:
    """A refusal in which problems that name only a key also get their file and line."""
    return InputError(
        found if found.file else locate(key_path(found.key), found.message, found.remedy)
        for found in problems
    )
