"""Whatever the readers say can be put into French, down to the last word."""

import re
from functools import partial

import pytest

from reportgen.errors import InputError, Refused
from reportgen.messages import Text, translated
from reportgen.tables import (
    Columns,
    read_fertility,
    read_mortality,
    read_population,
    read_records,
    read_series,
)
from tests.tables.savings import write_text, write_workbook

# The tables below are in French, so only a message can bring in one of these words.
ENGLISH = re.compile(
    r"\b(the|is|are|not|no|of|and|for|with|it|to|in|aged?|both|female|male|women|men|sheet|row"
    r"|line|column|regions?|years?|rates?|more|true|false)\b",
    re.IGNORECASE,
)
# What the user types stays in English.
OPTIONS = re.compile(
    r"columns\.\w+|(avec|l’option) (year ou sheet|year|sheet|region)|\(sheet\)"
    r"|\w+ = \{[^}]*\}|--sheet \S+|donnée pour \w+|years? = |sheet = "
)

HEADER = "âge;hommes;femmes\n"
SOUND = HEADER + "0-4;10;12\n5+;50;52\n"
LONG = "âge;sexe;effectif\n"
ACROSS = "commune;0-14;15-64;65+\n"
TWO_TOWNS = ACROSS + "Fès;310;520;70\nSafi;120;333;41\n"
YEARS = "année;âge;effectif\n2010;0-4;1\n2010;5+;5\n2020;0-4;2\n2020;5+;6\n"
STATUS = "âge;état matrimonial;effectif\n0-4;mariés;0\n5+;mariés;50\n0-4;seuls;9\n5+;seuls;30\n"
WITH_TOTALS = "âge;hommes;femmes;ensemble\n0-4;10;12;30\n5-9;5;5;10\n0-9;40;40;80\n10+;50;52;102\n"


def population(**options):
    return partial(read_population, **options)


def hares(path):
    return read_series(path, "date", ["lièvres"])


# A reader, a table, and a few of the English words that it provokes.
TABLES = [
    (read_population, "", "is empty"),
    (read_population, "<html>", "web page"),
    (read_population, HEADER + '"0-4;10;12', "quotation mark"),
    (read_population, "commune;maire\nFès;Ali", "no ages were found"),
    (read_population, "0-4;10;12\n5+;50;52", "no header"),
    (read_population, ACROSS, "no column of figures|no figures under"),
    (read_population, "âge;maire\n0-4;Ali\n5+;Awa", "no column of figures"),
    (read_population, HEADER + "0-4;;12\n5+;50;52", "is blank"),
    (read_population, HEADER + "0-4;-10;1e99\n5+;50;dix", "negative.*too large.*not a number"),
    (read_population, HEADER + "0-4;1,200;1,150\n5+;5,100;5,250", "or a decimal"),
    (read_population, HEADER + "0-4;1;2\n0-4;3;4\n5+;5;6", "second figure"),
    (read_population, HEADER + "0-4;1;2\n5-g;3;4\n10+;5;6", "ages 5-9.*not read as ages"),
    (read_population, HEADER + "1-4;1;2\n5+;5;6", "covers age 0"),
    (read_population, HEADER + "0-4;1;2\n5-9;5;6", "every age"),
    (read_population, HEADER + "0-4;1;2\n5-69;3;4\nvieux;5;6", "not read is the total"),
    (read_population, HEADER + "0-4;1;2\n5-79;3;4", "nobody aged 80"),
    (read_population, HEADER + "0-79;1;2\n80;3;4", "taken to mean"),
    (read_population, HEADER + "0-4;1;2\n05-sept;3;4\n10+;5;6", "into dates"),
    (read_population, HEADER + "0-4;1,5;2,6\n5+;5,2;6,1", "not whole"),
    (
        read_population,
        HEADER + "".join(f"{age};x;x\n" for age in range(30)) + "30+;1;1",
        "more faults",
    ),
    (read_population, SOUND + "ND;3;4\ndivers;1;1", "not understood.*unknown age"),
    (read_population, "En milliers\n" + SOUND, "multiplied"),
    (read_population, "âge;hommes (en milliers);femmes\n0-4;1;2\n5+;5;6", "same unit"),
    (read_population, WITH_TOTALS, "for women aged.*for men aged.*for both sexes aged"),
    (read_population, WITH_TOTALS + "Total;1;2;3", "for women,.*for men,.*for both sexes,"),
    (read_population, "âge,hommes,femmes\n0-4,1,200,900\n5+,50,52", "beyond the last column"),
    (read_population, "âge;femmes\n0-4;10\n5+;50", "only female"),
    (read_population, "âge;hommes\n0-4;10\n5+;50", "only male"),
    (read_population, "âge;femmes;ensemble\n0-4;10;5\n5+;50;90", "female figures exceed"),
    (read_population, "âge;hommes;ensemble\n0-4;10;5\n5+;50;90", ": male figures exceed"),
    (read_population, LONG + "0-4;H;\n0-4;F;\n5+;H;5\n5+;F;6", "female, age.* male, age"),
    (read_population, LONG + "0-4;T;\n5+;T;5", "both, age"),
    (read_population, LONG + "0-4;H;1\n5+;F;6", "no female figure.*no male figure"),
    (read_population, LONG + "0-4;1;1\n0-4;2;2\n5+;1;5\n5+;2;6", "Sex 1.*sexes in rows"),
    (read_population, LONG + "0-4;0;1\n0-4;1;2\n5+;0;5\n5+;1;6", "not a known sex"),
    (read_population, "Hommes\nâge;nb\n0-4;1\n5+;5\n\nFemmes\nâge;nb\n0-4;2\n5+;6", "2 blocks"),
    (read_population, "âge;%\n0-4;10\n5+;50", "not to 100"),
    (read_population, "âge;%\n0-4;10\n5+;90", "states no total"),
    (population(total=900), HEADER + "0-4;10;20\n5+;90;80", "applied to.*half are"),
    (population(total=900), SOUND, "total is for percentages"),
    (population(total=-1), SOUND, "positive number"),
    (population(total=900), TWO_TOWNS, "several regions"),
    (population(sheet="Nord"), SOUND, "text file"),
    (population(header_row=9), SOUND, "row is empty"),
    (population(region="Fès"), SOUND, "names none"),
    (population(region="Saffi"), TWO_TOWNS, "Did you mean"),
    (population(columns=Columns(age="classe")), SOUND, "under a header"),
    (population(columns=Columns(male="garçons")), SOUND, "heads no column"),
    (read_population, TWO_TOWNS + "Total;900;900;900", "sums of other.*regions sum.*2 regions"),
    (read_population, TWO_TOWNS + "Taza;1;;3", "Taza.*is blank"),
    (read_population, "commune;0-14;15-64;âge 65Z\nFès;310;520;70", "not understood"),
    (read_population, YEARS, "several years"),
    (population(year=1999), YEARS, "no figures for 1999"),
    (read_population, YEARS + ";0-4;7", "no year"),
    (read_population, STATUS, "parts were added"),
    (read_population, STATUS + "0-4;dont veufs;0\n5+;dont veufs;3", "parts overlap"),
    (read_population, STATUS.replace("état matrimonial", "variante"), "listed as regions"),
    (read_population, STATUS.replace("mariés", "urbain").replace("seuls", "rural"), "and rural"),
    (read_mortality, HEADER + "0;0,03;0,02\n1-4;0,004;0,003\n5+;0,02;0,01", "as death rates"),
    (read_mortality, HEADER + "0;0,03;0,02\n1-4;0,004;0,003\n5+;1;1", "as probabilities"),
    (read_mortality, HEADER + "0;0,03;0,02\n1;0,004;0,003\n2;0,001;0,001", "may be death rates"),
    (read_mortality, "âge;qx\n0;300\n1-4;40\n5-9;20", "too high"),
    (read_mortality, "âge;qx\n0;0,97\n1-4;0,99\n5-9;0,99", "surviving"),
    (read_mortality, "âge;mx 2020\n0;0,0001\n1-4;0,0001\n5+;0,0001", "in 2020.*too small"),
    (read_mortality, "âge;mx\n0;2\n1-4;2\n5+;2", "too large"),
    (read_mortality, "âge;mx hommes\n0;0,03\n1-4;0,004\n5+;0,02", "one sex only"),
    (read_mortality, "âge;mx\n0;0,03\n1-4;0,004\n5-9;0,02\nvieux;0,1", "not an age"),
    (read_fertility, "âge;fécondité\n15-24;50\n25-34;120\n35-49;30", "per 1000 women"),
    (read_fertility, "âge;fécondité\n15-24;5\n25-34;12\n35-49;3", "children a woman"),
    (read_fertility, "âge;valeur\n15-24;0,25\n25-34;0,6\n35-49;0,15", "shares that sum"),
    (read_fertility, "âge;%\n15-24;5\n25-34;12\n35-49;3", "percentages sum"),
    (read_fertility, "âge;taux\n15-19;0,05\n25-29;0,1", "ages 20-24"),
    (read_fertility, "âge;Fès;Safi\n15-29;0,05;0,06\n30-44;0,1;0,1", "several sets"),
    (hares, "date;lapins\n2000;1", "no column is headed"),
    (hares, "date;lièvres;lièvres\n2000;1;2", "several columns"),
    (hares, "date;lièvres", "no figures"),
    (hares, "date;lièvres\n2000;1\n2000;2\n2001;beaucoup", "same date.*not a number"),
    (hares, "date;lièvres\n01/02/2000;1\n36965;2\n2001-02-30;3", "month first.*no year.*a date"),
    (hares, "En milliers\ndate;lièvres\n2000;1", "used as written"),
    (read_population, "Femmes\nâge;effectif\n0-4;1\n5+;5", "only female.*cell A1"),
    (read_population, "Décès\n" + SOUND, "not a population"),
    (read_population, "En milliers\n" + SOUND + "En millions", "unit is in doubt"),
    (read_population, "commune;0-14;15-74;aînés\nFès;310;520;70", "unless"),
    (read_population, TWO_TOWNS.replace("commune", "habitat"), "may be parts"),
    (read_population, STATUS.replace("état matrimonial", "source"), "several figures"),
    (population(where={"commune": "Taza"}), TWO_TOWNS, "no row has"),
    (hares, "lieu;date;lièvres\nFès;2000;1\nSafi;2000;2", "several series"),
    (hares, "espèce;2000;2001\nlapins;1;2", "no row is labelled"),
    (read_records, "taux;taux\n1;2", "several columns"),
    (read_records, "place.name;taux", "no rows"),
    (read_records, "place.name;;taux\nFès;x;1", "no header"),
]

ROWS = [["âge", "hommes", "femmes"], ["0-4", 10, 12], ["5+", 50, 52]]
WORKBOOKS = [
    (read_population, {"Nord": ROWS, "Sud": ROWS}, "several sheets"),
    (read_population, {"2019": [["Année 2020"], *ROWS]}, "year is in doubt"),
    (read_population, {"Hommes": [["Femmes"], ["âge", "nb"], ["0-4", 1], ["5+", 5]]}, "sex is in"),
    (population(sheet="Est"), {"Nord": ROWS}, "has no sheet"),
    (read_population, {"2010": ROWS, "2020": ROWS}, "a sheet a year"),
    (population(year=1999), {"2010": ROWS, "2020": ROWS}, "no sheet for 1999"),
    (read_population, {"Nord": [*ROWS[:2], ["5+", True, False]]}, "sheet Nord.*False.*True"),
    (read_population, {"Nord": [*ROWS, *[[]] * 60_000, [*[None] * 255, 1]]}, "stray cells"),
]


def all_that_is_said(read, path):
    try:
        table = read(path)
    except InputError as error:
        return list(error.messages)
    holders = [table, *getattr(table, "regions", ())]
    messages = [warning.message for holder in holders for warning in holder.warnings]
    if hasattr(table, "layout"):
        messages.append(table.layout)
    return messages


def check_french(messages, provoked, path):
    assert re.search(provoked, " ".join(messages))
    for message in messages:
        assert isinstance(message, Text)
        french = translated(message, "fr").replace(str(path), "")
        assert ENGLISH.findall(OPTIONS.sub("", french)) == [], french


@pytest.mark.parametrize(("read", "content", "provoked"), TABLES, ids=[row[2] for row in TABLES])
def test_text_files(tmp_path, read, content, provoked):
    path = write_text(tmp_path, content)
    check_french(all_that_is_said(read, path), provoked, path)


@pytest.mark.parametrize(("read", "sheets", "provoked"), WORKBOOKS)
def test_workbooks(tmp_path, read, sheets, provoked):
    path = write_workbook(tmp_path / "classeur.xlsx", sheets)
    check_french(all_that_is_said(read, path), provoked, path)


def test_a_damaged_workbook(tmp_path):
    path = write_text(tmp_path, "PK\x03\x04", "classeur.xlsx")
    check_french(all_that_is_said(read_population, path), "is damaged", path)


@pytest.mark.parametrize("cell", ["1,250", "12 p", "douze"])
def test_a_cell_of_a_keyed_row(tmp_path, cell):
    path = write_text(tmp_path, f"place.name;population\nFès;{cell}")
    with pytest.raises(Refused) as refusal:
        read_records(path).number(1, cell)
    check_french([refusal.value.message], "number", path)


def test_a_refusal_in_full(tmp_path):
    path = write_workbook(tmp_path / "classeur.xlsx", {"Nord": [*ROWS[:2], ["5+", "dix", 52]]})
    (message,) = all_that_is_said(read_population, path)
    assert translated(message, "fr") == (
        f"{path}:3 : feuille Nord : « hommes », âge « 5+ » : « dix » n’est pas un nombre. "
        "Corrigez cette valeur."
    )


@pytest.mark.parametrize(
    ("header", "rates", "kind"),
    [
        ("taux", (0.25, 0.6, 0.15), "birth_rate"),
        ("proportion", (0.25, 0.6, 0.15), "birth_share"),
        ("pourcentage", (25, 60, 15), "birth_share"),
        ("pour 100 femmes", (5, 12, 3), "birth_rate"),
        ("pour 1000", (50, 120, 30), "birth_rate"),
    ],
)
def test_the_headers_that_the_french_advises_are_understood(tmp_path, header, rates, kind):
    content = "âge;{}\n15-19;{}\n20-24;{}\n25-29;{}".format(header, *rates)
    assert read_fertility(write_text(tmp_path, content)).kind == kind
