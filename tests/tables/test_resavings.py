"""However a table is saved, it reads the same."""

import datetime
import random
from itertools import zip_longest

import pytest

from reportgen.tables import read_population, read_series
from tests.tables.savings import write_csv, write_text, write_workbook

AGES = ["0-4", "5-9", "10-14", "15 à 59 ans", "60 ans et plus"]
FIGURES = {
    "Béni Mellal": ([1200, 1150, 980, 12500.5, 700], [1100, 1190, 950, 13000, 850]),
    "Fès": ([310, 290, 305, 2100, 95], [300, 280, 330, 2250, 140]),
}
LONG = [
    [name, sex, age, figure]
    for name, sexes in FIGURES.items()
    for sex, figures in zip(("Masculin", "Féminin"), sexes, strict=True)
    for age, figure in zip(AGES, figures, strict=True)
]
# Each sample is its header and its body.
SAMPLES = {
    "long": ([["Région", "Sexe", "Âge", "Effectif"]], LONG),
    "down": (
        [["Région", "Âge", "Hommes", "Femmes"]],
        [[n, *row] for n, sexes in FIGURES.items() for row in zip(AGES, *sexes, strict=True)],
    ),
    "across": (
        [["Région", *(f"{sex} {age}" for sex in "HF" for age in AGES)]],
        [[name, *male, *female] for name, (male, female) in FIGURES.items()],
    ),
    "merged": (
        [["Région", "Hommes", *[None] * 4, "Femmes"], [None, *AGES, *AGES]],
        [[name, *male, *female] for name, (male, female) in FIGURES.items()],
    ),
}
TEXT_SAVINGS = {
    "simple": {},
    "tabs in UTF-16": {"separator": "\t", "encoding": "utf-16", "newline": "\r\n"},
    "bars with a BOM": {"separator": "|", "encoding": "utf-8-sig"},
    "English thousands": {"number": "{:,}".format},
    "French": {
        "separator": ";",
        "encoding": "cp1252",
        "number": lambda n: f"{n:,}".replace(",", "\xa0").replace(".", ","),
    },
    "German": {"separator": ";", "number": lambda n: f"{n:,}".translate({44: ".", 46: ","})},
}


def arranged(sample, arrangement):
    header, body = SAMPLES[sample]
    if arrangement == "shuffled":
        return header + random.Random(0).sample(body, len(body))
    if arrangement == "transposed":
        return [list(row) for row in zip_longest(*header, *body)]
    if arrangement == "dressed":
        table = [[None, *row] for row in [*header, [], *body]]
        return [["Population par âge et sexe"], [], *table, [], ["Source : recensement"]]
    return header + body


def check(path):
    table = read_population(path)
    assert {r.name: (list(r.male), list(r.female)) for r in table.regions} == FIGURES
    assert {r.ages for r in table.regions} == {(0, 5, 10, 15, 60)}


@pytest.mark.parametrize("arrangement", ["simple", "shuffled", "transposed", "dressed"])
@pytest.mark.parametrize("sample", SAMPLES)
def test_resavings(tmp_path, sample, arrangement):
    rows = arranged(sample, arrangement)
    for name, options in TEXT_SAVINGS.items():
        check(write_csv(tmp_path / f"{name}.csv", rows, **options))
    for suffix in ("xlsx", "xls", "ods"):
        check(write_workbook(tmp_path / f"table.{suffix}", {"Feuille": rows}))


def test_ages_stored_as_dates(tmp_path):
    dates = {"5-9": datetime.date(2024, 9, 5), "10-14": datetime.date(2014, 10, 1)}
    rows = [[dates.get(cell, cell) for cell in row] for row in arranged("down", "simple")]
    check(write_workbook(tmp_path / "table.xlsx", {"Feuille": rows}))


def test_content_counts_for_more_than_the_name(tmp_path):
    rows = arranged("down", "simple")
    check(write_workbook(tmp_path / "a.xlsx", {"Feuille": rows}).rename(tmp_path / "a.csv"))
    check(write_csv(tmp_path / "b.xls", rows, separator="\t"))


MELODI = (
    "GEO;GEO_OBJECT;SEX;AGE;TIME_PERIOD;OBS_VALUE\n35238;COM;M;Y_LT15;2021;900\n"
    "35238;COM;M;Y_GE15;2021;2000\n35238;COM;F;Y_LT15;2021;880\n35238;COM;F;Y_GE15;2021;2100\n"
)


@pytest.mark.parametrize(
    "content",
    [
        MELODI.replace("2021", "2 021"),
        MELODI.replace("2021", "2,021").replace("35238", "35,238"),
        MELODI.replace("COM", "com", 1),
        MELODI.replace("GEO;GEO_OBJECT", "geo;geo_object"),
        MELODI + "Total;;;;;5880",
    ],
)
@pytest.mark.parametrize("year", [None, 2021])
def test_a_known_source_after_a_spreadsheet(tmp_path, content, year):
    table = read_population(write_text(tmp_path, content), year=year)
    assert [(r.name, r.both) for r in table.regions] == [("35238", (1780, 4100))]
    assert table.year == 2021


def test_wpp_stays_in_thousands_under_a_data_frames_headers(tmp_path):
    content = "loc_id,location,time,age_grp,pop_total\n466,Mali,2020,0-4,3.5\n466,Mali,2020,5+,16.5"
    assert read_population(write_text(tmp_path, content)).regions[0].both == (3500, 16500)


def test_a_date_with_points_gives_its_year(tmp_path):
    content = "date;âge;effectif\n01.01.2020;0-4;1\n01.01.2020;5+;7"
    assert read_population(write_text(tmp_path, content)).year == 2020


def test_a_series_keeps_a_starred_row_and_drops_a_total(tmp_path):
    content = "pays;année;bovins\n*Niger;2020;5\nNiger;2021;6\nTotal;;11\n* Estimation de;2022"
    assert read_series(write_text(tmp_path, content), "année", ["bovins"]).columns == ((5, 6),)


@pytest.mark.parametrize(
    "content",
    [
        "Province,F 0-14,F 15+,M 0-14,M 15+\n#adm1+name,#population+f+age_0_14,"
        "#population+f+age_15_plus,#population+m+age_0_14,#population+m+age_15_plus\nBol,1,3,2,4",
        "Province,Age,Female,Male\n#adm1+name,#group+age,#population+f,#population+m\n"
        "Bol,0-14,1,2\nBol,15+,3,4",
    ],
)
def test_a_row_of_tags_is_a_note(tmp_path, content):
    table = read_population(write_text(tmp_path, content))
    assert [(r.name, r.female, r.male) for r in table.regions] == [("Bol", (1, 3), (2, 4))]
    assert table.warnings == ()
