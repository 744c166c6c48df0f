"""What the `growth` model finds, and the decisions that its templates word."""

from dataclasses import dataclass, field
from typing import Any

from reportgen.analysis.comparison import Comparison
from reportgen.analysis.fitting import Fit
from reportgen.analysis.growth.equilibria import Equilibrium
from reportgen.analysis.growth.key_results import key_results_of
from reportgen.analysis.results import INTERNAL, Change, Floats, Headline, KeyResult, Results

# A count under this needs decimals for its changes to show.
_SMALL_COUNT = 100


@dataclass(frozen=True)
class Curve:
    years: Any
    total: Floats


@dataclass(frozen=True)
class Milestone:
    year: float
    total: float

    @property
    def is_small(self) -> bool:
        return self.total < _SMALL_COUNT


class GrowthHeadline(Headline):
    end: float
    rate: float


@dataclass(frozen=True, kw_only=True)
class GrowthResults(Results):
    model = "growth"

    law: str
    time: str
    population: float
    rate: float
    capacity: float | None
    """None for Malthus's law, and when a fit does not determine it."""
    regime: str
    equilibria: list[Equilibrium]
    doubling_years: float | None
    """The time in which this population doubles."""
    halving_years: float | None
    inflection_year: float | None
    collapse_years: int | None
    projection: Curve
    fit: Fit | None
    comparison: tuple[Comparison, ...]
    curve: Curve = field(metadata=INTERNAL)
    """Finely drawn, up to any overflow or collapse."""
    change: Change = field(metadata=INTERNAL)
    side: str | None = field(metadata=INTERNAL)
    """Whether the population starts `below`, `at` or `above` the capacity."""
    saturation_year: float | None = field(metadata=INTERNAL)
    """When it reaches 95 % of the capacity."""
    others: list[Curve] = field(metadata=INTERNAL)
    """From other starting points."""
    speeds: Curve = field(metadata=INTERNAL)
    """The yearly change (`total`) against the count (`years`)."""
    milestones: Curve = field(metadata=INTERNAL)
    """A few evenly spaced years of the projection."""
    counts: list[tuple[float, float]] = field(metadata=INTERNAL)
    """The observed years and counts that fall within the projection."""
    data_year: float = field(metadata=INTERNAL)
    arrives_later: bool = field(metadata=INTERNAL)
    """Whether the fitted start is only the far tail of the curve, and not a count."""
    unit: str | None = field(metadata=INTERNAL)
    """What is counted, in the case's own words."""

    @property
    def has_rate(self) -> bool:
        """False when the fitted rate only tells where the search stopped."""
        return self.fit is None or "rate" not in self.fit.unsettled

    @property
    def stops_at_start(self) -> bool:
        """Whether the very first step collapses or overflows."""
        return len(self.curve.total) == 1

    @property
    def settles(self) -> bool:
        """Whether the population tends to a known capacity."""
        return self.capacity is not None and self.regime in ("monotone", "damped")

    @property
    def has_neutral_equilibrium(self) -> bool:
        return any(found.stability == "neutral" for found in self.equilibria)

    @property
    def milestone_rows(self) -> list[Milestone]:
        rows = zip(self.milestones.years, self.milestones.total, strict=True)
        return [Milestone(year, total) for year, total in rows]

    def timing(self, year: float) -> str:
        """Whether a date is `before`, `at` or `after` the start."""
        start_year = self.curve.years[0]
        if year < start_year:
            return "before"
        if year > start_year:
            return "after"
        return "at"

    def yearly(self) -> dict[str, Any]:
        return {"year": self.projection.years, "total": self.projection.total}

    def headline(self) -> GrowthHeadline:
        return GrowthHeadline(
            start=self.change.start,
            end_year=float(self.curve.years[-1]),
            end=self.change.end,
            change=self.change.relative,
            rate=self.rate,
        )

    def key_results(self) -> list[KeyResult]:
        return list(key_results_of(self))
