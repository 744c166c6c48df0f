import json
import zipfile

import pytest

from reportgen import InputError
from reportgen.boundaries import reader
from reportgen.boundaries import zipped as zip_reader
from tests.boundaries.maps import (
    feature,
    geojson,
    named,
    shapefile_parts,
    square,
    zipped,
    zipped_shapefile,
)

NAMES = ["Île-aux-Sternes", "Cœur d’Orne", "Voilà"]
THREE = named(*NAMES)
PARTS = shapefile_parts(THREE)


@pytest.fixture
def read(tmp_path):
    def layer(content):
        (tmp_path / "map").write_bytes(content)
        return reader.read_map(tmp_path / "map")

    return layer


def with_geometry(geometry):
    return geojson([{"type": "Feature", "properties": {"nom": "A"}, "geometry": geometry}])


SAVED = {
    "utf-8": geojson(THREE),
    "bom": geojson(THREE).decode().encode("utf-8-sig"),
    "utf-16": geojson(THREE).decode().encode("utf-16"),
    "windows": geojson(THREE).decode().encode("cp1252"),
    "escaped": json.dumps(json.loads(geojson(THREE)), indent=2).encode(),
    "shapefile": zipped_shapefile(THREE),
    "no cpg": zipped_shapefile(THREE, "cp1252"),
    "cpg": zipped_shapefile(THREE, "mac-roman", cpg=b"macintosh\r\n"),
    "cpg by number": zipped_shapefile(THREE, "cp1252", cpg=b"ANSI 1252"),
    "wrong cpg": zipped_shapefile(THREE, cpg=b"ISO-8859-1"),
    "unknown cpg": zipped_shapefile(THREE, "cp1252", cpg=b"System"),
    "no shx": zipped_shapefile(THREE, shx=None),
    "folder": zipped_shapefile(THREE, stem="export/Carte"),
    "capitals": zipped({f"MAP.{end.upper()}": part for end, part in PARTS.items()}),
    "macos": zipped({f"map.{end}": part for end, part in PARTS.items()} | {"__M/._map.shp": b""}),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_map_reads_alike_however_it_was_saved(read, form):
    layer = read(SAVED[form])
    assert [item.properties["nom"] for item in layer.features] == NAMES
    assert [item.polygons[0].bounds[0] for item in layer.features] == [0, 1, 2]
    assert layer.in_degrees


def test_a_cpg_gives_another_script(read):
    layer = read(zipped_shapefile(named("فاس"), "cp1256", cpg=b"1256"))
    assert layer.features[0].properties["nom"] == "فاس"


@pytest.mark.parametrize("save", [geojson, zipped_shapefile])
def test_a_hole_is_kept_and_a_blank_feature_is_passed_over(read, save):
    ring = feature(square(0, 0, 3), square(1, 1)[::-1], nom="Anneau")
    blank = {"type": "Feature", "properties": {"nom": "Rien"}, "geometry": None}
    (found,) = read(save([blank, ring])).features
    assert found.properties == {"nom": "Anneau"}
    assert found.polygons[0].area == 8


def test_collections_and_altitudes_are_read(read):
    high = [[*point, 120] for point in square(0, 0)]
    several = {"type": "MultiPolygon", "coordinates": [[high], [square(5, 5, 2)]]}
    point = {"type": "Point", "coordinates": [0, 0]}
    content = with_geometry({"type": "GeometryCollection", "geometries": [point, several]})
    assert [polygon.area for polygon in read(content).features[0].polygons] == [1, 4]


def test_metres_are_known_by_their_size_or_by_the_prj(read):
    lambert = [feature(square(650_000, 6_860_000, 5000), nom="A")]
    stale_crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}
    assert not read(geojson(lambert)).in_degrees
    assert not read(geojson(lambert, crs=stale_crs)).in_degrees
    assert not read(zipped_shapefile(THREE, prj=b'PROJCS["km",GEOGCS["x"]]')).in_degrees
    assert read(zipped_shapefile(THREE, prj=b'GEOGCS["GCS_WGS_1984"]')).in_degrees


REFUSED = {
    "TopoJSON": b'{"type": "Topology", "objects": {"a": {"type": "Polygon", "arcs": [[0]]}}}',
    "only points": with_geometry({"type": "Point", "coordinates": [1, 2]}),
    "no surface": with_geometry({"type": "Polygon", "coordinates": [[[0, 0], [1, 1], [2, 2]]]}),
    "only one of the files": PARTS["shp"],
    "in a format that reportgen reads": b"SQLite format 3\0",
    "not a map.": b"nom;population\nA;12\n",
    "not a GeoJSON collection": b'[{"nom": "A"}]',
    "a lone outline": json.dumps(THREE[0]["geometry"]).encode(),
    "this map is empty": geojson([]),
    "GeoJSON is damaged": geojson(THREE)[:-30],
    "pairs of numbers": with_geometry({"type": "Polygon", "coordinates": square(0, 0) * 2}),
    "not a list of pairs": with_geometry(feature(square(float("nan"), 0))["geometry"]),
    "archive, or the Shapefile in it, is damaged": zipped_shapefile(THREE)[:-40],
    "damaged or cut short": zipped_shapefile(THREE, dbf=shapefile_parts(THREE[:2])["dbf"]),
    "Shapefile in it, is damaged": zipped_shapefile(THREE, shp=PARTS["shp"][:-50]),
    "holds no .shp": zipped({"notes.txt": b"?"}),
    "lacks the .dbf": zipped_shapefile(THREE, dbf=None),
    "several Shapefiles: a.shp, b.shp": zipped({"a.shp": b"", "b.shp": b""}),
    "unusual compression": zipped({"a.shp": b"", "a.dbf": b""}, zipfile.ZIP_BZIP2),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_not_a_map_is_refused_with_its_cause(read, cause):
    with pytest.raises(InputError) as raised:
        read(REFUSED[cause])
    (problem,) = raised.value.problems
    assert cause in str(problem)
    assert problem.file.endswith("map")


@pytest.mark.parametrize("pack", [bytes, lambda big: zipped({"a.shp": big, "a.dbf": b""})])
def test_a_map_past_the_limit_is_refused_packed_or_not(read, monkeypatch, pack):
    monkeypatch.setattr(reader, "MAP_BYTES", 2_000_000)
    monkeypatch.setattr(zip_reader, "MAP_BYTES", 2_000_000)
    with pytest.raises(InputError, match="larger than the limit of 2 MB"):
        read(pack(bytes(2_000_001)))
