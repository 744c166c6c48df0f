"""Territories of one case: what they share, and each one beside their whole."""

import pickle

import pytest
from pytest import approx

import reportgen
from reportgen.analysis.run import standing_alone
from tests.support import LESLIE, TOWN, codes, run, town, write_case

ROWS = "place.name,population.both,assumptions.fertility\n"
ROWS += 'Nord,"[3000, 5000, 2000]",1.8\nSud,"[6000, 9000, 2000]",2.6\n'
CASE = town({"population": {"ages": [0, 20, 60]}}, net_migration_rate=0.002)


def written(tmp_path, rows=ROWS, compare=True, case=CASE):
    (tmp_path / "rows.csv").write_text(rows, encoding="utf-8")
    each = {"file": "rows.csv", "compare": compare}
    return write_case(tmp_path / "places.toml", case | {"each": each})


def analysed(path):
    return [reportgen.analyse(case) for case in reportgen.load_cases(path)]


def test_the_whole_is_the_sum_of_the_rows(tmp_path):
    north, south = analysed(written(tmp_path))
    assert north.whole.total[-1] == approx(north.change.end + south.change.end)
    assert (north.whole.rank, south.whole.rank) == (2, 1)


@pytest.mark.parametrize("compare", [True, False])
def test_a_brief_depends_on_the_other_rows_only_if_it_is_compared(tmp_path, compare):
    before, _ = reportgen.load_cases(written(tmp_path, compare=compare))
    later, _ = reportgen.load_cases(written(tmp_path, ROWS.replace("2.6", "2.7"), compare))
    assert (before.digest != later.digest) == compare


def test_a_worker_is_sent_the_whole_and_not_the_other_rows(tmp_path):
    north, _ = reportgen.load_cases(written(tmp_path))
    sent = pickle.loads(pickle.dumps(standing_alone(north)))
    assert sent.group.members == ()
    assert sent.digest == north.digest
    assert reportgen.analyse(sent).to_dict() == reportgen.analyse(north).to_dict()


def test_a_place_is_compared_only_over_years_that_all_cover(tmp_path):
    rows = "place.name,horizon_years\nNord,10\nSud,20\n"
    north, south = analysed(written(tmp_path, rows, case=TOWN))
    assert north.whole.total[-1] == approx(2 * north.change.end)
    assert (south.whole, "no-whole" in codes(south)) == (None, True)


def test_only_territories_are_compared(tmp_path):
    with pytest.raises(reportgen.InputError, match=r"each\.compare"):
        reportgen.load_cases(written(tmp_path, "place.name\nNord\nSud\n", case=LESLIE))


def test_shared_rates_are_those_that_no_row_sets(tmp_path):
    north, _ = reportgen.load_cases(written(tmp_path))
    (warning,) = north.warnings
    assert warning.details == {"fertility": False, "mortality": True, "migration": True}


def test_variants_of_one_place_share_nothing_worth_saying(tmp_path):
    rows = "place.name,assumptions.fertility\nBas,2.2\nHaut,2.6\n"
    assert not any(map(codes, reportgen.load_cases(written(tmp_path, rows, case=TOWN))))


def test_strict_lets_pass_the_cautions_of_a_sound_case(tmp_path):
    built = reportgen.build(write_case(tmp_path / "town.toml", TOWN), tmp_path / "out", strict=True)
    assert built.ok
    assert '"assumed-ages"' in (tmp_path / "out/town.json").read_text()


def test_a_caution_of_every_row_is_logged_once(tmp_path):
    log = run("build", written(tmp_path), "-o", tmp_path / "out").stderr
    assert log.count("all the places share") == 1
