"""What the user asks of a table by age."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from reportgen.errors import InputError, Problem
from reportgen.messages import Text, text
from reportgen.tables.results import Columns, SheetsBySex
from reportgen.tables.where import Where

Subject: TypeAlias = Literal["population", "mortality", "fertility", "series"]


@dataclass(frozen=True)
class Request:
    subject: Subject
    where: Where
    sheet: str | SheetsBySex | None = None
    year: int | None = None
    region: str | None = None
    header_row: int | None = None
    columns: Columns = field(default_factory=Columns)


def sheet_for_each_sex(subject: Subject, female: str = "…", male: str = "…") -> Text:
    key = "mortality_sheet" if subject == "mortality" else "sheet"
    return text(
        "If each sex has its sheet, name both: {option} (with `reportgen read`, {flags}).",
        option=f'{key} = {{ female = "{female}", male = "{male}" }}',
        flags=f'--sheet "female={female}" --sheet "male={male}"',
    )


@contextmanager
def without_advice_on(options: tuple[str, ...], instead: Text) -> Iterator[None]:
    """For a reader that lacks options which the shared rules may advise."""
    try:
        yield
    except InputError as error:
        problems = [
            replace(problem, remedy=instead) if _advises(problem, options) else problem
            for problem in error.problems
        ]
        raise InputError(problems) from error


def _advises(problem: Problem, options: tuple[str, ...]) -> bool:
    """Advice that also offers `where` can be followed."""
    return any(option in problem.remedy for option in options) and "where" not in problem.remedy
