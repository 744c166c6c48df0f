"""The record of an output folder: what was written there, from which inputs."""

import contextlib
import hashlib
import json
import os
from itertools import count
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from reportgen.atomic import write_atomically
from reportgen.errors import InputError, Problem

MANIFEST = "manifest.json"
MANIFEST_FORMAT = 1
_JOURNAL = ".reportgen-journal"


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def stem_of(name: str) -> str:
    """The case that a record belongs to: `towns` for `towns/nord`."""
    return name.partition("/")[0]


class Origin(BaseModel, frozen=True):
    """Where a case was when it was last seen."""

    path: str
    """The case file, as an absolute path."""
    folder_id: str | None = None
    """What tells its folder from another that takes the same name."""
    from_python: bool = False
    """Whether it was given as a `Case`, which lives on without its file."""


class FileRecord(BaseModel):
    sha256: str
    recipe: str
    """A hash of the inputs, templates and versions that the file was made from."""


class Record(BaseModel):
    """One case, or one row of a case. Its figures and hashes are those of its last good build."""

    status: Literal["current", "stale", "failed"] = "failed"
    source: str = ""
    """The case file, relative to the output folder."""
    origin: Origin | None = None
    """Version 1.0 recorded none."""
    summary: bool = False
    place: str = ""
    finding: str = ""
    headline: dict[str, float | None] = {}
    recipe: str = ""
    inputs: dict[str, str] = {}
    versions: dict[str, str] = {}
    warnings: list[dict[str, str]] = []
    errors: list[str] = []
    built_at: str | None = None
    seconds: float | None = None
    files: dict[str, FileRecord] = {}


class Manifest:
    """Each finished report is added to a journal, so that a killed build loses none of them."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.records: dict[str, Record] = {}
        self.index: FileRecord | None = None
        self.damaged = False
        self._read_manifest()
        self._replay_journal()

    def _read_manifest(self) -> None:
        path = self.folder / MANIFEST
        try:
            stored = json.loads(path.read_bytes())
            _check_origin(stored, path)
            self.records = {name: Record(**record) for name, record in stored["reports"].items()}
            self.index = stored.get("index") and FileRecord(**stored["index"])
        except (FileNotFoundError, NotADirectoryError):
            return
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            self.damaged = True

    def _replay_journal(self) -> None:
        journal = self.folder / _JOURNAL
        for line in journal.read_bytes().splitlines() if journal.is_file() else ():
            # A power cut can tear the last line.
            with contextlib.suppress(ValueError, TypeError, ValidationError):
                name, record = json.loads(line)
                self.records[name] = Record(**record)

    def note(self, name: str, record: Record) -> None:
        self.records[name] = record
        with contextlib.suppress(OSError), (self.folder / _JOURNAL).open("a") as journal:
            journal.write("\n" + json.dumps([name, record.model_dump()]))

    def has_files(self, name: str) -> bool:
        """Whether any file of this record is still in the folder."""
        return any(os.path.lexists(self.folder / path) for path in self.records[name].files)

    def intact(self, name: str, file: FileRecord) -> bool:
        """Whether this file is in the folder as it was written."""
        path = self.folder / name
        try:
            inside = not Path(name).is_absolute() and ".." not in Path(name).parts
            return inside and path.is_file() and sha256(path.read_bytes()) == file.sha256
        except OSError:
            return False

    def save(self, last_build: dict[str, Any]) -> None:
        path = self.folder / MANIFEST
        if self.damaged:
            path.replace(self._name_for_damaged())
        content = {
            "generator": "reportgen",
            "format": MANIFEST_FORMAT,
            "last_build": last_build,
            "index": self.index and self.index.model_dump(),
            "reports": {name: self.records[name].model_dump() for name in sorted(self.records)},
        }
        write_atomically(path, json.dumps(content, indent=1).encode() + b"\n")
        (self.folder / _JOURNAL).unlink(missing_ok=True)

    def _name_for_damaged(self) -> Path:
        path = self.folder / f"{MANIFEST}.damaged"
        numbers = count(2)
        while os.path.lexists(path):
            path = self.folder / f"{MANIFEST}.damaged-{next(numbers)}"
        return path


def _check_origin(stored: Any, path: Path) -> None:
    if not isinstance(stored, dict) or stored.get("generator") != "reportgen":
        remedy = "Move it, or build into another folder."
        raise InputError(Problem("reportgen did not write this file", remedy, str(path)))
    if stored["format"] > MANIFEST_FORMAT:
        message = f"manifest format {stored['format']} is newer than this reportgen"
        raise InputError(Problem(message, "Please upgrade reportgen.", str(path)))
