"""The features of a GeoJSON file."""

import json
from dataclasses import dataclass
from typing import Any

import shapely

from reportgen.boundaries.features import WHAT_A_MAP_IS, Feature, feature_of, polygons_in
from reportgen.errors import InputError, Problem, Refused
from reportgen.messages import text
from reportgen.user_files import decode


@dataclass(frozen=True)
class _Surface:
    polygons: list[shapely.Polygon]


def geojson_features(content: bytes, file: str) -> list[Feature]:
    document = _parsed(decode(content, file), file)
    kind = document.get("type") if isinstance(document, dict) else None
    if kind == "Topology":
        raise Refused(text("this is TopoJSON, not GeoJSON"), WHAT_A_MAP_IS)
    if kind == "Feature":
        return [_feature(document)]
    if isinstance(document, _Surface):
        raise Refused(text("this is a lone outline, with no name or code"), WHAT_A_MAP_IS)
    if kind != "FeatureCollection" or not isinstance(document.get("features"), list):
        raise Refused(text("this JSON is not a GeoJSON collection of features"), WHAT_A_MAP_IS)
    return [_feature(item) for item in document["features"] if isinstance(item, dict)]


def _parsed(source: str, file: str) -> Any:
    if not source.lstrip().startswith(("{", "[")):
        raise Refused(text("not a map"), WHAT_A_MAP_IS)
    try:
        return json.loads(source, object_hook=_with_surfaces, strict=False)
    except Refused:
        raise
    except (ValueError, RecursionError) as error:
        message = text("this GeoJSON is damaged or cut short")
        line = getattr(error, "lineno", None)
        raise InputError(Problem(message, text("Export the map again."), file, line)) from error


def _with_surfaces(item: dict[str, Any]) -> Any:
    """Outlines are packed as they are parsed: as lists, they take many times the file's size."""
    if item.get("type") in ("Polygon", "MultiPolygon") and "coordinates" in item:
        return _Surface(polygons_in(item))
    if item.get("type") == "GeometryCollection" and isinstance(item.get("geometries"), list):
        surfaces = [part for part in item["geometries"] if isinstance(part, _Surface)]
        return _Surface([polygon for surface in surfaces for polygon in surface.polygons])
    return item


def _feature(item: dict[str, Any]) -> Feature:
    properties = item.get("properties")
    if not isinstance(properties, dict):
        properties = {}
    if "id" in item and "id" not in properties:
        properties["id"] = item["id"]
    geometry = item.get("geometry")
    return feature_of(properties, geometry.polygons if isinstance(geometry, _Surface) else [])
