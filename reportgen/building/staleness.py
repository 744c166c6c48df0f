"""Which of a report's files must be made again, and why. Content decides, never a date."""

from dataclasses import dataclass

from reportgen.building.manifest import Manifest, Record
from reportgen.building.planning import Target
from reportgen.messages import Text, listing, text

# For each key of a record's `inputs`.
_INPUT_NAMES = {
    "case": text("case"),
    "row": text("row"),
    "rows": text("rows"),
    "tables": text("tables"),
    "map": text("map"),
    "logo": text("logo"),
    "templates": text("templates"),
}


@dataclass(frozen=True)
class Staleness:
    outputs: dict[str, str]
    """Those of the target's that are stale."""
    reason: Text


def staleness_of(target: Target, manifest: Manifest, force: bool) -> Staleness | None:
    """None if every file is up to date."""
    if force:
        return Staleness(target.outputs, text("forced"))
    record = manifest.records.get(target.name)
    if record is None or not record.files:
        return Staleness(target.outputs, text("never built"))
    if record.recipe != target.recipe:
        return Staleness(target.outputs, _what_changed(target, record))
    outputs = {}
    for path, kind in target.outputs.items():
        file = record.files.get(path)
        if file is None or file.recipe != target.recipe or not manifest.intact(path, file):
            outputs[path] = kind
    if outputs:
        return Staleness(outputs, text("output missing, altered or outdated"))
    return None


def _what_changed(target: Target, record: Record) -> Text:
    changed = []
    for key, digest in target.inputs.items():
        if record.inputs.get(key) != digest:
            changed.append(_INPUT_NAMES.get(key, key))
    if not changed:
        return text("versions changed")
    return text("{inputs} changed", inputs=listing(changed))
