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
        if not (herd.has_male_rates() and isinstance(rates, FieldRates)):
            return None
        mortality = herd.male_mortality or herd.mortality or [0]
        classes = herd.male_culling_age or herd.classes()
        return cls(rates, Exits.of(mortality, herd.male_offtake, classes))

    def _step(self, factors: Factors) -> tuple[Floats, Floats]:
        sons = (1 - self.mothers.female_share) * self.mothers.litter_size
        born = sons * self.exits.first_survival(factors) * self.mothers.parturitions(factors)
        return born[:, 0], self.exits.survival(factors)[:-1, 0]

    def stable(self, females: Floats, growth: float) -> Floats:
        """The males beside these stable females."""
        born, survival = self._step(USUAL)
        return np.asarray(born @ females / growth * np.cumprod(np.append(1, survival / growth)))

    def run(self, scenario: Events, females: Floats, start: Floats) -> Floats:
        usual, males = self._step(USUAL), [start]
        for year, mothers in enumerate(females[:-1], 1):
            born, survival = (
                self._step(scenario.factors[year]) if year in scenario.factors else usual
            )
            after = np.append(born @ mothers, males[-1][:-1] * survival)
            males.append(np.minimum(after, LARGEST) * scenario.spared.get(year, 1))
        return np.array(males)
