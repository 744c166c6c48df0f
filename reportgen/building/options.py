"""What a build is asked, and what it answers."""

import datetime
import os
from collections import Counter
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal

from reportgen.errors import ReportgenError

DEFAULT_TIMEOUT = 300


@dataclass(frozen=True)
class Options:
    """The options of `reportgen build`; `reportgen.build` documents them."""

    output: Path = Path("output")
    templates: tuple[str, ...] = ()
    template_folder: Path | None = None
    jobs: int | None = None
    force: bool = False
    xlsx: bool = False
    dry_run: bool = False
    strict: bool = False
    prune: bool = False
    scheduler: str | None = None
    timeout: float = DEFAULT_TIMEOUT


@dataclass(frozen=True)
class Outcome:
    """What happened to one case, or to one row of a case."""

    name: str
    status: Literal["built", "unchanged", "failed", "would-build"]
    files: tuple[Path, ...] = ()
    reason: str = ""
    """Why it was stale."""
    warnings: tuple[dict[str, str], ...] = ()
    errors: tuple[str, ...] = ()
    seconds: float = 0.0
    summary: bool = False


@dataclass
class BuildResult:
    reports: list[Outcome] = field(default_factory=list)
    summaries: list[Outcome] = field(default_factory=list)
    pruned: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Those that concern no report in particular."""

    @property
    def ok(self) -> bool:
        return all(outcome.status != "failed" for outcome in (*self.reports, *self.summaries))

    @property
    def counts(self) -> dict[str, int]:
        found: Counter[str] = Counter(outcome.status for outcome in self.reports)
        return {status: found[status] for status in ("built", "unchanged", "failed", "would-build")}

    def to_dict(self) -> dict[str, Any]:
        def listed(outcomes: list[Outcome]) -> list[dict[str, Any]]:
            return [asdict(one) | {"files": [str(file) for file in one.files]} for one in outcomes]

        return {
            "format": 1,
            "ok": self.ok,
            "counts": self.counts,
            "reports": listed(self.reports),
            "summaries": listed(self.summaries),
            "pruned": [str(path) for path in self.pruned],
            "warnings": self.warnings,
        }


class Progress:
    """Receives a build's news as it goes. This one ignores them."""

    def planned(self, jobs: int) -> None:
        """This many more reports are to be built."""

    def finished(self, outcome: Outcome, ran: bool) -> None:
        """`ran` tells a planned job from a report that needed none."""


def build_time() -> datetime.datetime:
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return datetime.datetime.now().astimezone().replace(microsecond=0)
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC)
    except (ValueError, OverflowError, OSError) as error:
        message = f"SOURCE_DATE_EPOCH is {epoch!r}. Set it to whole seconds since 1970."
        raise ReportgenError(message) from error
