import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit
from scipy.stats import linregress

from tests.support import CASES, MALTHUS, analyse, codes, load, refusal

VERHULST = {"model": "growth", "law": "verhulst", "population": 1, "rate": 0.5, "capacity": 5}


def fitted(law, years, values, **keys):
    return {"model": "growth", "law": law, "observed": {"years": years, "values": values}} | keys


def test_malthus_in_both_times():
    discrete = analyse(MALTHUS | {"time": "discrete"})
    assert discrete.projection.total[10] == approx(1343.916379)
    assert discrete.doubling_years == approx(23.449772)
    continuous = analyse(MALTHUS)
    assert continuous.projection.total[10] == approx(1349.858808)
    assert continuous.doubling_years == approx(23.104906)


def test_a_decline_halves():
    found = analyse(MALTHUS | {"rate": -0.1})
    assert found.doubling_years is None
    assert found.halving_years == approx(6.931472)
    assert found.equilibria[0].stability == "stable"


def test_verhulst():
    found = analyse(VERHULST | {"start_year": 2000})
    assert found.projection.total[4] == approx(3.2439282214)
    assert found.inflection_year == approx(2002.7725887)
    assert [point.stability for point in found.equilibria] == ["unstable", "stable"]
    assert analyse(VERHULST | {"population": 7}).inflection_year is None


@pytest.mark.parametrize(
    ("rate", "regime"), [(0.9, "monotone"), (1.8, "damped"), (2.3, "cycle"), (2.9, "chaotic")]
)
def test_discrete_verhulst_oscillates(rate, regime):
    found = analyse(VERHULST | {"time": "discrete", "rate": rate})
    assert found.regime == regime
    assert found.projection.total[1] == approx(1 + rate * 0.8)
    assert ("oscillates" in codes(found)) == (found.projection.total.max() > 5.0001)


def test_discrete_verhulst_stops_before_a_negative_count():
    found = analyse(VERHULST | {"time": "discrete", "population": 20})
    assert found.collapse_years == 1
    assert found.projection.total.tolist() == [20]


def test_a_rate_that_looks_like_a_factor():
    assert "rate-as-factor" in codes(analyse(MALTHUS | {"rate": 1.03}))


def test_malthus_is_fitted_on_logarithms():
    years = [1990, 1993.5, 2001, 2010]
    values = [100, 118, 150, 221]
    line = linregress(years, np.log(values))
    found = analyse(fitted("malthus", years, values))
    assert found.rate == approx(line.slope)
    assert found.fit.parameters["rate"].standard_error == approx(line.stderr)
    assert found.projection.years[[0, -1]].tolist() == [1990, 2010]


def test_morocco_agrees_with_an_independent_fit():
    years, counts = np.array(load(CASES / "morocco.toml").data.points()).T

    def logistic(t, start, rate, capacity):
        return capacity / (1 + (capacity / start - 1) * np.exp(-rate * t))

    values, covariance = curve_fit(logistic, years - 1960, counts, (1e7, 0.03, 5e7))
    estimates = analyse(CASES / "morocco.toml").fit.parameters.values()
    assert [estimate.value for estimate in estimates] == approx(values, rel=1e-5)
    errors = [estimate.standard_error for estimate in estimates]
    assert errors == approx(np.sqrt(np.diag(covariance)), rel=1e-3)


@pytest.mark.parametrize("noise", [0, 1])
def test_exponential_counts_do_not_determine_a_capacity(noise):
    values = [100 * 1.2**t + noise * (-1) ** t for t in range(7)]
    found = analyse(fitted("verhulst", list(range(7)), values))
    assert found.capacity is None
    assert found.inflection_year is None
    assert "capacity-undetermined" in codes(found)


def test_a_decline_is_fitted_from_above():
    values = analyse(VERHULST | {"population": 12}).projection.total[:8].tolist()
    found = analyse(fitted("verhulst", list(range(8)), values))
    assert (found.rate, found.capacity) == approx((0.5, 5), rel=1e-5)


def test_a_poor_fit_says_so():
    assert "poor-fit" in codes(analyse(fitted("malthus", [0, 1, 2, 3, 4], [10, 90, 12, 80, 20])))


@pytest.mark.parametrize(
    ("case", "words"),
    [
        (fitted("malthus", [1, 2], [1, 2]), "too few"),
        (fitted("malthus", [1, 2, 3], [1, 0, 2]), "logarithms"),
        (fitted("malthus", [1, 1, 3], [1, 2, 2]), "given 2 times"),
        (fitted("malthus", [1, 2.5, 3], [1, 2, 2], time="discrete"), "whole years"),
        (fitted("malthus", [1, 2, 3], [1, 2, 2], rate=0.1), "population: this key is missing"),
    ],
)
def test_refusals(case, words):
    assert words in str(refusal(case))
