"""Longitudes and latitudes, laid flat."""

from collections.abc import Callable
from typing import Any

import numpy as np
import shapely

Flatten = Callable[[Any], Any]
"""From an array of points to another."""

_TURN = 360
# In degrees of longitude: a wider map is one of the world.
_WIDEST_REGION = 150
_EQUAL_EARTH = (1.340264, -0.081106, 0.000893, 0.003796)


def unbroken(polygons: Any) -> Any:
    """The polygons in longitudes that run on across the antimeridian."""
    whole = np.array([_in_one_piece(polygon) for polygon in polygons], dtype=object)
    west, _, east, _ = shapely.bounds(whole).T
    cut = _meridian_to_cut(west, east)
    if cut is None:
        return whole
    turns = np.floor((west - cut) / _TURN)
    for count in set(turns) - {0}:
        moved = turns == count
        whole[moved] = _shifted(whole[moved], -count * _TURN)
    return whole


def _shifted(polygons: Any, degrees: float) -> Any:
    return shapely.transform(polygons, lambda points: points + np.array([degrees, 0]))


def _in_one_piece(polygon: shapely.Polygon) -> shapely.Polygon:
    """An outline may leap from 179° to −179°. One that goes round a pole is left as it is."""
    west, _, east, _ = polygon.bounds
    if east - west <= _TURN / 2:
        return polygon
    longitudes = shapely.get_coordinates(polygon.exterior)[:, 0]
    leaps = np.diff(longitudes)
    leaps = leaps[np.abs(leaps) > _TURN / 2]
    if not leaps.size or np.sign(leaps).sum():
        return polygon
    middle = (west + east) / 2

    def eastwards(points: Any) -> Any:
        return points + np.outer(points[:, 0] < middle, (_TURN, 0))

    return shapely.transform(polygon, eastwards)


def _meridian_to_cut(west: Any, east: Any) -> float | None:
    """The middle of the widest band with no land, if there is one."""
    order = np.argsort(west % _TURN)
    starts = (west % _TURN)[order]
    ends = starts + (east - west)[order]
    reached = np.maximum(np.maximum.accumulate(ends), ends.max() - _TURN)
    gaps = np.append(starts[1:], starts[0] + _TURN) - reached
    widest = gaps.argmax()
    if gaps[widest] <= 0:
        return None
    return float(reached[widest] + gaps[widest] / 2) - _TURN


def flattening(bounds: Any) -> Flatten:
    """A projection that keeps areas, centred on these bounds."""
    west, south, east, north = bounds
    centre = np.radians([(west + east) / 2, (south + north) / 2])
    project = _equal_earth if east - west > _WIDEST_REGION else _azimuthal

    def flatten(points: Any) -> Any:
        longitudes, latitudes = np.radians(points).T
        return np.column_stack(project(longitudes - centre[0], latitudes, centre[1]))

    return flatten


def _azimuthal(longitude: Any, latitude: Any, centre: float) -> tuple[Any, Any]:
    """Lambert's azimuthal equal-area projection. Undefined at the antipode of its centre."""
    towards = np.cos(latitude) * np.cos(longitude)
    scale = np.sqrt(2 / (1 + np.sin(centre) * np.sin(latitude) + np.cos(centre) * towards))
    east = np.cos(latitude) * np.sin(longitude)
    north = np.cos(centre) * np.sin(latitude) - np.sin(centre) * towards
    return scale * east, scale * north


def _equal_earth(longitude: Any, latitude: Any, _centre: float) -> tuple[Any, Any]:
    """The Equal Earth projection of Šavrič, Patterson and Jenny."""
    a1, a2, a3, a4 = _EQUAL_EARTH
    angle = np.arcsin(np.sqrt(3) / 2 * np.sin(latitude))
    north = a1 * angle + a2 * angle**3 + a3 * angle**7 + a4 * angle**9
    slope = a1 + 3 * a2 * angle**2 + 7 * a3 * angle**6 + 9 * a4 * angle**8
    return 2 / np.sqrt(3) * longitude * np.cos(angle) / slope, north
