"""Which language the user asks for, and which one the system speaks."""

import os
import re
import sys

from reportgen.messages.catalogues import ENGLISH, FRENCH, LANGUAGES

VARIABLE = "REPORTGEN_LANG"
# The first of these that is set decides.
_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANGUAGE", "LANG")
# Windows puts the language in the low ten bits of its identifier, and the country above them.
_WINDOWS_LANGUAGE_BITS = 0x3FF
_WINDOWS_FRENCH = 0x0C


def language_named(name: str) -> str | None:
    """`fr` for `fr`, `FR`, `fr-CA` or `fr_FR.UTF-8`; None for one that reportgen does not speak."""
    code = re.split(r"[-_.@]", name.strip())[0].lower()
    return code if code in LANGUAGES else None


def system_language() -> str:
    for variable in _LOCALE_VARIABLES:
        setting = os.environ.get(variable)
        if setting:
            return _first_spoken(setting)
    if _windows_interface() & _WINDOWS_LANGUAGE_BITS == _WINDOWS_FRENCH:
        return FRENCH
    return ENGLISH


def _first_spoken(setting: str) -> str:
    """LANGUAGE holds a list of preferences, such as `br:fr:en`."""
    for name in setting.split(":"):
        language = language_named(name)
        if language:
            return language
    return ENGLISH


def _windows_interface() -> int:
    """The identifier of the language of the user's menus, or 0 on another system."""
    if sys.platform != "win32":
        return 0
    import ctypes

    return int(ctypes.windll.kernel32.GetUserDefaultUILanguage())
