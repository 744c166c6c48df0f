"""What two counts tell: on invented places whose truth is known, and on real ones."""

import numpy as np
import pytest
from pytest import approx

import reportgen
from tests.support import DATA, analyse, codes, needs_data, write_case
from tests.two_counts import AGES, STUDENT_TOWN, after, count, in_classes, two_counts

CENSUS = DATA / "census"
DOUBTS = {"boundary-change", "implausible-migration", "fertility-mismatch"}


def test_two_equal_counts_keep_a_student_town_as_it_is():
    results = analyse(two_counts(STUDENT_TOWN, STUDENT_TOWN))
    assert results.projection.total[-1] == approx(40_600, rel=0.03)
    students = results.projection.by_age.female[:, AGES.index(20)]
    assert students == approx([4000] * 31, rel=0.12)
    assert (results.past.arrivals.first_age, results.past.arrivals.last_age) == (15, 19)
    assert results.past.departures.last_age in (29, 34)
    assert not codes(results)


@pytest.mark.parametrize("gap", [1, 3, 5, 8, 13, 20])
@pytest.mark.parametrize("fertility", [1.4, 5.5])
def test_the_truth_is_found_again_after_any_gap(gap, fertility):
    earlier, later = after(gap, fertility=fertility, net_migration=200)
    results = analyse(two_counts(earlier, later, gap))
    assert results.past.fertility == approx(fertility, rel=0.06)
    assert results.inferred_migration == approx(200, abs=60)
    assert results.projection.total[0] == approx(sum(later["female"] + later["male"]))
    assert not codes(results) & DOUBTS


@pytest.mark.parametrize("ages", [[0, 10, 20, 30, 40, 50, 60, 70, 80], [0, 20, 40, 60, 75]])
@pytest.mark.parametrize("coarse", ["earlier", "later"])
def test_the_counts_may_have_different_classes(ages, coarse):
    counts = dict(zip(["earlier", "later"], after(6, 2, net_migration=200), strict=True))
    fine = analyse(two_counts(*counts.values(), 6))
    counts[coarse] = in_classes(counts[coarse], ages)
    results = analyse(two_counts(*counts.values(), 6))
    assert results.projection.total[-1] == approx(fine.projection.total[-1], rel=0.04)
    assert ("coarse-earlier" in codes(results)) == (coarse == "earlier" and len(ages) == 5)


def test_a_count_with_no_sexes_moves_both_alike():
    earlier, later = after(6, 2, net_migration=200)
    both = {"ages": AGES, "both": np.add(earlier["female"], earlier["male"]).tolist()}
    assert analyse(two_counts(both, later, 6)).inferred_migration == approx(200, abs=30)


def test_a_gain_is_held_as_a_count_and_a_loss_as_a_rate():
    gains = analyse(two_counts(*after(6, 2, net_migration=300), 6)).projection.net_migration
    assert gains == approx([gains[0]] * 31)
    losses = analyse(two_counts(*after(6, 1.5, net_migration=-300), 6)).projection.net_migration
    assert losses[0] == approx(-300, rel=0.15)
    assert losses[0] < 1.5 * losses[-1] < 0


def test_a_loss_fades_only_if_it_made_the_place_shrink():
    def last_over_first(fertility):
        projection = analyse(two_counts(*after(6, fertility, net_migration=-300), 6)).projection
        rates = projection.net_migration / projection.total
        return rates[-1] / rates[0]

    assert last_over_first(fertility=2) < 0.25
    assert last_over_first(fertility=4) == approx(1, abs=0.1)


def test_a_given_balance_sets_how_many_move_and_not_who():
    results = analyse(two_counts(STUDENT_TOWN, STUDENT_TOWN, net_migration=-50))
    assert results.projection.net_migration == approx([-50] * 31)
    assert results.inferred_migration is None
    assert results.projection.by_age.female[-1][AGES.index(20)] > 3000


def test_a_later_total_sets_the_balance():
    case = two_counts(STUDENT_TOWN, STUDENT_TOWN, net_migration="observed")
    without = analyse(case)
    assert without.inferred_migration == approx(without.past.migration / 5)
    results = analyse(case | {"observed": {"years": [2024], "values": [42_000]}})
    assert results.projection.total[4] == approx(42_000)


def test_a_place_keeps_its_ratio_to_the_national_fertility():
    path = {2019: 2, 2040: 1.5}
    case = two_counts(*after(6, 3, net_migration=0), 6, fertility=None, national_fertility=path)
    case["scenario"] = [
        {"name": "Pays", "national_fertility": 1},
        {"name": "Fixe", "fertility": 1},
    ]
    central, national, fixed = (one.assumptions.fertility for one in analyse(case).scenarios)
    assert central[-1] == approx(2.25, rel=0.02)
    assert national[-1] == approx(1.5, rel=0.02)
    assert fixed[-1] == 1


def test_a_given_fertility_is_kept_and_questioned():
    results = analyse(two_counts(*after(6, 3, net_migration=0), 6, fertility=1.8))
    assert results.scenarios[0].assumptions.fertility == approx([1.8] * 31)
    assert codes(results) == {"fertility-mismatch"}


def test_a_high_fertility_is_not_held_in_silence():
    assert "high-fertility-held" in codes(analyse(two_counts(*after(6, 5, net_migration=0), 6)))


def scaled(counts, factors):
    return count(*(np.multiply(counts[sex], factors) for sex in ("female", "male")))


@pytest.mark.parametrize("factor", [0.8, 1.2])
def test_a_change_of_boundaries(factor):
    earlier, later = after(6, 2, net_migration=0)
    results = analyse(two_counts(earlier, scaled(later, factor), 6))
    assert "boundary-change" in codes(results)
    assert results.counts_disagree


@pytest.mark.parametrize(
    ("reason", "factors"),
    [
        ("children", [0.7] + [1] * 19),
        ("teeth", [1] * 6 + [1.15, 0.85] * 7),
        ("old", [1] * 12 + [1.6] * 8),
    ],
)
def test_an_implausible_inference_names_its_cause(reason, factors):
    earlier, later = after(5, 2, net_migration=0)
    results = analyse(two_counts(scaled(earlier, factors), later))
    (warning,) = (one for one in results.warnings if one.code == "implausible-migration")
    assert reason in warning.details["reasons"]


def france(tmp_path, file, regions, years=(2014, 2020)):
    case = {
        "model": "territory",
        "horizon_years": 30,
        "each": {"regions": regions},
        "population": {"file": str(CENSUS / file), "year": years[1]},
        "earlier": {"year": years[0]},
        "assumptions": {
            "fertility": "observed",
            "life_expectancy_female": {1982: 78.5, 2014: 85.3, 2050: 88.3},
            "life_expectancy_male": {1982: 70.4, 2014: 79.1, 2050: 84.7},
        },
    }
    cases = reportgen.load_cases(write_case(tmp_path / "france.toml", case))
    return {case.spec.place.name: reportgen.analyse(case) for case in cases}


@needs_data
def test_paris_keeps_its_students_and_the_creuse_grows_older(tmp_path):
    file = "insee_estim-pop-dep-sexe-aq-1975-2021.xlsx"
    results = france(tmp_path, file, ["Paris", "Creuse"], years=(1982, 1990))
    by_age = results["Paris"].projection.by_age
    assert by_age.female[-1][4] + by_age.male[-1][4] == approx(171_000, rel=0.25)
    assert results["Creuse"].ageing == "up"


@needs_data
def test_the_regions_move_as_in_omphale_2022(tmp_path):
    falling = {"Bourgogne-Franche-Comté", "Centre-Val-de-Loire", "Grand Est", "Hauts-de-France"}
    falling |= {"Normandie", "Guadeloupe", "Martinique"}
    results = france(tmp_path, "insee_estim-pop-nreg-sexe-aq-1975-2020.xls", "all")
    assert len(results) == 18
    found = {name for name, own in results.items() if own.change.difference < 0}
    assert len(found ^ falling) <= 3


@needs_data
def test_niger_has_little_migration():
    case = {
        "model": "territory",
        "population": {"file": str(DATA / "wpp/niger/population.csv"), "year": 2020},
        "earlier": {"year": 2010},
        "assumptions": {
            "fertility": "observed",
            "life_expectancy_female": {2012: 59.8, 2017: 63.3},
            "life_expectancy_male": {2012: 58, 2017: 61},
        },
    }
    results = analyse(case)
    assert abs(results.inferred_migration) < 0.002 * results.projection.total[0]
    assert results.past.fertility == approx(6.95, rel=0.05)
    assert not codes(results) & DOUBTS
    assert results.range.is_minimum


NATION = {2014: 2, 2020: 1.8, 2050: 1.5}


@pytest.mark.parametrize(
    "central",
    [{}, {"fertility": 2.5}, {"fertility": None, "national_fertility": NATION}],
)
def test_a_scenario_may_infer_its_fertility_in_another_way(central):
    case = two_counts(*after(6, fertility=2.2, net_migration=0), 6, **central)
    held = {"name": "A", "fertility": "observed"}
    following = {"name": "B", "national_fertility": NATION}
    _, first, second = analyse(case | {"scenario": [held, following]}).scenarios
    assert first.assumptions.fertility == approx([2.2] * 31, rel=0.05)
    assert second.assumptions.fertility[[0, -1]] == approx([2.2, 2.2 * 1.5 / 1.8], rel=0.07)


def test_another_national_path_keeps_the_ratio():
    case = two_counts(*after(6, 2.2, 0), 6, fertility=None, national_fertility=2)
    lower = {"name": "A", "national_fertility": 1.5}
    assert analyse(case | {"scenario": [lower]}).scenarios[1].assumptions.fertility[0] == approx(
        2.2 * 1.5 / 2, rel=0.05
    )


def test_a_scenario_may_keep_the_past_balance():
    case = two_counts(*after(6, 2, net_migration=200), 6, net_migration=0)
    past = {"name": "A", "net_migration": "observed"}
    _, scenario = analyse(case | {"scenario": [past]}).scenarios
    assert scenario.projection.net_migration == approx([200] * 31, abs=30)


def test_a_lower_balance_turns_no_arrivals_into_departures():
    settled, _ = after(6, 2, net_migration=0)
    case = two_counts(settled, scaled(settled, 1.3), 6, net_migration=300)
    closed = two_counts(settled, settled, 6, net_migration=0) | {"horizon_years": 5}
    young = AGES.index(25)
    growth = analyse(case).projection.by_age.female[:, young]
    unmoved = analyse(closed).projection.by_age.female[:, young]
    assert growth[5] / growth[0] > unmoved[5] / unmoved[0]


def test_boundaries_that_were_checked_are_not_doubted():
    case = two_counts(STUDENT_TOWN, scaled(STUDENT_TOWN, 1.4))
    assert "boundary-change" in codes(analyse(case))
    case["earlier"] |= {"same_boundaries": True}
    assert "boundary-change" not in codes(analyse(case))


def test_children_who_move_alone_are_not_told_as_migrants():
    earlier, later = after(10, 5.5, net_migration=-400)
    more_children = scaled(later, [1, 1.2, 1.2] + [1] * 17)
    past = analyse(two_counts(earlier, more_children, 10)).past
    assert "up" in [movers.direction for movers in past.by_age[:3]]
    assert past.arrivals is None


def test_a_few_old_people_do_not_head_a_young_country():
    earlier, later = after(10, 7, net_migration=0)
    factors = [1] * 13 + [1.08, 1.08] + [1] * 5
    country = [scaled(earlier, 400), scaled(scaled(later, 400), factors)]
    past = analyse(two_counts(*country, 10)).past
    assert "up" in [movers.direction for movers in past.by_age[12:]]
    assert not past.has_telling_ages
