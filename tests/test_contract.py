"""What each row of MODELS must provide. docs/extending.md follows the same order."""

import ast
import inspect
import re
import tomllib
import typing

import pytest

import reportgen
from reportgen.analysis.results import Headline, Results
from reportgen.case.schemas.common import CaseSpec
from reportgen.limits import STEPS
from reportgen.messages import Text
from reportgen.models import MODELS, TEMPLATE_FILES, Model
from reportgen.render.report import finding
from tests.support import CASES, ROOT, SHIPPED, analyse, compose, load, refusal

PACKAGE = ROOT / "reportgen"
MOST_KEY_RESULTS = 12


def form_of(name):
    return CASES / f"forms/{name}.toml"


def missing_from_the_schema(name, model):
    try:
        schema = model.load_schema()
    except (ImportError, AttributeError) as error:
        yield f"the schema reportgen.case.schemas.{model.schema} ({error})"
        return
    if not issubclass(schema, CaseSpec):
        yield f"CaseSpec as the base of {schema.__name__}"
        return
    if typing.get_args(schema.model_fields["model"].annotation) != (name,):
        yield f'model: Literal["{name}"] in {schema.__name__}'
    for key, field in schema.model_fields.items():
        if not field.description:
            yield f"a docstring under {schema.__name__}.{key}"


def missing_from_the_analysis(name, model):
    try:
        analysis = model.load_analysis()
    except (ImportError, AttributeError) as error:
        yield f"the function reportgen.analysis.{model.analysis} ({error})"
        return
    if len(inspect.signature(analysis).parameters) != 2:
        yield f"the two arguments of {model.analysis}: the case's keys, and its data"
    results = typing.get_type_hints(analysis).get("return")
    if not (inspect.isclass(results) and issubclass(results, Results)):
        yield f"a subclass of Results as the return type of {model.analysis}"
        return
    if getattr(results, "model", None) != name:
        yield f'model = "{name}" in {results.__name__}'
    for method in sorted(results.__abstractmethods__):
        yield f"the method {results.__name__}.{method}"


def missing_files(name, model):
    paths = [form_of(name), *(ROOT / "templates/models" / name / file for file in TEMPLATE_FILES)]
    for path in paths:
        if not path.is_file():
            yield path.relative_to(ROOT).as_posix()
    if model.template not in SHIPPED.names:
        yield f"the look {model.template}"
    for page in ("docs/models.md", "docs/results.md"):
        if f"`{name}`" not in (ROOT / page).read_text(encoding="utf-8"):
            yield f"`{name}` in {page}"


def warning_codes(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            makes_one = isinstance(node, ast.Call) and ast.unparse(node.func) == "ReportWarning"
            if makes_one and node.args and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value


def unworded(codes, names):
    files = ["shared/warnings.html", *(f"models/{name}/warnings.html" for name in names)]
    texts = [source.text for source in map(SHIPPED.source, files) if source]
    macros = re.findall(r"macro (\w+)", " ".join(texts))
    return sorted({code.replace("-", "_") for code in codes} - set(macros))


def missing_warnings(name, model):
    package = PACKAGE / "analysis" / model.analysis.partition(".")[0]
    for macro in unworded(warning_codes(package), [name]):
        yield f"the macro {macro} in templates/models/{name}/warnings.html"


def missing_from_the_results(name):
    results = analyse(form_of(name))
    headline = results.headline()
    for key in sorted(Headline.__required_keys__ - headline.keys()):
        yield f"the key {key} in headline()"
    columns = {column.partition(":")[0] for column in (*results.yearly(), *headline)}
    for key in sorted(columns - SHIPPED.labels(name).keys()):
        yield f"a heading for {key} in templates/models/{name}/labels.toml"
    lines = results.key_results()
    if not 0 < len(lines) <= MOST_KEY_RESULTS:
        yield f"from 1 to {MOST_KEY_RESULTS} lines in key_results()"
    if not all(isinstance(part, Text) for line in lines for part in (line.label, line.value)):
        yield "a Text for each label and value of key_results()"


def missing_from(name, model):
    code = [*missing_from_the_schema(name, model), *missing_from_the_analysis(name, model)]
    missing = [*code, *missing_files(name, model), *missing_warnings(name, model)]
    if not code and form_of(name).is_file():
        missing += missing_from_the_results(name)
    return missing


@pytest.mark.parametrize("name", MODELS)
def test_the_model_provides_everything(name):
    missing = missing_from(name, MODELS[name])
    assert not missing, "\n- ".join([f"The model {name} lacks:", *missing])


def test_a_bare_row_is_told_all_that_it_lacks_at_once():
    missing = " ".join(missing_from("sixth", Model("sixth:Spec", "sixth.model:analyse", "note")))
    wanted = ("schemas.sixth", "sixth.model", "forms/sixth.toml", "docs/models.md", *TEMPLATE_FILES)
    assert [part for part in wanted if part not in missing] == []


@pytest.mark.parametrize("name", MODELS)
def test_its_form_composes_in_every_look(name):
    case = load(form_of(name))
    assert finding(case, reportgen.analyse(case), SHIPPED)
    for look in SHIPPED.names:
        if SHIPPED.look(look).body != "request":
            assert "<h1" in compose(form_of(name), look).html


@pytest.mark.parametrize("name", MODELS)
def test_it_cannot_escape_the_step_limit(name):
    form = tomllib.loads(form_of(name).read_text(encoding="utf-8"))
    (problem,) = refusal(form | {"horizon_years": 1e9}).problems
    assert f"limit of {STEPS} steps" in problem.message


def test_every_warning_in_the_code_has_its_french():
    assert unworded(warning_codes(PACKAGE), MODELS) == []
