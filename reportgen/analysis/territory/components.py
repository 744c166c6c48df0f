"""What moves a population: births, deaths and migration."""

from dataclasses import dataclass, field

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats, direction
from reportgen.analysis.territory.scenarios import TerritoryProjection
from reportgen.analysis.territory.yearly_rates import Years

# Over the whole period, a balance under this share of the population is said to be almost nil.
_NEGLIGIBLE_BALANCE = 1e-3
# A balance over this many times the other accounts for the change almost alone.
_OVERWHELMING = 9


@dataclass(frozen=True)
class Components:
    """Sums from the reference year to the horizon."""

    births: float
    deaths: float
    natural: float
    migration: float
    deaths_exceed_births_from: int | None
    natural_direction: str = field(metadata=INTERNAL)
    migration_direction: str = field(metadata=INTERNAL)
    alone: bool = field(metadata=INTERNAL)
    """Whether the larger part is over nine tenths of the two."""
    leading: str = field(metadata=INTERNAL)
    """`natural` or `migration`: the larger in size."""
    deaths_always_exceed_births: bool = field(metadata=INTERNAL)

    @property
    def has_migration(self) -> bool:
        return self.migration != 0


def components_of(projection: TerritoryProjection, reference: int) -> Components:
    # The flows of the last year lead past the horizon.
    period = slice(reference, -1)
    years = projection.years[period]
    births = projection.births[period]
    deaths = projection.deaths[period]
    natural = float((births - deaths).sum())
    migration = float(projection.net_migration[period].sum())
    smaller, larger = sorted([abs(natural), abs(migration)])
    negligible = projection.total[reference] * _NEGLIGIBLE_BALANCE
    deficit_from = _lasting_deficit_from(years, births, deaths)
    return Components(
        births=float(births.sum()),
        deaths=float(deaths.sum()),
        natural=natural,
        migration=migration,
        deaths_exceed_births_from=deficit_from,
        natural_direction=direction(natural, negligible),
        migration_direction=direction(migration, negligible),
        alone=smaller < larger / _OVERWHELMING,
        leading="natural" if abs(natural) >= abs(migration) else "migration",
        deaths_always_exceed_births=deficit_from == int(years[0]),
    )


def _lasting_deficit_from(years: Years, births: Floats, deaths: Floats) -> int | None:
    """The year from which deaths exceed births up to the horizon, if they end by doing so."""
    if births[-1] >= deaths[-1]:
        return None
    last_surplus = np.flatnonzero(births >= deaths).max(initial=-1)
    return int(years[last_surplus + 1])
