"""The case format as JSON Schema, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from reportgen.models import MODELS


class _ForToml(GenerateJsonSchema):
    def nullable_schema(self, schema: Any) -> Any:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Any:
        found = super().default_schema(schema)
        return {
            k: v for k, v in found.items() if k != "default" or isinstance(v, str | int | float)
        }

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: Any) -> Any:
        return {"anyOf": [self.generate_inner(choice) for choice in schema["choices"].values()]}

    def function_before_schema(self, schema: Any) -> Any:
        """The spellings that validators accept beside the plain one."""
        found = super().function_before_schema(schema)
        other = {
            "_listed": found.get("items"),
            "_gap": {"enum": ["", "NA"]},
            "_number_as_text": {"type": "integer"},
        }.get(schema["function"]["function"].__name__)
        return {"anyOf": [found, other]} if other else found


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
