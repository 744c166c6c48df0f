"""An axis whose ticks are divided by a million or a billion says so."""

import pytest

from tests.figures.reading import Reading, close_to
from tests.support import MALTHUS, compose


@pytest.mark.parametrize(("size", "word"), [(1e6, "millions"), (1e9, "milliards")])
def test_a_large_count_is_read_in_the_unit_of_its_axis(size, word):
    case = MALTHUS | {"time": "discrete", "population": 40 * size, "rate": 0.1, "horizon_years": 2}
    figure = Reading(compose(case, "note"), "courbe")
    _, counts = figure.line_values(*figure.lines)
    assert word in figure.y_title
    assert counts == close_to([40, 44, 48.4])
