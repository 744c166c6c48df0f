"""What the checks of a workbook raise when its structure is unsound."""

from reportgen.errors import InputError, Problem
from reportgen.messages import text


class DamageError(Exception):
    """Its words are for a traceback: the user gets one refusal for every kind of damage."""


def still_packed(file: str) -> InputError:
    remedy = text("Unzip it, and give the table that it holds.")
    return InputError(Problem(text("is a compressed archive"), remedy, file))
