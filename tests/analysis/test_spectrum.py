"""Eigenvalues and vectors on the matrices that defeat one method or another."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx
from scipy.optimize import brentq
from scipy.special import logsumexp

from reportgen.analysis.matrices import asymptotics, perron, spectrum
from tests.strategies import long_chain_cases, slow_stage_cases
from tests.support import DATA, LESLIE, analyse, codes, needs_data, refusal

STAYS = [0.59, 0.82, 0.97, 0.975, 0.965, 0.94, 0.965, 0.95, 0.975, 0.94, 0.97, 0.98]
MOVES = [0.01, 0.03, 0.02, 0.015, 0.015, 0.04, 0.015, 0.02, 0.015, 0.03, 0.01]
TREES = LESLIE | {
    "population": [100] * 12,
    "fertility": [0] * 9 + [50, 100, 150],
    "survival": (np.diag(STAYS) + np.diag(MOVES, -1)).tolist(),
}


def assert_eigenvectors(found):
    """In every class, however rare."""
    stable = found.stable_structure
    values = found.reproductive_value
    assert found.matrix @ stable == approx(found.lambda_ * stable, rel=1e-8, abs=1e-290)
    assert values @ found.matrix == approx(found.lambda_ * values, rel=1e-8, abs=1e-290)
    assert found.elasticities.sum() == approx(1)


def euler_lotka_root(fertility, stays, moves):
    """Where a newborn's births, discounted by λ, sum to 1, in a cycle with no way back."""
    reached = np.append(0, np.cumsum(np.log(moves)))
    slack = max(stays) - np.array(stays)

    def log_births(log_excess):
        discount = np.cumsum(np.log(slack + np.exp(log_excess)))
        return logsumexp(reached - discount, b=fertility)

    if log_births(-700) < 0:
        return max(stays)
    return max(stays) + np.exp(brentq(log_births, -700, 20, xtol=1e-14))


# The expected values of these two tests come from inverse iteration to 50 digits.
def test_individuals_who_stay_long_in_a_stage():
    found = analyse(TREES)
    assert found.lambda_ == approx(0.9943837882951655, abs=1e-12)
    assert found.stable_structure[[0, 3, 11]] == approx([0.78383503, 0.057059764, 0.000899734])
    assert found.inertia == approx(25.41423657835055)


def test_tiny_flows():
    survival = [[0.9, 0, 0, 0], [0.05, 0.99, 0, 0], [0, 1e-12, 0.7, 0.25], [0, 0, 0.29, 0.745]]
    keys = {"population": [100] * 4, "fertility": [0, 0, 2e-10, 0], "survival": survival}
    found = analyse(LESLIE | keys)
    assert found.lambda_ == approx(0.9926966876184828, abs=1e-12)
    assert found.inertia == approx(0.49981802425589683)


@settings(max_examples=40)
@given(slow_stage_cases())
def test_slow_stages_satisfy_the_renewal_equation(case):
    found = analyse(case)
    survival = np.array(case["survival"])
    expected = euler_lotka_root(case["fertility"], np.diag(survival), np.diag(survival, -1))
    assert found.lambda_ == approx(expected, rel=1e-9)
    if found.regime != "tied":
        assert_eigenvectors(found)


@settings(max_examples=12)
@given(long_chain_cases())
def test_long_chains_satisfy_the_renewal_equation(case):
    found = analyse(case)
    stays = [0] * len(case["fertility"])
    expected = euler_lotka_root(case["fertility"], stays, case["survival"])
    assert found.lambda_ == approx(expected, rel=1e-10)
    assert_eigenvectors(found)


@pytest.mark.parametrize("tiny", [1e-34, 1e-300])
def test_an_entry_may_be_as_small_as_a_float(tiny):
    keys = {"population": [10, tiny, 10], "fertility": [tiny, 4, 3], "survival": [0.5, 0.25, tiny]}
    assert analyse(LESLIE | keys).lambda_ == approx(1.5)


def test_groups_joined_by_flows_that_a_float_cannot_feel_are_tied():
    keys = {"population": [1, 1], "fertility": [0, 1e-80], "survival": [[0.9, 0], [0.1, 0.9]]}
    found = analyse(LESLIE | keys)
    assert found.lambda_ == approx(0.9)
    assert found.regime == "tied"
    assert found.reproductive_value is None


def test_a_wrong_vector_from_lapack_is_not_believed(monkeypatch):
    monkeypatch.setattr(perron, "_by_lapack", lambda matrix: (1.31, np.zeros(len(matrix))))
    assert analyse(TREES).lambda_ == approx(0.9943837882951655, abs=1e-12)


@pytest.mark.parametrize(
    ("module", "name", "faulty"),
    [
        (spectrum, "_balanced", lambda block, proved: block * 1.001),
        (asymptotics, "_extended", lambda matrix, *rest: np.ones(len(matrix))),
    ],
)
def test_a_pair_that_fails_its_equation_is_never_printed(monkeypatch, module, name, faulty):
    monkeypatch.setattr(module, name, faulty)
    assert "cannot be computed reliably" in str(refusal(TREES))


@needs_data
@pytest.mark.parametrize("part", range(4))
def test_published_matrices_agree_with_popbio(part):
    lines = (DATA / "matrices/compadre-comadre-sample.jsonl").read_text("utf-8").splitlines()
    assert len(lines) == 3000
    for published in map(json.loads, lines[part::4]):
        keys = {key: published[key] for key in ("fertility", "survival")}
        keys["population"] = [100] * len(keys["survival"])
        found = analyse(LESLIE | keys | {"horizon_years": 1})
        radius = approx(published["spectral_radius"], rel=1e-9)
        assert found.eigenvalues[0].modulus == radius, published["species"]
        assert "transposed" not in codes(found)
        if found.regime not in ("outlived", "no-renewal"):
            assert found.lambda_ == radius
        if found.stable_structure is not None:
            assert_eigenvectors(found)
