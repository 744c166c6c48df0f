"""From field rates to a matrix. Arrays have ages down and draws across, so draws run at once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reportgen.analysis.matrices.by_age import Step
from reportgen.analysis.results import Floats
from reportgen.case.schemas.herd import Herd, by_age


@dataclass(frozen=True)
class Factors:
    parturition: float = 1.0
    mortality: float = 1.0
    offtake: float = 1.0


USUAL = Factors()


@dataclass(frozen=True)
class Exits:
    """Yearly deaths and sales, at each exact age from 0 to the culling age."""

    mortality: Floats
    offtake: Floats

    @classmethod
    def of(cls, mortality: list[float], offtake: list[float], classes: int) -> "Exits":
        return cls(*(np.array(by_age(v, classes + 1))[:, None] for v in (mortality, offtake)))

    def total(self, factors: Factors) -> Floats:
        return np.minimum(self.mortality * factors.mortality + self.offtake * factors.offtake, 1)

    def survival(self, factors: Factors = USUAL) -> Floats:
        """Pₓ = 1 − (eₓ + eₓ₊₁) / 2, and 0 in the last class, which is culled."""
        exits = self.total(factors)
        survival = 1 - (exits[:-1] + exits[1:]) / 2
        survival[-1] = 0
        return survival

    def first_survival(self, factors: Factors = USUAL) -> Floats:
        """The share of the year's newborns that see its end."""
        return np.asarray(1 - self.total(factors)[0] / 2)

    def sales(self) -> Floats:
        """The share of each class sold in a usual year, culling included."""
        sold = (self.offtake[:-1] + self.offtake[1:]) / 2
        sold[-1] = 1 - (self.mortality[-2] + self.mortality[-1]) / 2
        return sold[:, 0]


@dataclass(frozen=True)
class FieldRates:
    parturition_rate: Any
    litter_size: Any
    first_age: Any
    female_share: float
    exits: Exits

    def parturitions(self, factors: Factors = USUAL) -> Floats:
        """(mₓ + Pₓ·mₓ₊₁) / 2, in births a female of each class."""
        ages = np.arange(len(self.exits.mortality))[:, None]
        breeding = np.clip(ages + 1 - self.first_age, 0, 1) * (ages < ages[-1])
        rate = breeding * self.parturition_rate * factors.parturition
        return np.asarray((rate[:-1] + self.exits.survival(factors) * rate[1:]) / 2)

    def step(self, factors: Factors = USUAL) -> Step:
        daughters = self.female_share * self.litter_size * self.exits.first_survival(factors)
        fertility = daughters * self.parturitions(factors)
        return Step(*np.broadcast_arrays(fertility, self.exits.survival(factors)))

    def barren(self) -> "FieldRates":
        return replace(self, parturition_rate=0.0)

    def drawn(self, values: Mapping[str, Floats]) -> "FieldRates":
        mortality = self.exits.mortality * values.get("mortality_factor", 1)
        if "first_year_mortality" in values:
            first = values["first_year_mortality"]
            mortality = np.vstack([first, mortality[1:] * np.ones_like(first)])
        return replace(
            self,
            parturition_rate=values.get("parturition_rate", self.parturition_rate),
            litter_size=values.get("litter_size", self.litter_size),
            first_age=values.get("first_parturition_age", self.first_age),
            exits=Exits(mortality, self.exits.offtake * values.get("offtake_factor", 1)),
        )


@dataclass(frozen=True)
class MatrixRates:
    """A herd given as a matrix, to which no factor applies."""

    given: Step

    def step(self, factors: Factors = USUAL) -> Step:
        return self.given

    def barren(self) -> "MatrixRates":
        return MatrixRates(Step(np.zeros_like(self.given.fertility), self.given.survival))

    def drawn(self, values: Mapping[str, Floats]) -> "MatrixRates":
        return self


HerdRates = FieldRates | MatrixRates


def rates_of(herd: Herd) -> HerdRates:
    if not herd.has_field_rates():
        return MatrixRates(Step(*(np.array(values)[:, None] for values in herd.matrix_rates())))
    exits = Exits.of(herd.mortality or [0], herd.offtake, herd.classes())
    first_age = herd.first_parturition_age
    return FieldRates(herd.parturition_rate, herd.litter_size, first_age, herd.female_share, exits)
