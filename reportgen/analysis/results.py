"""What every model's results share, and their JSON form."""

import json
import math
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, ClassVar, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from reportgen.errors import Notice

Floats = NDArray[np.float64]

RESULTS_FORMAT = 1
# Past this, a count is treated as having overflowed: sums and scales of it would.
LARGEST = 1e290
# Marks a field as for templates only: it stays out of the JSON, whose keys are a promise.
INTERNAL = {"internal": True}


@dataclass(frozen=True, kw_only=True)
class Results:
    """The results of a case. Attributes are named as in the JSON (`lambda` is `lambda_`)."""

    model: ClassVar[str]
    warnings: tuple[Notice, ...]

    def yearly(self) -> dict[str, Any]:
        """The workbook's columns; `key:name` is the column `key` for one class or scenario."""
        raise NotImplementedError

    def headline(self) -> dict[str, float | None]:
        """The few figures that compare one place with another."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """Plain lists, numbers and text, with None for what is undefined."""
        return {"format": RESULTS_FORMAT, "model": self.model, **plain(self)}

    def to_json(self) -> str:
        return to_json(self.to_dict())


def to_json(content: Any) -> str:
    return json.dumps(content, allow_nan=False) + "\n"


def plain(value: Any) -> Any:
    if isinstance(value, Notice):
        return {"code": value.code, "message": value.message}
    if is_dataclass(value):
        public = (item.name for item in fields(value) if not item.metadata.get("internal"))
        return {name.rstrip("_"): plain(getattr(value, name)) for name in public}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist() if np.isfinite(value).all() else plain(value.tolist())
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def finite(value: float | np.floating[Any]) -> float | None:
    return float(value) if math.isfinite(value) else None


def ratio(top: SupportsFloat, bottom: SupportsFloat) -> float | None:
    return finite(float(top) / float(bottom)) if bottom else None


def direction(change: float, tolerance: float = 1e-9) -> str:
    """`up`, `down` or `flat`: the decision that a template turns into a verb."""
    return "flat" if abs(change) <= tolerance else "up" if change > 0 else "down"


def calendar(start_year: float, offsets: Any) -> NDArray[Any]:
    """Dates, as whole numbers where they all are."""
    years = np.round(start_year + np.asarray(offsets, dtype=float), 9)
    return np.asarray(years, dtype=int if (years == np.round(years)).all() else float)


def yearly_times(horizon: float) -> Floats:
    """0, 1, 2… and the horizon itself if it is not a whole year."""
    return np.arange(math.ceil(horizon) + 1, dtype=np.float64).clip(max=horizon)


@dataclass(frozen=True)
class Change:
    """A quantity at two dates."""

    start: float
    end: float
    difference: float
    size: float
    """The difference without its sign."""
    relative: float | None
    factor: float | None
    direction: str

    @classmethod
    def between(cls, start: float, end: float, tolerance: float = 0.005) -> "Change":
        """A change smaller than `tolerance`, relative to the start, is `flat`."""
        start, end = float(start), float(end)
        gap = end - start
        way = direction(gap, abs(start) * tolerance)
        return cls(start, end, gap, abs(gap), ratio(gap, start), ratio(end, start), way)
