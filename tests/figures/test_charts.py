import matplotlib
import numpy as np
import pytest

from reportgen.figures.draw import draw_all
from reportgen.figures.labels import spread_out
from reportgen.figures.scales import linear, logarithmic
from tests.support import MALTHUS, compose, spaced


@pytest.mark.parametrize(
    ("scale", "labels"),
    [
        (linear(np.array([-0.5, 0.5]), 2), ["−0,5", "0", "0,5"]),
        (linear(np.array([0, 9000.0]), 2), ["0", "5 000", "10 000"]),
        (linear(np.array([2014, 2036.0]), 3, kind="year"), ["2020", "2030"]),
        (linear(np.array([0, 2e-5]), 2), ["0", "10⁻⁵", "2 × 10⁻⁵"]),
        (linear(np.array([0, 4e7]), 2), ["0", "20", "40"]),
        (logarithmic(np.array([1, 1e200]), 3), ["10⁰", "10¹⁰⁰", "10²⁰⁰"]),
    ],
)
def test_ticks_are_french(scale, labels):
    assert list(map(spaced, scale.labels)) == labels


def test_labels_move_apart_and_stay_inside():
    wanted = np.array([5.0, 50, 51, 99])
    places = spread_out(wanted, heights=np.full(4, 10.0), low=0, high=100)
    assert places == pytest.approx([5, 45.5, 55.5, 95])


def test_a_users_matplotlib_settings_change_nothing():
    composition = compose(MALTHUS, "note")
    usual = draw_all(composition.figures.values(), composition.style)
    settings = {"lines.dashed_pattern": [1, 9], "text.usetex": True, "path.simplify": False}
    with matplotlib.rc_context(settings):
        assert draw_all(composition.figures.values(), composition.style) == usual
