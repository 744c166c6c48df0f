"""Reading and writing the French catalogues."""

from babel.messages import Catalog, pofile

from reportgen.messages.catalogues import FOLDER, FRENCH

FRENCH_FOLDER = FOLDER / FRENCH
HEADER = b"""\
msgid ""
msgstr ""
"Language: fr\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\\n"

"""


def read(name):
    """The French of each sentence; a pair of each for a plural."""
    path = FRENCH_FOLDER / f"{name}.po"
    if not path.exists():
        return {}
    with path.open("rb") as file:
        messages = pofile.read_po(file, abort_invalid=True)
    return {message.id: message.string for message in messages if message.id and not message.fuzzy}


def write(name, origins, french):
    catalogue = Catalog()
    for sentence, files in origins.items():
        message = catalogue.add(sentence, french.get(sentence))
        message.locations = [(file, None) for file in sorted(files)]
        # Babel takes "5 % of" for a printf field.
        message.flags.clear()
    with (FRENCH_FOLDER / f"{name}.po").open("wb") as file:
        file.write(HEADER)
        pofile.write_po(file, catalogue, width=100, omit_header=True)


def names():
    return sorted(path.stem for path in FRENCH_FOLDER.glob("*.po"))
