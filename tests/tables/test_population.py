import pickle
import random
import subprocess
import sys

import pytest

from reportgen.errors import InputError
from reportgen.tables import Columns, read_population
from tests.tables.savings import write_text, write_workbook


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_population(write_text(tmp_path, content), **options)


def codes(holder):
    return [warning.code for warning in holder.warnings]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("age,hommes,femmes\n0-4,10,12\n5-9,,11\n10+,50,52", ["hommes", "5-9", ":3:", "blank"]),
        ("age,h,f\n0-4,10,12\n5-9,,\n10+,50,52", ["5-9", "blank"]),
        ("age,h,f\n0-4,10,12\n5-9,9,9\n10+,,", ["10+", "blank"]),
        ("age,h,f\n0-4,10,12\n5-9,-,11\n10+,50,52", ["5-9", "not a zero"]),
        ("age,h,f\n0-4,10,12\n10-14,9,11\n15+,50,52", ["ages 5-9"]),
        ("age,h,f\n5-9,10,12\n10+,50,52", ["ages 0-4"]),
        ("age,h,f\n0-4,10,12\n5-9,50,52", ["ages 10 and over"]),
        ("age,h,f\n0-4,10,12\n5-g,9,11\n10+,50,52", ["5-g", "line 3"]),
        ("age,h,f\n0-4,10,12\n5-69,9,11\nseniors,50,52", ["seniors"]),
        ("age,h,f\n0-4,10,12\n0-4,9,11\n5+,50,52", ["second figure", "line 2"]),
        ("age,h,f\n0-4,-10,12\n5+,50,52", ["negative"]),
        ("age,h,f\n0-4,1O,12\n5+,50,52", ['"1O" is not a number']),
        ("age,h,f\n0-4,1,200,900\n5+,50,52", ["beyond the last column"]),
        ("age;h;f\n0-4;1,200;1,150\n5+;5,100;5,250", ["1200 or a decimal"]),
        ("age,femmes\n0-4,10\n5+,50", ["only female"]),
        ("age,sex,n\n0-4,0,10\n0-4,1,10\n5+,0,50\n5+,1,50", ["not a known sex"]),
        ("age,sex,n\n0-4,M,10\n0-4,F,10\n5+,M,50", ["no female figure", "5+"]),
        ("year,age,n\n1991,0-4,1\n1991,5+,2\n2022,0-4,1\n2022,5+,2", ["1991, 2022"]),
        ("age,h %,f %\n0-4,10,12\n5+,38,40", ["no total"]),
        ("age,h,f\n0-4,10.5,11.5\n5+,38,40", ["no total"]),
        ("nom,total,0-4 %,5+ %\nBol,n/a,10,90\nMao,800,20,80", ['"n/a" is not a number']),
        ("age,h %,f %\n0-4,10,12\n5+,8,4", ["sum to 34"]),
        ("0-4,10,12\n5+,50,52", ["no header"]),
        ("a,b\nx,y", ["no ages"]),
        ('age,h,f\n"0-4,10,12\n5+,50,52', ["quotation mark"]),
        ("<html><table>", ["web page"]),
        ("", ["empty"]),
    ],
)
def test_refusals_say_why(read, content, words):
    with pytest.raises(InputError) as refusal:
        read(content)
    assert all(word in str(refusal.value) for word in words), refusal.value


@pytest.mark.parametrize(
    ("labels", "ages"),
    [
        ("0-4|05-sept|oct-14|15-19|20+", (0, 5, 10, 15, 20)),
        ("0|4-Jan|9-May|14-Oct|15+", (0, 1, 5, 10, 15)),
        ("0-4|2024-09-05|2014-10-01|15+", (0, 5, 10, 15)),
        ("0-4|05/09/2024|10/14/2024|15+", (0, 5, 10, 15)),
        ("Moins d'un an|1 à 4 ans|De 5 à 59 ans|60 ans ou plus", (0, 1, 5, 60)),
        ("<15|15 – 64|>=65", (0, 15, 65)),
        ("Moins de 20 ans|20 à moins de 60 ans|Plus de 60 ans", (0, 20, 60)),
        ("0-20|21-60|plus de 60 ans", (0, 21, 61)),
        ("0-5|5-10|10-15|15+", (0, 5, 10, 15)),
        ("[0-5[|[5-10[|10 et +", (0, 5, 10)),
        ("0|5|10|15+", (0, 5, 10, 15)),
        ("0.0|1.0|2.0|3+", (0, 1, 2, 3)),
        ("0-11 mois|1-4 ans|5 ans et plus (1)", (0, 1, 5)),
        ("Aged 4 years and under|Aged 5 to 9 years|Aged 10 years and over", (0, 5, 10)),
        ("Y_LT15|Y15T64|Y_GE65", (0, 15, 65)),
        ("Y_LT1|Y1|Y2|Y_OPEN", (0, 1, 2, 3)),
        ("0-14|0-4|5-14|15+|15-64|65+", (0, 5, 15, 65)),
    ],
)
def test_age_labels(read, labels, ages):
    rows = "".join(f"{label};300;400\n" for label in labels.split("|"))
    assert read("Age;H;F\n" + rows).regions[0].ages == ages


def test_cells_are_checked_against_totals(read):
    (region,) = read("age,h,f,total\n0-4,10,12,22\n5+,50,52,120\nTotal,70,64,124").regions
    assert region.both == (22, 102)
    assert [dict(warning.details) for warning in region.warnings] == [
        {"sex": "male", "age": None, "stated": 70, "summed": 60},
        {"sex": "both", "age": "5+", "stated": 120, "summed": 102},
    ]


def test_a_total_confirms_that_a_dash_is_zero(read):
    assert read("age,h,f\n0-4,-,12\n5+,50,52\nTotal,50,64").regions[0].male == (0, 50)


def test_unknown_ages_are_left_out_and_said(read):
    (region,) = read("age,h,f\n0-4,10,12\n5+,50,52\nND,3,4\nTotal,63,68").regions
    assert (region.male, codes(region)) == ((10, 50), ["unknown_age"])


@pytest.mark.parametrize(
    "content",
    [
        "Population (en milliers)\nage;h;f\n0-4;1,5;1,4\n5+;50;52",
        "age;Male (thousands);Female (thousands)\n0-4;1.5;1.4\n5+;50;52",
        "age;h;f\n0-4;1,5;1,4\n5+;50;52\nUnité : milliers",
        "age;h;f;unit\n0-4;1,5;1,4;THS\n5+;50;52;THS",
        "Numbers in thousands. Civilian population\nage;h;f\n0-4;1,5;1,4\n5+;50;52",
    ],
)
def test_thousands(read, content):
    (region,) = read(content).regions
    assert (region.male, codes(region)) == ((1500, 50000), ["figures_scaled"])


def test_unstated_thousands_get_a_warning(read):
    (region,) = read("AgeGrp,PopMale,PopFemale\n0-4,1832.125,1774.551\n5+,8000.1,8100.25").regions
    assert (region.male[0], codes(region)) == (1832.125, ["fractional_counts"])


def test_rounding_to_thousands_is_no_unit(read):
    content = "Rounded to the nearest thousand\nage;h;f\n0-4;1000;2000\n5+;5000;6000"
    assert read(content).regions[0].male == (1000, 5000)


@pytest.mark.parametrize(
    ("content", "total"),
    [
        ("age;h;f\n0-4;10;12\n5+;38;40", 1000),
        ("age;h;f\n0-4;0,10;0,12\n5+;0,38;0,40", 1000),
        ("age;h;f\n0-4;10 %;12 %\n5+;38 %;40 %\nTotal;480;520", None),
        ("age;h;f\n0-4;10;12\n5+;38;40\nEffectif;480;520", None),
        (
            "Nom;Hommes;;;Femmes;;\n;Population;Par âge (%);;Population;Par âge (%);\n"
            ";;0-4;5+;;0-4;5+\nAjdir;480;20,83;79,17;520;23,08;76,92",
            None,
        ),
        ("Répartition (%), N = 1 000\nage;h;f\n0-4;10;12\n5+;38;40", None),
        ("age;h (%);f (%)\n0-4;20,83;23,08\n5+;79,17;76,92\nTotal;100;100\nEffectif;480;520", None),
        ("age;h;f\n0-4;20,83;23,08\n5+;79,17;76,92\nTotal;100;100\nEffectif;480;520", None),
    ],
)
def test_percentages(read, content, total):
    (region,) = read(content, total=total).regions
    assert region.male + region.female == pytest.approx((100, 380, 120, 400), abs=0.1)
    assert codes(region) == ["percentages_scaled"]


def test_total_is_refused_for_counts(read):
    with pytest.raises(InputError, match="total is for percentages"):
        read("age;h;f\n0-4;100;120\n5+;780;800", total=5000)


COMMUNES = """Code;Commune;Hommes;Femmes;0-14;15-64;65+
01;Évry;300;320;150;400;70
02;Saint-Denis;500;510;310;610;90
03;Saint-Denis;90;95;20;100;65
;Agglomération;890;925;480;1110;225
"""


def test_regions(read):
    table = read(COMMUNES)
    assert [r.name for r in table.regions] == ["Évry", "Saint-Denis (02)", "Saint-Denis (03)"]
    evry = table.regions[0]
    assert (evry.female, evry.female_total, evry.male_total, evry.code) == (None, 320, 300, "01")
    assert pickle.loads(pickle.dumps(table)) == table


@pytest.mark.parametrize(
    ("region", "first"),
    [("EVRY", 150), ("3", 20), ("saint denis (02)", 310), ("agglomeration", 480)],
)
def test_choosing_a_region(read, region, first):
    assert [found.both[0] for found in read(COMMUNES, region=region).regions] == [first]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"region": "Saint-Denis"}, r"Saint-Denis \(02\), Saint-Denis \(03\)"),
        ({"region": "Evri"}, "Did you mean Évry"),
        ({"sheet": "2020"}, "text file"),
        ({"header_row": 40}, "row is empty"),
        ({"columns": Columns(female="Dames")}, "Choose from: Code, Commune"),
    ],
)
def test_wrong_choices(read, options, message):
    with pytest.raises(InputError, match=message):
        read(COMMUNES, **options)


def test_lenient_sets_a_faulty_region_aside(read):
    content = COMMUNES.replace("150;400", ";400")
    with pytest.raises(InputError, match="Évry"):
        read(content)
    table = read(content, lenient=True)
    assert [region.code for region in table.regions] == ["02", "03"]
    assert [(name, problems[0].line) for name, problems in table.refused] == [("Évry", 2)]


def test_lenient_with_a_long_table(read):
    sound = "A;0-4;1;2\nA;5-79;1;2\nA;80+;1;2\n"
    content = "r;age;h;f\n" + sound + "B;0-4;1;2\nB;5-79;1;2\nC;0-4;1;2\nC;5-79;1;2\nC;80+;x1;2"
    table = read(content, lenient=True)
    assert ([r.name for r in table.regions], [n for n, _ in table.refused]) == (["A"], ["B", "C"])


def test_a_named_total_is_checked(read):
    table = read(COMMUNES.replace("Agglomération;890;925;480", "Total;890;925;580"))
    assert (len(table.regions), codes(table)) == (
        3,
        ["subtotals_left_out", "regions_total_mismatch"],
    )


def test_proportional_regions_are_not_subtotals(read):
    rows = "".join(f"V{k};{150 * k};{400 * k};{70 * k}\n" for k in range(1, 40))
    assert len(read("Nom;0-14;15-64;65+\n" + rows).regions) == 39


@pytest.mark.parametrize("subtotals_first", [True, False])
def test_thousands_of_regions_with_subtotals(read, subtotals_first):
    draw, rows = random.Random(1), []
    for province in range(100):
        size = 1 if province == 50 else 20
        towns = [[draw.randrange(50, 900) for _ in range(4)] for _ in range(size)]
        named = [(f"Ville {province}/{n}", town) for n, town in enumerate(towns)]
        subtotal = [(f"Province {province}", list(map(sum, zip(*towns, strict=True))))]
        rows += subtotal + named if subtotals_first else named + subtotal
    lines = [";".join([name, *map(str, figures)]) for name, figures in rows]
    regions = read("\n".join(["Nom;0-4;5-14;15-64;65+", *lines])).regions
    assert [r.name for r in regions] == [name for name, _ in rows if name.startswith("Ville")]


def sheet(first):
    return [["age", "h", "f"], ["0-4", first, 12], ["5+", 500, 520]]


def test_sheets(tmp_path):
    path = tmp_path / "book.xlsx"
    write_workbook(path, {"Notes": [["Lisez-moi"]], "Données": sheet(1)})
    assert read_population(path).sheet == "Données"
    write_workbook(path, {"Nord": sheet(1), "Sud": sheet(2)})
    assert read_population(path, sheet="sud").regions[0].male[0] == 2
    with pytest.raises(InputError, match="Nord, Sud"):
        read_population(path)
    write_workbook(path, {"2019": sheet(1), "2020": sheet(2)})
    table = read_population(path, year=2020)
    assert (table.sheet, table.year, table.regions[0].male[0]) == ("2020", 2020, 2)
    with pytest.raises(InputError, match="no figures for 2020"):
        read_population(path, sheet="2019", year=2020)


def test_a_sheet_a_sex(tmp_path):
    def rows(base):
        return [
            ["Code", "Name", "All ages", *range(90), "90+"],
            ["E1", "Leeds", None, *[base] * 91],
        ]

    sheets = {"MYE2 - Persons": rows(30), "MYE2 - Males": rows(14), "MYE2 - Females": rows(16)}
    (region,) = read_population(write_workbook(tmp_path / "book.xlsx", sheets)).regions
    assert (region.name, region.male, region.female) == ("Leeds", (14,) * 91, (16,) * 91)


def test_text_files_load_no_heavy_library(tmp_path):
    script = (
        "import sys; from reportgen.tables import read_population; read_population(sys.argv[1]); "
        "assert not {'numpy', 'python_calamine'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, write_text(tmp_path, COMMUNES)], check=True)
