"""What happens around every command: its language is chosen, and its failure is put into words."""

import os
import sys
import traceback
from collections.abc import Sequence
from typing import Any

import click

from reportgen.building.faults import internal_error, reason_of
from reportgen.cli.wording import speaking
from reportgen.errors import ReportgenError, choose_from, located, with_remedy
from reportgen.messages import Text, text
from reportgen.messages.catalogues import LANGUAGES
from reportgen.terminal.language import VARIABLE, language_named
from reportgen.terminal.printer import Printer

_FAILED = 1
# A shell gives this status to a program that Ctrl-C stopped.
_INTERRUPTED = 130


class LanguageName(click.types.StringParamType):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        language = language_named(value)
        if language is None:
            printer = ctx.obj if ctx else Printer()
            self.fail(printer.for_stderr(_unknown_language(value)), param, ctx)
        return language


class Commands(click.Group):
    """Each command receives the `Printer` through `click.pass_obj`."""

    def main(self, args: Sequence[str] | None = None, *others: Any, **settings: Any) -> Any:
        words = list(sys.argv[1:] if args is None else args)
        printer = self._printer_for(words)
        # Click prints help on standard output, and all else on standard error.
        wants_help = any(name in words for name in self.context_settings["help_option_names"])
        stream = sys.stdout if wants_help else sys.stderr
        with speaking(self, printer.language_of(stream)):
            return super().main(args, *others, obj=printer, **settings)

    def _printer_for(self, words: list[str]) -> Printer:
        """A first, lenient reading of the options, so that the true one fails in their language."""
        options = self.make_context(
            self.name,
            list(words),
            obj=Printer(),
            resilient_parsing=True,
            ignore_unknown_options=True,
        ).params
        language = options.get("language") or _language_of_the_variable()
        return Printer(asked_language=language, debug=bool(options.get("debug")))

    def invoke(self, ctx: click.Context) -> Any:
        printer: Printer = ctx.obj
        try:
            return super().invoke(ctx)
        except ReportgenError as error:
            for message in error.messages:
                printer.complain(message)
            ctx.exit(error.exit_status)
        except KeyboardInterrupt:
            printer.complain(text("interrupted; what was finished is kept"))
            ctx.exit(_INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if printer.debug:
                click.echo(traceback.format_exc(), err=True, nl=False)
            printer.complain(_unforeseen(error, printer))
            ctx.exit(_FAILED)


def _unforeseen(error: Exception, printer: Printer) -> Text:
    if isinstance(error, OSError):
        return located(error.filename or text("system"), reason_of(error))
    return printer.with_debug_hint(internal_error(error))


def _language_of_the_variable() -> str | None:
    """A wrong value must neither stop a scheduled build nor make cron send mail."""
    name = os.environ.get(VARIABLE, "")
    language = language_named(name)
    if name and language is None and sys.stderr.isatty():
        Printer().warn(located(VARIABLE, _unknown_language(name)))
    return language


def _unknown_language(name: str) -> Text:
    return with_remedy(text('unknown language "{name}"', name=name), choose_from(LANGUAGES))
