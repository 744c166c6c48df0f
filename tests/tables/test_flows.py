import json

import pytest

from reportgen.errors import InputError
from reportgen.tables import read_flows
from tests.support import analyse, town
from tests.tables.savings import write_text
from tests.tables.test_choosing import invoke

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
        ("Pour 1 000\nâge;solde\n0-19;-4\n20+;9", "rates, not persons"),
        ("âge;arrivées;départs\n0-19;6;1\n20+;12;3", "at no age.*net_migration = 14"),
        ("âge;arrivées;départs\n0-19;6;-10\n20+;12;3", "is negative"),
        ("âge;arrivées;départs;solde\n0-19;6;10;4\n20+;12;3;-9", "balance is 4, but.*-4"),
        ("âge;arrivées;entrées;départs\n0-19;6;1;10\n20+;12;1;3", "one place"),
        (
            "âge;sens;nb\n0-19;entrées;1\n20+;entrées;1\n0-19;sorties;5\n20-39;sorties;1",
            "same classes",
        ),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        "Âge;Arrivées;Départs\n0-19;6;10\n20+;12;3",
        "Âge;Sorties;Entrées;Solde migratoire\n0-19;10;6;-4\n20+;3;12;9\nTotal;13;18;5",
        "Âge;Arrivées;Départs\n0-19;6;-10\n20+;12;-3",
        "Commune;Âge;Immigrants;Émigrants\nBol;0-19;6;10\nBol;20+;12;3",
        "Sens;0-19;20+\nArrivées;6;12\nDéparts;10;3",
        ";Arrivées;;Départs;\nÂge;H;F;H;F\n0-19;1;5;7;3\n20+;10;2;1;2",
        "Âge;Arrivées hommes;Arrivées femmes;Départs hommes;Départs femmes\n"
        "0-19;1;5;7;3\n20+;10;2;1;2",
    ],
)
def test_arrivals_less_departures(read, content):
    assert read(content).both == (-4, 9)


def test_flows_in_thousands(read):
    flows = read("En milliers\nâge;solde\n0-19;-0,4\n20+;1,5")
    assert flows.both == (-400, 1500)
    assert [warning.code for warning in flows.warnings] == ["figures_scaled"]


def test_read_follows_its_own_advice_on_negative_cells(tmp_path):
    path = write_text(tmp_path, "âge;hommes;femmes\n0-19;-4;-3\n20+;10;2")
    assert invoke(path).stderr.count("--as migration") == 1
    reading = json.loads(invoke(path, "--as", "migration", "--json").stdout)
    assert (reading["kind"], reading["male"], reading["both"]) == ("net_flows", [-4, 10], [-7, 12])
    assert invoke(path, "--as", "migration").stdout.split()[-3:] == ["-1", "6", "5"]
    assert invoke(path, "--as", "migration", "--year", 2020).exit_code == 2


@pytest.mark.parametrize(("first", "kind"), [(-4, "net_flows"), (4, "population")])
def test_read_knows_migrants_by_their_header(tmp_path, first, kind):
    path = write_text(tmp_path, f"âge;solde\n0-19;{first}\n20+;9")
    assert json.loads(invoke(path, "--json").stdout)["kind"] == kind


def test_a_territory_loses_its_departures(tmp_path):
    def flows(content):
        table = write_text(tmp_path, content)
        return analyse(town(migration_table=str(table))).to_json()

    both_ways = flows("Âge;Arrivées;Départs\n0-19;6;100\n20+;12;3")
    assert both_ways == flows("Âge;Solde\n0-19;-94\n20+;9")
