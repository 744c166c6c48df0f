"""A build's news on standard error: a bar on a terminal, plain lines in a log."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from reportgen.building.options import BuildResult, Outcome, Progress
from reportgen.streams import STDERR, discard


class Lines(Progress):
    """When `quiet`, only errors are printed, so that cron sends mail only for them."""

    def __init__(self, quiet: bool) -> None:
        self._quiet = quiet
        self._said: set[str] = set()
        self.done = self.total = 0

    def planned(self, jobs: int) -> None:
        self.total += jobs

    def finished(self, outcome: Outcome, ran: bool) -> None:
        self.done += ran
        for error in outcome.errors:
            # A fault in the case file comes back with every row.
            if error not in self._said:
                self._said.add(error)
                self.say(f"error: {error}")
        if self._quiet or outcome.status == "unchanged":
            return
        for warning in outcome.warnings:
            self.say(f"warning: {outcome.name}: {warning['message']}")
        self.advance(outcome, ran)

    def advance(self, outcome: Outcome, ran: bool) -> None:
        if ran or outcome.status == "would-build":
            count = f"[{self.done}/{self.total}] " if ran else ""
            details = [outcome.reason, f"{outcome.seconds:.1f} s" if outcome.seconds else ""]
            reason = f" ({', '.join(filter(None, details))})" if any(details) else ""
            self.say(f"{count}{outcome.status.replace('-', ' ')} {outcome.name}{reason}")

    def say(self, line: str) -> None:
        try:
            click.echo(line, err=True)
        except OSError:
            # The reader left, or the log's disk is full. The reports matter more than their news.
            discard(STDERR)

    def conclude(self, result: BuildResult) -> None:
        if self._quiet:
            return
        for warning in result.warnings:
            self.say(f"warning: {warning}")
        for path in result.pruned:
            self.say(f"pruned {path}")
        counts = (f"{n} {status.replace('-', ' ')}" for status, n in result.counts.items() if n)
        self.say(", ".join(counts))


class Bar(Lines):
    def __init__(self, display: Any) -> None:
        super().__init__(quiet=False)
        self._display = display
        self._task = display.add_task("Building", total=None)

    def advance(self, outcome: Outcome, ran: bool) -> None:
        self._display.update(self._task, completed=self.done, total=self.total or None)

    def say(self, line: str) -> None:
        self._display.console.out(line, highlight=False)


@contextmanager
def progress_display(quiet: bool, dry_run: bool) -> Iterator[Lines]:
    if quiet or dry_run or not sys.stderr.isatty():
        yield Lines(quiet)
        return
    from rich import progress
    from rich.console import Console

    columns = (*progress.Progress.get_default_columns(), progress.MofNCompleteColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as display:
        yield Bar(display)
