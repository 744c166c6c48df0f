import pytest

from reportgen.errors import InputError
from reportgen.tables import read_series
from tests.tables.savings import write_text


@pytest.fixture
def read(tmp_path):
    return lambda content: read_series(write_text(tmp_path, content), "date", ["Lièvres"])


def test_sorted_with_gaps_and_without_notes(read):
    table = read(
        "# comptages\nDate;Lynx;LIEVRES\n2010;1;1 200,5\n2001,5;2;NA\n\n# pause\n2004;3;\n"
        "Total;6;1200,5\nSource : parc"
    )
    assert (table.times, table.columns) == ((2001.5, 2004, 2010), ((None, None, 1200.5),))


@pytest.mark.parametrize("date", ["2021-07-02", "02/07/2021", "2 juillet 2021", "July 2, 2021"])
def test_dates(read, date):
    times = read(f"date;lievres\n{date};1\n31/12/2021;2").times
    assert times == pytest.approx((2021 + 182 / 365, 2021 + 364 / 365))


def test_years_across(read):
    assert read("date,2000,2005\nlievres,4,5").columns == ((4, 5),)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("date,lapins\n2000,1", "Choose from: date, lapins"),
        ("date,lievres\n2000,1\n2000,2", "same date as on line 2"),
        ("date,lievres\n01/02/2000,1", "day or its month first"),
        ("date,lievres\n2000,beaucoup", "not a number"),
        ("date,lievres\n2000,1\n2OO1,2", "time cannot be read"),
        ("date,lievres\n36965,1", "date shown as a number"),
        ("date,lievres\n2000,1,5", "beyond the last column"),
        ("date;lievres\n2000;1,500\n2001;900", "1500 or a decimal"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)
