"""Oversized and damaged workbooks are refused before they cost anything."""

import contextlib
import io
import random
import struct
import zipfile

import pytest

from reportgen import limits
from reportgen.errors import InputError
from reportgen.tables import read_population
from reportgen.tables.files.plain_sheet import is_plainly_within_limits
from tests.tables.savings import write_text, write_workbook

ROWS = [["age", "h", "f"], ["0-4", 10, 12], ["5+", 500, 520]]
SHEET = "xl/worksheets/sheet1.xml"
MANY_ROWS = b'table:number-rows-repeated="99999999"'


def edited(path, part, old, new):
    write_workbook(path, {"Feuille": ROWS})
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return path


@pytest.mark.parametrize(
    ("suffix", "part", "old", "new"),
    [
        ("xlsx", SHEET, b'ref="A1:C3"', b'ref="A1:XFD1048576"'),
        ("xlsx", SHEET, b'r="C3"', b'r="XFD1048576"'),
        ("xlsx", SHEET, b'r="C3"', b'r="J1000000"'),
        ("xlsx", "xl/sharedStrings.xml", b'uniqueCount="5"', b'uniqueCount="4000000000"'),
        ("ods", "content.xml", b"<table:table-row>", b"<table:table-row %s>" % MANY_ROWS),
        ("ods", "content.xml", b">age<", b'><text:s text:c="2000000000"/><'),
    ],
)  # fmt: skip
def test_a_small_workbook_that_claims_too_much(tmp_path, suffix, part, old, new):
    with pytest.raises(InputError, match="limit"):
        read_population(edited(tmp_path / f"book.{suffix}", part, old, new))


FULL_SHEET = b'<dimension ref="A1:Z10"/>' + b"".join(
    b'<c r="%c%d" t="s"><v>0</v></c>' % (letter, row)
    for letter in b"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    for row in range(1, 11)
)


@pytest.mark.parametrize(
    ("more", "longest_string", "is_plain"),
    [
        (b"", 100, True),
        (b"", limits.TABLE_BYTES // 100, False),
        (b'<c r="Z20"><v>1</v></c>', 0, False),
        (b'<c r="AA1"><v>1</v></c>', 0, False),
        (b'<c s="1" r="XFD999999"><v>1</v></c>', 0, False),
        (b"<c><v>1</v></c>", 0, False),
        (b'<x:c r="XFD999999"><x:v>1</x:v></x:c>', 0, False),
        (b'<dimension ref="A1:XFD999999"/>', 0, False),
    ],
)
def test_only_a_plain_sheet_is_spared_the_exact_measure(more, longest_string, is_plain):
    assert is_plainly_within_limits(io.BytesIO(FULL_SHEET + more), longest_string) == is_plain


def test_an_xls_with_a_far_away_cell(tmp_path):
    rows = [*ROWS, *[[]] * 60_000, [*[None] * 255, 1]]
    with pytest.raises(InputError, match="stray cells"):
        read_population(write_workbook(tmp_path / "book.xls", {"Feuille": rows}))


def test_an_xls_that_claims_a_huge_sheet(tmp_path):
    path = write_workbook(tmp_path / "book.xls", {"Feuille": ROWS})
    true, huge = (struct.pack("<HHII", 0x200, 14, 0, rows) for rows in (3, 2**31))
    path.write_bytes(path.read_bytes().replace(true, huge))
    with pytest.raises(InputError, match="limit"):
        read_population(path)


def test_a_zip_bomb(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "TABLE_BYTES", 1_000_000)
    path = edited(tmp_path / "book.xlsx", SHEET, b"<sheetData>", b"<sheetData>" + b" " * 2_000_000)
    with pytest.raises(InputError, match="unpacks to more"):
        read_population(path)


def test_a_workbook_that_is_packed_too_tightly_to_be_a_table(tmp_path):
    path = write_workbook(tmp_path / "book.xlsx", {"Feuille": ROWS})
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/blank.xml", "w") as part,
    ):
        for _ in range(210):
            part.write(b" " * 1_000_000)
    with pytest.raises(InputError, match="100 times its size"):
        read_population(path)


def test_one_wide_row_over_many_short_ones(tmp_path):
    with pytest.raises(InputError, match="20 million cells"):
        read_population(write_text(tmp_path, "a," * 5000 + "\n" + "1,2\n" * 5000))


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_damage_gives_a_reading_or_a_quiet_refusal(tmp_path, capfd, suffix):
    path = write_workbook(tmp_path / f"book.{suffix}", {"Feuille": ROWS})
    sound, draw = path.read_bytes(), random.Random(0)
    for trial in range(150):
        content = bytearray(sound[: draw.randrange(8, len(sound))] if trial % 10 == 0 else sound)
        for _ in range(3):
            content[draw.randrange(len(content))] = draw.randrange(256)
        path.write_bytes(content)
        with contextlib.suppress(InputError):
            read_population(path)
    assert capfd.readouterr().err == ""
