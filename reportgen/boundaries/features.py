"""What a map file holds, whatever its format."""

import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from reportgen.errors import Refused
from reportgen.messages import text

WHAT_A_MAP_IS = text("Give the outlines of the places as GeoJSON, or as a zipped Shapefile.")
_FEWEST_CORNERS = 3
# Metres on any projection of the Earth stay far under this.
_FARTHEST = 1e12


@dataclass(frozen=True)
class Feature:
    properties: dict[str, str]
    """As text, without those that are blank."""
    polygons: tuple[shapely.Polygon, ...]


@dataclass(frozen=True)
class Layer:
    features: tuple[Feature, ...]
    """Those that have a surface."""
    in_degrees: bool
    digest: str
    """Of the file's content."""


def feature_of(properties: Mapping[str, Any], polygons: list[shapely.Polygon]) -> Feature:
    texts = {name: _as_text(value) for name, value in properties.items()}
    filled = {name: value for name, value in texts.items() if value}
    return Feature(filled, tuple(polygons))


def _as_text(value: Any) -> str:
    if isinstance(value, list) and len(value) == 1:
        # Some open data portals wrap each value in a list.
        return _as_text(value[0])
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str | int):
        printable = str(value).encode(errors="replace").decode().replace("\0", " ")
        return " ".join(unicodedata.normalize("NFC", printable).split())
    return ""


def polygons_in(geometry: Mapping[str, Any]) -> list[shapely.Polygon]:
    """Those of a GeoJSON geometry. Points and lines have none."""
    if geometry["type"] not in ("Polygon", "MultiPolygon"):
        return []
    try:
        coordinates = geometry["coordinates"] or []
        surfaces = [coordinates] if geometry["type"] == "Polygon" else coordinates
        return list(_polygons(surfaces))
    except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
        message = text("an outline is not a list of pairs of numbers")
        raise Refused(message, text("Export the map again.")) from error


def _polygons(surfaces: list[Any]) -> Iterator[shapely.Polygon]:
    for rings in surfaces:
        corners = [_corners(ring) for ring in rings if ring]
        if corners and len(corners[0]) >= _FEWEST_CORNERS:
            holes = [hole for hole in corners[1:] if len(hole) >= _FEWEST_CORNERS]
            yield shapely.Polygon(corners[0], holes)


def _corners(ring: list[Any]) -> Any:
    """Without their altitude."""
    corners = np.array([(point[0], point[1]) for point in ring], dtype=float)
    is_nested_right = isinstance(ring[0], list | tuple) and corners.ndim == 2
    if not is_nested_right or not (np.abs(corners) < _FARTHEST).all():
        raise ValueError("not coordinates")
    return corners
