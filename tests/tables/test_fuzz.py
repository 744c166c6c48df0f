"""Whatever the input, the only outcomes are a sound reading and a refusal."""

import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.errors import InputError, Refused
from reportgen.tables import (
    read_fertility,
    read_mortality,
    read_population,
    read_records,
    read_series,
)
from reportgen.tables.files.source import Source
from reportgen.tables.labels.label import parse_label
from reportgen.tables.numbers import Convention
from reportgen.tables.subjects import series_names, subject_of
from tests.tables import test_sources
from tests.tables.savings import write_csv
from tests.tables.test_layouts import LAYOUTS, TWO_REGIONS

WORDS = [
    "", "", "age", "sexe", "Hommes", "F", "Total", "Urbain", "Rural", "Région", "Nord", "code",
    "year", "2020", "2000-2005", "0", "1", "5", "0-4", "5-9", "5+", "10+", "oct-14", "ND", "%",
    "en milliers", "mx", "qx", "asfr", "-", "1,234", "0.5", "1e999", "100", "Source : x", "#", "²",
]  # fmt: skip
cells = st.one_of(st.sampled_from(WORDS), st.sampled_from(WORDS), st.text(max_size=5))
SOUND_TABLES = [
    [line.split(";" if ";" in content else ",") for line in content.split("\n")]
    for content in (*LAYOUTS.values(), *TWO_REGIONS.values())
]
CHANGES = st.lists(st.tuples(st.integers(0, 40), st.integers(0, 15), cells | st.none()), max_size=4)
KNOWN_SOURCES = [
    test_sources.BASE,
    test_sources.MELODI[:1] + test_sources.MELODI[-12:],
    test_sources.hcp(["Province de Bol", "Nord"]),
    test_sources.wpp(
        ["PopMale", "PopFemale", "mx", "ASFR"], [("0-4", 1.5, 2.5, 0.1, 0), ("5+", 9.5, 8, 0.02, 9)]
    ),
    test_sources.wpp_sheet("Total population", "Medium", 2020),
    *(
        [line.split(";") for line in content.split("|")]
        for content in (
            "CD_REFNIS;CD_SEX;CD_AGE;MS_POPULATION|1;M;0;5|1;M;90;2|1;F;3;4|1;F;3;1",
            "CODGEO;SEXE;AGEPYR10;NB|1;1;00;5|1;1;80;2|1;2;03;4",
            "DR;CR;ageq_rec01s1rpop1990;ageq_rec20s2rpop1990|1;2;3;4",
            "ADM1_FR;ADM1_PCODE;year;T_TL;T_00_04;T_05Plus|Nord;A1;2020;9;4;5|Sud;A2;2020;3;1;2",
            "DEP;LIBDEP;POP_2020;[0,5)_2020;[5,99]_2020|01;Nord;5;10;90",
            ";;Ensemble;Part des 0 à 24 ans (en %);Part des 25 ans ou plus (en %)"
            "|01;Nord;900;30;70",
            "Estimation de population au 1er janvier, par région|Régions;Ensemble;;Hommes;;Femmes"
            "|;0 à 4 ans;5 ans et plus;0 à 4 ans;5 ans et plus;0 à 4 ans;5 ans et plus"
            "|Nord;3;7;1;3;2;4",
            "QMORTF - Quotients de mortalité|Année;0 an;1 an|2020;300;20",
            "Area;Item;Element;Unit;Y1961;Y1962|Nord;Cattle;Stocks;1000 An;3;4",
            "Country Name;Country Code;Series Code;2019;2020|Nord;NOR;SP.POP.0004.TO;1;2"
            "|Nord;NOR;SP.POP.05UP.TO;5;6",
        )
    ),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "table.csv"


def try_every_reader(path):
    with contextlib.suppress(InputError):
        for region in read_population(path, lenient=True).regions:
            assert region.ages[0] == 0
            assert list(region.ages) == sorted(set(region.ages))
            assert len(region.both) == len(region.ages)
            assert all(math.isfinite(count) and count >= 0 for count in region.both)
    for reader in (read_mortality, read_fertility, read_records):
        with contextlib.suppress(InputError):
            reader(path)
    with contextlib.suppress(InputError):
        read_series(path, "year", ["Total"])
    with contextlib.suppress(InputError):
        read_population(path, region="Nord", year=2020, where={"sexe": "F"})
    with contextlib.suppress(InputError):
        source = Source(path)
        subject_of(source, sheet=None)
        time, *values = series_names(source, sheet=None)
        read_series(source, time, values)


@settings(max_examples=100)
@given(st.lists(st.lists(cells, max_size=6), max_size=8), st.sampled_from(",;\t"))
def test_any_grid(path, rows, separator):
    try_every_reader(write_csv(path, rows, separator))


@settings(max_examples=120)
@given(st.sampled_from(SOUND_TABLES), CHANGES)
def test_a_sound_table_with_a_few_changes(path, table, changes):
    try_every_reader(write_csv(path, changed_rows(table, changes), ";"))


@settings(max_examples=200)
@given(st.sampled_from(KNOWN_SOURCES), CHANGES)
def test_a_known_source_with_a_few_changes(path, table, changes):
    try_every_reader(write_csv(path, changed_rows(table, changes), ";"))


def changed_rows(table, changes):
    rows = [list(row) for row in table]
    for row, column, cell in changes:
        changed = rows[row % len(rows)]
        if cell is None:
            changed[:] = [""]
        else:
            changed[column % len(changed)] = cell
    return rows


@settings(max_examples=120)
@given(st.lists(st.sampled_from([*WORDS, "à", "plus", "moins de", "<", "mois"]) | st.text()))
def test_any_age_label(words):
    age = parse_label(" ".join(words)).age
    assert age is None or age.end is None or 0 <= age.start < age.end


@settings(max_examples=120)
@given(st.text("0123456789 ,.-+e%'\xa0٣²", max_size=12), st.sampled_from([None, ".", ","]))
def test_any_number(typed, decimal):
    with contextlib.suppress(Refused):
        assert math.isfinite(Convention(decimal).number(typed))


@given(st.integers(0, 10**12), st.sampled_from([",.", ".,", " ,", "\u202f,", "'."]))
def test_grouped_numbers_read_back(cents, marks):
    typed = f"{cents / 100:,.2f}".translate({44: marks[0], 46: marks[1]})
    assert Convention().number(typed) == cents / 100
