"""One herd of both sexes, before and after the drought, and its path under a scenario."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.herd.events import Events, after_drought
from reportgen.analysis.herd.males import MaleRates
from reportgen.analysis.herd.rates import HerdRates, rates_of
from reportgen.analysis.matrices.by_age import stable_state
from reportgen.analysis.results import Floats
from reportgen.case.schemas.herd import Herd
from reportgen.case.schemas.herd_parts import Drought


@dataclass(frozen=True)
class Path:
    """Years down, ages across. Males known only as a share of the herd are one column."""

    females: Floats
    males: Floats

    @property
    def totals(self) -> Floats:
        return np.asarray(self.females.sum(axis=1))

    @property
    def heads(self) -> Floats:
        return np.asarray(self.totals + self.males.sum(axis=1))


@dataclass(frozen=True)
class Stock:
    rates: HerdRates
    male_rates: MaleRates | None
    before: Floats
    after: Floats
    males_before: Floats
    males_after: Floats
    counted: bool
    """Whether the survivors' ages come from a count, which can exceed the herd before at some."""

    @classmethod
    def of(cls, herd: Herd) -> "Stock":
        rates = rates_of(herd)
        male_rates = MaleRates.of(herd, rates)
        growth, stable = stable_state(rates.step())
        males = male_rates.stable(stable[:, 0], float(growth[0])) if male_rates else np.zeros(1)
        if herd.females_in_herd:
            shape = males / males.sum() if males.any() else np.eye(len(males))[0]
            males = shape * (1 / herd.females_in_herd - 1)
        females = herd.females or (herd.heads or 0) / (1 + males.sum())
        before, males = stable * females, males * females
        after = after_drought(herd.drought, before)
        males_after = males * after.sum() / females
        if male_rates and herd.drought.mortality_by_age:
            by_age = Drought(mortality_by_age=herd.drought.mortality_by_age)
            males_after = after_drought(by_age, males[:, None])[:, 0]
        counted = bool(herd.drought.survivors)
        return cls(rates, male_rates, before[:, 0], after[:, 0], males, males_after, counted)

    @property
    def males_per_female(self) -> float:
        return float(self.males_before.sum() / self.before.sum())

    def dead(self) -> tuple[Floats, Floats]:
        """The females and the males that the drought killed, by age."""
        females = self.before - self.after
        if self.counted:
            # On totals, so that no age has a negative number of dead.
            females = self.before * females.sum() / self.before.sum()
        males = self.males_before - self.males_after
        if not self.male_rates:
            # Males known only as a share die as the females do, so at the same ages.
            males = females * self.males_per_female
        return np.maximum(females, 0), np.maximum(males, 0)

    def path(self, scenario: Events, years: int, drought: bool = True) -> Path:
        start = self.after if drought else self.before
        females = scenario.run(self.rates, start[:, None], years)[:, :, 0]
        if self.male_rates:
            males = self.males_after if drought else self.males_before
            return Path(females, self.male_rates.run(scenario, females, males))
        # Restocked females bring no males with them, though their daughters have brothers.
        native = females.sum(axis=1) - scenario.delivered(self.rates, years)
        return Path(females, np.maximum(native, 0)[:, None] * self.males_per_female)
