"""Telling whether two paths lead to one file, whatever their links and their letter case."""

import os
from pathlib import Path


def identity(path: Path) -> str | None:
    """The same text for every path to one file or folder, and None if nothing is there."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    if status.st_ino:
        return f"{status.st_dev}:{status.st_ino}"
    # Some network drives do not number their files.
    return os.path.normcase(os.path.realpath(path))


def same_file(one: Path, other: Path) -> bool:
    found = identity(one)
    return found is not None and found == identity(other)
