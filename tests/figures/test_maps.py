"""A map, read as a person does: each place's shade against the legend."""

from itertools import pairwise

import numpy as np
import pytest
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgb

from reportgen.figures.maps import shaded
from reportgen.figures.maps.classes import classes_of
from reportgen.figures.sheet import Sheet
from tests.boundaries.maps import feature, named, square
from tests.figures.reading import figures_in, number
from tests.render.summaries import composed, summary_of
from tests.support import MALTHUS, spaced

ONE_YEAR = MALTHUS | {"time": "discrete", "horizon_years": 1}
CHANGES = {"Nord": 0.27, "Sud": -0.13, "Est": 0.04, "Ouest": 0.001, "Centre": -0.02}


class Map:
    def __init__(self, folder, changes, features):
        rows = "".join(f"{name},{change}\n" for name, change in changes.items())
        composition = composed(summary_of(folder, ONE_YEAR, "place.name,rate\n" + rows, features))
        request = figures_in(composition)["carte-evolution"]
        sheet = Sheet(request.width, request.height, composition.style)
        shaded(sheet, **request.arguments)
        self.texts = {
            spaced(text.get_text()): text.get_transform().transform(text.get_position())
            for text in sheet.figure.texts
        }
        self.layers = [item for item in sheet.figure.artists if isinstance(item, PathCollection)]

    def surface_at(self, point):
        """The colour of the topmost surface there, and whether hatching comes next."""
        for layer, following in reversed(list(pairwise([*self.layers, None]))):
            if len(layer.get_facecolor()) and layer.get_paths()[0].contains_point(point):
                hatched = following is not None and not len(following.get_facecolor())
                return tuple(layer.get_facecolor()[0]), hatched
        return None

    def class_of(self, name):
        """The bounds that the legend gives to the shade under this name."""
        shade = self.surface_at(self.texts[name])
        bounds = {y: number(words) for words, (x, y) in self.texts.items() if 0 < x < 25}
        above = [value for y, value in bounds.items() if self.surface_at((8, y - 3)) == shade]
        below = [value for y, value in bounds.items() if self.surface_at((8, y + 3)) == shade]
        assert above or below
        return max(below, default=-np.inf), min(above, default=np.inf)


def test_each_place_has_the_shade_of_its_change_and_only_falls_are_hatched(tmp_path):
    drawn = Map(tmp_path, CHANGES, named(*sorted(CHANGES)))
    for name, change in CHANGES.items():
        low, high = drawn.class_of(name)
        assert low <= change < high
        _, hatched = drawn.surface_at(drawn.texts[name])
        assert hatched == (change < 0)
    assert drawn.class_of("Ouest") == (-0.005, 0.005)
    assert drawn.texts["+27,0 %"][0] == pytest.approx(drawn.texts["Nord"][0])


def test_an_inset_is_named_and_a_name_that_does_not_fit_is_left_out(tmp_path):
    speck = feature(square(3, 45, 0.001), nom="Ouest")
    island = feature(square(55, -21), nom="Centre")
    lake = feature(square(1, 46), nom="Lac")
    drawn = Map(tmp_path, CHANGES, [*named("Nord", "Sud", "Est"), speck, island, lake])
    assert drawn.texts["Centre"][0] > drawn.texts["Est"][0]
    assert "−2,0 %" in drawn.texts
    assert "Ouest" not in drawn.texts
    assert "Hors étude" in drawn.texts


def test_bounds_are_round_and_an_extreme_place_does_not_set_them():
    values = [0.21, 0.23, 0.24, 0.26, 0.27, 0.28, 0.29, 0.31, 0.33, 9]
    assert classes_of(values, "navy").bounds == [0.24, 0.26, 0.28, 0.3, 0.32]


@pytest.mark.parametrize(
    "values", [[0.1], [0, 0], [-0.2, -0.2], [-1, 0], [-0.01, 3, 4, 5, 6, 7], [1e-9, 1e200]]
)
def test_no_class_holds_a_rise_and_a_fall(values):
    classes = classes_of(values, "navy")
    assert [classes.shade_of(value).hatched for value in values] == [value < 0 for value in values]


@pytest.mark.parametrize("values", [range(1, 60), range(-60, 0)])
def test_shades_darken_away_from_zero_in_steps_that_grey_keeps(values):
    shades = classes_of(values, "#14477d").shades
    greys = [np.dot(to_rgb(shade.colour), (0.299, 0.587, 0.114)) for shade in shades]
    assert len(greys) > 3
    assert (np.diff(greys) * -np.sign(values[0]) > 0.05).all()
