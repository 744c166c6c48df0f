import pytest

import reportgen
from reportgen.errors import InputError
from tests.support import MALTHUS, write_case
from tests.tables.savings import write_text

ROWS = "Milieu;place.name;population\nVille;Bol;900\nVillage;Mao;80\nVille;Ati;700"


def cases(folder, where):
    write_text(folder, ROWS)
    each = {"file": "table.csv", "where": where}
    return reportgen.load_cases(write_case(folder / "a.toml", MALTHUS | {"each": each}))


def test_a_column_that_chooses_the_rows_need_not_be_a_key(tmp_path):
    chosen = cases(tmp_path, {"milieu": "ville"})
    assert [(case.spec.place.name, case.spec.population) for case in chosen] == [
        ("Bol", 900),
        ("Ati", 700),
    ]


def test_another_column_must_still_be_a_key(tmp_path):
    with pytest.raises(InputError, match="Milieu: this column is not a key"):
        cases(tmp_path, {"place.name": "Bol"})
