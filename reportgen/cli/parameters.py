"""The arguments and options that several commands share."""

from pathlib import Path

import click

# Whether a path can be read is told later, with a remedy, and with status 1.
PATH = click.Path(path_type=Path, readable=False)

paths_argument = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=PATH)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON, for scripts.")
template_folder_option = click.option(
    "--templates",
    "template_folder",
    type=PATH,
    metavar="DIR",
    help="A folder whose files override the shipped templates.",
)
