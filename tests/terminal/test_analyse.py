import reportgen
from reportgen.messages import translated
from tests.support import CASES, MALTHUS, run, spaced, write_case
from tests.terminal.screen import on_terminal

CASE = CASES / "three-classes.toml"


def shown(*arguments):
    lines, _ = on_terminal(*arguments, piped="stderr")
    return [spaced(line) for line in lines]


def test_a_terminal_gets_the_findings_and_where_to_find_the_rest():
    *findings, last = shown("--lang", "fr", "analyse", CASE)
    expected = [
        f"{translated(line.label, 'fr')} {translated(line.value, 'fr')}"
        for line in reportgen.analyse(CASE).key_results()
    ]
    assert " ".join(findings) == spaced(" ".join(expected))
    assert "--all" in last
    assert "--json" in last


def test_all_gives_a_terminal_what_a_pipe_gets_in_any_language():
    piped = run("analyse", CASE).stdout
    assert piped.split()[:2] == ["model", "leslie"]
    assert run("--lang", "fr", "analyse", CASE).stdout == piped
    on_screen = " ".join(shown("analyse", CASE, "--all"))
    assert on_screen.split() == piped.split()


def test_many_places_are_ranked_and_keep_both_ends(tmp_path):
    rows = [f"[b]T{number},{number / 100}\n" for number in range(30)]
    (tmp_path / "rows.csv").write_text("place.name,rate\n" + "".join(rows))
    keys = MALTHUS | {"horizon_years": 10, "each": {"file": "rows.csv"}}
    case = write_case(tmp_path / "towns.toml", keys)
    heading, *places, last = shown("analyse", case)
    assert heading.startswith("30 places")
    assert len(places) == 11
    assert places[0].startswith("[b]T29 1,000 ")
    assert places[5] == "… (20 more)"
    assert places[-1].startswith("[b]T0 ")
    assert places[-1].endswith("+0.0%")
    assert "--all" in last
