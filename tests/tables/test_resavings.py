"""However a table is saved, it reads the same."""

import datetime
import random
from itertools import zip_longest

import pytest

from reportgen.tables import read_population
from tests.tables.savings import write_csv, write_workbook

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
