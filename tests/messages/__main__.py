"""Adds new sentences to the catalogues, all or those named, and drops those no longer used."""

import sys

from tests.messages import files
from tests.messages.extraction import sentences


def refresh(names):
    wanted = sentences()
    french = {}
    for name in files.names():
        french |= {sentence: words for sentence, words in files.read(name).items() if any(words)}
    for name in names or sorted({*wanted, *files.names()}):
        if name not in wanted:
            (files.FRENCH_FOLDER / f"{name}.po").unlink(missing_ok=True)
            continue
        files.write(name, wanted[name], french)
        if missing := len(wanted[name].keys() - french.keys()):
            print(f"{files.FRENCH_FOLDER / name}.po: {missing} to translate")


if __name__ == "__main__":
    refresh(sys.argv[1:])
