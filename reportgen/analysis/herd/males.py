"""The males: born of the females, with no effect on them."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.herd.events import Events
from reportgen.analysis.herd.rates import USUAL, Exits, Factors, FieldRates, HerdRates
from reportgen.analysis.results import LARGEST, Floats
from reportgen.case.schemas.herd import Herd


@dataclass(frozen=True)
class MaleRates:
    mothers: FieldRates
    exits: Exits

    @classmethod
    def of(cls, herd: Herd, rates: HerdRates) -> "MaleRates | None":
        if not herd.has_male_rates() or not isinstance(rates, FieldRates):
            return None
        mortality = herd.male_mortality or herd.mortality or [0]
        classes = herd.male_culling_age or herd.classes()
        return cls(rates, Exits.of(mortality, herd.male_offtake, classes))

    def _step(self, factors: Factors) -> tuple[Floats, Floats]:
        """The living sons that a female of each age leaves in a year, and the males' survival."""
        sons_per_litter = (1 - self.mothers.female_share) * self.mothers.litter_size
        living_sons = sons_per_litter * self.exits.first_survival(factors)
        sons = living_sons * self.mothers.parturitions(factors)
        survival = self.exits.survival(factors)
        return sons[:, 0], survival[:-1, 0]

    def stable(self, females: Floats, growth: float) -> Floats:
        """The males beside these stable females: n₀ = sons / λ, and nₓ₊₁ = nₓ·Pₓ / λ.

        Undefined for λ = 0, but a case whose females never breed is refused.
        """
        sons, survival = self._step(USUAL)
        youngest = sons @ females / growth
        return np.asarray(youngest * np.cumprod(np.append(1, survival / growth)))

    def run(self, events: Events, females: Floats, start: Floats) -> Floats:
        """Years down and ages across, like `females`."""
        usual = self._step(USUAL)
        males = [start]
        for year, mothers in enumerate(females[:-1], 1):
            sons, survival = self._step(events.factors[year]) if year in events.factors else usual
            year_end = np.append(sons @ mothers, males[-1][:-1] * survival)
            males.append(np.minimum(year_end, LARGEST) * events.spared.get(year, 1))
        return np.array(males)
