import numpy as np
from pytest import approx

from tests.support import LESLIE, analyse, codes, words

CLOSED = LESLIE | {
    "horizon_years": 100,
    "population": [100, 100, 100],
    "fertility": [0, 0, 0],
    "survival": [[0.67, 0.17, 0], [0.34, 0.67, 0.34], [0, 0.17, 0.67]],
}
LEAKING = LESLIE | {"survival": [[0.67, 0, 0], [0.34, 0.5, 0], [0, 0.2, 0.6]]}


def test_survivors_do_not_multiply():
    found = analyse(CLOSED)
    assert found.total_growth_factor == approx(1)
    assert found.projection.total[100] == approx(300)
    assert "survival-rescaled" in codes(found)
    assert "des classes 1, 2 et 3 totalisent un peu plus de 1 (1,01" in words(CLOSED, "note")


def test_only_the_columns_above_one_are_brought_back():
    survival = [[0.67, 0.34, 0.1], [0.34, 0.67, 0], [0, 0, 0.5]]
    found = analyse(CLOSED | {"survival": survival})
    assert found.matrix.sum(axis=0) == approx([1, 1, 0.6])


def test_a_harmless_excess_is_used_as_typed_with_a_warning():
    found = analyse(LEAKING)
    assert found.matrix[:, 0].tolist() == [0.67, 0.34, 0]
    assert "survival-above-one" in codes(found)
    assert "Ils sont retenus tels quels." in words(LEAKING, "note")


def test_a_sum_of_one_gets_no_warning():
    thirds = np.full((3, 3), 0.333333333334).tolist()
    assert not codes(analyse(LESLIE | {"survival": thirds})) & {
        "survival-above-one",
        "survival-rescaled",
    }
