"""Which files a build may write over. `--force` changes nothing here."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.building.folder import free_name
from reportgen.building.identity import identity, same_file
from reportgen.building.jobs import XLSX
from reportgen.building.manifest import Manifest, sha256
from reportgen.building.origins import Origins
from reportgen.building.recognition import is_workbook, looks_ours
from reportgen.errors import InputError, Problem


@dataclass
class Clearance:
    """What stands where some files are to be written."""

    errors: list[str] = field(default_factory=list)
    copies: dict[Path, Path] = field(default_factory=dict)
    """Each output that was changed since it was written, with the name under which to keep it."""

    def keep_copy(self, path: Path) -> None:
        self.copies[path] = free_name(path, "edited")

    def copied_files(self) -> dict[Path, bytes]:
        return {copy: path.read_bytes() for path, copy in self.copies.items()}

    @property
    def warnings(self) -> list[str]:
        return [
            f"{path} was changed after it was built. The changed file is kept as {copy.name}."
            for path, copy in self.copies.items()
        ]


class Guard:
    def __init__(self, manifest: Manifest, origins: Origins, inputs: Iterable[Path]) -> None:
        self._manifest = manifest
        self._origins = origins
        self._inputs = {identity(path) for path in inputs} - {None}
        self._entries = defaultdict(list)
        for name, record in manifest.records.items():
            for file in record.files:
                self._entries[file.casefold()].append((name, file))

    def is_input(self, path: Path) -> bool:
        return identity(path) in self._inputs

    def inspect(self, source: Path, outputs: Iterable[str]) -> Clearance:
        """Whether the case at `source` may write these files."""
        clearance = Clearance()
        for output in outputs:
            path = self._manifest.folder / output
            try:
                if self._needs_copy(source, output):
                    clearance.keep_copy(path)
            except InputError as error:
                clearance.errors.append(str(error))
            except OSError as error:
                clearance.errors.append(cannot_write(path, error))
        clearance.errors = list(dict.fromkeys(clearance.errors))
        return clearance

    def hand_over(self, output: str, owner: str) -> None:
        """Strike a file that `owner` has just written from the record of any former case."""
        for name, file in self._entries_of(output):
            if name != owner:
                del self._manifest.records[name].files[file]

    def _entries_of(self, output: str) -> list[tuple[str, str]]:
        """The records that list this file, and how each spells it."""
        folder = self._manifest.folder
        records = self._manifest.records
        return [
            (name, file)
            for name, file in self._entries.get(output.casefold(), ())
            if name in records and file in records[name].files
            if file == output or same_file(folder / file, folder / output)
        ]

    def _needs_copy(self, source: Path, output: str) -> bool:
        """Raises `InputError` if what is there must not be replaced at all."""
        path = self._manifest.folder / output
        if "/" in output and os.path.lexists(path.parent) and not path.parent.is_dir():
            raise _foreign(path.parent)
        if not os.path.lexists(path):
            return False
        if self.is_input(path):
            raise input_in_the_way(path)
        if not path.is_file():
            raise _foreign(path)
        entries = self._entries_of(output)
        for name, _ in entries:
            if other := self._origins.other_case(name, source):
                raise _of_another_case(path, other)
        content = path.read_bytes()
        hashes = {self._manifest.records[name].files[file].sha256 for name, file in entries}
        if not hashes:
            if looks_ours(output, content):
                return False
            raise _foreign(path)
        if not content or sha256(content) in hashes:
            return False
        # People go on working in a workbook, and expect to find it where they saved it.
        if output.endswith(XLSX) and is_workbook(content) and not looks_ours(output, content):
            raise _saved_again(path)
        return True


def cannot_write(path: Path | str, error: OSError) -> str:
    if isinstance(error, PermissionError):
        return (
            f"cannot write {path}: {error.strerror}. "
            "Close it if it is open in another program, or check its permissions."
        )
    return f"cannot write {path}: {error.strerror}"


def input_in_the_way(path: Path) -> InputError:
    message = "this file is an input of the build, so it is not replaced"
    return InputError(Problem(message, "Rename it, or build into another folder.", str(path)))


def _foreign(path: Path) -> InputError:
    message = "reportgen did not write this file as it stands, so it is not replaced"
    return InputError(Problem(message, "Move it, or build into another folder.", str(path)))


def _saved_again(path: Path) -> InputError:
    message = "another program has saved this workbook, so it is not replaced"
    return InputError(Problem(message, "Rename it to keep your work, or delete it.", str(path)))


def _of_another_case(path: Path, other: Path) -> InputError:
    message = f"this file was built from {other}, so it is not replaced"
    remedy = "Rename one of the cases, or build into another folder."
    return InputError(Problem(message, remedy, str(path)))
