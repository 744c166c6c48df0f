"""Writes the parts of docs/ that follow from the schemas. `make docs` runs it."""

import json

from reportgen.case.json_schema import json_schema
from reportgen.case.schemas.common import CaseSpec
from reportgen.case.shape import is_section, section_at
from reportgen.models import MODELS
from tests.support import ROOT

DOCS = ROOT / "docs"
MARK = "<!-- `make docs` writes what follows from the schemas. -->\n"


def _default(field):
    if field.is_required():
        return "required"
    value = field.default
    if value is None or value == [] or is_section(type(value)):
        return ""
    return f"`{json.dumps(value, ensure_ascii=False)}`"


def _tables(schema, title, path=(), skipped=()):
    """The table of a section's keys, then those of the sections inside it."""
    fields = {key: field for key, field in schema.model_fields.items() if key not in skipped}
    yield f"\n{title}\n\n| Key | Default | Meaning |\n| --- | --- | --- |\n"
    for key, field in fields.items():
        yield f"| `{key}` | {_default(field)} | {field.description} |\n"
    for key in fields:
        inner_path = (*path, key)
        name = ".".join(inner_path)
        single = section_at(schema, (key,))
        repeated = section_at(schema, (key, 0))
        if single:
            yield from _tables(single, f"### `[{name}]`", inner_path)
        elif repeated:
            # A scenario takes the keys of [assumptions], which are listed once.
            shared = repeated.__base__.model_fields if key == "scenario" else ()
            yield from _tables(repeated, f"### `[[{name}]]`", inner_path, skipped=shared)


def generated():
    common = CaseSpec.model_fields.keys() - {"observed"}
    parts = list(_tables(CaseSpec, "## Every model", skipped={"observed"}))
    for name, model in MODELS.items():
        parts += _tables(model.load_schema(), f"## `{name}`", skipped=common)
    introduction = (DOCS / "cases.md").read_text(encoding="utf-8").partition(MARK)[0]
    return {
        DOCS / "cases.md": introduction + MARK + "".join(parts),
        DOCS / "case.schema.json": json.dumps(json_schema(), indent=1) + "\n",
    }


if __name__ == "__main__":
    for path, content in generated().items():
        path.write_text(content, encoding="utf-8")
