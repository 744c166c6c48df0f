import numpy as np
import shapely
from pytest import approx

from reportgen.boundaries.atlas import Atlas, atlas_of
from reportgen.boundaries.join import Wanted
from reportgen.boundaries.panels import ground_of
from reportgen.boundaries.reader import read_map
from tests.boundaries.maps import square
from tests.support import DATA, needs_data


def ground(*places, spare=(), in_degrees=True):
    """Each place is a list of rings, one for each of its pieces."""
    outlines = {row: tuple(map(shapely.Polygon, rings)) for row, rings in enumerate(places)}
    others = tuple((shapely.Polygon(ring),) for ring in spare)
    return ground_of(Atlas(outlines, others, in_degrees, "", ()))


def test_a_degree_of_longitude_is_half_as_long_at_sixty_degrees():
    main = ground([square(10, 59.5)]).main
    assert (main.width, main.height) == approx((0.5, 1), abs=0.02)


def test_projected_outlines_are_left_as_they_are():
    main = ground([square(10, 59.5)], in_degrees=False).main
    assert (main.width, main.height) == (1, 1)


def test_a_place_stays_whole_across_the_antimeridian():
    leaping = [[179.5, 0], [179.5, 1], [-179.5, 1], [-179.5, 0]]
    split = [square(179, 1), square(-180, 1)]
    found = ground([leaping], split, [square(-179.5, 0)])
    shapes = found.main.shapes
    assert found.insets == ()
    assert shapes[1].geom_type == "Polygon"
    assert shapes[1].area == approx(2 * shapes[0].area, rel=0.01)
    assert shapes[2].centroid.x > shapes[0].centroid.x


def test_distant_places_are_insets_from_west_to_east():
    mainland = [[square(x, 45)] for x in range(5)]
    found = ground(*mainland, [square(55, -21)], [square(-61, 16)], [square(-60, 16, 0.5)])
    assert sorted(found.main.shapes) == [0, 1, 2, 3, 4]
    assert [list(inset.shapes) for inset in found.insets] == [[6, 7], [5]]


def test_a_far_islet_does_not_shrink_the_map():
    found = ground([square(0, 0), square(-40, 0, 0.01)], [square(1, 0)])
    assert found.insets == ()
    assert found.main.height == approx(0.5, abs=0.01)


def test_scattered_places_make_ten_insets_at_most():
    mainland = [[square(x / 10, 0, 0.1)] for x in range(40)]
    islands = [[square(20 + 4 * x, x, 0.1)] for x in range(30)]
    found = ground(*mainland, *islands)
    assert 0 < len(found.insets) <= 10
    assert len(found.places) == 70


def test_a_few_places_of_a_large_map_fill_the_frame():
    others = [square(x, y) for x in range(-9, 9) for y in range(-9, 9) if (x, y) != (0, 0)]
    main = ground([square(0, 0)], spare=others).main
    assert main.shapes[0].area > 0.8
    assert len(main.spare) == 8


def test_an_outline_is_simplified_and_keeps_its_surface():
    turn = np.linspace(0, 2 * np.pi, 20_000)
    (shape,) = ground([np.c_[np.cos(turn), np.sin(turn)]], in_degrees=False).main.shapes.values()
    assert shapely.get_num_coordinates(shape) < 200
    assert shape.area == approx(np.pi / 4, rel=0.01)


def test_an_outline_that_crosses_itself_is_drawn():
    bow_tie = [[0, 0], [1, 1], [1, 0], [0, 1]]
    assert ground([bow_tie], in_degrees=False).main.shapes[0].area == approx(0.5)


def test_a_place_that_holds_another_is_found_but_not_a_neighbour():
    found = ground([square(1, 1)], [square(0, 0, 4)], [square(3.9, 0)])
    assert found.covering_places() == [1]


@needs_data
def test_the_overseas_regions_of_france_are_insets_and_corsica_is_not():
    layer = read_map(DATA / "maps/regions-avec-outre-mer.geojson")
    names = [item.properties["nom"] for item in layer.features]
    found = ground_of(atlas_of(layer, [Wanted(name) for name in names], None))
    insets = [[names[row] for row in inset.shapes] for inset in found.insets]
    assert insets == [["Guadeloupe"], ["Martinique"], ["Guyane"], ["Mayotte"], ["La Réunion"]]
