"""Where a message is at last put into a language, and printed."""

import sys
from dataclasses import dataclass
from typing import TextIO

import click

from reportgen.errors import with_remedy
from reportgen.messages import Text, text, translated
from reportgen.messages.catalogues import ENGLISH
from reportgen.terminal.language import system_language


@dataclass(frozen=True)
class Printer:
    asked_language: str | None = None
    """From `--lang` or REPORTGEN_LANG."""
    debug: bool = False

    def language_of(self, stream: TextIO) -> str:
        """The system's language is for people only: a script may be reading a pipe or a file."""
        if self.asked_language:
            return self.asked_language
        if stream.isatty():
            return system_language()
        return ENGLISH

    def for_stdout(self, message: Text) -> str:
        return translated(message, self.language_of(sys.stdout))

    def for_stderr(self, message: Text) -> str:
        return translated(message, self.language_of(sys.stderr))

    def say(self, message: Text) -> None:
        click.echo(self.for_stdout(message))

    def warn(self, message: Text) -> None:
        click.echo(self.for_stderr(as_warning(message)), err=True)

    def complain(self, message: Text) -> None:
        """Each line is marked as an error, for whoever searches a log."""
        for line in self.for_stderr(message).splitlines():
            click.echo(self.for_stderr(as_error(line)), err=True)

    def with_debug_hint(self, internal_error: Text) -> Text:
        if self.debug:
            return internal_error
        return with_remedy(internal_error, text("`reportgen --debug COMMAND` gives more."))


def as_warning(message: Text) -> Text:
    return text("warning: {message}", message=message)


def as_error(message: str) -> Text:
    return text("error: {message}", message=message)
