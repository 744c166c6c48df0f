"""Reading `[earlier]`, and matching its places with today's."""

import pytest
from pytest import approx

import reportgen
from reportgen.case.batch import load_batch
from tests.support import TOWN, analyse, codes, refusal, town, write_case
from tests.two_counts import AGES, LIVES, STUDENT_TOWN, two_counts

HEADER = "code,commune,year,sex," + ",".join([*(f"{a}-{a + 4}" for a in AGES[:-1]), "95+"])
FLAT = [100] * 14 + [80, 60, 40, 20, 10, 5]


def table(tmp_path, rows, name="counts.csv"):
    """Each row is a code, a name, a year, and how many times `FLAT` lives there, or its own."""
    lines = [HEADER]
    for code, place, year, people in rows:
        counts = people if isinstance(people, list) else [people * each for each in FLAT]
        for sex in ("female", "male"):
            lines.append(",".join(map(str, [code, place, year, sex, *counts])))
    (tmp_path / name).write_text("\n".join(lines), encoding="utf-8")
    return str(tmp_path / name)


def case_of(file, region=None, **keys):
    return {
        "model": "territory",
        "population": {"file": file, "year": 2020, "region": region},
        "earlier": {"year": 2014},
        "assumptions": LIVES | {"fertility": "observed"},
    } | keys


def batch_of(tmp_path, rows, **keys):
    case = case_of(table(tmp_path, rows), each={"regions": "all"}) | keys
    return load_batch(write_case(tmp_path / "case.toml", case))


def both_years(code, name, before, now):
    return [(code, name, 2014, before), (code, name, 2020, now)]


PAIR = both_years("01", "Ambre", 2, 3) + both_years("02", "Brive", 50, 51)


def earlier_totals(batch):
    return {case.spec.place.name: sum(case.data.earlier.region.both) / 3230 for case in batch.cases}


def test_the_file_and_the_region_default_to_the_populations(tmp_path):
    results = analyse(case_of(table(tmp_path, PAIR), "Brive"))
    assert (results.past.year, results.past.total) == (2014, approx(50 * 3230))
    assert results.projection.years[0] == 2020


def test_each_count_in_its_own_file_and_its_own_order(tmp_path):
    before = table(tmp_path, [("2", "BRIVE", 2014, 50), ("1", "ambre", 2014, 2)], "before.csv")
    later_rows = [row for row in PAIR if row[2] == 2020]
    batch = batch_of(tmp_path, later_rows, earlier={"year": 2014, "file": before})
    assert earlier_totals(batch) == {"Ambre": 2, "Brive": 50}


def test_a_place_alone_has_the_results_that_it_has_among_the_others(tmp_path):
    alone = analyse(case_of(table(tmp_path, PAIR), "Ambre"))
    among = reportgen.analyse(batch_of(tmp_path, PAIR).cases[0])
    assert among.projection.total == approx(alone.projection.total)


def test_a_small_place_leans_on_the_whole_and_a_large_one_does_not(tmp_path):
    students = [round(50 * people) for people in STUDENT_TOWN["female"]]
    rows = both_years("01", "Ambre", 1, 1) + both_years("02", "Brive", students, students)
    small, large = map(reportgen.analyse, batch_of(tmp_path, rows).cases)
    assert small.past.own_weight == approx(3230 / 6230)
    assert large.past.own_weight == 1
    pyramid = small.projection.by_age.female[-1]
    assert pyramid[AGES.index(20)] > 1.3 * pyramid[AGES.index(5)]


def test_a_region_missing_from_the_earlier_count_fails_alone(tmp_path):
    batch = batch_of(tmp_path, [*PAIR, ("03", "Neuve", 2020, 7)])
    assert list(earlier_totals(batch)) == ["Ambre", "Brive"]
    (problem,) = batch.problems
    assert '"Neuve" is not in the count of 2014' in problem.message
    assert problem.line


def test_a_region_missing_from_the_later_count_is_named(tmp_path):
    (warning,) = batch_of(tmp_path, [*PAIR, ("03", "Ancienne", 2014, 7)]).warnings
    assert (warning.code, "Ancienne" in warning.message) == ("places-vanished", True)


def test_a_new_name_on_an_old_code_is_matched_and_remarked_on(tmp_path):
    rows = [*PAIR, ("03", "Cère", 2014, 7), ("03", "Val-de-Cère", 2020, 8)]
    batch = batch_of(tmp_path, rows)
    assert earlier_totals(batch)["Val-de-Cère"] == 7
    assert ["place-renamed" in codes(case) for case in batch.cases] == [False, False, True]
    assert not batch.warnings


def test_a_new_code_on_an_old_name_is_matched(tmp_path):
    rows = [("01", "Ambre", 2014, 2), ("02", "Brive", 2014, 5)]
    rows += [("02", "Ambre", 2020, 2), ("07", "Brive", 2020, 5)]
    assert earlier_totals(batch_of(tmp_path, rows)) == {"Ambre": 2, "Brive": 5}


def test_namesakes_are_told_apart_by_their_codes(tmp_path):
    rows = both_years("01", "Ambre", 2, 2) + both_years("02", "Ambre", 5, 5)
    assert list(earlier_totals(batch_of(tmp_path, rows)).values()) == [2, 5]


def test_a_former_name_can_be_given(tmp_path):
    file = table(tmp_path, [*PAIR, ("03", "Cère", 2014, 7), ("09", "Val", 2020, 8)])
    results = analyse(case_of(file, "Val", earlier={"year": 2014, "region": "Cère"}))
    assert results.past.total == approx(7 * 3230)


@pytest.mark.parametrize(
    ("gap", "words"), [(0, "both counts are of 2020"), (-4, "Swap the two"), (21, "over 20 years")]
)
def test_the_years_must_be_in_order(gap, words):
    (problem,) = refusal(two_counts(STUDENT_TOWN, STUDENT_TOWN, gap)).problems
    assert problem.key == "earlier.year"
    assert words in str(problem)


def test_swapped_years_of_a_file_are_one_error_for_all_its_regions(tmp_path):
    swapped = {"population": {"file": "counts.csv", "year": 2014}, "earlier": {"year": 2020}}
    with pytest.raises(reportgen.InputError) as raised:
        batch_of(tmp_path, PAIR, **swapped)
    assert ["Swap the two" in problem.remedy for problem in raised.value.problems] == [True]


def test_an_undated_table_is_not_read_twice(tmp_path):
    (tmp_path / "one.csv").write_text("age,female,male\n0-19,500,500\n20-59,900,900\n60+,300,200")
    assert "the same figures" in str(refusal(case_of(str(tmp_path / "one.csv"))))


THOUSANDS = STUDENT_TOWN | {"female": [1.0] * 20, "male": [1.0] * 20}


@pytest.mark.parametrize(
    ("case", "key", "words"),
    [
        (two_counts(THOUSANDS, STUDENT_TOWN), "earlier", "one unit"),
        (two_counts({}, STUDENT_TOWN), "earlier", "has no counts"),
        (two_counts({"ages": AGES}, STUDENT_TOWN), "earlier.female", "missing"),
        (two_counts(STUDENT_TOWN, STUDENT_TOWN) | {"start_year": None}, "start_year", "[earlier]"),
        (town(fertility="observed"), "assumptions.fertility", "Add [earlier]"),
        (town(fertility="observé"), "assumptions.fertility", "observed"),
        (town(fertility=None, national_fertility=2), "assumptions.national_fertility", "[earlier]"),
        (
            two_counts(STUDENT_TOWN, STUDENT_TOWN, national_fertility=2),
            "assumptions.national_fertility",
            "Keep one",
        ),
        (TOWN | {"housing": {}}, "housing.persons_per_household", "headship"),
        (TOWN | {"housing": {"headship": {"15": 45}}}, "housing.headship.15", "0.45"),
        (TOWN | {"housing": {"headship": {"adults": 0.4}}}, "housing.headship", "age band"),
        (TOWN | {"housing": {"headship": {"15-24": 0.4}}}, "housing.headship", "after 24"),
        (TOWN | {"housing": {"headship": {"15-24": 0.1, "30": 0.5}}}, "housing.headship", "follow"),
    ],
)
def test_refusals(case, key, words):
    problem = refusal(case).problems[0]
    assert (problem.key, words in str(problem)) == (key, True)


def test_every_region_cannot_share_one_earlier_count(tmp_path):
    with pytest.raises(reportgen.InputError, match="every region the same counts"):
        batch_of(tmp_path, PAIR, earlier=STUDENT_TOWN | {"year": 2014})


def test_an_earlier_count_of_another_place_is_remarked_on(tmp_path):
    rows = PAIR + both_years("03", "Corme", 3, 3)
    case = case_of(table(tmp_path, rows), "Ambre", earlier={"year": 2014, "region": "Corme"})
    assert "earlier-other-place" in codes(analyse(case))


def test_a_year_chosen_by_where_does_not_pass_to_the_earlier_count(tmp_path):
    case = case_of(table(tmp_path, PAIR))
    case["population"]["where"] = {"commune": "Ambre", "year": 2020}
    assert analyse(case).past.total == approx(2 * 3230)


def test_a_code_that_lost_its_zero_is_still_matched(tmp_path):
    before = table(tmp_path, [("1", "Ancienne", 2014, 2), ("2", "Brive", 2014, 50)], "before.csv")
    now = table(tmp_path, [("01", "Ambre", 2020, 3), ("02", "Brive", 2020, 51)])
    results = analyse(case_of(now, "Ambre", earlier={"year": 2014, "file": before}))
    assert results.past.total == approx(2 * 3230)
