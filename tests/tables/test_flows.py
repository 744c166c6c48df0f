import pytest

from reportgen.errors import InputError
from reportgen.tables import read_flows
from tests.tables.savings import write_text

TWO_TOWNS = "commune;âge;solde\nBol;0-19;-4\nBol;20+;9\nMao;0-19;2\nMao;20+;-1"


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_flows(write_text(tmp_path, content), **options)


def test_signs_are_kept_by_sex(read):
    flows = read("âge;hommes;femmes;total\n0-19;-4;−3;-7\n20-59;10;0;10\n60+;1,5;-2;-0,5")
    assert (flows.ages, flows.last_open) == ((0, 20, 60), True)
    assert (flows.male, flows.female, flows.both) == ((-4, 10, 1.5), (-3, 0, -2), (-7, 10, -0.5))


def test_one_sex_that_only_leaves_is_not_a_pyramid(read):
    assert read("âge;hommes;femmes\n0-19;-4;3\n20+;-10;2").male == (-4, -10)


def test_both_sexes_together_with_a_closed_last_class(read):
    flows = read("âge;solde\n0-19;-4\n20-39;9\nTotal;5")
    assert (flows.ages[:2], flows.both[:2], sum(flows.both)) == ((0, 20), (-4, 9), 5)
    assert flows.female is None


def test_a_table_with_no_negative_cell_is_a_pattern(read):
    assert read("âge;hommes;femmes\n0-19;4;3\n20+;10;0") is None


def test_where_chooses_the_place(read):
    assert read(TWO_TOWNS, where={"commune": "Mao"}).both == (2, -1)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TWO_TOWNS, r'one place.*migration_where = { commune = "Bol" }'),
        ("âge;femmes\n0-19;-4\n20+;9", "one sex only"),
        ("âge;solde\n0-19;-4\n30+;9", "ages 20-29"),
        ("âge;hommes;femmes\n0-19;-4;\n20+;9;1", "blank"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)
