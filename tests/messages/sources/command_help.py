"""The help of the commands: their docstrings, their options' help, and their placeholders."""

from reportgen.cli import main
from reportgen.cli.wording import worded_attributes


def sentences():
    for owner, attribute in worded_attributes(main):
        yield "cli", getattr(owner, attribute), "reportgen/cli"
