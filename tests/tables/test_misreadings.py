"""Tables that could pass for something else."""

import pytest

from reportgen.errors import InputError
from reportgen.tables import read_mortality, read_population, read_records
from tests.tables.savings import write_text

ROWS = (("0-14", 300, 290), ("15-59", 510, 540), ("60+", 70, 95))
MALE, FEMALE = (300, 510, 70), (290, 540, 95)
FIGURES = "300,510,70,290,540,95"


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_population(write_text(tmp_path, content), **options)


def lines(pattern):
    return "".join(pattern.format(a=a, m=m, f=f, t=m + f) + "\n" for a, m, f in ROWS)


def across(*labels):
    return ",".join(label.format(sex) for sex in "HF" for label in labels)


@pytest.mark.parametrize(
    "content",
    [
        f"Nom,{across('{} 0-14', '{} 15-59', '{} 60 ans et au-delà')}\nBol,{FIGURES}",
        f"Nom,{across('{}_00_14', '{}_15_59', '{}_60P')}\nBol,{FIGURES}",
        f"Nom,{across('Age_0_14_yr_{}', 'Age_15_59_yr_{}', 'Age_60ov_yr_{}')},Age_60ov_yr_P\n"
        f"Bol,{FIGURES},165",
        f"CODGEO,P19_POP,{across('P19_{}0014', 'P19_{}1559', 'P19_{}60P')}\n01004,1805,{FIGURES}",
        "Age,Male,Male MOE,Female,Female MOE\n" + lines("{a},{m},±12,{f},+/-15"),
        "Age,Total,Male,Female\n(1),(2),(3),(4)\n" + lines("{a},{t},{m},{f}"),
        "Age,Total,Male,Female\n1,2,3,4\n" + lines("{a},{t},{m},{f}"),
        "Age,Male,Female\n" + lines("{a},-{m},{f}") + "Total,-880,925",
        "Age,Male,Female\n" + lines("{a},{m},{f}") + "999,880,925",
    ],
)
def test_read_in_full(read, content):
    table = read(content)
    (region,) = table.regions
    assert (region.ages, region.male, region.female) == ((0, 15, 60), MALE, FEMALE)
    assert not region.warnings + table.warnings


def test_insee_single_years(read):
    header = ",".join(f"SEXE{sex}_AGED100{age:03}" for sex in (1, 2) for age in range(101))
    (region,) = read(f"CODGEO,{header}\n01004{',7' * 101}{',8' * 101}").regions
    assert (region.ages, region.male[0], region.female[100]) == (tuple(range(101)), 7, 8)


@pytest.mark.parametrize("label", ["{}_70Z", "{} 70 years and on", "{}_7099"])
def test_an_age_that_is_not_understood_is_refused_by_name(read, label):
    with pytest.raises(InputError, match=label.format("F")):
        read(f"Nom,{across('{}_00_14', '{}_15_69', label)}\nBol,{FIGURES}")


def test_a_small_999_is_unknown_age(read):
    (region,) = read("Age,Male,Female\n" + lines("{a},{m},{f}") + "999,80,100").regions
    assert [(n.code, n.details) for n in region.warnings] == [("unknown_age", {"persons": 180})]


def test_a_constant_column_is_a_code(read):
    rows = lines("501,Bol,{a},{m}\n502,Mao,{a},{f}")
    regions = read("CD_X,TX_Y,AGE,MS_POPULATION\n" + rows).regions
    assert [(r.name, r.code, r.both) for r in regions] == [
        ("Bol", "501", MALE),
        ("Mao", "502", FEMALE),
    ]


def test_a_partition_is_added(read):
    content = "Commune,Age,Activité,Effectif\n" + lines("Bol,{a},Actif,{m}\nBol,{a},Inactif,{f}")
    (region,) = read(content).regions
    assert (region.name, region.both) == ("Bol", (590, 1050, 165))
    assert [warning.code for warning in region.warnings] == ["parts_summed"]
    assert read(content, region="Actif").regions[0].both == MALE


@pytest.mark.parametrize("third", ["Résidents,{t}", "dont veufs,9"])
def test_overlapping_parts_are_refused(read, third):
    rows = lines("{a},Seul,{m}\n{a},Marié,{f}\n{a}," + third)
    with pytest.raises(InputError, match=r"overlap.*Seul, Marié"):
        read("Age,État matrimonial,Effectif\n" + rows)


def test_an_unknown_breakdown_keeps_its_place(read):
    table = read("Commune,Age,Abri,Effectif\n" + lines("Bol,{a},Case,{m}\nBol,{a},Tente,{f}"))
    assert [region.name for region in table.regions] == ["Bol – Case", "Bol – Tente"]
    assert [warning.code for warning in table.warnings] == ["parts_as_regions"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("age,qx\n0,0.97\n1-59,0.8\n60+,0", "surviving"),
        ("age,mx\n0,3\n1-59,0.4\n60+,5", "too large"),
        ("age,mx per 1000\n0,0.03\n1-59,0.004\n60+,0.06", "too small"),
    ],
)
def test_an_impossible_life_expectancy_is_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=cause):
        read_mortality(write_text(tmp_path, content))


@pytest.mark.parametrize(
    "foot", ["Total général;3", "Total;3\nEnsemble;3", "TOTAL;3\nDSV 2021;", "Source DSV 2021;"]
)
def test_closing_rows_are_left_out(tmp_path, foot):
    table = read_records(write_text(tmp_path, f"place.name;size\nBol;3\nTotana;\n{foot}"))
    assert [row.cells[0] for row in table.rows] == ["Bol", "Totana"]


def test_australian_codes_name_regions(read):
    header = across("{}_00_14", "{}_15_59", "{}_60P")
    regions = read(f"SA2_CODE_2021,{header}\n701,{FIGURES}\n702,{FIGURES}").regions
    assert [region.code for region in regions] == ["701", "702"]
