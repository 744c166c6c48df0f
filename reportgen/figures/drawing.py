"""A vector drawing as PDF operators, the common form of figures and formulas.

WeasyPrint draws SVG node by node in Python, which takes longer than the rest of a report.
Operators go into the page as they are.
"""

from dataclasses import dataclass
from typing import Any

from fontTools.pens.basePen import BasePen

Point = tuple[float, float]
Item = dict[str, Any]
"""A series, a level or a point, as a template describes it to a chart."""

POINTS_AN_INCH = 72
MM = POINTS_AN_INCH / 25.4


@dataclass(frozen=True)
class Drawing:
    """Sizes are in points, with the origin at the bottom left."""

    width: float
    height: float
    operators: str


@dataclass(frozen=True)
class Style:
    """What a look sets for its figures."""

    fonts: tuple[str, ...]
    """Font files, the fallbacks after the text face."""
    size: float
    accent: str
    grid: bool


@dataclass(frozen=True)
class Request:
    """A figure that a template asked for; `chart` is a function of this package."""

    chart: str
    width: float
    height: float
    arguments: dict[str, Any]


class OperatorPen(BasePen):  # type: ignore[misc]
    """Writes an outline as PDF path operators. The methods' names are those of fontTools."""

    def __init__(self, decimals: int = 2) -> None:
        super().__init__()
        self._point = f"%.{decimals}f %.{decimals}f "
        self._parts: list[str] = []

    def _moveTo(self, point: Point) -> None:
        self._parts.append(self._point % point + "m ")

    def _lineTo(self, point: Point) -> None:
        self._parts.append(self._point % point + "l ")

    def _curveToOne(self, first: Point, second: Point, end: Point) -> None:
        points = self._point % first + self._point % second + self._point % end
        self._parts.append(points + "c ")

    def _closePath(self) -> None:
        self._parts.append("h ")

    def operators(self) -> str:
        return "".join(self._parts)
