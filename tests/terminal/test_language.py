import json

import pytest
from click.testing import CliRunner

from reportgen.cli import main
from reportgen.terminal import language
from tests.support import CASES, LESLIE, write_case
from tests.terminal.screen import LANGUAGE_VARIABLES, on_terminal

CASE = CASES / "three-classes.toml"
FRENCH_SYSTEM = {"LANG": "fr_FR.UTF-8"}


@pytest.fixture(autouse=True)
def no_language(monkeypatch):
    for name in LANGUAGE_VARIABLES:
        monkeypatch.delenv(name, raising=False)


def invoke(*arguments, **variables):
    words = list(map(str, arguments))
    return CliRunner().invoke(main, words, env=variables, catch_exceptions=False)


@pytest.mark.parametrize("name", ["fr", "FR", "fr_FR.UTF-8", "fr-CA", "fr_BE@euro"])
def test_french_has_many_names(name):
    expected = f"{CASE} : aucune erreur\n"
    assert invoke("--lang", name, "check", CASE).stdout == expected
    assert invoke("check", CASE, REPORTGEN_LANG=name).stdout == expected


def test_the_option_wins_over_the_variable():
    assert invoke("--lang", "en", "check", CASE, REPORTGEN_LANG="fr").stdout == f"{CASE}: ok\n"


def test_an_unknown_language_is_wrong_usage_for_the_option_alone():
    refused = invoke("--lang", "french", "check", CASE)
    assert refused.exit_code == 2
    assert 'unknown language "french". Choose from: en, fr.' in refused.stderr
    unattended = invoke("check", CASE, REPORTGEN_LANG="french")
    assert (unattended.exit_code, unattended.stderr) == (0, "")
    lines, _ = on_terminal("--version", REPORTGEN_LANG="french")
    assert lines[0].startswith('warning: REPORTGEN_LANG: unknown language "french"')


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({}, "en"),
        ({"LANG": "fr_SN.UTF-8"}, "fr"),
        ({"LANG": "fr_FR.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "fr_FR.UTF-8", "LC_ALL": ""}, "fr"),
        ({"LANG": "en_GB.UTF-8", "LC_MESSAGES": "fr_FR"}, "fr"),
        ({"LANG": "en_GB.UTF-8", "LANGUAGE": "br:fr:en"}, "fr"),
        ({"LANG": "de_DE.UTF-8"}, "en"),
    ],
)
def test_the_systems_language(variables, expected, monkeypatch):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert language.system_language() == expected


@pytest.mark.parametrize(("interface", "expected"), [(0x040C, "fr"), (0x0C0C, "fr"), (0x409, "en")])
def test_the_language_of_windows(interface, expected, monkeypatch):
    monkeypatch.setattr(language, "_windows_interface", lambda: interface)
    assert language.system_language() == expected


def test_a_french_system_gets_french_on_a_terminal_only():
    arguments = ["check", CASE, "missing.toml"]
    lines, stdout = on_terminal(*arguments, piped="stdout", **FRENCH_SYSTEM)
    assert lines[-1].startswith("erreur : missing.toml : ")
    assert stdout == f"{CASE}: ok\n"
    lines, stderr = on_terminal(*arguments, piped="stderr", **FRENCH_SYSTEM)
    assert lines == [f"{CASE} : aucune erreur"]
    assert stderr.startswith("error: missing.toml: ")


def test_help_follows_the_same_rule():
    lines, _ = on_terminal("--help", piped="stderr", **FRENCH_SYSTEM)
    assert lines[0].startswith("Utilisation : ")
    _, stdout = on_terminal("--help", piped="stdout", **FRENCH_SYSTEM)
    assert stdout.startswith("Usage: ")


@pytest.mark.parametrize("command", [[], *([name] for name in main.commands)], ids=str)
def test_no_line_of_the_help_stays_english_and_english_comes_back(command):
    english = invoke(*command, "--help").stdout
    french = invoke("--lang", "fr", *command, "--help").stdout
    shared = set(english.splitlines()) & set(french.splitlines())
    # Only values to type are the same in both.
    assert [line for line in shared if line and "|" not in line] == []
    assert invoke(*command, "--help").stdout == english


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["--nothing"], "L’option '--nothing' n’existe pas."),
        (["biuld"], "La commande 'biuld' n’existe pas. Vouliez-vous dire 'build' ?"),
        (["build"], "Il manque l’argument 'CHEMIN...'."),
        (["build", "a", "-o"], "L’option '-o' demande une valeur."),
        (["build", "a", "-j", "x"], "'x' n’est pas un entier."),
        (["build", "a", "-j", "0"], "0 est hors des limites permises"),
        (["schedule", "a", "-t", "not"], "not. Vouliez-vous dire note ?"),
        (["schedule", "a", "--every", "year"], "'year' ne figure pas parmi 'day'"),
        (["read", "a", "--column", "x"], "écrivez RÔLE=EN-TÊTE"),
    ],
)
def test_usage_errors_are_french(arguments, expected):
    done = invoke("--lang", "fr", *arguments)
    assert done.exit_code == 2
    assert expected in done.stderr


def test_json_stays_english(tmp_path):
    case = write_case(tmp_path / "a.toml", LESLIE | {"fertility": [0, 0, 3]})
    english = invoke("analyse", case, "--json")
    french = invoke("--lang", "fr", "analyse", case, "--json")
    assert json.loads(english.stdout)["warnings"]
    assert french.stdout == english.stdout
    assert french.stderr.startswith("avertissement : ")


def test_a_table_is_described_in_french(tmp_path):
    table = tmp_path / "t.csv"
    table.write_text("age,female,male\n0-14,10,11\n15+,30,29\n")
    assert "femmes  hommes  ensemble" in invoke("--lang", "fr", "read", table).stdout


def test_a_new_case_has_its_comments_in_the_language(tmp_path):
    invoke("--lang", "fr", "new", "growth", tmp_path / "fr.toml")
    invoke("new", "growth", tmp_path / "en.toml")
    assert (tmp_path / "fr.toml").read_bytes() != (tmp_path / "en.toml").read_bytes()
