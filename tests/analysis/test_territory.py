import csv

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

from reportgen.analysis.territory import age_profiles, life_tables
from reportgen.analysis.territory.start import single_years
from reportgen.data import age_patterns
from reportgen.data.fit_age_patterns import fit
from reportgen.messages import translated
from reportgen.tables import Region
from tests.strategies import territory_cases
from tests.support import CASES, DATA, TOWN, analyse, codes, needs_data, refusal, town

COUNTS = {"observed": {"years": [2025, 2030], "values": [28000, 29000]}}


def rows_of(path):
    return list(csv.DictReader(path.read_text().splitlines()))


def by_year(periods, column, divisor=1):
    """Each five-year period's value, held from its first year to its last."""
    table = {}
    for period in periods:
        first_year = int(period["period"][:4])
        value = float(period[column]) / divisor
        table[first_year] = value
        table[first_year + 4] = value
    return table


def mean_age_in_2020(fertility_rows):
    mean_age = 0
    for row in fertility_rows:
        if row["period"] == "2020-2025":
            middle_age = int(row["age"][:2]) + 2.5
            mean_age += middle_age * float(row["percent_asfr"]) / 100
    return mean_age


def united_nations(country, with_tables):
    """A case from the UN's 2020 population and assumptions, and its 2050 total."""
    folder = DATA / "wpp" / country
    periods = rows_of(folder / "indicators.csv")
    assumptions = {
        "net_migration": by_year(periods, "net_migration_5y", divisor=5),
        "sex_ratio_at_birth": by_year(periods, "sex_ratio_at_birth"),
    }
    if with_tables:
        assumptions["mortality_table"] = str(folder / "mx.csv")
        assumptions["fertility_table"] = str(folder / "fertility.csv")
    else:
        assumptions |= {
            "fertility": by_year(periods, "tfr"),
            "mean_age_at_childbearing": mean_age_in_2020(rows_of(folder / "fertility.csv")),
            "life_expectancy_female": by_year(periods, "e0_female"),
            "life_expectancy_male": by_year(periods, "e0_male"),
        }
    in_2050 = [row for row in rows_of(folder / "population.csv") if row["year"] == "2050"]
    total = sum(float(row["male"]) + float(row["female"]) for row in in_2050)
    population = {"file": str(folder / "population.csv"), "year": 2020}
    return TOWN | {"population": population, "assumptions": assumptions}, total


def two_life_tables():
    return life_tables.years_lived(life_tables.model_rates("female", np.array([75.0, 70])))


@needs_data
@pytest.mark.parametrize("country", ["france", "mali", "morocco", "niger", "senegal"])
@pytest.mark.parametrize(("with_tables", "tolerance"), [(False, 0.015), (True, 0.01)])
def test_the_un_totals_for_2050(country, with_tables, tolerance):
    case, total = united_nations(country, with_tables)
    assert analyse(case).projection.total[30] == approx(total, rel=tolerance)


@needs_data
def test_insee_life_table_gives_its_life_expectancies():
    table = str(DATA / "census/insee_table_mortalite_fe_t68.xlsx")
    case = TOWN | {
        "assumptions": {"fertility": 1.8, "mortality_table": table, "mortality_sheet": 2019}
    }
    assumed = analyse(case).scenarios[0].assumptions
    assert assumed.life_expectancy_male[0] == approx(79.53, abs=0.1)
    assert assumed.life_expectancy_female[0] == approx(85.43, abs=0.1)


@needs_data
def test_the_shipped_patterns_are_those_that_the_script_fits():
    assert fit(DATA / "wpp") == age_patterns()


@pytest.mark.parametrize("expectancy", [20, 45, 70, 88, 100])
def test_the_life_expectancy_asked_is_met(expectancy):
    assumed = analyse(town(life_expectancy_male=expectancy)).scenarios[0].assumptions
    assert assumed.life_expectancy_male == approx(expectancy, abs=1e-6)


def test_the_fertility_curve_has_the_mean_age_asked():
    shares = age_profiles.model_fertility(np.array([1.5, 6]), np.array([27.0, 32]))
    assert shares @ (life_tables.AGES + 0.5) == approx([27, 32], abs=0.02)


def test_splitting_keeps_each_class_and_spreads_the_open_one():
    lived = two_life_tables()
    counts = (900, 0, 4000, 300)
    region = Region(name="", ages=(0, 5, 15, 75), female=counts, male=counts, both=counts)
    women, _ = single_years(region, lived, sex_ratio=1.05)
    assert np.add.reduceat(women, [0, 5, 15, 75]) == approx(counts)
    assert women.min() >= 0
    assert women[80] / women[75] == approx(lived[0, 80] / lived[0, 75])


def test_sexes_are_split_to_their_stated_totals():
    region = Region(
        name="",
        ages=(0, 15, 60),
        female=None,
        male=None,
        both=(400, 500, 100),
        female_total=450,
        male_total=550,
    )
    people = single_years(region, two_life_tables(), sex_ratio=1.05)
    assert people.sum(axis=1) == approx([450, 550])


def test_a_table_by_year_is_linear_then_flat():
    fertility = analyse(town(fertility={2022: 2, 2026: 3})).scenarios[0].assumptions.fertility
    assert fertility[[0, 2, 4, 6, 30]] == approx([2, 2, 2.5, 3, 3])


def test_inferred_migration_meets_each_count_and_is_no_test():
    found = analyse(town(COUNTS, net_migration="observed"))
    for scenario in found.scenarios:
        assert scenario.projection.total[[5, 10]] == approx([28000, 29000])
    assert found.comparison == ()
    assert found.reference_year == 2030


def test_a_count_after_migration_until_is_a_test():
    found = analyse(town(COUNTS, net_migration="observed", migration_until=2025))
    assert [test.year for test in found.comparison] == [2030]


def test_benguerir_meets_its_2024_count():
    totals = analyse(CASES / "benguerir-2050.toml").projection.total
    assert totals[[0, 10]] == approx([88538, 114455])


def test_default_and_own_scenarios():
    central, high, low = (scenario.projection.total[-1] for scenario in analyse(TOWN).scenarios)
    assert low < central < high
    own = analyse(town({"scenario": [{"name": "Usine", "net_migration": 100}]})).scenarios
    assert [scenario.name for scenario in own] == ["central", "Usine"]
    assert own[1].projection.net_migration == approx(100)


def test_the_indicators_foretell_the_long_run():
    start = analyse(TOWN).indicators
    long_run = analyse(TOWN | {"horizon_years": 400}).projection.total
    assert long_run[-1] / long_run[-2] == approx(start.lambda_, rel=1e-7)
    stationary = analyse(town({"horizon_years": 400}, fertility=start.replacement_fertility))
    assert stationary.indicators.r0 == approx(1, rel=1e-4)
    assert stationary.change.factor == approx(start.momentum, rel=1e-3)


def test_a_peak_and_the_turn_of_the_natural_balance():
    found = analyse(town({"horizon_years": 80}, fertility=1.5))
    assert found.peak_year == 2020 + found.projection.total.argmax() < 2100
    assert found.components.deaths_exceed_births_from == found.peak_year


def test_needs_follow_the_users_bands():
    ratios = {
        "school": [
            {"label": "École", "ages": [0, 14], "enrolment_rate": 0.5, "pupils_per_teacher": 20}
        ],
        "housing": {"persons_per_household": 4},
        "jobs": {"activity_rate": 0.5, "unemployment_rate": 0.2},
        "age_bands": {"young_under": 20, "old_from": 60, "seniors_from": 65},
    }
    found = analyse(town(ratios))
    needs = {need.kind: need.values for need in found.needs}
    path = found.projection
    assert needs["teachers"] == approx(path.age_0_14 / 40)
    assert needs["households"] == approx(path.total / 4)
    assert needs["jobs"] == approx(path.age_15_64 * 0.4)
    assert needs["seniors"] == approx(path.age_65_plus)
    assert found.indicators.young_share[0] == approx(9400 / 25030)


def test_a_users_migration_pattern(tmp_path):
    (tmp_path / "m.csv").write_text("age,hommes,femmes\n0-64,0,0\n65+,10,30\n")
    keys = {"net_migration": 100, "migration_table": str(tmp_path / "m.csv")}
    with_migrants = analyse(town(**keys)).projection.age_65_plus[1]
    without = analyse(TOWN).projection.age_65_plus[1]
    assert with_migrants == approx(without + 100)


def test_warnings():
    village = {"ages": [0, 20, 60], "both": [80, 150, 70]}
    found = analyse(town({"population": village, "horizon_years": 60}, net_migration=-20))
    assert codes(found) >= {"small-population", "long-horizon", "sexes-split", "emigration-capped"}


@pytest.mark.parametrize(
    ("case", "key"),
    [
        (town(net_migration="observed"), "assumptions.net_migration"),
        (town({"start_year": None}, fertility={2020: 2}), "start_year"),
        (town(life_expectancy_male=None), "assumptions.life_expectancy_male"),
        (town({"population": TOWN["population"] | {"male": [1]}}), "population.male"),
        (town({"population": {"file": "absent.csv"}}), "population.file"),
    ],
)
def test_refusals(case, key):
    assert [problem.key for problem in refusal(case).problems] == [key]


@settings(max_examples=30)
@given(territory_cases())
def test_accounts_balance(case):
    for scenario in analyse(case).scenarios:
        path = scenario.projection
        flows = (path.births - path.deaths + path.net_migration)[:-1]
        assert np.diff(path.total) == approx(flows, abs=1e-9 * path.total.max())
        assert path.age_0_14 + path.age_15_64 + path.age_65_plus == approx(path.total)
        assert min(path.age_0_14.min(), path.age_15_64.min(), path.deaths.min()) >= -1e-9


@pytest.mark.parametrize(
    ("case", "english", "in_french"),
    [
        (town(net_migration=-2000), "in the central scenario", "dans le scénario central"),
        (town(net_migration=-500), "in the low scenario", "dans le scénario bas"),
        (
            town({"scenario": [{"name": "low", "net_migration": -2000}]}),
            "in the low scenario",
            "dans le scénario « low »",
        ),
    ],
)
def test_only_a_built_in_scenario_has_its_name_translated(case, english, in_french):
    messages = {warning.code: warning.message for warning in analyse(case).warnings}
    message = messages["emigration-capped"]
    assert english in message
    assert in_french in " ".join(translated(message, "fr").split())


def test_needs_are_grouped_by_school_and_led_by_the_widest():
    schools = [
        {"label": "Primaire", "ages": [6, 11], "pupils_per_classroom": 30},
        {"label": "Collège", "ages": [12, 15], "pupils_per_teacher": 20},
    ]
    sectors = analyse(town({"school": schools, "jobs": {"activity_rate": 0.5}})).sectors
    primary, secondary = sectors.schools
    assert primary.classrooms.values == approx(primary.pupils.values / 30)
    assert primary.teachers is None
    assert secondary.classrooms is None
    assert secondary.teachers.label == "Collège"
    assert sectors.leading.kind == "jobs"


def test_scenarios_agree_only_if_all_go_one_way():
    assert analyse(TOWN).decisions.scenarios_agree
    exodus = town({"scenario": [{"name": "Exode", "net_migration": -400}]})
    assert not analyse(exodus).decisions.scenarios_agree
