"""A map file, known by its content and not by its name."""

import hashlib
from pathlib import Path

import shapely

from reportgen.boundaries.features import WHAT_A_MAP_IS, Feature, Layer
from reportgen.boundaries.geojson import geojson_features
from reportgen.boundaries.zipped import ZIP_THEM, zipped_features
from reportgen.errors import InputError, Problem, Refused
from reportgen.limits import MAP_BYTES
from reportgen.messages import text
from reportgen.user_files import read_bytes

_ZIP = b"PK"
_SHAPEFILE = b"\x00\x00\x27\x0a"
# GeoPackage, 7-Zip, RAR, gzip, PDF, PNG, JPEG, FlatGeobuf, Parquet and dBase.
_OTHER_FORMATS = (
    b"SQLite",
    b"7z",
    b"Rar!",
    b"\x1f\x8b",
    b"%PDF",
    b"\x89PNG",
    b"\xff\xd8",
    b"fgb",
    b"PAR1",
    b"\x03",
)
# Longitudes run from −180 or from 0, and rounding may take an outline a little past the edge.
_DEGREES = shapely.box(-360.5, -90.5, 360.5, 90.5)


def read_map(path: Path) -> Layer:
    content = read_bytes(path, MAP_BYTES)
    try:
        features, declared_projected = _features(content, str(path))
        surfaces = _with_a_surface(features)
    except Refused as refused:
        raise InputError(Problem(refused.message, refused.remedy, str(path))) from refused
    polygons = [polygon for feature in surfaces for polygon in feature.polygons]
    # A GeoJSON's `crs` adds nothing to this, and is often left behind by a conversion.
    could_be_degrees = _DEGREES.covers(shapely.box(*shapely.total_bounds(polygons)))
    return Layer(
        features=surfaces,
        in_degrees=could_be_degrees and not declared_projected,
        digest=hashlib.sha256(content).hexdigest(),
    )


def _features(content: bytes, file: str) -> tuple[list[Feature], bool]:
    if content.startswith(_ZIP):
        return zipped_features(content)
    if content.startswith(_SHAPEFILE):
        raise Refused(text("this is only one of the files of a Shapefile"), ZIP_THEM)
    if content.startswith(_OTHER_FORMATS):
        raise Refused(text("not a map in a format that reportgen reads"), WHAT_A_MAP_IS)
    return geojson_features(content, file), False


def _with_a_surface(features: list[Feature]) -> tuple[Feature, ...]:
    if not features:
        raise Refused(text("this map is empty"), WHAT_A_MAP_IS)
    surfaces = []
    for feature in features:
        # The hull, since the two halves of an outline that crosses itself may cancel out.
        polygons = tuple(part for part in feature.polygons if part.area or part.convex_hull.area)
        if polygons:
            surfaces.append(Feature(feature.properties, polygons))
    if not surfaces:
        raise Refused(text("this map has no surface: only points, lines or blanks"), WHAT_A_MAP_IS)
    return tuple(surfaces)
