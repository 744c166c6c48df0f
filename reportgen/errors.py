"""What can go wrong: refusals that stop the work, and notices that travel with the results."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file: where it is, what is wrong, and what would be right."""

    message: str
    remedy: str = ""
    file: str = ""
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        text = ": ".join(part for part in (place, self.key, self.message) if part)
        return f"{text.rstrip('.')}. {self.remedy}".rstrip()


@dataclass(frozen=True)
class Notice:
    """A warning. `message` is in English; a template words `code` and `details` in French."""

    code: str
    message: str
    details: Mapping[str, Any] = field(default_factory=dict)


class ReportgenError(Exception):
    """A failure that the command reports in plain words, with this exit status."""

    exit_status = 1


class InputError(ReportgenError):
    """A case, a table or a template was refused. `problems` lists every fault found."""

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class FolderBusyError(ReportgenError):
    """Another build holds the output folder."""

    exit_status = 3


def listing(choices: Iterable[object], most: int = 40) -> str:
    """The choices in a line; a long list keeps both of its ends."""
    words = [str(choice) for choice in choices]
    if len(words) > most:
        words = [*words[: most - 3], f"… ({len(words) - most} more)", *words[-3:]]
    return ", ".join(words)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest known one, or else all of them."""
    known = list(choices)
    if nearest := get_close_matches(word.lower()[:100], known, n=1):
        return f"Did you mean {nearest[0]}?"
    return f"Choose from: {listing(known)}."
