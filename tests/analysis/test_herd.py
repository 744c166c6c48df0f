import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import spearmanr

from reportgen.analysis.herd.uncertainty import rank_correlation
from reportgen.messages import translated
from tests.strategies import one_herd
from tests.support import CASES, KANEM_COUNT, analyse, codes, herd, refusal

AFTERMATH = [{"years": [1974], "parturition_factor": 0.5, "mortality_factor": 1.5}]
VET = {"label": "Vétérinaire", "cost": 4e6, "years": [1974, 1975, 1976], "mortality_factor": 0.7}
HEIFERS = {"label": "Génisses", "cost": 18e6, "years": [1974, 1975], "females": 60, "ages": [2, 3]}
MATRIX = dict.fromkeys(("parturition_rate", "first_parturition_age", "culling_age", "mortality"))


def first(case=None, **keys):
    return analyse(herd(case, **keys)).herds[0]


def test_tachers_matrix_roots_and_vectors():
    (found,) = analyse(CASES / "kanem.toml").herds
    assert found.survival == approx([0.8, 0.925, 0.965] + [0.98] * 7)
    assert found.fertility == approx([0, 0, 0, 0.12495] + [0.25245] * 6 + [0.1275])
    assert -found.characteristic_polynomial[[4, 5, 11]] == approx(
        [0.089226, 0.176669, 0.07904], abs=2e-6
    )
    assert [mode.angle_degrees for mode in found.modes][:3] == approx([0, 41.961, 71.932], abs=6e-4)
    basis = found.eigenbasis
    # He starts from 1 000 survivors, and this case from 500.
    assert 2 * basis.alpha.modulus[:2] == approx([338.331, 208.158], abs=0.02)
    assert basis.alpha.angle_degrees[1] == approx(98.097, abs=0.002)
    assert (basis.p.modulus[0, 1], basis.p_inverse.modulus[1, 0]) == approx(
        (0.172, 0.496), abs=6e-4
    )
    assert basis.p_inverse.angle_degrees[[1, 9], 0] == approx([-18.623, 70.825], abs=0.002)


def test_kanem_recovery():
    found = first()
    assert (found.recovery.lasting_years, found.structure_stable_years) == (21, 21)
    waits = [recovery.lasting_years for recovery in found.recovery_by_mortality]
    assert waits == [2, 3, 5, 13, 21, 31, 44, 63, 94]
    assert found.recovery_with_uniform_loss.lasting_years == 32


def test_relapse():
    found = first(drought={"mortality": 0.35, "survivors": KANEM_COUNT}).recovery
    assert (found.first_years, found.relapse_years, found.lasting_years) == (6, [8, 9, 10], 11)


def test_recovery_is_sought_beyond_the_horizon():
    assert first({"horizon_years": 5}).recovery.lasting_years == 21


def test_a_declining_herd_never_recovers_for_good():
    results = analyse(
        herd(offtake=[0, 0.02, 0.05], drought={"mortality": 0.05, "survivors": KANEM_COUNT})
    )
    recovery = results.herds[0].recovery
    assert recovery.first_years is not None
    assert recovery.lasting_years is None
    assert "declining-herd" in codes(results)


def test_aid_alone_and_together():
    found = first(aftermath=AFTERMATH, aid=[VET, HEIFERS], target_years=12)
    together = found.with_aid
    assert (found.recovery.lasting_years, together.recovery.lasting_years) == (24, 12)
    assert together.projection.total[10] == approx(921.03836)
    assert together.cost_per_year_gained == approx(22e6 / 12)
    alone = first(aftermath=AFTERMATH, aid=[VET]).with_aid
    assert together.measures[0].years_gained == alone.years_gained
    assert (found.restocking_needed.females, found.restocking_needed.age) == (116, 4)


@pytest.mark.parametrize(("females", "in_time"), [(116, True), (115, False)])
def test_the_restocking_needed_is_the_least(females, in_time):
    aid = [{"label": "Vaches", "years": [1974], "females": females, "ages": [4]}]
    assert (first(aftermath=AFTERMATH, aid=aid).with_aid.recovery.lasting_years <= 12) == in_time


def test_a_later_drought_strikes_before_the_restocked_females_arrive():
    aid = [{"label": "Vaches", "years": [1975], "females": 100, "ages": [4]}]
    found = first(aid=aid, later_drought=[{"year": 1975, "mortality": 0.5}])
    assert found.with_aid.projection.total[2] == approx(first().projection.total[2] / 2 + 100)


def test_a_fractional_first_age_counts_pro_rata():
    assert first(first_parturition_age=3.5).fertility[2] == approx(0.5 * 0.85 * 0.965 * 0.3 / 2)


def test_heads_are_split_by_the_males_rates():
    found = first(females=None, heads=3000, male_mortality=[0.3, 0.1, 0.05, 0.02])
    assert (found.before.females, found.before.males) == approx((1500, 1500))
    assert found.without_drought.projection.males[10] == approx(1500 * found.lambda_**10)
    assert found.before.livestock_units == approx(2100)


def test_the_matrix_itself_gives_the_same_herd():
    rates = first()
    found = first(**MATRIX, fertility=rates.fertility.tolist(), survival=rates.survival.tolist())
    assert found.projection.total == approx(rates.projection.total)


def test_more_survivors_than_before_is_a_warning_and_no_negative_damage():
    results = analyse(herd(prices={"female": [10, 20, 30]}))
    mean_price = results.herds[0].stable_structure @ ([10, 20] + [30] * 9)
    assert "survivors-exceed-herd" in codes(results)
    assert results.money.damage == approx(500 * mean_price)


def test_losses_count_no_dead_animal_again():
    keys = {"drought": {"mortality": 0.5}, "offtake": 0.01}
    prices = {"female": 100, "milk": 2, "milk_litres": 50}
    found = first({"valuation": {"years": 1, "discount_rate": 0.25}}, prices=prices, **keys)
    calvings = found.fertility @ found.stable_structure * 500 / (0.5 * (1 - 0.31 / 2))
    assert found.money.milk_losses == approx(calvings * 100 / 1.25)
    assert found.money.sales_losses == 0
    assert first(prices=prices, **keys).money.sales_losses > 0


def test_the_dead_of_each_age_are_priced_at_that_age():
    found = first(drought={"mortality_by_age": [1, 0]}, prices={"female": [50, 200]})
    assert found.money.damage == approx(1000 * found.stable_structure[0] * 50)


@pytest.mark.parametrize("males", [{"females_in_herd": 0.5}, {"male_culling_age": 11}])
def test_dead_male_calves_are_not_priced_as_bulls(males):
    prices = {"female": [50, 200], "male": [40, 300]}
    found = first(drought={"mortality_by_age": [1, 0]}, prices=prices, **males)
    assert found.money.damage == approx(1000 * found.stable_structure[0] * (50 + 40))


def test_restocked_females_bring_no_males_but_bear_some():
    cows = [{"label": "Vaches", "years": [1974], "females": 300, "ages": [5]}]
    found = first(females_in_herd=0.8, aid=cows)
    more_females = found.with_aid.projection.total - found.projection.total
    more_males = found.with_aid.projection.males - found.projection.males
    assert more_females[1] == approx(300)
    assert more_males[1] == approx(0, abs=1e-9)
    assert more_males[2] == approx(300 * found.fertility[5] / 4)
    # The cows are culled by then, and their descendants have the herd's usual share of males.
    assert more_males[10] == approx(more_females[10] / 4)


def test_no_price_no_money():
    assert set(vars(analyse(herd()).money).values()) == {None}


def test_households_pass_the_threshold_again():
    people = {"people": 200, "count": 20, "viability_threshold": 3}
    home = analyse(herd({"households": people}, drought={"mortality": 0.5})).households
    assert (home.units_per_person.before, home.units_per_person.after) == approx((3.5, 1.75))
    assert home.viability.lasting_years == np.ceil(np.log(3 / 1.75) / np.log(1.0223129027))


def test_draws_agree_with_single_cases():
    keys = {"aftermath": AFTERMATH, "aid": [VET, HEIFERS]}
    spread = first(ranges={"parturition_rate": [0.55, 0.75]}, **keys).uncertainty
    middle = first(parturition_rate=0.65, **keys)
    slow = first(parturition_rate=0.56, **keys)
    assert spread.without_aid.median_years == approx(middle.recovery.lasting_years, abs=1)
    assert spread.with_aid.median_years == approx(middle.with_aid.recovery.lasting_years, abs=1)
    assert spread.without_aid.high_years == approx(slow.recovery.lasting_years, abs=1)


def test_the_chance_of_no_recovery_and_its_driver():
    ranges = {"parturition_rate": [0.4, 0.7], "drought_mortality": [0.49, 0.51]}
    spread = first(ranges=ranges).uncertainty
    replacement = 0.6 / first().r0
    assert spread.without_aid.never_share == approx((replacement - 0.4) / 0.3, abs=0.025)
    assert spread.without_aid.high_years is None
    assert spread.drivers[0].rate == "parturition_rate"


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"drought": {"mortality": 50}}, "drought.mortality", "write 0.5"),
        ({"parturition_rate": 60}, "parturition_rate", "Write 0.6"),
        ({"drought": {"mortality": 0.5, "survivors": [1, 2]}}, "drought.survivors", "11 classes"),
        ({"aid": [VET | {"years": [1973]}]}, "aid.0.years", "not after the drought"),
        ({"offtake": [0.8]}, "offtake", "above 1"),
        ({"females": None, "heads": 100}, "heads", "females_in_herd"),
        ({"aid": [HEIFERS | {"ages": [11]}]}, "aid.0.ages", "too old"),
        ({"first_parturition_age": 48}, "first_parturition_age", "culling_age"),
        ({"ranges": {"parturition_rate": [0.7, 0.8]}}, "ranges.parturition_rate", "own value"),
        (
            MATRIX | {"fertility": [0] * 10 + [2], "survival": [0.9] * 10, "aid": [VET]},
            "aid.0.mortality_factor",
            "needs field rates",
        ),
    ],
)
def test_refusals(keys, key, words):
    (problem,) = refusal(herd(**keys)).problems
    assert problem.key == f"herd.0.{key}"
    assert words in str(problem)


@settings(max_examples=20)
@given(one_herd(), st.integers(1, 500), st.integers(1, 500))
def test_more_restocking_never_delays_recovery(keys, few, more):
    def wait(females):
        aid = [{"label": "x", "years": [2022], "females": females, "ages": [1]}]
        case = {"model": "herd", "start_year": 2020, "herd": [keys | {"aid": aid, "ranges": None}]}
        years = analyse(case).herds[0].with_aid.recovery.lasting_years
        return np.inf if years is None else years

    assert wait(few + more) <= wait(few)


def test_later_counts_are_compared_with_the_path_without_aid():
    (test,) = analyse(herd({"observed": {"years": 1983, "values": 800}}, aid=[HEIFERS])).comparison
    assert test.projected == approx(734.15785)


def test_the_rank_correlation_is_scipys_with_ties_and_endless_waits():
    rates = np.array([0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7])
    waits = np.array([np.inf, np.inf, 30, 12, 21, 12, 9])
    assert rank_correlation(rates, waits) == approx(spearmanr(rates, waits).statistic)


def test_a_rate_that_does_not_vary_drives_nothing():
    ranges = {"parturition_rate": [0.55, 0.75], "litter_size": [1, 1]}
    drawn = first({"uncertainty": {"draws": 100}}, ranges=ranges).uncertainty
    assert [driver.rate for driver in drawn.drivers] == ["parturition_rate"]
    assert drawn.main_driver is None


@pytest.mark.parametrize(
    ("drought", "effect"),
    [
        ({"mortality": 0.5, "survivors": KANEM_COUNT}, "hastens"),
        ({"mortality_by_age": [0, 0.5, 0.9, 0.9, 0.9, 0.5, 0]}, "delays"),
        ({"mortality": 0.5}, "none"),
        ({"mortality": 1}, None),
    ],
)
def test_the_survivors_ages_are_set_against_a_uniform_loss(drought, effect):
    assert first(drought=drought).effect_of_ages == effect


def test_the_cases_own_loss_takes_the_place_of_one_that_prints_alike():
    rows = first(drought={"mortality": 0.302}).loss_rows
    assert [row.loss for row in rows[:4]] == approx([0.1, 0.2, 0.302, 0.4])
    assert [row.loss for row in rows if row.own] == approx([0.302])


@pytest.mark.parametrize(("goats_lost", "differ"), [(0.5, False), (0.495, False), (0.4, True)])
def test_the_loss_in_units_is_mentioned_only_if_it_reads_otherwise(goats_lost, differ):
    case = herd(drought={"mortality": 0.5})
    goats = case["herd"][0] | {"species": "goats", "drought": {"mortality": goats_lost}}
    case["herd"].append(goats)
    assert analyse(case).lost_shares_differ == differ


def test_a_warning_names_its_herd_in_both_languages():
    (warning,) = analyse(herd(drought={"mortality": 0.5})).warnings
    assert warning.message.startswith("herd.0 (cattle): with no survivors by age")
    assert "(cattle) : faute de survivantes" in translated(warning.message, "fr")
