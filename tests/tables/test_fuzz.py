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
from reportgen.tables.labels.label import parse_label
from reportgen.tables.numbers import Convention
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


@settings(max_examples=100)
@given(st.lists(st.lists(cells, max_size=6), max_size=8), st.sampled_from(",;\t"))
def test_any_grid(path, rows, separator):
    try_every_reader(write_csv(path, rows, separator))


@settings(max_examples=120)
@given(
    st.sampled_from(SOUND_TABLES),
    st.lists(st.tuples(st.integers(0, 40), st.integers(0, 15), cells | st.none()), max_size=4),
)
def test_a_sound_table_with_a_few_changes(path, table, changes):
    rows = [list(row) for row in table]
    for row, column, cell in changes:
        changed = rows[row % len(rows)]
        if cell is None:
            changed[:] = [""]
        else:
            changed[column % len(changed)] = cell
    try_every_reader(write_csv(path, rows, ";"))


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
