"""What the analysis decides for the templates of `leslie`."""

from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen import french
from reportgen.analysis.leslie.decisions import print_alike
from tests.support import LESLIE, analyse


def assert_follows_the_filter(share, other):
    assert print_alike(share, other) == (french.percent(share) == french.percent(other))


@given(st.floats(1e-12, 1), st.floats(0.9, 1))
def test_near_shares_are_alike_exactly_when_they_print_alike(share, factor):
    assert_follows_the_filter(share, share * factor)


def test_shares_on_the_edge_of_a_rounding():
    percents = [0, 0.125, 0.13, 0.994, 0.996, 1, 1.04, 1.05, 5, 5.02, 9.94, 9.95, 10, 12.5, 13, 100]
    for percent, other in combinations(percents, 2):
        assert_follows_the_filter(percent / 100, other / 100)


@pytest.mark.parametrize(
    ("fertility", "survival", "pace"),
    [
        ([1, 1], [0.5], "up"),
        ([0.5, 0.5], [0.5], "down"),
        ([0.5, 1], [0.5], "flat"),
        ([2, 2], [0.5], "factor"),
        ([0.01, 0.001], [0.5], "factor"),
        ([0, 0], [0.5], "dies-out"),
        ([0.9, 0], [0.5, 0.9], "tied"),
        ([0.5, 0], [0.5, 1], "levels-off"),
        ([0.5, 0], [0.5, 0.9], "total-factor"),
    ],
)
def test_the_pace(fertility, survival, pace):
    case = LESLIE | {"population": [5, 5], "fertility": fertility, "survival": survival}
    assert analyse(case).course.pace == pace


@pytest.mark.parametrize(("population", "swings"), [([600, 0, 0], True), ([60, 30, 10], False)])
def test_a_periodic_population_swings_unless_it_starts_stable(population, swings):
    case = LESLIE | {"population": population, "fertility": [0, 0, 6], "survival": [0.5, 1 / 3]}
    assert analyse(case).course.swings is swings


@pytest.mark.parametrize(("births", "several"), [(1.994, False), (1.996, True)])
def test_offspring_are_several_once_rounded(births, several):
    case = LESLIE | {"fertility": [births, 0, 0]}
    assert analyse(case).renewal.several_offspring is several
