"""Writes the reference texts again: all of them, or those of the cases named."""

import sys

from tests.reference.catalogue import CASE_FILES, TEXTS, texts_of


def refresh(names):
    for name in names or CASE_FILES:
        for file, text in texts_of(name).items():
            (TEXTS / file).write_text(text, encoding="utf-8", newline="\n")
    for path in TEXTS.iterdir():
        if path.name.partition(".")[0] not in CASE_FILES:
            path.unlink()
    print("Read every changed line before you commit it: git diff tests/reference")


if __name__ == "__main__":
    refresh(sys.argv[1:])
