"""A need in whole units, sized on its peak: that is what gets built."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.printing import ROUNDS_TO_ONE
from reportgen.analysis.results import INTERNAL, Change, Floats
from reportgen.analysis.territory.ranges import Bounds
from reportgen.analysis.territory.yearly_rates import Years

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
    """The same, on each edge of the range in that year."""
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


def sizing_of(
    values: Floats, bounds: Bounds, years: Years, reference: int, *, users_each: Floats | None
) -> Sizing:
    """People are rounded to the nearest. What they use is rounded up, unless they round to none.

    `users_each` is the pupils of a classroom or of a teacher, or the households of a dwelling.
    """

    def whole(series: Floats) -> Floats:
        if users_each is None:
            return np.asarray(np.floor(series + 0.5)[reference:])
        is_used = series * users_each >= ROUNDS_TO_ONE
        return np.where(is_used, np.ceil(series - _NOISE), 0)[reference:]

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
        to_add_low=max(float(low[peak_step]) - start, 0),
        to_add_high=float(high[peak_step]) - start,
        years_to_peak=peak_step,
    )
