"""Writing files so that no half-written one ever stands under a final name."""

import os
from collections.abc import Mapping
from pathlib import Path

PARTIAL = ".reportgen-partial"


def write_atomically(path: Path, content: bytes, durable: bool = True) -> None:
    replace_together({path: content}, durable)


def replace_together(files: Mapping[Path, bytes], durable: bool = True) -> None:
    """Write every file aside before replacing any, so that a full disk changes none."""
    partials = {
        path: path.with_name(f".{os.getpid()}-{n}{PARTIAL}") for n, path in enumerate(files)
    }
    try:
        for path, partial in partials.items():
            with partial.open("wb") as file:
                file.write(files[path])
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
        for path, partial in partials.items():
            partial.replace(path)
    finally:
        for partial in partials.values():
            partial.unlink(missing_ok=True)
