import datetime

import pytest

from reportgen import limits
from reportgen.errors import InputError, Refused
from reportgen.tables import KeyedRow, read_records
from tests.tables.savings import write_text, write_workbook


def test_text_stays_as_typed(tmp_path):
    content = "Communes\n\nplace.name;rate\n007;0,03\n\n=SUM(A1);1,250\nFès\n\nSource : HCP"
    table = read_records(write_text(tmp_path, content))
    assert table.header == ("place.name", "rate")
    assert table.rows == (
        KeyedRow(4, ("007", "0,03")),
        KeyedRow(6, ("=SUM(A1)", "1,250")),
        KeyedRow(7, ("Fès", None)),
    )
    assert [table.number(1, typed) for typed in ("0,03", "1,250", "3 %")] == [0.03, 1.25, 0.03]


def test_an_ambiguous_number_names_its_cause(tmp_path):
    table = read_records(write_text(tmp_path, "place.name;population\nFès;1,250"))
    with pytest.raises(Refused, match="1250 or a decimal"):
        table.number(1, "1,250")


def test_a_single_column(tmp_path):
    table = read_records(write_text(tmp_path, "Liste\nplace.name\nBen Guerir\nFès"))
    assert [row.cells for row in table.rows] == [("Ben Guerir",), ("Fès",)]


def test_workbook_cells_keep_their_type(tmp_path):
    rows = [["rate", "report.date", "flag"], [2, datetime.date(2024, 3, 1), True]]
    path = write_workbook(tmp_path / "a.xlsx", {"Notes": [["À lire"]], "Liste": rows})
    assert read_records(path).rows[0].cells == (2.0, "2024-03-01", True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("rate,rate\n1,2", "several columns"),
        ("place.name,rate\nFès,0,03", "beyond the last column"),
        ("place.name;;rate\nFès;x;1", "no header"),
        ("place.name,rate", "no rows"),
        ("rate\n" + "1\n" * (limits.EACH_ROWS + 1), "limit of 50000 rows"),
    ],
    ids=range(5),
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_records(write_text(tmp_path, content))
