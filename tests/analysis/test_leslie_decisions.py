"""What the analysis decides for the templates of `leslie`."""

import pytest

from tests.support import LESLIE, analyse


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
