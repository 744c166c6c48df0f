"""The 80 % range: how far the same method has been wrong, by size, migration and years ahead."""

import math
from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats
from reportgen.analysis.territory.scenarios import ScenarioResult
from reportgen.case.schemas.territory import TerritorySpec
from reportgen.data import half_width, past_errors

# Past a factor of ten either way, a range says no more by growing.
_WIDEST = math.log(10)
# The places whose errors were measured had neither more children nor shorter lives than these.
_MOST_CHILDREN_TESTED = 3
_SHORTEST_LIFE_TESTED = 68
# Ages that end before the first take the errors of children; those from the second, of the old.
_STILL_STUDYING = 30
_OLD_ENOUGH = 55


@dataclass(frozen=True)
class Bounds:
    """By year."""

    low: Floats
    high: Floats
    factors: Floats = field(metadata=INTERNAL)
    """`high` over the projection, and the projection over `low`."""

    @classmethod
    def around(cls, values: Floats, factors: Floats) -> "Bounds":
        return cls(low=values / factors, high=values * factors, factors=factors)


@dataclass(frozen=True)
class Range:
    """Around the central scenario."""

    level: float
    """The share of past outcomes that it held."""
    basis: str
    """Whose errors: `two-counts`, `one-count`, or `no-migration` for one count and no balance."""
    is_minimum: bool
    """Whether the horizon, the fertility or the mortality is beyond any that was tested."""
    total: Bounds
    age_0_14: Bounds
    age_15_64: Bounds
    age_65_plus: Bounds
    tested_years: int = field(metadata=INTERNAL)

    def band_of(self, first_age: int | None, last_age: int | None) -> Bounds:
        """The band that is most like these ages."""
        if first_age is None:
            return self.total
        if last_age is None:
            return self.age_65_plus if first_age >= _OLD_ENOUGH else self.total
        return self.age_0_14 if last_age < _STILL_STUDYING else self.age_15_64


def range_of(spec: TerritorySpec, central: ScenarioResult, reference: int) -> Range:
    """The total was last counted at `reference`, and the ages at the start."""
    errors = past_errors()
    basis = _basis(spec)
    projection = central.projection
    steps = np.arange(len(projection.years))
    size = max(float(projection.total[reference]), 1)
    migration = float(projection.net_migration[reference:].mean()) / size

    def bounds(band: str, years_ahead: Floats) -> Bounds:
        fitted = errors["bases"][basis][band]
        widths = half_width(fitted, size=size, migration=migration, years=years_ahead)
        return Bounds.around(getattr(projection, band), np.exp(np.minimum(widths, _WIDEST)))

    since_start = steps.astype(float)
    since_reference = np.maximum(since_start - reference, 0)
    assumed = central.assumptions
    is_minimum = (
        since_reference[-1] > errors["years"]
        or assumed.fertility[0] > _MOST_CHILDREN_TESTED
        or assumed.life_expectancy_male[0] < _SHORTEST_LIFE_TESTED
    )
    return Range(
        level=errors["level"],
        basis=basis,
        is_minimum=bool(is_minimum),
        total=bounds("total", since_reference),
        age_0_14=bounds("age_0_14", since_start),
        age_15_64=bounds("age_15_64", since_start),
        age_65_plus=bounds("age_65_plus", since_start),
        tested_years=errors["years"],
    )


def _basis(spec: TerritorySpec) -> str:
    if spec.earlier:
        return "two-counts"
    if spec.assumptions.given("net_migration", "net_migration_rate", "migration_table"):
        return "one-count"
    return "no-migration"
