"""Folders of overrides: the released templates, and small ones written by a test."""

from pathlib import Path

from reportgen.templating import Templates

# The templates of format 1, exactly as `reportgen new template` wrote them. Never edit them.
RELEASED = Templates.load(Path(__file__).parent / "released")


def released(*names):
    """A folder that holds only these of the released files."""
    return Templates({name: RELEASED.overrides[name] for name in names}, RELEASED.folder)


def overriding(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return Templates.load(folder)
