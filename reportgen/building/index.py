"""`index.html`: the folder's reports with their headline findings."""

import os
from pathlib import Path
from urllib.parse import quote

from reportgen.atomic import replace_together
from reportgen.building.guard import Clearance, Guard
from reportgen.building.manifest import FileRecord, Manifest, sha256
from reportgen.building.recognition import is_our_index
from reportgen.templating import Templates

INDEX = "index.html"


def write_index(manifest: Manifest, templates: Templates, guard: Guard, dry_run: bool) -> list[str]:
    """Returns a warning if somebody else's index.html is in the way, or if ours was changed."""
    path = manifest.folder / INDEX
    recorded = manifest.index
    intact = recorded is not None and manifest.intact(INDEX, recorded)
    clearance = Clearance()
    if not intact and os.path.lexists(path):
        if _is_foreign(path, guard):
            return [f"{path} was not written by reportgen, and is left as it is"]
        if recorded:
            clearance.keep_copy(path)
    if dry_run:
        return clearance.warnings
    reports = _entries(manifest)
    recipe = sha256(repr((reports, templates.digest)).encode())
    if recorded and intact and recorded.recipe == recipe:
        return []
    from reportgen.render.composition import page

    content = page(templates, "shared/index.html", {"reports": reports}).encode(errors="replace")
    replace_together(clearance.copied_files() | {path: content})
    manifest.index = FileRecord(sha256=sha256(content), recipe=recipe)
    return clearance.warnings


def _is_foreign(path: Path, guard: Guard) -> bool:
    # The template of the index bears the same mark as the index.
    return guard.is_input(path) or not path.is_file() or not is_our_index(path.read_bytes())


def _entries(manifest: Manifest) -> list[dict[str, object]]:
    return [
        {
            "name": name,
            **record.model_dump(include={"status", "summary", "place", "finding", "built_at"}),
            "warnings": len(record.warnings),
            "errors": record.errors,
            "files": [
                {
                    "name": path.rpartition("/")[2],
                    "address": "./" + quote(path, errors="surrogateescape"),
                    "outdated": file.recipe != record.recipe,
                }
                for path, file in record.files.items()
            ],
        }
        for name, record in sorted(manifest.records.items())
    ]
