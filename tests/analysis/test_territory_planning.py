"""Signed flows, the range, and needs as a planner builds them."""

import numpy as np
import pytest
from pytest import approx

from tests.support import TOWN, analyse, codes, refusal, town, words
from tests.two_counts import STUDENT_TOWN, two_counts

FLOWS = "age,female,male\n0-14,0,0\n15-24,100,60\n25-39,-90,-75\n40+,0,0\n"
SCHOOL = {"label": "École", "ages": [6, 10], "pupils_per_classroom": 22, "pupils_per_teacher": 22}


def with_table(tmp_path, content, **keys):
    (tmp_path / "flows.csv").write_text(content)
    return town(migration_table=str(tmp_path / "flows.csv"), **keys)


def first_movers(case):
    """By sex and five-year class."""
    moved = analyse(case).projection.by_age
    closed = analyse(TOWN).projection.by_age
    return np.array([moved.female[1] - closed.female[1], moved.male[1] - closed.male[1]])


def test_a_signed_table_gives_yearly_flows(tmp_path):
    case = with_table(tmp_path, FLOWS)
    assert analyse(case).projection.net_migration == approx([-5] * 31)
    women, men = first_movers(case)
    assert women[3:9] == approx([50, 50, -30, -30, -30, 0])
    assert men[3:9] == approx([30, 30, -25, -25, -25, 0])
    assert "assumed-ages" not in codes(analyse(case))


def test_flows_that_cancel_still_move_people(tmp_path):
    women, _ = first_movers(with_table(tmp_path, "age,total\n0-19,0\n20-24,80\n25-29,-80\n30+,0"))
    assert women[4:6] == approx([40, -40])


def test_a_closed_last_class_ends_where_it_says(tmp_path):
    women, _ = first_movers(with_table(tmp_path, "age,total\n0-19,0\n20-24,80\n25-44,-80"))
    assert women[5:10] == approx([-10, -10, -10, -10, 0])


def test_a_balance_beside_flows_is_met(tmp_path):
    results = analyse(with_table(tmp_path, FLOWS, net_migration=40))
    assert results.projection.net_migration == approx([40] * 31)


def test_a_scenarios_flows_replace_the_central_balance(tmp_path):
    (tmp_path / "flows.csv").write_text(FLOWS)
    scenario = {"name": "Campus", "migration_table": str(tmp_path / "flows.csv")}
    results = analyse(town({"scenario": [scenario]}, net_migration=200))
    assert results.scenarios[1].projection.net_migration[0] == approx(-5)


def test_a_pattern_drawn_as_a_pyramid_stays_a_pattern_beside_a_balance(tmp_path):
    mirrored = "age,female,male\n0-64,0,0\n65+,10,-30\n"
    results = analyse(with_table(tmp_path, mirrored, net_migration=100))
    assert results.projection.male[1] - analyse(TOWN).projection.male[1] == approx(75)
    assert "migrants-mirrored" in codes(results)
    assert analyse(with_table(tmp_path, mirrored)).projection.net_migration[0] == approx(-20)


def test_a_blank_flow_is_no_zero(tmp_path):
    assert "blank" in str(refusal(with_table(tmp_path, FLOWS.replace("100,60", "100,"))))


def width(case):
    total = analyse(case).range.total
    return total.high[-1] / total.low[-1]


def test_the_range_widens_with_years_smallness_and_migration():
    village = {key: [value / 50 for value in TOWN["population"][key]] for key in ("female", "male")}
    usual = width(town(net_migration=0))
    assert width(town({"horizon_years": 10}, net_migration=0)) < usual
    assert width(town({"population": TOWN["population"] | village}, net_migration=0)) > usual
    assert width(town(net_migration_rate=-0.01)) > usual


def test_the_range_says_whose_errors_it_is():
    assert analyse(TOWN).range.basis == "no-migration"
    assert analyse(two_counts(STUDENT_TOWN, STUDENT_TOWN)).range.basis == "two-counts"


@pytest.mark.parametrize(
    "case", [town({"horizon_years": 31}), town(fertility=3.1), town(life_expectancy_male=60)]
)
def test_beyond_what_was_tested_the_range_is_a_minimum(case):
    assert "cette marge est ici un minimum" in words(case, "note")
    assert "cette marge est ici un minimum" not in words(TOWN, "note")


@pytest.mark.parametrize(("fertility", "warned"), [(1.8, True), (2.4, False), (4, True)])
def test_the_first_births_are_compared_with_the_under_fives(fertility, warned):
    assert ("births-mismatch" in codes(analyse(town(fertility=fertility)))) == warned


@pytest.mark.parametrize("bands", [{"20": 0.4, "60": 0.7}, {"20-59": 0.4, '"60+"': 0.7}])
def test_households_follow_headship(bands):
    results = analyse(town({"housing": {"headship": bands}}))
    women, men = (TOWN["population"][sex] for sex in ("female", "male"))
    heads = 0.4 * sum(women[2:6] + men[2:6]) + 0.7 * sum(women[6:] + men[6:])
    assert results.sectors.households.values[0] == approx(heads)
    assert results.household_sizes[-1] < results.household_sizes[0]


def test_a_constant_household_size_is_remarked_on_in_an_ageing_place():
    case = town({"housing": {"persons_per_household": 3}})
    assert "forme des ménages plus petits" in words(case, "note")


def test_a_few_pupils_need_a_whole_classroom():
    hamlet = {"ages": [0, 20, 60], "both": [10, 30, 20]}
    school = analyse(town({"population": hamlet, "school": [SCHOOL]})).sectors.schools[0]
    assert school.classrooms.values.max() < 0.5
    assert (school.classrooms.sizing.start, school.teachers.sizing.end) == (1, 1)


def test_classrooms_are_built_for_the_peak():
    case = town({"school": [SCHOOL]}, fertility={2020: 3.4, 2035: 1.5})
    rooms = analyse(case).sectors.schools[0].classrooms
    to_add = np.ceil(rooms.values.max()) - np.ceil(rooms.values[0])
    assert rooms.values[-1] < rooms.values[0]
    assert f"Il faudrait {to_add:.0f} salles de classe de plus d’ici à 20" in words(case, "note")


def test_two_schools_with_one_label_keep_their_own_needs():
    other = {"label": "École", "ages": [11, 14], "pupils_per_teacher": 10}
    first, second = analyse(town({"school": [SCHOOL, other]})).sectors.schools
    assert second.classrooms is None
    assert second.teachers.values == approx(second.pupils.values / 10)
    assert first.teachers.values == approx(first.pupils.values / 22)


ARRIVALS = "age,total\n0-19,20\n20-39,80\n40+,5\n"


def test_arrivals_with_no_balance_are_not_dropped_in_silence(tmp_path):
    warnings = analyse(with_table(tmp_path, ARRIVALS)).warnings
    (message,) = [found.message for found in warnings if found.code == "migrants-uncounted"]
    assert "net_migration = 105" in message
    as_advised = analyse(with_table(tmp_path, ARRIVALS, net_migration=105))
    assert "migrants-uncounted" not in codes(as_advised)


def test_a_pattern_may_serve_a_scenario_alone(tmp_path):
    case = with_table(tmp_path, ARRIVALS) | {"scenario": [{"name": "A", "net_migration": 50}]}
    assert "migrants-uncounted" not in codes(analyse(case))


def test_the_flows_of_one_place_are_chosen_from_several(tmp_path):
    rows = "zone,age,total\nA,0-19,5\nA,20+,-9\nB,0-19,30\nB,20+,-10\n"
    case = with_table(tmp_path, rows, migration_where={"zone": "B"})
    assert analyse(case).projection.net_migration[0] == approx(20)


def test_a_where_names_no_year(tmp_path):
    rows = "zone,age,total\nA,0-19,5\nA,20+,-9\nB,0-19,30\nB,20+,-10\n"
    case = with_table(tmp_path, rows, migration_where={"zone": "B"})
    del case["start_year"]
    assert analyse(case).projection.years[0] == 0


@pytest.mark.parametrize(("factor", "words_of"), [(1.3, "trop basse"), (0.7, "trop haute")])
def test_a_later_count_outside_the_range_is_a_caution(factor, words_of):
    projected = analyse(TOWN).projection.total[4]

    def counted(people):
        return town({"observed": {"years": [2024], "values": [round(people)]}})

    assert words_of in words(counted(factor * projected), "note")
    assert "count-outside-range" not in codes(analyse(counted(1.005 * projected)))


def test_no_classroom_is_needed_for_less_than_half_a_pupil():
    hamlet = {"ages": [0, 20, 60], "both": [1, 10, 30]}
    pupils, classrooms, *_ = analyse(town({"population": hamlet, "school": [SCHOOL]})).needs
    assert 0 < pupils.values[0] < 0.5
    assert classrooms.sizing.start == 0


def test_headship_may_be_keyed_in_french():
    def households(headship):
        return analyse(town({"housing": {"headship": headship}})).needs[0].values

    in_words = {'"15 à 24 ans"': 0.2, '"25-64 ans"': 0.5, '"65 ans ou plus"': 0.7}
    assert households(in_words) == approx(households({"15": 0.2, "25": 0.5, "65": 0.7}))


@pytest.mark.parametrize(
    ("case", "remedy"),
    [
        (town({"school": [SCHOOL | {"ages": [6, 7, 8, 9]}]}), "[first, last]"),
        (town(fertility={2020: "observed", 2050: 1.5}), "national_fertility"),
    ],
)
def test_the_remedy_is_the_one_that_works(case, remedy):
    assert remedy in str(refusal(case))


def test_arrivals_and_departures_are_flows_even_if_one_sex_always_leaves(tmp_path):
    rows = "Âge;Sexe;Arrivées;Départs\n"
    rows += "0-19;F;30;10\n20+;F;50;10\n0-19;H;10;20\n20+;H;10;40\n"
    women, men = first_movers(with_table(tmp_path, rows, net_migration=20))
    assert (women.sum(), men.sum()) == approx((60, -40), abs=2)
