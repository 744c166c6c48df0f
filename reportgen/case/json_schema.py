"""The case format as JSON Schema, for editors.

`_ForToml` is the only code that reads pydantic's core schemas, whose layout may change between
releases. Keep it small. After an upgrade, any change shows as a diff of docs/case.schema.json,
which a test compares.
"""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from reportgen.models import MODELS


class _ForToml(GenerateJsonSchema):
    def nullable_schema(self, schema: Any) -> Any:
        """TOML has no null."""
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        """Only a default that is a single value is worth an editor's hint."""
        generated = super().default_schema(schema)
        if not isinstance(generated.get("default"), str | int | float):
            generated.pop("default", None)
        return generated

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: Any) -> Any:
        """The tags are ours, and stand nowhere in a case file."""
        return {"anyOf": [self.generate_inner(choice) for choice in schema["choices"].values()]}

    def function_before_schema(self, schema: Any) -> Any:
        """The spellings that validators accept beside the usual one."""
        usual = super().function_before_schema(schema)
        spellings = {
            "_listed": usual.get("items"),
            "_gap": {"enum": ["", "NA"]},
            "_number_as_text": {"type": "integer"},
        }
        validator = schema["function"]["function"]
        other = spellings.get(validator.__name__)
        return {"anyOf": [usual, other]} if other else usual


def json_schema() -> dict[str, Any]:
    schemas = {name: model.load_schema() for name, model in MODELS.items()}
    references, definitions = models_json_schema(
        [(schema, "validation") for schema in schemas.values()], schema_generator=_ForToml
    )
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "reportgen case",
        "type": "object",
        "required": ["model"],
        "properties": {"model": {"enum": list(MODELS)}},
        "allOf": [
            {
                "if": {"properties": {"model": {"const": name}}},
                "then": references[schema, "validation"],
            }
            for name, schema in schemas.items()
        ],
        **definitions,
    }
