"""The results of the `leslie` model."""

from dataclasses import dataclass, field
from typing import Any

from reportgen.analysis.comparison import Comparison
from reportgen.analysis.leslie import key_results
from reportgen.analysis.leslie.classes import PopulationClass, listing_stride
from reportgen.analysis.leslie.convergence import GrowthRatios
from reportgen.analysis.leslie.decisions import Course, Fluctuations, Renewal, Structure
from reportgen.analysis.leslie.flows import Flow, Influence, Weight
from reportgen.analysis.matrices.groups import Group
from reportgen.analysis.matrices.projection import Projection
from reportgen.analysis.matrices.results import MatrixAnalysis
from reportgen.analysis.results import INTERNAL, Change, Floats, Headline, KeyResult, Results

# A smaller start is more likely a density, or thousands, than a number of heads.
_HEADS_FROM = 50


class LeslieHeadline(Headline):
    end: float
    annual_growth_rate: float | None


@dataclass(frozen=True, kw_only=True)
class LeslieResults(MatrixAnalysis, Results):
    model = "leslie"

    projection: Projection
    comparison: tuple[Comparison, ...]

    # The case, as the analysis read it.
    step_years: float = field(metadata=INTERNAL)
    unit: str | None = field(metadata=INTERNAL)
    names: list[str] | None = field(metadata=INTERNAL)
    classes: list[PopulationClass] = field(metadata=INTERNAL)
    by_age: bool = field(metadata=INTERNAL)
    """Whether the matrix has Leslie's form, the last class staying or not."""
    last_stays: bool = field(metadata=INTERNAL)
    fertility: Floats = field(metadata=INTERNAL)
    """The births to one member of each class in a step."""
    survival: Floats = field(metadata=INTERNAL)
    """The chance that a member of each class is alive a step later."""

    # The total.
    shown: Projection = field(metadata=INTERNAL)
    """The projection, up to any overflow."""
    span_years: float = field(metadata=INTERNAL)
    empty_years: float = field(metadata=INTERNAL)
    """When nobody is left, if that is within the projection."""
    change: Change = field(metadata=INTERNAL)
    last_cycle: Floats = field(metadata=INTERNAL)
    """The totals over the last period shown."""
    asymptote: Floats | None = field(metadata=INTERNAL)
    course: Course = field(metadata=INTERNAL)

    # The classes.
    groups: list[Group] = field(metadata=INTERNAL)
    bands: list[Group] = field(metadata=INTERNAL)
    """Fewer groups, for a stack of shares."""
    most_changed: Group = field(metadata=INTERNAL)
    """The band whose share moves most over the projection."""
    ratios: GrowthRatios = field(metadata=INTERNAL)
    momentum: str | None = field(metadata=INTERNAL)
    """The direction in which the starting structure moves the long-run total."""
    structure: Structure = field(metadata=INTERNAL)
    fluctuations: Fluctuations = field(metadata=INTERNAL)

    # The rates.
    flows: list[Flow] = field(metadata=INTERNAL)
    weights: list[Weight] = field(metadata=INTERNAL)
    fertility_elasticity: float = field(metadata=INTERNAL)
    influence: Influence | None = field(metadata=INTERNAL)
    replacement: str | None = field(metadata=INTERNAL)
    """The direction from one generation to the next."""
    renewal: Renewal = field(metadata=INTERNAL)

    @property
    def class_count(self) -> int:
        return len(self.classes)

    @property
    def several_classes(self) -> bool:
        return self.class_count > 1

    @property
    def several_rates(self) -> bool:
        return len(self.flows) > 1

    @property
    def several_counts(self) -> bool:
        """Whether the observed counts make a table."""
        return len(self.comparison) > 1

    @property
    def yearly_steps(self) -> bool:
        return self.step_years == 1

    @property
    def has_ages(self) -> bool:
        """Whether each class is a span of whole years of age."""
        return self.classes[0].first_age is not None

    @property
    def is_grouped(self) -> bool:
        """Whether the classes are too many to draw one by one."""
        return len(self.groups) < self.class_count

    @property
    def ratios_are_telling(self) -> bool:
        """Not if waves leave classes empty: the table would be mostly gaps."""
        return self.regime != "periodic" or bool(self.shown.by_class[-1].all())

    @property
    def listed_every(self) -> int:
        """The table of rates lists one class in this many."""
        return listing_stride(self.class_count)

    @property
    def lists_every_class(self) -> bool:
        return self.listed_every == 1

    def counts_heads(self, count: float) -> bool:
        """Whether a projected count is of heads, and so is given with no decimals."""
        return self.change.start >= _HEADS_FROM and count >= 1

    def yearly(self) -> dict[str, Any]:
        columns = {"year": self.shown.years, "total": self.shown.total}
        for index, counts in enumerate(self.shown.by_class.T):
            key = f"class:{index + 1}"
            if self.names:
                key += f" ({self.names[index]})"
            columns[key] = counts
        return columns

    def headline(self) -> LeslieHeadline:
        return {
            "start": self.change.start,
            "end_year": float(self.shown.years[-1]),
            "end": self.change.end,
            "change": self.change.relative,
            "annual_growth_rate": self.annual_growth_rate,
        }

    def key_results(self) -> list[KeyResult]:
        lines = [
            *key_results.about_totals(self.shown, self.change, self.course, self.unit),
            *key_results.about_last_count(self.comparison),
            *key_results.about_growth(self, self.course, self.step_years),
            *key_results.about_generations(self),
        ]
        if self.several_classes:
            lines += key_results.about_structure(self, self.course)
            lines += key_results.about_rates(self.influence, self.names)
        return lines
