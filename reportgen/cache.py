"""A disk cache for what is slow to compute. Damaged, stale or read-only, it only costs time."""

import contextlib
import hashlib
import os
import sys
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from reportgen.atomic import write_atomically
from reportgen.fingerprint import fingerprint


@cache
def _salt() -> bytes:
    return f"{fingerprint()} {sys.version}".encode()


def _place(key: str) -> tuple[Path, bytes]:
    name = hashlib.sha256(_salt() + key.encode()).hexdigest()
    folder = os.environ.get("REPORTGEN_CACHE") or user_cache_path("reportgen", appauthor=False)
    return Path(folder) / name[:40], name.encode()


def load(key: str) -> bytes | None:
    try:
        path, name = _place(key)
        stored = path.read_bytes()
    except (OSError, RuntimeError):
        return None
    checksum, content = stored[:32], stored[32:]
    return content if checksum == hashlib.sha256(name + content).digest() else None


def store(key: str, content: bytes) -> None:
    with contextlib.suppress(OSError, RuntimeError):
        path, name = _place(key)
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        write_atomically(path, hashlib.sha256(name + content).digest() + content, durable=False)
