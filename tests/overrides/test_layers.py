"""An override holds only what it changes, and its slips are named."""

import difflib

import pytest
from click.testing import CliRunner

from reportgen import InputError
from reportgen.cli import main
from reportgen.render.workbook import labelled
from tests.overrides.folders import overriding
from tests.reference.catalogue import texts_of
from tests.support import CASES, LESLIE, compose, herd, words

PHRASES = "models/leslie/phrases.html"
BRIEF = "models/leslie/brief.html"
EXTENDS = '{% extends "builtin/models/leslie/brief.html" %}\n'


def macro(signature, body):
    return f"{{% macro {signature} %}}{body}{{% endmacro %}}\n"


def problem_of(tmp_path, files, template="note"):
    with pytest.raises(InputError) as raised:
        compose(LESLIE, template, overriding(tmp_path, files))
    (problem,) = raised.value.problems
    return problem


def test_one_macro_changes_that_sentence_alone(tmp_path):
    files = {"models/territory/phrases.html": macro("limits()", "Ce ne sont que des calculs.")}
    after = texts_of("benguerir-2050", overriding(tmp_path, files))
    for file, before in texts_of("benguerir-2050").items():
        changes = difflib.ndiff(before.splitlines(), after[file].splitlines())
        assert {line.replace("\u00a0", " ") for line in changes if line[0] in "+-"} == {
            "- Une projection dit où mènent des hypothèses : ce n’est pas une prévision.",
            "- Les chiffres sont arrondis séparément.",
            "+ Ce ne sont que des calculs.",
        }


def test_a_lone_macro_uses_the_shipped_ones_and_is_used_by_them(tmp_path):
    mine = macro("name(first, last=none)", "groupe {{ first }} {{ ui.when(0) }} en {{ unit }}")
    said = words(LESLIE, "note", overriding(tmp_path, {PHRASES: mine}))
    assert "la survie de la classe « groupe 0 au départ en individus »" in said


def test_a_macro_may_wrap_the_shipped_one(tmp_path):
    mine = f'{{% import "builtin/{PHRASES}" as shipped with context %}}\n'
    mine += macro("limits()", "{{ shipped.limits() }} Voir le service.")
    said = words(LESLIE, "note", overriding(tmp_path, {PHRASES: mine}))
    assert "et non des prévisions. Voir le service." in said


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        (PHRASES, f'{{% extends "builtin/{PHRASES}" %}}'),
        ("models/leslie/phrases/mine.html", ""),
    ],
)
def test_other_ways_to_write_it(tmp_path, name, heading):
    files = {name: heading + macro("limits()", "Sans limite.")}
    assert "Sans limite." in words(LESLIE, "note", overriding(tmp_path, files))


def test_one_warning(tmp_path):
    files = {"shared/warnings.html": macro("tiny_herd(details)", "{{ details.size }} bête.")}
    said = words(herd(females=1.2), "note", overriding(tmp_path, files))
    assert "1,2 bête." in said
    assert "Rapporté à la perte retenue" in said


def test_one_heading_of_the_workbook(tmp_path):
    mine = 'total = ["tous", "count"]\n[sheets]\nfigures = "Données"'
    templates = overriding(tmp_path, {"shared/labels.toml": mine})
    columns = labelled(templates, "leslie", {"year": [], "total": []})
    assert [column.label for column in columns] == ["Année", "Tous"]
    sheets = templates.labels("leslie")["sheets"]
    assert (sheets["figures"], sheets["about"]) == ("Données", "À propos")


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ("{{ nothing }}", "'nothing' is undefined"),
        ("{{ results.change.ende }}", "'ende' is undefined. Did you mean end?"),
        ("{{ ui.wen(0) }}", "Did you mean when?"),
        ("{% if %}", "not valid Jinja"),
        (r"\(\lamda > 1\)", r"unknown TeX command \lamda"),
        (r"\(\frac{1}{2}\)", r"unknown TeX command \frac"),
        (r"Un mot \textbf{gras}.", r"TeX command \textbf outside a formula"),
    ],
)
def test_a_slip_in_a_macro_is_named_with_its_own_line(tmp_path, body, said):
    problem = problem_of(tmp_path, {PHRASES: "\n" + macro("limits()", f"\n{body}\n")})
    assert (problem.file, problem.line) == (str(tmp_path / PHRASES), 3)
    assert said in str(problem)


def test_known_tex_is_set_and_a_users_backslash_stays_text(tmp_path):
    files = {PHRASES: macro("limits()", r"Si \(\lambda \geq 1\), voir C:\Notes.")}
    case = LESLIE | {"report": {"notes": r"Voir \lambda et \inconnu."}}
    said = words(case, "note", overriding(tmp_path, files))
    assert r"Si λ ≥ 1, voir C:\Notes." in said
    assert r"Voir \lambda et \inconnu." in said


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        (BRIEF, EXTENDS + "{% block titel %}{% endblock %}", "titel. Did you mean title?"),
        (BRIEF, "{% extends layout %}\n{% block annex %}{% endblock %}", "unknown block annex"),
        (
            "note/page.html",
            '{% extends "builtin/note/page.html" %}\n{% block foot %}{% endblock %}',
            "foot",
        ),
        (PHRASES, "\n{% block limits %}{% endblock %}", "This file holds macros"),
    ],
)
def test_a_block_that_no_page_prints_is_named(tmp_path, name, text, said):
    problem = problem_of(tmp_path, {name: text})
    assert (problem.file, problem.line) == (str(tmp_path / name), 2)
    assert said in str(problem)


def test_a_users_own_blocks_are_allowed(tmp_path):
    files = {
        "note/page.html": '{% extends "builtin/note/page.html" %}'
        "{% block kind %}Lettre {% block number %}{% endblock %}{% endblock %}",
        BRIEF: EXTENDS + "{% block number %}no 4{% endblock %}",
    }
    assert "Lettre no 4" in words(LESLIE, "note", overriding(tmp_path, files))


def test_check_reads_every_override_and_warns_of_an_idle_macro(tmp_path):
    def checked(files):
        overriding(tmp_path, files)
        arguments = ["check", str(CASES / "rodents.toml"), "--templates", str(tmp_path)]
        return CliRunner().invoke(main, arguments)

    done = checked({PHRASES: macro("limts()", "{{ mine() }}") + macro("mine()", "x")})
    assert done.exit_code == 0
    assert "phrases.html:1: the macro limts replaces none" in done.stderr
    assert "Did you mean limits?" in done.stderr
    assert "macro mine" not in done.stderr
    done = checked({PHRASES: macro("limits()", "{{ results.lamda }}")})
    assert (done.exit_code, done.stdout) == (1, "")
    assert "Did you mean lambda_?" in done.stderr
    done = checked({"models/herd/brief.html": "{% extends layout %}{% block a %}{% endblock %}"})
    assert (done.exit_code, "unknown block a" in done.stderr) == (1, True)
