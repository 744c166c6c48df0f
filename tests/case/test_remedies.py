"""Advice that is followed to the letter must not give a valid, wrong case."""

import pytest

from tests.support import LESLIE, MALTHUS, analyse, codes, herd, refusal, town, words

GROWTH = 'model = "growth"\nlaw = "malthus"\n'
BIRTHS_IN_SURVIVAL = [[0, 0, 1.4], [0.5, 0, 0], [0, 0.85, 0.85]]
SMALL_BIRTHS_IN_SURVIVAL = [[0, 0, 0.6], [0.5, 0, 0], [0, 0.85, 0.85]]
PERCENTAGES = [[0, 0, 0], [50, 0, 0], [0.5, 25, 0]]
TURNED = [[0, 0.9, 0], [0, 0.9, 0], [0, 0, 0]]
BY_MATRIX = dict.fromkeys(("parturition_rate", "first_parturition_age", "culling_age", "mortality"))
BY_MATRIX |= {"fertility": [0, 1, 1], "drought": {"mortality": 0.5}}


@pytest.mark.parametrize(
    ("case", "said", "never"),
    [
        (LESLIE | {"survival": BIRTHS_IN_SURVIVAL}, "move it to fertility", "0.014"),
        (LESLIE | {"survival": [1.4, 0.5]}, "move it to fertility", "0.014"),
        (LESLIE | {"survival": [[0, 0, 40], [0.5, 0, 0], [0, 0.8, 0]]}, "fertility", "0.4"),
        (LESLIE | {"survival": PERCENTAGES}, "divide every value", "fertility"),
        (LESLIE | {"survival": [50, 0.5]}, "divide every value", "fertility"),
        (LESLIE | {"survival": SMALL_BIRTHS_IN_SURVIVAL}, "fertility", "transposed"),
        (LESLIE | {"survival": TURNED}, "transposed: turn it, and fertility too", "probably"),
        (herd(**BY_MATRIX, survival=[1.4, 0.5]), "move it to fertility", "0.014"),
        (herd(**BY_MATRIX, survival=[[0, 0, 0], [1.01, 0, 0], [0, 1, 0]]), "above 1", "0.01 "),
        (herd(mortality=[20, 8, 1]), "those of 1 or less included", "For 20"),
        (herd(aftermath=[{"years": 1974, "mortality_factor": 30}]), "1.3 for 30 % more", "0.3"),
        (herd(aftermath=[{"years": 1974, "offtake_factor": "+50 %"}]), "30 % more", "share"),
        (herd(aftermath=[{"years": 1974, "offtake_factor": -0.3}]), "0.7 for 30 % less", "least"),
        ('model = "herd"\n[[herd.aid]]\nofftake_factor = +50 %', "30 % more", "share"),
        (GROWTH + 'population = 9\nrate = "25 ‰"', "0.025 for 25 ‰", "no quotes"),
        (GROWTH + "rate = 0.1\npopulation = 12.000.000", "no point between", "bracket"),
        (town(emigration=200), "Choose from", "Did you mean"),
        (town({"jobs": {"activity_rate": 0.5, "employment_rate": 0.88}}), "Choose", "Did you"),
        (herd(parturition_rate=18), "every 24 months", "0.18"),
        (herd(litter_size=8), "young in a birth", "0.08"),
        (herd(female_offtake=0.1), "offtake", "mean male_offtake"),
        (herd(males=400), "Choose from", "mean females"),
        (MALTHUS | {"end_year": 2050}, "Choose from", "mean start_year"),
        (MALTHUS | {"horizon": 2050}, "mean horizon_years? How far", "Choose"),
        (town(life_expectancy=75), "Choose from", "Did you mean"),
        (town(net_migration_rate=0.5), "such as 0.003", "Write a number"),
        (town(sex_ratio_at_birth={2020: 105}), "Boys for one girl", "Write a number"),
        (GROWTH + "rate = 0.03\npopulation = 12,500", "12500 if the comma groups", "0.03"),
        (GROWTH + 'rate = 0.03\npopulation = "12,500"', "12500 if the comma groups", "0.5"),
        (GROWTH + "population = 9\nrate = 0,5 %", "0.005 for 0.5 %", "comma"),
        (GROWTH + 'population = 9\nrate = "0,5 %"', "0.005 for 0.5 %", "comma"),
        (GROWTH + "[observed]\nvalues = [20; 10,5]", "not a comma", "Separate"),
    ],
)
def test_the_advice_leads_to_the_case_that_was_meant(case, said, never):
    problems = refusal(case).problems
    advice = " ".join(f"{problem.message}. {problem.remedy}" for problem in problems)
    assert said in advice
    assert never not in advice


@pytest.mark.parametrize(
    ("fertility", "survival", "warned"),
    [
        ([0, 4, 3], [[0, 0.5, 0], [0, 0, 0.25], [0, 0, 0]], True),
        ([[0, 0, 0], [4, 0, 0], [3, 0, 0]], [[0, 0.5, 0], [0, 0, 0.25], [0, 0, 0]], True),
        # Listed from the adults to the seeds, with a transpose that is invalid, then valid.
        ([[0, 0, 0], [0, 0, 0], [6, 0, 0]], [[0.7, 0.45, 0.05], [0, 0, 0.3], [0, 0, 0.4]], False),
        ([[0, 0, 0], [0, 0, 0], [6, 0, 0]], [[0.5, 0.4, 0], [0, 0, 0.3], [0, 0, 0.4]], False),
        # A bad year, in which some plants shrank and none grew.
        ([0, 4, 3], [[0.2, 0, 0], [0, 0.5, 0.2], [0, 0, 0.6]], False),
    ],
)
def test_only_a_matrix_that_reads_better_turned_is_called_transposed(fertility, survival, warned):
    found = analyse(LESLIE | {"fertility": fertility, "survival": survival})
    assert ("transposed" in codes(found)) == warned


@pytest.mark.parametrize(
    ("typed", "warned"),
    [
        ("[1.150,\n  1.215, 850]", True),
        ("[1.125, 1.215, 850]", False),
        ("[1.150, 0.5, 850]", False),
        ("[1150, 1215, 850] # Not 1.150", False),
    ],
)
def test_a_point_that_may_group_thousands_gets_a_warning(typed, warned):
    case = 'model = "leslie"\nfertility = [0, 1.250, 3]\nsurvival = [0.5, 0.2]\n'
    case += f"population = {typed}"
    assert ("grouping-point" in codes(analyse(case))) == warned
    assert ("le point de « 1.150 »" in words(case, "note")) == warned


def census(tmp_path, text, **keys):
    (tmp_path / "census.csv").write_text(text)
    return town({"population": {"file": str(tmp_path / "census.csv"), **keys}})


def test_a_table_of_children_is_not_to_be_relabelled_as_everyone(tmp_path):
    advice = str(refusal(census(tmp_path, "age,female,male\n0-4,510,520\n5-19,1400,1450\n")))
    assert "Add the older classes" in advice
    assert "5+" not in advice


def test_a_table_with_no_places_is_not_to_be_taken_for_the_place(tmp_path):
    case = census(tmp_path, "age,female,male\n0-14,510,520\n15+,1400,1450\n", region="Ain")
    assert "only if the whole table is about that place" in str(refusal(case))


def test_births_for_100_women_are_not_to_be_rescaled_into_shares(tmp_path):
    rates = "15-19,1\n20-24,6\n25-29,12\n30-34,13\n35-39,6\n40-44,1.5\n45-49,0.5\n"
    table = tmp_path / "births.csv"
    case = town(fertility=None, fertility_table=str(table))
    table.write_text("age,%\n" + rates)
    assert 'head them "per 100 women"' in str(refusal(case))
    table.write_text("age,per 100 women\n" + rates)
    assert analyse(case).scenarios[0].assumptions.fertility[0] == pytest.approx(2)
