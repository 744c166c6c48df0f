import pytest

from reportgen.boundaries.atlas import atlas_of
from reportgen.boundaries.features import Layer, feature_of, polygons_in
from reportgen.boundaries.join import Wanted
from reportgen.errors import Refused
from tests.boundaries.maps import in_a_row, named

NAMESAKES = in_a_row(
    {"code": "93066", "nom": "Saint-Denis"},
    {"code": "97411", "nom": "Saint-Denis"},
    {"code": "75056", "nom": "Paris"},
)


def joined(features, *places, key=None):
    """By place, the ranks of its squares; and by code, the names that a warning gives."""
    read = [feature_of(item["properties"], polygons_in(item["geometry"])) for item in features]
    wanted = [Wanted(*place.split("#")) for place in places]
    atlas = atlas_of(Layer(tuple(read), True, ""), wanted, key)
    squares = {
        places[place]: [int(polygon.bounds[0]) for polygon in outline]
        for place, outline in atlas.outlines.items()
    }
    return squares, {warning.code: warning.details["names"] for warning in atlas.warnings}


@pytest.mark.parametrize(
    ("on_the_map", "in_the_case"),
    [
        ("Centre-Val de Loire", "Centre-Val-de-Loire"),
        ("Côte-d'Or", "COTE D’OR"),
        ("Vandœuvre", "Vandoeuvre"),
        ("St-Étienne", "Saint Etienne"),
        ("N'Djaména", "Ndjamena"),
        ("Hawaiʻi", "Hawaii"),
    ],
)
def test_names_join_whatever_their_spelling(on_the_map, in_the_case):
    squares, _ = joined(named("Autre", on_the_map), in_the_case)
    assert squares == {in_the_case: [1]}


@pytest.mark.parametrize("codes", [("01", "2a"), (1, "2A"), (1.0, "2A"), ("1.0", "2A")])
def test_codes_join_whatever_their_zeros(codes):
    features = in_a_row({"dep": codes[1], "nom": "South"}, {"dep": codes[0], "nom": "East"})
    assert joined(features, "Ain#01", "Corse#2A") == ({"Ain#01": [1], "Corse#2A": [0]}, {})


def test_a_place_may_be_named_by_its_code():
    assert joined(named("Ain", "Aisne"), "2", "1") == ({"2": [1], "1": [0]}, {})


def test_names_join_what_codes_leave_and_the_rest_is_named():
    squares, warnings = joined(named("Ain", "Aisne", "Allier"), "Ain#1", "aisne", "Guyane#973")
    assert squares == {"Ain#1": [0], "aisne": [1]}
    assert warnings == {
        "place-without-shape": ["Guyane (973)"],
        "shape-without-place": ["Allier (03)"],
    }


def test_codes_tell_namesakes_apart():
    squares, _ = joined(NAMESAKES, "Saint-Denis#97411", "Saint-Denis#93066")
    assert squares == {"Saint-Denis#97411": [1], "Saint-Denis#93066": [0]}


@pytest.mark.parametrize("key", [None, "nom"])
def test_namesake_shapes_are_not_guessed(key):
    squares, warnings = joined(NAMESAKES, "Saint-Denis", "Paris", key=key)
    assert squares == {"Paris": [2]}
    assert warnings["map-namesakes"] == ["Saint-Denis"]


def test_namesake_places_are_not_guessed():
    squares, warnings = joined(named("Mons", "Paris"), "Mons", "Mons", "Paris")
    assert squares == {"Paris": [1]}
    assert warnings["map-namesakes"] == ["Mons", "Mons"]


def test_an_accent_may_be_all_that_tells_two_places_apart():
    squares, _ = joined(named("Vergné", "Vergne"), "Vergne", "Vergné")
    assert squares == {"Vergne": [1], "Vergné": [0]}


def test_the_pieces_of_a_place_are_gathered():
    pieces = [{"fid": 1, "nom": "A", "km2": 1.5}, {"fid": 2, "nom": "A", "km2": 0.2}]
    assert joined(in_a_row(*pieces), "A") == ({"A": [0, 1]}, {})


def test_a_finer_map_is_gathered_by_its_key():
    features = in_a_row(
        {"code": "29", "nom": "Finistère", "region": "Bretagne"},
        {"code": "56", "nom": "Morbihan", "region": "Bretagne"},
        {"code": "50", "nom": "Manche", "region": "Normandie"},
    )
    squares, warnings = joined(features, "Bretagne", key="REGION")
    assert squares == {"Bretagne": [0, 1]}
    assert warnings == {"shape-without-place": ["Normandie"]}


def test_the_codes_of_another_list_are_not_taken_for_the_places():
    regions = named("Guadeloupe", "Martinique", "Bretagne")
    squares, _ = joined(regions, "Ain#01", "Aisne#02", "Allier#03", "Guadeloupe#971")
    assert squares == {"Guadeloupe#971": [0]}
    with pytest.raises(Refused, match="matches no place"):
        joined(regions, "Ain#01", "Aisne#02", "Aude#11", "Jura#39", "Lot#46")


def test_row_numbers_are_not_taken_for_codes():
    features = in_a_row({"fid": 1, "nom": "North"}, {"fid": 2, "nom": "South"})
    with pytest.raises(Refused, match="matches no place"):
        joined(features, "Sud#1", "Nord#2")


def test_a_code_and_a_name_that_disagree_are_told():
    squares, warnings = joined(named("A", "B", "C", "D"), "A#1", "B#2", "D#3")
    assert squares["D#3"] == [2]
    assert warnings["map-disagrees"] == ["D (3) → C (03)"]


def test_an_unknown_key_lists_the_properties():
    with pytest.raises(Refused, match=r"no property insee\. Its properties are: code, nom\."):
        joined(named("A"), "A", key="insee")


def test_a_key_that_matches_nothing_is_refused_with_examples():
    with pytest.raises(Refused, match="it has 01, 02, and the case has A, B"):
        joined(named("A", "B"), "A", "B", key="code")
