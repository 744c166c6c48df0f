"""Publishers' own files, against readings checked by summing their cells."""

import pytest

from reportgen.analysis.territory.life_tables import table_rates, years_lived
from reportgen.errors import InputError
from reportgen.tables import read_fertility, read_mortality, read_population, read_series
from tests.support import DATA

REGIONS = "insee_estim-pop-nreg-sexe-aq-1975-2020.xls"
DEPARTMENTS = "insee_estim-pop-dep-sexe-gca-1975-2023.xls"
FIVE_YEARS = "insee_estim-pop-dep-sexe-aq-1975-2021.xlsx"
PYRAMIDS = "insee_pyramides-des-ages_2019.xls"
LONG = "insee_donnees_pyramide_act_2022.csv"

pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="../shared/data is absent")


@pytest.mark.parametrize(
    ("file", "options", "regions", "classes", "men", "women"),
    [
        ("hcp_rgph2014_ben_guerir.csv", {}, 1, 16, 44_633, 43_905),
        ("insee_demo-pop-pyram_2022.xlsx", {}, 1, 101, 32_784_543, 35_028_853),
        (LONG, {"year": 2022}, 1, 100, 32_784_543, 35_028_853),
        (REGIONS, {"sheet": "2020"}, 18, 20, 32_397_179, 34_666_524),
        (REGIONS, {"year": 2020, "region": "bretagne"}, 1, 20, 1_621_493, 1_718_886),
        (REGIONS, {"year": 1995}, 17, 20, 28_824_452, 30_456_125),
        (DEPARTMENTS, {"sheet": "2023", "region": "Ain"}, 1, 5, 331_578, 340_359),
        (DEPARTMENTS, {"year": 1995}, 100, 5, 28_824_452, 30_456_125),
        (FIVE_YEARS, {"year": 2021, "region": "Ain"}, 1, 20, 326_233, 336_011),
        (FIVE_YEARS, {"year": 2021}, 101, 20, 32_560_300, 34_846_941),
        (PYRAMIDS, {"sheet": "France", "year": 2020}, 1, 101, 32_397_179, 34_666_524),
        ("insee_projections_2021_central.xlsx", {"year": 2021}, 1, 106, 32_560_300, 34_846_941),
        ("hdx_afg_admpop_adm1_2021.csv", {}, 34, 17, 20_567_657, 19_844_212),
    ],
)
def test_census(file, options, regions, classes, men, women):
    found = read_population(DATA / "census" / file, **options).regions
    assert (len(found), len(found[0].ages)) == (regions, classes)
    assert sum(sum(region.male) for region in found) == men
    assert sum(sum(region.female) for region in found) == women


def test_sexes_given_as_totals_only():
    regions = read_population(DATA / "census/hdx_sen_admpop_adm1_2020.csv").regions
    assert (len(regions), sum(sum(region.both) for region in regions)) == (14, 16_711_538)
    dakar = regions[0]
    assert (dakar.name, dakar.female, dakar.female_total) == ("Dakar", None, 1_927_566)


def test_several_years_are_listed():
    with pytest.raises(InputError, match=r"1991.*2022"):
        read_population(DATA / "census" / LONG)


@pytest.mark.parametrize("country", ["france", "mali", "morocco", "niger", "senegal"])
def test_world_population_prospects(country):
    folder = DATA / "wpp" / country
    assert len(read_population(folder / "population.csv", year=2020).regions[0].ages) == 21
    deaths, births = read_mortality(folder / "mx.csv"), read_fertility(folder / "fertility.csv")
    assert (deaths.kind, births.kind) == ("death_rate", "birth_rate")
    assert [(p.start, p.end) for p in deaths.periods] == [(p.start, p.end) for p in births.periods]
    assert (deaths.periods[0].ages[:3], births.periods[0].age_end) == ((0, 1, 5), 50)


def test_life_tables_give_the_published_life_expectancy():
    table = read_mortality(DATA / "census/insee_table_mortalite_fe_t68.xlsx")
    assert table.kind == "death_probability"
    assert [period.start for period in table.periods] == list(range(1999, 2020))
    assert table.periods[0].male[0] == 0.0052
    alive, years = 1.0, 0.0
    for probability in table.periods[-1].male:
        years += alive * (1 - probability / 2)
        alive *= 1 - probability
    assert years == pytest.approx(79.53, abs=0.02)


def test_series():
    pelts = read_series(DATA / "series/hudson-bay-lynx-hare.csv", "Year", ["Hare", "Lynx"])
    assert (len(pelts.times), pelts.columns[0][0], pelts.columns[1][0]) == (21, 30, 4)
    censuses = read_series(
        DATA / "series/hcp_maroc_population_1960-2024.csv", "annee", ["Ensemble"]
    )
    assert (censuses.times[-1], censuses.columns[0][-1]) == (2024, 36_828_330)


PROJECTIONS = DATA / "census/insee_projections_2021_central.xlsx"


def life_expectancy(table, year, sex):
    (period,) = (period for period in table.periods if period.start == year)
    rates = table_rates(period, sex, probabilities=table.kind == "death_probability")
    return years_lived(rates).sum()


def test_quotients_by_age_reached_give_the_published_life_expectancy():
    table = read_mortality(DATA / "census/insee_fe_t69qmort.xlsx")
    found = [life_expectancy(table, 2018, sex) for sex in ("male", "female")]
    assert found == pytest.approx([79.51, 85.43], abs=0.05)


def test_the_assumptions_of_the_projections():
    assert sum(read_fertility(PROJECTIONS, year=2030).periods[0].female) == pytest.approx(1.8)
    deaths = read_mortality(PROJECTIONS)
    # As the workbook states them, under its quotients.
    found = [life_expectancy(deaths, 2070, sex) for sex in ("male", "female")]
    assert found == pytest.approx([87.50, 89.97], abs=0.05)
    with pytest.raises(InputError, match="one sex only"):
        read_mortality(PROJECTIONS, sheet="hyp_mortaliteH")


def test_overseas_departments_keep_their_names_in_1990():
    for file in (REGIONS, FIVE_YEARS):
        regions = read_population(DATA / "census" / file, year=1990).regions
        overseas = ["Guadeloupe", "Martinique", "Guyane", "La Réunion"]
        assert [region.name for region in regions[-4:]] == overseas


def test_shares_of_a_total():
    departments = read_population(DATA / "census/insee_TCRD_021.xlsx", sheet="DEP").regions
    assert (len(departments), departments[0].name) == (101, "Ain")
    assert sum(sum(region.both) for region in departments) == pytest.approx(68_605_616, abs=0.01)
    omphale = DATA / "census/insee_omphale_2022_central.xlsx"
    (ain,) = read_population(omphale, sheet="Structure_Age_DEP", year=2018, region="Ain").regions
    assert (len(ain.ages), sum(ain.both)) == (20, pytest.approx(648_000))


def test_livestock():
    africa = {"Area": "Africa", "Item": "Cattle"}
    download = DATA / "livestock/faostat_stocks_by_region.csv"
    (cattle,) = read_series(download, "Year", ["Value"], where=africa).columns
    assert (cattle[0], cattle[-1]) == (122_536_136, 370_960_336)
    sahel = DATA / "livestock/faostat_sahel_stocks_1961-2023.csv"
    (cattle,) = read_series(sahel, "year", ["cattle"], where={"country": "Niger"}).columns
    assert cattle[11:13] == (4_220_000, 2_732_880)
