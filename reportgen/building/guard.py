"""Which files a build may write over. `--force` changes nothing here."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from reportgen.atomic import replace_together
from reportgen.building import refusals
from reportgen.building.folder import free_name, make_subfolder
from reportgen.building.identity import identity, same_file
from reportgen.building.jobs import XLSX
from reportgen.building.manifest import Manifest, sha256
from reportgen.building.origins import Origins
from reportgen.building.recognition import is_workbook, looks_ours
from reportgen.errors import InputError
from reportgen.messages import Text, text


@dataclass
class Clearance:
    """What stands where some files are to be written."""

    errors: list[Text] = field(default_factory=list)
    copies: dict[Path, Path] = field(default_factory=dict)
    """Each output that was changed since it was written, with the name under which to keep it."""

    def keep_copy(self, path: Path) -> None:
        self.copies[path] = free_name(path, "edited")

    def copied_files(self) -> dict[Path, bytes]:
        return {copy: path.read_bytes() for path, copy in self.copies.items()}

    @property
    def warnings(self) -> list[Text]:
        return [
            text(
                "{path} was changed after it was built. The changed file is kept as {copy}.",
                path=path,
                copy=copy.name,
            )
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
                clearance.errors += error.messages
            except OSError as error:
                clearance.errors.append(refusals.cannot_write(path, error))
        clearance.errors = list(dict.fromkeys(clearance.errors))
        return clearance

    def write(self, owner: str, source: Path, outputs: Mapping[str, bytes]) -> Clearance:
        """Write all the files of the report `owner`, or else none, with errors that say why."""
        # Somebody may have saved a file there while the report was being made.
        clearance = self.inspect(source, outputs)
        if clearance.errors:
            return clearance
        files = {self._manifest.folder / output: content for output, content in outputs.items()}
        try:
            for folder in {path.parent for path in files}:
                make_subfolder(folder)
            replace_together(clearance.copied_files() | files)
        except OSError as error:
            at_fault = error.filename or next(iter(files))
            return Clearance(errors=[refusals.cannot_write(at_fault, error)])
        for output in outputs:
            self._hand_over(output, owner)
        return clearance

    def _hand_over(self, output: str, owner: str) -> None:
        """Strike a file that `owner` has just written from the record of any former case."""
        for name, file in self._entries_of(output):
            if name != owner:
                del self._manifest.records[name].files[file]

    def _entries_of(self, output: str) -> list[tuple[str, str]]:
        """The records that list this file, and how each spells it."""
        folder = self._manifest.folder
        records = self._manifest.records
        entries = []
        for name, file in self._entries.get(output.casefold(), ()):
            if name not in records or file not in records[name].files:
                continue
            if file == output or same_file(folder / file, folder / output):
                entries.append((name, file))
        return entries

    def _needs_copy(self, source: Path, output: str) -> bool:
        """Raises `InputError` if what is there must not be replaced at all."""
        path = self._manifest.folder / output
        in_subfolder = "/" in output
        if in_subfolder and os.path.lexists(path.parent) and not path.parent.is_dir():
            raise refusals.foreign_file(path.parent)
        if not os.path.lexists(path):
            return False
        if self.is_input(path):
            raise refusals.input_in_the_way(path)
        if not path.is_file():
            raise refusals.foreign_file(path)
        hashes = set()
        for name, file in self._entries_of(output):
            other = self._origins.other_case(name, source)
            if other:
                raise refusals.file_of_another_case(path, other)
            hashes.add(self._manifest.records[name].files[file].sha256)
        return _was_edited(path, hashes)


def _was_edited(path: Path, recorded_hashes: set[str]) -> bool:
    """Raises `InputError` for a file that is somebody's own work, and not an edit of ours."""
    content = path.read_bytes()
    if not recorded_hashes:
        if looks_ours(path.name, content):
            return False
        raise refusals.foreign_file(path)
    if not content or sha256(content) in recorded_hashes:
        return False
    # People go on working in a workbook, and expect to find it where they saved it.
    if path.name.endswith(XLSX) and is_workbook(content) and not looks_ours(path.name, content):
        raise refusals.workbook_saved_again(path)
    return True
