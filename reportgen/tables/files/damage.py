"""What the checks of a workbook raise when its structure is unsound."""


class DamageError(Exception):
    """Its words are for a traceback: the user gets one refusal for every kind of damage."""
