"""Holding an output folder, and clearing it of what is no longer built."""

import contextlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from reportgen.atomic import PARTIAL
from reportgen.building.manifest import Manifest
from reportgen.building.planning import Plan, summary_outputs
from reportgen.errors import FolderBusyError


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """The lock is the system's, so it ends with its process, however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / ".reportgen.lock", blocking=False)
    try:
        lock.acquire()
    except Timeout as error:
        raise FolderBusyError(f"another build holds {folder}. Wait for it to end.") from error
    try:
        for leftover in (*folder.glob(f".*{PARTIAL}"), *folder.glob(f"*/.*{PARTIAL}")):
            leftover.unlink()
        yield
    finally:
        lock.release()


def unwanted(plan: Plan, manifest: Manifest) -> dict[str, list[str]]:
    """By record, the files that this build's cases no longer ask for, or whose case is gone.

    A case or a row that failed keeps all of its files.
    """
    built = {target.source.stem for target in plan.targets}
    kept = {target.name for target in plan.targets if target.errors}
    wanted = {path for target in plan.targets for path in target.outputs}
    wanted |= {path for batch in plan.batches for path in summary_outputs(batch)}
    refused = {target.name for target in plan.refused}
    found = {}
    for name, record in manifest.records.items():
        stem = name.partition("/")[0]
        gone = stem not in refused and not (manifest.folder / record.source).exists()
        if name not in kept and (stem in built or gone):
            found[name] = [path for path in record.files if path not in wanted]
    return found


def prune(plan: Plan, manifest: Manifest, dry_run: bool) -> list[Path]:
    """Delete unwanted files, unless somebody has changed them since they were written."""
    deleted, planned = [], {target.name for target in plan.targets}
    for name, paths in unwanted(plan, manifest).items():
        files = manifest.records[name].files
        for path in paths:
            if manifest.intact(path, files.pop(path)):
                deleted.append(manifest.folder / path)
        if not files and name not in planned:
            del manifest.records[name]
    for file in () if dry_run else deleted:
        file.unlink()
        if file.parent != manifest.folder:
            with contextlib.suppress(OSError):
                file.parent.rmdir()
    return deleted
