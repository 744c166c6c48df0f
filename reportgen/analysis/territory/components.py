"""What moves a population: births, deaths and migration."""

from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from reportgen.analysis.results import INTERNAL, Floats, direction
from reportgen.analysis.territory.scenarios import TerritoryProjection
from reportgen.analysis.territory.yearly_rates import Years

# Over the whole period, a balance under this share of the population is said to be almost nil.
NEGLIGIBLE_BALANCE = 1e-3
# A balance over this many times the other accounts for the change almost alone.
_OVERWHELMING = 9
# Balances cancel if what is left is under this share of the larger.
_OFFSET_WITHIN = 0.15
_MOST_DEFICITS_TOLD = 3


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
    offset: bool = field(metadata=INTERNAL)
    """Whether the two parts nearly cancel."""
    deficits: list["Deficit"] = field(metadata=INTERNAL)

    @property
    def has_migration(self) -> bool:
        return self.migration != 0

    @property
    def deficits_come_and_go(self) -> bool:
        return len(self.deficits) > _MOST_DEFICITS_TOLD


@dataclass(frozen=True)
class Deficit:
    """A run of years with more deaths than births."""

    first_year: int
    last_year: int
    from_the_start: bool
    to_the_end: bool


def components_of(projection: TerritoryProjection, reference: int) -> Components:
    # The flows of the last year lead past the horizon.
    period = slice(reference, -1)
    years = projection.years[period]
    births = projection.births[period]
    deaths = projection.deaths[period]
    natural = float((births - deaths).sum())
    migration = float(projection.net_migration[period].sum())
    smaller, larger = sorted([abs(natural), abs(migration)])
    negligible = projection.total[reference] * NEGLIGIBLE_BALANCE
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
        offset=abs(natural + migration) < _OFFSET_WITHIN * larger,
        deficits=_deficits(projection, reference),
    )


def _deficits(projection: TerritoryProjection, reference: int) -> list[Deficit]:
    """The horizon's own flows count here, since a figure shows them."""
    years = projection.years[reference:].tolist()
    in_deficit = (projection.deaths > projection.births)[reference:]
    deficits = []
    for holds, pairs in groupby(zip(years, in_deficit, strict=True), key=lambda pair: pair[1]):
        run = [year for year, _ in pairs]
        if holds:
            deficits.append(Deficit(run[0], run[-1], run[0] == years[0], run[-1] == years[-1]))
    return deficits


def _lasting_deficit_from(years: Years, births: Floats, deaths: Floats) -> int | None:
    """The year from which deaths exceed births up to the horizon, if they end by doing so."""
    if births[-1] >= deaths[-1]:
        return None
    last_surplus = np.flatnonzero(births >= deaths).max(initial=-1)
    return int(years[last_surplus + 1])
