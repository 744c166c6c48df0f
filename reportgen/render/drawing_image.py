"""Drawings as WeasyPrint images."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_PIXELS_A_POINT = 96 / 72


@dataclass(frozen=True)
class DrawingImage:
    """Layout needs only the size, so a figure can still be drawing until its page is painted."""

    width: float
    height: float
    operators: Callable[[], str]

    def get_intrinsic_size(self, resolution: Any, font_size: Any) -> tuple[float, float, float]:
        """The width and the height in CSS pixels, and their ratio."""
        width = self.width * _PIXELS_A_POINT
        height = self.height * _PIXELS_A_POINT
        return width, height, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        x_scale = width / self.width
        # A page's y axis points down here, and a drawing's points up.
        y_scale = -height / self.height
        place = f"{x_scale:.6f} 0 0 {y_scale:.6f} 0 {height:.3f} cm"
        stream.stream.append(f"q {place}\n{self.operators()}\nQ".encode())
