"""Help and usage errors in the user's language.

The commands are declared in English before the language is known, and click's calls to gettext
look only for compiled catalogues on disk. So both are replaced for the time of one command.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import click

from reportgen.messages.catalogues import ENGLISH, translations

# Those whose words a user of reportgen can meet.
CLICK_MODULES = (click.core, click.exceptions, click.formatting, click.parser, click.types)
_NUMBERS = (click.types.IntParamType, click.types.FloatParamType)


@contextmanager
def speaking(group: click.Group, language: str) -> Iterator[None]:
    with ExitStack() as stack:
        if language != ENGLISH:
            _translate(group, language, stack)
        yield


def worded_attributes(
    command: click.Command, parent: click.Context | None = None
) -> Iterator[tuple[object, str]]:
    """Each object that holds words of this command's help, with the name of the attribute."""
    context = click.Context(command, parent, **command.context_settings)
    yield command, "help"
    for parameter in command.get_params(context):
        if isinstance(parameter, click.Option) and parameter.help:
            yield parameter, "help"
        # A placeholder is in capitals. Anything else is a value to type.
        if parameter.metavar and parameter.metavar.isupper():
            yield parameter, "metavar"
        if isinstance(parameter.type, _NUMBERS):
            yield parameter.type, "name"
    if isinstance(command, click.Group):
        yield command, "subcommand_metavar"
        for subcommand in command.commands.values():
            yield from worded_attributes(subcommand, context)


def _translate(group: click.Group, language: str, stack: ExitStack) -> None:
    catalogue = translations(language)
    for owner, attribute in list(worded_attributes(group)):
        _replace(owner, attribute, catalogue.gettext(getattr(owner, attribute)), stack)
    for module in CLICK_MODULES:
        for name, function in (("_", catalogue.gettext), ("ngettext", catalogue.ngettext)):
            if hasattr(module, name):
                _replace(module, name, function, stack)


def _replace(owner: object, attribute: str, value: object, stack: ExitStack) -> None:
    """Until the stack is closed."""
    stack.callback(setattr, owner, attribute, getattr(owner, attribute))
    setattr(owner, attribute, value)
