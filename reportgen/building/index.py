"""`index.html`: the folder's reports with their headline findings."""

from urllib.parse import quote

from reportgen.atomic import write_atomically
from reportgen.building.manifest import FileRecord, Manifest, sha256
from reportgen.case.looks import Templates

INDEX = "index.html"
_SIGNATURE = b'<meta name="generator" content="reportgen">'


def write_index(manifest: Manifest, templates: Templates) -> list[str]:
    """Returns a warning if somebody else's index.html is in the way."""
    reports = [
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
    recipe, path = sha256(repr((reports, templates.digest)).encode()), manifest.folder / INDEX
    if (
        manifest.index
        and manifest.index.recipe == recipe
        and manifest.intact(INDEX, manifest.index)
    ):
        return []
    if path.exists() and not manifest.index and _SIGNATURE not in path.read_bytes():
        return [f"{path} was not written by reportgen, and is left as it is"]
    from reportgen.render.composition import page

    content = page(templates, "shared/index.html", {"reports": reports}).encode(errors="replace")
    write_atomically(path, content)
    manifest.index = FileRecord(sha256=sha256(content), recipe=recipe)
    return []
