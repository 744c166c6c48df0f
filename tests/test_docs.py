import json
import re
import tomllib

import jsonschema
import pytest
import yaml

from reportgen.render.filters import FILTERS
from tests.key_reference import DOCS, generated
from tests.support import CASES, LESLIE, ROOT, SHIPPED, analyse

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(DOCS.glob("*.md"))]


def text_of(path):
    return path.read_text(encoding="utf-8")


def test_the_key_reference_and_the_json_schema_follow_the_schemas():
    for path, text in generated().items():
        assert text_of(path) == text, "run make docs"
        assert "| None |" not in text


def test_the_json_schema_accepts_the_shipped_cases_and_not_a_misspelt_one():
    validator = jsonschema.Draft202012Validator(json.loads(text_of(DOCS / "case.schema.json")))
    for path in CASES.rglob("*.toml"):
        validator.validate(tomllib.loads(text_of(path)))
    assert not validator.is_valid(LESLIE | {"horizon": 3})
    assert not validator.is_valid(LESLIE | {"survival": [50, 25]})


def test_whole_cases_in_the_docs_are_valid():
    blocks = [
        b for page in PAGES for b in re.findall(r"```toml\n(.*?)```", text_of(page), re.DOTALL)
    ]
    whole = [block for block in blocks if block.startswith("model") and "file" not in block]
    assert [analyse(block).model for block in whole]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_workflow_runs_the_readmes_test_command():
    workflow = yaml.safe_load(text_of(ROOT / ".github/workflows/tests.yml"))
    command = workflow["jobs"]["test"]["steps"][-1]["run"]
    assert command == "make test"
    assert command in text_of(ROOT / "README.md")


def test_the_filters_and_components_that_the_docs_promise_exist():
    page = text_of(DOCS / "templates.md")
    filters = set(re.findall(r"`\\\|(\w+)", page))
    macros = set(re.findall(r"`ui\.(\w+)\(", page))
    assert filters == FILTERS.keys()
    assert macros <= set(re.findall(r"macro (\w+)", SHIPPED.source("shared/components.html").text))
