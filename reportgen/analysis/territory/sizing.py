"""A need in whole units, sized on its peak: that is what gets built."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Change, Floats
from reportgen.analysis.territory.ranges import Bounds
from reportgen.analysis.territory.yearly_rates import Years

# A part of a classroom, a teacher or a dwelling is one more. People are rounded to the nearest.
_ROUNDED_UP = ("classrooms", "teachers", "dwellings")
# So that 30 pupils at 30 a room do not need a second one by floating point.
_NOISE = 1e-6


@dataclass(frozen=True)
class Sizing:
    """From the reference year to the horizon. Every count is whole."""

    start: float
    end: float
    end_low: float
    end_high: float
    peak: float
    peak_year: int
    """The first in which the peak is reached."""
    to_add: float
    """The peak, less the start."""
    to_add_low: float
    to_add_high: float
    """The same, along each edge of the range."""
    years_to_peak: int = field(metadata=INTERNAL)

    @property
    def change(self) -> Change:
        return Change.between(self.start, self.end, tolerance=0)

    @property
    def peaks_on_the_way(self) -> bool:
        return self.peak > max(self.start, self.end)

    @property
    def yearly_additions(self) -> float | None:
        """Up to the peak. None under one a year, or with no second year."""
        if self.years_to_peak < 2 or self.to_add < self.years_to_peak:
            return None
        return self.to_add / self.years_to_peak


def sizing_of(kind: str, values: Floats, bounds: Bounds, years: Years, reference: int) -> Sizing:
    def whole(series: Floats) -> Floats:
        ahead = series[reference:]
        if kind in _ROUNDED_UP:
            # Adding zero turns -0.0 into 0.0.
            return np.asarray(np.ceil(ahead - _NOISE) + 0.0)
        return np.asarray(np.floor(ahead + 0.5))

    central = whole(values)
    low = whole(bounds.low)
    high = whole(bounds.high)
    start = float(central[0])
    peak_step = int(central.argmax())
    return Sizing(
        start=start,
        end=float(central[-1]),
        end_low=float(low[-1]),
        end_high=float(high[-1]),
        peak=float(central.max()),
        peak_year=int(years[reference + peak_step]),
        to_add=float(central.max()) - start,
        to_add_low=max(float(low.max()) - start, 0),
        to_add_high=float(high.max()) - start,
        years_to_peak=peak_step,
    )
