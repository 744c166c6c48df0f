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
        return self.width * _PIXELS_A_POINT, self.height * _PIXELS_A_POINT, self.width / self.height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        # A page's y axis points down here, and a drawing's points up.
        place = f"{width / self.width:.6f} 0 0 {-height / self.height:.6f} 0 {height:.3f} cm"
        stream.stream.append(f"q {place}\n{self.operators()}\nQ".encode())
