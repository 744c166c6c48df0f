"""What a build says: in French, a run later, and of its own bugs."""

import json
import os
import sys

import pytest
from click.testing import CliRunner

from reportgen.building import stored_messages
from reportgen.building.worker import Worker
from reportgen.cli import main
from reportgen.messages import text, translated
from tests.building.office import buggy_site
from tests.support import CASES, LESLIE, run

FRENCH = ["--lang", "fr"]
CYCLIC = LESLIE | {"fertility": [0, 0, 3]}


@pytest.fixture(autouse=True)
def page_for_any_model(office):
    (office.folder / "look/line/page.html").write_text("<p>{{ case.place.name }}</p>")


def build(office, *options, before=FRENCH):
    places = ["-o", office.output, "--templates", office.folder / "look"]
    words = [*before, "build", office.folder / "ville.toml", *places, *options]
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def index(office):
    return (office.output / "index.html").read_text(encoding="utf-8")


def test_a_workers_news_are_french_and_the_json_and_the_manifest_are_not(office):
    office.single("towns.toml", CYCLIC)
    done = office.run("--json", before=FRENCH)
    (report,) = json.loads(done.stdout)["reports"]
    english = report["warnings"][0]["message"]
    assert done.stderr.startswith("avertissement : towns : ")
    assert english not in done.stderr
    assert "[1/1] towns : produit (première production, " in done.stderr
    assert report["reason"] == "never built"
    assert "traceback" not in report
    manifest = json.loads((office.output / "manifest.json").read_text())
    assert manifest["reports"]["towns"]["warnings"] == report["warnings"]


def test_why_a_report_is_stale_is_french(office, in_process):
    office.single("ville.toml")
    build(office)
    assert '"messages"' not in (office.output / "manifest.json").read_text()
    office.single("ville.toml", LESLIE)
    assert build(office, "--dry-run").stderr.startswith("ville : à produire (ce qui a changé : cas")
    assert build(office, "--dry-run", before=[]).stderr.startswith("would build ville (case")


def test_a_warning_kept_by_an_english_run_is_french_in_the_next(office, in_process):
    office.single("ville.toml", CYCLIC)
    english = office.build(office.folder / "ville.toml").reports[0].warnings[0]["message"]
    french = translated(english, "fr")
    assert french != english
    assert f"erreur : ville : --strict : {french}" in build(office, "--strict").stderr
    # Another case's build writes the index again, from the manifest alone.
    office.build(office.single("autre.toml"))
    assert '<small lang="fr">ville' in index(office)
    assert 'lang="en"' not in index(office)


@pytest.mark.parametrize("damage", [None, 3, "words", {}, [[]], [[["{lost}"], {}]], [[[1], {}]]])
def test_a_damaged_stored_message_falls_back_to_its_english(office, in_process, damage):
    office.single("ville.toml", CYCLIC)
    build(office)
    path = office.output / "manifest.json"
    manifest = json.loads(path.read_text())
    record = manifest["reports"]["ville"]
    record["messages"] = damage
    path.write_text(json.dumps(manifest))
    assert record["warnings"][0]["message"] in build(office, "--strict").stderr
    assert not list(office.output.glob("*.damaged"))


def test_a_stored_message_never_puts_an_infinity_in_the_json():
    assert stored_messages.stored([text("{value:g}", value=float("inf"))]) == []


def test_a_workers_bug_is_one_line_or_with_debug_a_traceback(office):
    office.rows(A=10)
    env = os.environ | {"PYTHONPATH": buggy_site(office)}
    error = "towns/a: internal error (ZeroDivisionError): division by zero"
    brief = office.run("--quiet", env=env)
    assert brief.stderr == f"error: {error}. `reportgen --debug COMMAND` gives more.\n"
    assert office.record("a")["errors"] == [error]
    full = office.run("--quiet", before=["--debug"], env=env)
    assert full.returncode == 1
    assert "in buggy_analysis" in full.stderr
    assert full.stderr.endswith(f"error: {error}\n")


def test_a_bug_outside_a_job_brings_its_traceback_back_too():
    worker = Worker()
    try:
        with pytest.raises(RuntimeError, match="JSONDecodeError") as raised:
            worker.call(json.loads, "{")
    finally:
        worker.close()
    assert "in raw_decode" in raised.value.__notes__[0]


def test_a_build_warns_of_an_idle_macro_and_goes_on(office, in_process):
    office.single("ville.toml")
    phrases = office.folder / "look/models/growth/phrases.html"
    phrases.parent.mkdir(parents=True)
    phrases.write_text("{% macro limts() %}x{% endmacro %}")
    done = build(office, "--strict", before=[])
    assert done.exit_code == 0
    assert f"warning: {phrases}:1: the macro limts replaces none" in done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_folder_of_templates_may_have_a_name_that_is_not_utf_8(tmp_path):
    folder = tmp_path / os.fsdecode(b"mod\xe8les")
    (folder / "note").mkdir(parents=True)
    (folder / "note/page.html").write_text('{% extends "builtin/note/page.html" %}')
    (folder / "shared").mkdir()
    (folder / "shared/custom.css").write_text("p { color: navy }")
    case = CASES / "three-classes.toml"
    done = run("build", case, "-t", "note", "--templates", folder, "-q", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
