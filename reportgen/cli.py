"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

import datetime
import json
import signal
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from reportgen.building.options import DEFAULT_TIMEOUT, Options
from reportgen.errors import InputError, Problem, ReportgenError, ReportWarning, suggestion
from reportgen.models import MODELS
from reportgen.streams import log_to, open_closed_streams
from reportgen.version import __version__

_INTERRUPTED = 130
_PATH = click.Path(path_type=Path, readable=False)
_paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=_PATH)
_as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
_template_folder = click.option(
    "--templates",
    "template_folder",
    type=_PATH,
    metavar="DIR",
    help="A folder whose files override the shipped templates.",
)
_BUILD_OPTIONS = (
    _paths,
    click.option("-o", "--output", type=_PATH, default="output", metavar="DIR", show_default=True),
    click.option(
        "-t",
        "--template",
        "templates",
        multiple=True,
        metavar="TEMPLATE",
        help="tipe, bulletin, revue, diaporama, note or aide; may be repeated.",
    ),
    _template_folder,
    click.option(
        "-j", "--jobs", type=click.IntRange(1, 256), help="Workers. [default: one a core]"
    ),
    click.option("--xlsx", is_flag=True, help="Also write the yearly figures as a workbook."),
    click.option("--strict", is_flag=True, help="A report with a warning fails."),
    click.option("--prune", is_flag=True, help="Delete the outputs that are no longer built."),
    click.option("--scheduler", metavar="ADDRESS", help="Build on this dask.distributed cluster."),
    click.option(
        "--timeout",
        type=click.FloatRange(0, 1e6, min_open=True),
        default=DEFAULT_TIMEOUT,
        show_default=True,
        help="Seconds after which a report is given up.",
    ),
)


def _build_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_BUILD_OPTIONS):
        command = option(command)
    return command


def _start_log(_context: click.Context, _option: click.Parameter, path: Path | None) -> None:
    if path is not None:
        log_to(path)


def _check_template_names(names: Iterable[str], known: list[str]) -> None:
    for name in names:
        if name not in known:
            raise click.BadParameter(f"{name}. {suggestion(name, known)}", param_hint="-t")


def _warn(source: object, warnings: Iterable[ReportWarning]) -> None:
    for warning in warnings:
        click.echo(f"warning: {source}: {warning.message}", err=True)


def _complain(error: object) -> None:
    for line in str(error).splitlines():
        click.echo(f"error: {line}", err=True)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ReportgenError as error:
            _complain(error)
            ctx.exit(error.exit_status)
        except KeyboardInterrupt:
            _complain("interrupted; what was finished is kept")
            ctx.exit(_INTERRUPTED)
        except (click.ClickException, click.exceptions.Exit, BrokenPipeError):
            raise
        except OSError as error:
            _complain(f"{error.filename or 'system'}: {error.strerror or error}")
        except Exception as error:
            _complain(f"internal error ({type(error).__name__}): {error}")
        ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="reportgen")
def main() -> None:
    """Turn a short case file into a French PDF report on how a population will change."""


@main.command()
@click.argument("model", type=click.Choice([*MODELS, "template"]))
@click.argument("file", type=_PATH, required=False)
def new(model: str, file: Path | None) -> None:
    """Write a commented case that builds as it is, or a folder of templates to adapt."""
    from reportgen.scaffold import new_case, new_templates

    if model == "template":
        new_templates(file := file or Path("my-templates"))
    else:
        new_case(model, file := file or Path(f"{model}.toml"))
    click.echo(file)


@main.command()
@_paths
@_template_folder
def check(paths: tuple[Path, ...], template_folder: Path | None) -> None:
    """Validate cases, or folders of cases, with every error at once."""
    from reportgen.analysis.run import analyse_case
    from reportgen.case.batch import case_paths, load_batch
    from reportgen.templating import Templates

    templates = Templates.load(template_folder)
    problems = _override_problems(templates)
    for path in case_paths(paths):
        try:
            batch = load_batch(path, templates)
            _warn(path, batch.warnings)
            for case in batch.cases:
                _warn(case.name if batch.each else path, analyse_case(case).warnings)
            if batch.problems:
                raise InputError(batch.problems)
            click.echo(f"{path}: ok")
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)


def _override_problems(templates: Any) -> list[Problem]:
    if not templates.overrides:
        return []
    from reportgen.render.environment import override_problems
    from reportgen.templating.idle_macros import idle_macros

    for idle in idle_macros(templates):
        click.echo(f"warning: {idle}", err=True)
    return override_problems(templates)


@main.command()
@click.argument("case", type=_PATH)
@_as_json
def analyse(case: Path, as_json: bool) -> None:
    """Print the results of a case."""
    from reportgen.analysis.results import RESULTS_FORMAT, to_json
    from reportgen.analysis.run import analyse_case
    from reportgen.api import load_cases

    rows = []
    for one in load_cases(case):
        results = analyse_case(one)
        _warn(one.name if one.row else case, results.warnings)
        rows.append(({"name": one.spec.place.name} if one.row else {}) | results.to_dict())
    content = rows[0]
    if one.row:
        content = {"format": RESULTS_FORMAT, "model": one.spec.model, "warnings": [], "rows": rows}
    if as_json:
        click.echo(to_json(content), nl=False)
    else:
        from reportgen.terminal.results import print_results

        print_results(content)


@main.command()
@click.argument("file", type=_PATH)
@click.option("--sheet", help="The sheet of a workbook.")
@click.option("--year", type=int, help="The year, where the table holds several.")
@click.option("--region", help="One region, by name or by code.")
@click.option("--header-row", type=click.IntRange(1), help="The header's row, from 1.")
@click.option("--total", type=click.FloatRange(0, 1e15, min_open=True), help="For percentages.")
@click.option(
    "--column",
    "columns",
    multiple=True,
    metavar="ROLE=HEADER",
    help="Name a column: age, sex, value, female, male, both, region or year.",
)
@_as_json
def read(file: Path, columns: tuple[str, ...], as_json: bool, **choices: Any) -> None:
    """Show how a population table is understood."""
    from reportgen.tables import Columns, read_population
    from reportgen.terminal.reading import described, print_reading

    named = {role: header for role, _, header in (text.partition("=") for text in columns)}
    if not all(named.values()) or not named.keys() <= vars(Columns()).keys():
        roles = ", ".join(vars(Columns()))
        raise click.BadParameter(
            f"write ROLE=HEADER, with ROLE among {roles}", param_hint="--column"
        )
    reading = described(
        read_population(file, columns=Columns(**named) if named else None, **choices)
    )
    for warning in reading["warnings"]:
        click.echo(f"warning: {file}: {warning['message']}", err=True)
    if as_json:
        click.echo(json.dumps(reading, allow_nan=False))
    else:
        print_reading(reading)


@main.command()
@_build_options
@click.option("--force", is_flag=True, help="Build even what is up to date.")
@click.option("--dry-run", is_flag=True, help="Say what would be built, and write nothing.")
@click.option(
    "--log",
    type=_PATH,
    metavar="FILE",
    callback=_start_log,
    is_eager=True,
    expose_value=False,
    help="Add progress and errors to this file, instead of printing them.",
)
@click.option("-q", "--quiet", is_flag=True, help="Print errors only.")
@_as_json
def build(paths: tuple[Path, ...], quiet: bool, as_json: bool, **chosen: Any) -> None:
    """Build cases, or folders of cases, into PDF reports. Only what is stale is built."""
    from reportgen.building.workers import workers_for
    from reportgen.terminal.progress import progress_display

    options = Options(**chosen)
    with workers_for(options) as workers, progress_display(quiet, options.dry_run) as progress:
        from reportgen.building.run import run_build
        from reportgen.case.batch import case_paths
        from reportgen.templating import Templates

        templates = Templates.load(options.template_folder)
        _check_template_names(options.templates, templates.names)
        result = run_build(case_paths(paths), options, templates, progress, workers)
        progress.conclude(result)
    if as_json:
        click.echo(json.dumps(result.to_dict()))
    elif not quiet:
        for outcome in (*result.reports, *result.summaries):
            for file in outcome.files if outcome.status != "unchanged" else ():
                click.echo(file)
    click.get_current_context().exit(0 if result.ok else 1)


@main.command()
@_build_options
@click.option(
    "--every", type=click.Choice(["day", "week", "month"]), default="day", show_default=True
)
@click.option(
    "--at", type=click.DateTime(["%H:%M"]), default="02:00", metavar="HH:MM", show_default=True
)
@click.option(
    "--for",
    "system",
    type=click.Choice(["cron", "systemd", "windows", "github"]),
    default="windows" if sys.platform == "win32" else "cron",
    show_default=True,
)
def schedule(
    paths: tuple[Path, ...], every: str, at: datetime.datetime, system: str, **chosen: Any
) -> None:
    """Print a ready schedule for the system's own scheduler. It installs nothing."""
    from reportgen.building.schedules import SYSTEMS, Schedule
    from reportgen.templating import Templates

    options = Options(**chosen)
    _check_template_names(options.templates, Templates.load(options.template_folder).names)
    click.echo(SYSTEMS[system](Schedule(paths, options, every, at.time())), nl=False)


@main.command()
def schema() -> None:
    """Print the case format as JSON Schema, for editors."""
    from reportgen.case.json_schema import json_schema

    click.echo(json.dumps(json_schema(), indent=1))


def run() -> None:
    open_closed_streams()
    # A scheduler stops a job with SIGTERM; the build then records its work, as after Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
    main(prog_name="reportgen")
