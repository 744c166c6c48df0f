import json

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

from tests.strategies import leslie_cases
from tests.support import CASES, LESLIE, analyse, codes


def leslie(population, fertility, survival, **keys):
    return analyse(
        LESLIE | {"population": population, "fertility": fertility, "survival": survival} | keys
    )


def test_benguerir_as_meziane_printed_it():
    found = analyse(CASES / "benguerir.toml")
    assert found.lambda_ == approx(1.1023645215808566, abs=1e-12)
    assert found.r0 == approx(2.1146566636836215, abs=1e-12)
    assert found.generation_time_years.cohort == approx(38.98813624936925, abs=1e-10)
    assert (found.primitive, found.converges, found.diagonalizable) == (False, True, False)
    assert found.modes_exact_from_years == 25
    assert found.comparison[0].projected == approx(111644.7715)


def test_rodents_have_a_double_root_and_no_modes():
    found = analyse(CASES / "rodents.toml")
    assert [complex(value) for value in found.eigenvalues] == approx([2, -1, -1], abs=1e-12)
    assert found.characteristic_polynomial == approx([1, 0, -3, -2])
    assert found.projection.total[:7] == approx([130, 835, 696, 2765, 3758, 9687, 16804])
    assert found.modes is None
    assert codes(found) == {"not-diagonalizable"}


def test_the_thesis_second_example():
    found = analyse(LESLIE | {"horizon_years": 100})
    assert [value.re for value in found.eigenvalues] == approx(
        [1.5, -1.309017, -0.190983], abs=1e-6
    )
    assert found.stable_structure == approx([0.72, 0.24, 0.04])
    assert found.projection.by_class[10] == approx([1323.77, 666.67, 68.062], abs=0.005)


def test_killer_whales_of_brault_and_caswell():
    survival = [
        [0, 0, 0, 0],
        [0.9775, 0.9111, 0, 0],
        [0, 0.0736, 0.9534, 0],
        [0, 0, 0.0452, 0.9804],
    ]
    found = leslie([100] * 4, [0, 0.0043, 0.1132, 0], survival)
    assert found.reproductive_value == approx([1.14163164, 1.19762278, 1.79386902, 0], abs=1e-7)
    assert found.generation_time_years.mothers == approx(23.69204811243964)
    assert found.generation_time_years.r0 == approx(27.850790932634087)


def test_desert_tortoise_of_doak():
    stays = np.diag([0, 0.567, 0.567, 0.604, 0.56, 0.678, 0.851, 0.86])
    grows = np.diag([0.716, 0.149, 0.149, 0.235, 0.225, 0.249, 0.016], -1)
    found = leslie(
        [1, 1, 2, 3, 5, 8, 13, 21], [0] * 5 + [1.3, 1.98, 2.57], (stays + grows).tolist()
    )
    assert (found.lambda_, found.reactivity, found.inertia) == approx(
        (0.9581, 2.6319, 4.1442), abs=6e-5
    )
    assert found.elasticities[6, 6] == approx(0.279375, abs=6e-6)


def test_bernardelli_beetles_cycle():
    found = leslie([600, 0, 0], [0, 0, 6], [0.5, 1 / 3])
    assert (found.period, found.converges, found.structure_stable_years) == (3, False, None)
    assert found.stable_structure == approx([0.6, 0.3, 0.1])
    assert found.generation_time_years.r0 == approx(3)
    assert [value.angle_degrees for value in found.eigenvalues] == approx([0, 120, -120])


def test_elders_do_not_take_the_place_of_lambda():
    found = leslie([100, 50, 20], [0, 1.28, 0], [0.5, 0.5, 0.95])
    assert (found.lambda_, found.r0, found.total_growth_factor) == approx((0.8, 0.64, 0.95))
    assert found.stable_structure is found.elasticities is found.inertia is None


@pytest.mark.parametrize(
    ("population", "fertility", "survival", "growth", "r0", "code"),
    [
        ([5, 5], [0, 0], [0.5], 0, 0, "no-renewal"),
        ([5, 5], [0, 3], [0], 0, 0, "no-renewal"),
        ([5, 5], [0, 1], [0.5, 1], (1 + 3**0.5) / 2, None, "immortal-breeders"),
        ([5, 5], [1.2, 0], [0.5, 1], 1.2, 1.2, None),
        ([5, 5], [0.9, 0], [0.5, 0.9], 0.9, 0.9, "tied"),
        ([0, 5], [1.2, 0], [0.5], 1.2, 1.2, "unreached"),
        ([5], [0.5], [0.6], 1.1, 1.25, "no-damping-ratio"),
    ],
)
def test_odd_life_cycles(population, fertility, survival, growth, r0, code):
    found = leslie(population, fertility, survival)
    assert (found.lambda_, found.r0) == approx((growth, r0))
    if code:
        assert code in codes(found)
    else:
        assert not found.warnings


def test_overflow_is_null_with_a_warning():
    found = leslie([1, 1], [1000, 1000], [0.5], horizon_years=200)
    totals = json.loads(found.to_json())["projection"]["total"]
    assert (len(totals), totals[1], totals[-1]) == (201, 2000.5, None)
    assert "overflow" in codes(found)


def test_a_long_uneven_chain_keeps_its_digits():
    survival = [0.99] * 150 + [0.05] * 149
    found = leslie([1] * 300, [0] * 299 + [1e6], survival)
    expected = np.exp((np.log(survival).sum() + np.log(1e6)) / 300)
    assert [value.modulus for value in found.eigenvalues] == approx([expected] * 300, rel=1e-10)
    assert found.period == 300


def term_of(mode, step):
    angle = np.radians(mode.phase_degrees + mode.angle_degrees * step)
    return mode.amplitude * mode.modulus**step * np.cos(angle)


@given(leslie_cases())
def test_identities(case):
    found = analyse(case | {"horizon_years": 10 * case["step_years"]})
    stable = found.stable_structure
    values = found.reproductive_value
    if stable is not None:
        assert found.matrix @ stable == approx(found.lambda_ * stable, abs=1e-10)
        assert values @ found.matrix == approx(found.lambda_ * values, rel=1e-8, abs=1e-10)
        assert stable.sum() == approx(1)
        assert values @ stable == approx(1)
        assert found.elasticities.sum() == approx(1)
    if found.modes is not None:
        first = round(found.modes_exact_from_years / case["step_years"])
        for step, counts in enumerate(found.projection.by_class[first:], first):
            terms = [term_of(mode, step) for mode in found.modes]
            assert sum(terms) == approx(counts, abs=1e-7 * np.abs(terms).sum() + 1e-9)
    if found.converges and found.structure_stable_years is None:
        assert "slow-convergence" in codes(found)
