"""What the `predator-prey` model finds, and the decisions that its templates word."""

from dataclasses import dataclass, field
from typing import Any

from reportgen.analysis.fitting import Fit
from reportgen.analysis.matrices.eigenvalue import Eigenvalue
from reportgen.analysis.predator_prey.course import SPECIES, Course, Trajectory
from reportgen.analysis.predator_prey.equilibria import Equilibrium, Point
from reportgen.analysis.predator_prey.harvests import Harvested
from reportgen.analysis.predator_prey.key_results import key_results_of
from reportgen.analysis.predator_prey.linearised import ClosedForm
from reportgen.analysis.predator_prey.precision import Counting, quoted_alike
from reportgen.analysis.predator_prey.regimes import Thresholds, stability_of
from reportgen.analysis.predator_prey.system import Coefficients
from reportgen.analysis.results import INTERNAL, Change, Floats, Headline, KeyResult, Results

# The study quotes it as a millionth.
_NEGLIGIBLE_DRIFT = 1e-6
# A closed form this many times above the full model would flatten it, if both set the axis.
_RUNAWAY = 20


@dataclass(frozen=True)
class FirstIntegral:
    value: float
    relative_drift: float | None

    @property
    def is_conserved(self) -> bool:
        """Whether the numerical solution keeps it constant, as the exact one does."""
        return self.relative_drift is not None and self.relative_drift < _NEGLIGIBLE_DRIFT


@dataclass(frozen=True)
class LinearComparison:
    """One species in the full model and in the closed form, for as long as is worth drawing."""

    species: str
    years: Any
    full: Floats
    linear: Floats
    linear_is_framed: bool
    """Whether the axis should take in the whole of the closed form."""


class PredatorPreyHeadline(Headline):
    end: float
    end_predators: float
    period: float | None


@dataclass(frozen=True, kw_only=True)
class PredatorPreyResults(Results):
    model = "predator-prey"

    time: str
    coefficients: Coefficients
    start: Point
    equilibrium: Point
    jacobian: Floats
    eigenvalues: tuple[Eigenvalue, ...]
    regime: str
    period_years: float | None
    thresholds: Thresholds
    equilibria: list[Equilibrium] | None
    """In continuous time."""
    first_integral: FirstIntegral | None
    closed_form: ClosedForm
    parting_years: float | None
    """When the closed form strays from the full model."""
    collapse_years: int | None
    later_collapse_years: int | None
    """A collapse past the horizon."""
    under_one_years: float | None
    harvests: list[Harvested]
    projection: Trajectory
    fit: Fit | None
    course: Course = field(metadata=INTERNAL)
    linear: Floats = field(metadata=INTERNAL)
    """The closed form, at the times of the course."""
    parting_species: int = field(metadata=INTERNAL)
    """0 for the prey, 1 for the predators."""
    linear_steps: int = field(metadata=INTERNAL)
    """How many points of the curve to draw beside the closed form."""
    orbits: list[Floats] = field(metadata=INTERNAL)
    ordered_thresholds: bool = field(metadata=INTERNAL)
    """Whether the thresholds tell the regimes apart."""
    at_rest: bool = field(metadata=INTERNAL)
    """Whether the start is the equilibrium."""
    counts: list[list[tuple[float, float]]] = field(metadata=INTERNAL)
    """For each species, the observed years and counts that fall within the projection."""
    data_year: float = field(metadata=INTERNAL)
    counting: Counting = field(metadata=INTERNAL)

    @property
    def coexist(self) -> bool:
        return self.regime != "predator-extinction"

    @property
    def stability(self) -> str:
        """`stable`, `unstable` or `undecided`, by the linearisation."""
        return stability_of(self.regime, self.eigenvalues, self.time == "discrete")

    @property
    def cycle_years(self) -> float | None:
        """The length of this case's own cycle on a closed orbit, and otherwise the period."""
        is_closed = self.time == "continuous" and not self.coefficients.crowding
        if is_closed and self.course.cycle_years:
            return self.course.cycle_years
        return self.period_years

    @property
    def cycle_differs_from_period(self) -> bool:
        """Whether the orbit is wide enough for a report to quote two different durations."""
        if self.cycle_years is None or self.period_years is None:
            return False
        return not quoted_alike(self.cycle_years, self.period_years)

    @property
    def breaks_down(self) -> bool:
        """Whether a species dies out, or the model collapses, even past the horizon."""
        ends = (self.under_one_years, self.collapse_years, self.later_collapse_years)
        return any(years is not None for years in ends)

    @property
    def fatal_harvest(self) -> Harvested | None:
        """The first of the harvests that would end a coexistence."""
        if not self.coexist:
            return None
        for harvest in self.harvests:
            if not harvest.predators:
                return harvest
        return None

    @property
    def linear_comparison(self) -> LinearComparison:
        """For the species that parts first from the closed form."""
        full = self.course.counts[self.parting_species]
        linear = self.linear[self.parting_species][: self.linear_steps]
        return LinearComparison(
            species=SPECIES[self.parting_species],
            years=self.course.years[: self.linear_steps],
            full=full[: self.linear_steps],
            linear=linear,
            linear_is_framed=bool(linear.max() < _RUNAWAY * full.max()),
        )

    def yearly(self) -> dict[str, Any]:
        return {
            "year": self.projection.years,
            "prey": self.projection.prey,
            "predators": self.projection.predators,
        }

    def headline(self) -> PredatorPreyHeadline:
        change = Change.between(self.start.prey, self.projection.prey[-1])
        return PredatorPreyHeadline(
            start=change.start,
            end_year=float(self.projection.years[-1]),
            end=change.end,
            change=change.relative,
            end_predators=float(self.projection.predators[-1]),
            period=self.period_years,
        )

    def key_results(self) -> list[KeyResult]:
        return list(key_results_of(self))
