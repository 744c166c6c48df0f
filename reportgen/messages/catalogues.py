"""The translations: a folder a language, holding a gettext catalogue for each part of the code."""

import gettext
import io
from functools import cache
from pathlib import Path

ENGLISH = "en"
FRENCH = "fr"
LANGUAGES = (ENGLISH, FRENCH)
FOLDER = Path(__file__).parent


@cache
def translations(language: str) -> gettext.NullTranslations:
    """Compiled when first needed, so that no compiled file can lag behind its source."""
    if language == ENGLISH:
        return gettext.NullTranslations()
    from babel.messages import Catalog, mofile, pofile

    # No locale: Babel would give French a third plural, for millions. `_counted` picks the form.
    whole = Catalog(fuzzy=False)
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file):
                if message.id:
                    whole[message.id] = message
    compiled = io.BytesIO()
    mofile.write_mo(compiled, whole)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
