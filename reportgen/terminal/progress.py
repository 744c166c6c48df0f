"""A build's news on standard error: a bar on a terminal, simple lines in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

from reportgen.building.options import BuildResult, Outcome, Progress
from reportgen.errors import OF_THE_METHOD, located
from reportgen.messages import Text, joined, plural, text, verbatim
from reportgen.streams import STDERR, discard
from reportgen.terminal.printer import Printer, as_error, as_warning

if TYPE_CHECKING:
    import rich.progress


class Lines(Progress):
    """When `quiet`, only errors are printed, so that cron sends mail only for them."""

    def __init__(self, printer: Printer, quiet: bool) -> None:
        self._printer = printer
        self._quiet = quiet
        self._warnings_said: set[tuple[str, str]] = set()
        self._errors_said: set[Text] = set()
        self._done = 0
        self._total = 0

    def planned(self, jobs: int) -> None:
        self._total += jobs

    def finished(self, outcome: Outcome, ran: bool) -> None:
        if ran:
            self._done += 1
        self._say_errors(outcome)
        if self._quiet or outcome.status == "unchanged":
            return
        for warning in outcome.warnings:
            self._say_warning(outcome.name, warning)
        self._advance(outcome, ran)

    def conclude(self, result: BuildResult) -> None:
        if self._quiet:
            return
        for warning in result.warnings:
            self._say(as_warning(warning))
        for path in result.pruned:
            self._say(text("pruned {path}", path=path))
        self._say(_tally(result.counts))

    def _say_warning(self, name: str, warning: dict[str, str]) -> None:
        """One that comes with every row of a sound case is said once, of the case."""
        if warning["code"] in OF_THE_METHOD:
            name = name.partition("/")[0]
            if (name, warning["message"]) in self._warnings_said:
                return
            self._warnings_said.add((name, warning["message"]))
        self._say(as_warning(located(name, verbatim(warning["message"]))))

    def _say_errors(self, outcome: Outcome) -> None:
        if outcome.traceback and self._printer.debug:
            self._write(outcome.traceback.rstrip())
        for error in outcome.errors:
            # A fault in the case file comes back with every row.
            if error in self._errors_said:
                continue
            self._errors_said.add(error)
            if outcome.traceback:
                error = self._printer.with_debug_hint(error)
            self._say(as_error(error))

    def _advance(self, outcome: Outcome, ran: bool) -> None:
        if ran:
            self._say(joined([f"[{self._done}/{self._total}]", _news(outcome)]))
        elif outcome.status == "would-build":
            self._say(_news(outcome))

    def _say(self, message: Text) -> None:
        self._write(self._printer.for_stderr(message))

    def _write(self, line: str) -> None:
        try:
            click.echo(line, err=True)
        except OSError:
            # The reader left, or the log's disk is full. The reports matter more than their news.
            discard(STDERR)


class Bar(Lines):
    def __init__(self, printer: Printer, display: "rich.progress.Progress") -> None:
        super().__init__(printer, quiet=False)
        self._display = display
        self._task = display.add_task(printer.for_stderr(text("Building")), total=None)

    def _advance(self, outcome: Outcome, ran: bool) -> None:
        self._display.update(self._task, completed=self._done, total=self._total or None)

    def _write(self, line: str) -> None:
        self._display.console.out(line, highlight=False)


def _news(outcome: Outcome) -> Text:
    """As in "built towns/nord (case changed, 1.2 s)"."""
    if outcome.status == "built":
        news = text("built {name}", name=outcome.name)
    elif outcome.status == "would-build":
        news = text("would build {name}", name=outcome.name)
    else:
        news = text("failed {name}", name=outcome.name)
    details = [outcome.reason]
    if outcome.seconds:
        details.append(text("{seconds:.1f} s", seconds=outcome.seconds))
    if not any(details):
        return news
    return text("{news} ({details})", news=news, details=joined(details, ", "))


def _tally(counts: dict[str, int]) -> Text:
    """As in "2 built, 1 failed"."""
    by_status = {
        "built": plural("{count} built", "{count} built", counts["built"]),
        "unchanged": plural("{count} unchanged", "{count} unchanged", counts["unchanged"]),
        "failed": plural("{count} failed", "{count} failed", counts["failed"]),
        "would-build": plural("{count} would build", "{count} would build", counts["would-build"]),
    }
    return joined([by_status[status] for status in counts if counts[status]], ", ")


@contextmanager
def progress_display(printer: Printer, quiet: bool, dry_run: bool) -> Iterator[Lines]:
    if quiet or dry_run or not sys.stderr.isatty():
        yield Lines(printer, quiet)
        return
    from rich import progress
    from rich.console import Console

    columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as display:
        yield Bar(printer, display)
