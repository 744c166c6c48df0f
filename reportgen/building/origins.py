"""Where the cases of a folder's reports are now: found, known to be gone, or out of sight.

A record holds its case's path twice. The relative one follows a project that is moved whole,
and the absolute one serves when the output folder alone is moved.
"""

import os
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from reportgen.building.identity import identity, same_file
from reportgen.building.manifest import Manifest, Origin, Record, stem_of
from reportgen.case.files import absolute


@dataclass(frozen=True)
class Whereabouts:
    found: tuple[Path, ...] = ()
    """The recorded places that hold a file."""
    gone: bool = False
    """Whether the case's own folder is there, without the case."""


class _RecordedCase(NamedTuple):
    """The two paths of a case, which all of its rows share."""

    source: str
    origin: Origin | None


class Origins:
    """What was true of each record when the build began."""

    def __init__(self, manifest: Manifest) -> None:
        self._manifest = manifest
        self._folder = manifest.folder.resolve()
        self._names_by_stem = defaultdict(list)
        self._located: dict[tuple[Path, bool], tuple[str, Origin]] = {}
        self._rivals: dict[tuple[str, Path], Path | None] = {}
        for name in manifest.records:
            self._names_by_stem[stem_of(name)].append(name)
        self._whereabouts = self._survey()

    def of(self, name: str) -> Whereabouts:
        return self._whereabouts.get(name, Whereabouts())

    def other_case(self, name: str, source: Path) -> Path | None:
        """The living case of this record, unless it is `source`."""
        found = self.of(name).found
        if not found or any(_same_case(place, source) for place in found):
            return None
        return found[0]

    def namesake(self, stem: str, source: Path) -> Path | None:
        """Another living case of this name, whose files are in the folder."""
        if (stem, source) not in self._rivals:
            self._rivals[stem, source] = self._find_namesake(stem, source)
        return self._rivals[stem, source]

    def _find_namesake(self, stem: str, source: Path) -> Path | None:
        for name in self._names_by_stem[stem]:
            other = self.other_case(name, source)
            if other and self._manifest.has_files(name):
                return other
        return None

    def locate(self, record: Record, source: Path, from_python: bool = False) -> None:
        """Note in the record that its case is at `source`."""
        key = (source, from_python)
        if key not in self._located:
            folder_id = identity(source.parent)
            origin = Origin(path=absolute(source), folder_id=folder_id, from_python=from_python)
            self._located[key] = (self._relative(source), origin)
        relative, origin = self._located[key]
        record.source = relative
        record.origin = origin

    def follow_moves(self) -> None:
        """Bring up to date the records of cases that are found, even if they are not built."""
        for name, record in self._manifest.records.items():
            found = self.of(name).found
            if found and all(_same_case(place, found[0]) for place in found[1:]):
                from_python = record.origin is not None and record.origin.from_python
                self.locate(record, found[0], from_python)

    def _relative(self, source: Path) -> str:
        # The system follows links before it reads "..", so both ends are resolved.
        real = Path(os.path.realpath(source.parent), source.name)
        try:
            return Path(os.path.relpath(real, self._folder)).as_posix()
        except ValueError:  # Another drive, on Windows.
            return real.as_posix()

    def _survey(self) -> dict[str, Whereabouts]:
        cases = {
            name: _RecordedCase(record.source, record.origin)
            for name, record in self._manifest.records.items()
        }
        # The rows of a case are looked for once.
        places = {case: self._places(case.source, case.origin) for case in set(cases.values())}
        found = {case: tuple(filter(os.path.lexists, places[case])) for case in places}
        homes = _homes(found)
        known = {}
        for case in places:
            gone = not found[case] and _is_gone(case.origin, places[case], homes)
            known[case] = Whereabouts(found[case], gone)
        return {name: known[case] for name, case in cases.items()}

    def _places(self, source: str, origin: Origin | None) -> list[Path]:
        if not source:
            return []
        if origin:
            first = Path(origin.path)
        else:
            # Version 1.0 counted from the output folder as it was typed, links and all.
            first = Path(os.path.normpath(self._manifest.folder.absolute() / source))
        second = Path(os.path.normpath(self._folder / source))
        return list(dict.fromkeys([first, second]))


def _same_case(one: Path, other: Path) -> bool:
    """One file linked into two folders is two cases, since each reads its own folder's tables."""
    return same_file(one, other) and same_file(one.parent, other.parent)


def _homes(found: dict[_RecordedCase, tuple[Path, ...]]) -> dict[Path, set[Path]]:
    """For each folder as recorded, the folders in which its cases are now."""
    homes: dict[Path, set[Path]] = defaultdict(set)
    for case, places in found.items():
        if case.origin:
            recorded_folder = Path(case.origin.path).parent
            homes[recorded_folder].update(place.parent for place in places)
    return homes


def _is_gone(origin: Origin | None, places: list[Path], homes: dict[Path, set[Path]]) -> bool:
    # A case given from Python needs no file, and a record with no origin may be one of those.
    if origin is None or origin.from_python:
        return False
    if any(map(_is_unreadable, places)):
        return False
    # An unplugged drive leaves an empty folder of the same name, so the name proves nothing.
    for place in places:
        if origin.folder_id and identity(place.parent) == origin.folder_id:
            return True
        if place.parent in homes[Path(origin.path).parent]:
            return True
    return False


def _is_unreadable(path: Path) -> bool:
    try:
        path.lstat()
    except (FileNotFoundError, NotADirectoryError):
        return False
    except (OSError, ValueError):
        return True
    return False
