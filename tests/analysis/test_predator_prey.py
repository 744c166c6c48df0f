from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx
from scipy.linalg import expm

from reportgen import french
from reportgen.analysis.predator_prey.precision import quoted_alike
from tests.strategies import predator_prey_cases
from tests.support import BULLETIN, CASES, DATA, analyse, codes, needs_data, refusal

CONTINUOUS = BULLETIN | {"time": "continuous"}
REPEATED = 2 * 5e-6 * (np.sqrt(1 + 0.09 / 0.25) - 1).item()


@pytest.mark.parametrize(
    ("crowding", "regime", "predators", "period"),
    [
        (0, "expanding", 9000, 42.2002),
        (3.6e-7, "sustained", 7200, 46.7969),
        (8e-7, "damped", 5000, 56.2118),
        (1.69e-6, "monotone", 550, None),
        (1.8e-6, "predator-extinction", 0, None),
    ],
)
def test_the_bulletins_regimes(crowding, regime, predators, period):
    found = analyse(BULLETIN | {"crowding": crowding})
    assert found.regime == regime
    assert found.equilibrium.predators == approx(predators, abs=1e-3)
    assert found.period_years == approx(period, abs=1e-3)


def test_the_collapse():
    found = analyse(CASES / "predators-expanding.toml")
    assert found.under_one_years == 370
    assert found.collapse_years == 425
    assert found.projection.years[-1] == 424
    assert found.projection.prey[100] == approx(43385.5, abs=0.01)
    assert analyse(BULLETIN).later_collapse_years == 425
    assert analyse(BULLETIN | {"horizon_years": 500, "counts": "density"}).under_one_years is None


@pytest.mark.parametrize(
    ("crowding", "prey", "predators"),
    [
        (0, [3000, 0], [0, 900]),
        (3.6e-7, [3000, -309000 / 1991**0.5], [1800, 41400 / 1991**0.5]),
        (8e-7, [3000, -206000 / 11], [4000, 15500 / 11]),
        (1.69e-6, [-8582000 / 81, 8825000 / 81], [1072750 / 81, -388300 / 81]),
    ],
)
def test_the_bulletins_closed_forms(crowding, prey, predators):
    form = analyse(BULLETIN | {"crowding": crowding}).closed_form
    assert [*form.prey, *form.predators] == approx(prey + predators, abs=1e-5)


@pytest.mark.parametrize("case", [BULLETIN, CONTINUOUS])
@pytest.mark.parametrize(
    ("crowding", "kind"), [(8e-7, "complex"), (REPEATED, "repeated"), (2e-6, "real")]
)
def test_closed_forms_are_the_matrix_powers(case, crowding, kind):
    found = analyse(case | {"crowding": crowding})
    discrete = case is BULLETIN
    power = np.linalg.matrix_power(found.jacobian, 30) if discrete else expm(30 * found.jacobian)
    gap = found.start.array() - found.equilibrium.array()
    assert found.closed_form.kind == kind
    assert found.closed_form.gaps(np.array([30.0]), discrete)[:, 0] == approx(power @ gap)


@pytest.mark.parametrize(("growth", "regime"), [(1.6, "alternating"), (2.6, "unstable")])
def test_large_coefficients_have_regimes_of_their_own(growth, regime):
    case = BULLETIN | {"prey_growth": growth, "crowding": 0.95 * growth * 5e-6 / 0.25}
    assert analyse(case).regime == regime


@pytest.mark.parametrize(
    ("crowding", "kinds"),
    [
        (0, ["saddle", "centre"]),
        (8e-7, ["saddle", "saddle", "stable-focus"]),
        (REPEATED, ["saddle", "saddle", "degenerate"]),
        (1.7e-6, ["saddle", "saddle", "stable-node"]),
        (1.8e-6, ["saddle", "degenerate"]),
        (2e-6, ["saddle", "stable-node"]),
    ],
)
def test_kinds_of_equilibria(crowding, kinds):
    equilibria = analyse(CONTINUOUS | {"crowding": crowding}).equilibria
    assert [equilibrium.kind for equilibrium in equilibria] == kinds


@pytest.mark.parametrize(
    ("case", "stability"),
    [
        (BULLETIN, "unstable"),
        (BULLETIN | {"crowding": 8e-7}, "stable"),
        (BULLETIN | {"crowding": 1.8e-6}, "undecided"),
        (CONTINUOUS, "undecided"),
        (CONTINUOUS | {"crowding": 2e-6}, "stable"),
    ],
)
def test_what_the_linearisation_proves(case, stability):
    assert analyse(case).stability == stability


def test_durations_are_alike_when_a_report_prints_them_alike():
    durations = np.geomspace(0.001, 300, 1500).tolist()
    for shorter, longer in pairwise(durations):
        printed_alike = french.duration(shorter) == french.duration(longer)
        assert quoted_alike(shorter, longer) == printed_alike, (shorter, longer)


def test_a_wide_orbit_keeps_its_first_integral():
    path = analyse(CONTINUOUS | {"prey": 900_000, "horizon_years": 2000}).projection
    x = path.prey
    y = path.predators
    integral = 5e-6 * x - 0.25 * np.log(x) + 1e-5 * y - 0.09 * np.log(y)
    assert integral == approx(integral[0], rel=1e-7)


def test_fishing_both_species_favours_the_prey():
    *_, both = analyse(BULLETIN | {"harvest": {"prey": 0.03, "predators": 0.05}}).harvests
    assert (both.prey, both.predators) == approx((60000, 6000))


def test_hudson_bay_agrees_with_the_stan_case_study():
    found = analyse(CASES / "hudson-bay.toml")
    assert found.coefficients.letters() == approx((0.55, 0.028, 0.024, 0.8, 0), rel=0.05)
    assert found.fit.parameters["prey_growth"].standard_error == approx(0.06, abs=0.015)
    assert not found.fit.poor


@needs_data
def test_a_table_reads_as_the_inline_counts():
    table = {"file": str(DATA / "series/hudson-bay-lynx-hare.csv")}
    columns = {"years": "Year", "prey": "Hare", "predators": "Lynx"}
    found = analyse({"model": "predator-prey", "observed": table | columns})
    assert found.coefficients == analyse(CASES / "hudson-bay.toml").coefficients


@pytest.mark.parametrize("case", [BULLETIN, CONTINUOUS])
def test_a_fit_finds_known_coefficients_through_gaps(case):
    path = analyse(case | {"crowding": 3e-7, "prey": 80000}).projection
    years = [0, 4, 9, 17, 20, 28, 35, 41, 50, 58, 63, 71, 80, 90]
    observed = {
        "years": years,
        "prey": path.prey[years].tolist(),
        "predators": path.predators[years].tolist(),
    }
    observed["prey"][3] = observed["predators"][0] = ""
    found = analyse(
        {"model": "predator-prey", "time": case["time"], "crowding": "fit", "observed": observed}
    )
    assert found.coefficients.letters() == approx((0.09, 1e-5, 5e-6, 0.25, 3e-7), rel=1e-3)


def test_noise_fits_poorly():
    prey, predators = np.random.default_rng(1).uniform(5, 100, (2, 20)).tolist()
    observed = {"years": list(range(20)), "prey": prey, "predators": predators}
    assert "poor-fit" in codes(analyse({"model": "predator-prey", "observed": observed}))


@pytest.mark.parametrize(
    ("prey", "words"), [([1, 2, 0, 4, 5], "zero"), ([1, 2, "", "", 5], "too few")]
)
def test_counts_that_cannot_be_fitted(prey, words):
    observed = {"years": [1, 2, 3, 4, 5], "prey": prey, "predators": [1, 2, 3, 4, 5]}
    (problem,) = refusal({"model": "predator-prey", "observed": observed}).problems
    assert problem.key == "observed.prey"
    assert words in problem.message


@settings(max_examples=30)
@given(predator_prey_cases())
def test_eigenvalues_and_counts(case):
    found = analyse(case)
    one, other = (complex(value) for value in found.eigenvalues)
    assert one + other == approx(np.trace(found.jacobian), abs=1e-8)
    assert one * other == approx(np.linalg.det(found.jacobian), abs=1e-8)
    assert min(found.projection.prey.min(), found.projection.predators.min()) >= 0
