"""Damage and losses, with no animal counted twice. docs/models.md defines each amount."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.herd.events import Events
from reportgen.analysis.herd.rates import USUAL, FieldRates
from reportgen.analysis.herd.stock import Stock, Trajectory
from reportgen.analysis.results import Floats
from reportgen.case.schemas.herd import Valuation, by_age
from reportgen.case.schemas.herd_parts import Prices

# Under this, three significant digits would show decimals that an estimate does not have.
_ROUNDED_FROM = 100


@dataclass(frozen=True)
class Money:
    """None where the case gives no price for it."""

    damage: float | None
    milk_losses: float | None
    sales_losses: float | None
    losses: float | None
    needs: float | None

    @property
    def is_valued(self) -> bool:
        """Whether the drought itself has a price, whatever the aid costs."""
        return self.damage is not None or self.losses is not None

    @property
    def rounded_estimates(self) -> list[str]:
        """The amounts to show with three digits. Needs are a budget, and stay exact."""
        estimates = {
            "damage": self.damage,
            "milk_losses": self.milk_losses,
            "sales_losses": self.sales_losses,
        }
        return [name for name, amount in estimates.items() if (amount or 0) >= _ROUNDED_FROM]


def known_sum(*amounts: float | None) -> float | None:
    """The sum of those that are known. None if none is."""
    known = [amount for amount in amounts if amount is not None]
    return float(sum(known)) if known else None


def total_money(parts: Sequence[Money]) -> Money:
    return Money(
        damage=known_sum(*(part.damage for part in parts)),
        milk_losses=known_sum(*(part.milk_losses for part in parts)),
        sales_losses=known_sum(*(part.sales_losses for part in parts)),
        losses=known_sum(*(part.losses for part in parts)),
        needs=known_sum(*(part.needs for part in parts)),
    )


def money_of(
    stock: Stock, events: Events, prices: Prices, valuation: Valuation, needs: float | None
) -> Money:
    milk = None
    sales = None
    if isinstance(stock.rates, FieldRates):
        # What a later drought destroys is no loss of this one.
        aftermath = events.without_later_droughts()
        last_year = valuation.years - 1
        gap = _Gap(
            stock=stock,
            rates=stock.rates,
            aftermath=aftermath,
            spared=stock.trajectory(Events(), last_year, drought=False),
            struck=stock.trajectory(aftermath, last_year),
            valuation=valuation,
        )
        milk = gap.milk_losses(prices)
        sales = gap.sales_losses(prices)
    return Money(
        damage=_damage(stock, prices),
        milk_losses=milk,
        sales_losses=sales,
        losses=known_sum(milk, sales),
        needs=needs,
    )


def _damage(stock: Stock, prices: Prices) -> float | None:
    """The dead of each age, at the price of that age. Undefined with no price."""
    if not prices.female:
        return None
    females, males = stock.dead()
    return _worth(females, prices.female) + _worth(males, prices.male or [0])


def _worth(animals: Floats, prices: list[float]) -> float:
    return float(animals @ by_age(prices, len(animals)))


@dataclass(frozen=True)
class _Gap:
    """The struck herd beside a spared one, over the years of the valuation."""

    stock: Stock
    rates: FieldRates
    aftermath: Events
    spared: Trajectory
    struck: Trajectory
    valuation: Valuation

    def milk_losses(self, prices: Prices) -> float | None:
        """The parturitions missing × litres a lactation × their price. Undefined with no price."""
        if prices.milk is None or prices.milk_litres is None:
            return None
        years = range(1, self.valuation.years + 1)
        factors_by_year = [self.aftermath.factors.get(year, USUAL) for year in years]
        struck_rates = [self.rates.parturitions(factors)[:, 0] for factors in factors_by_year]
        struck_births = (self.struck.females * np.array(struck_rates)).sum(axis=1)
        spared_births = self.spared.females @ self.rates.parturitions()[:, 0]
        missing_births = self._discounted(spared_births - struck_births)
        return max(missing_births * prices.milk * prices.milk_litres, 0.0)

    def sales_losses(self, prices: Prices) -> float | None:
        """The animals missing × the share usually sold × their price. Undefined with no price."""
        if not prices.female:
            return None
        missing_females = self.spared.females - self.struck.females
        forgone = _unsold(missing_females, self.rates.exits.sales(), prices.female)
        if self.stock.male_rates and prices.male:
            missing_males = self.spared.males - self.struck.males
            forgone += _unsold(missing_males, self.stock.male_rates.exits.sales(), prices.male)
        return max(self._discounted(forgone), 0.0)

    def _discounted(self, amounts: Floats) -> float:
        """Σ aₜ / (1 + rate)ᵗ⁺¹, from t = 0: a year's amount falls at its end."""
        year_ends = np.arange(1.0, self.valuation.years + 1)
        discount = (1 + self.valuation.discount_rate) ** -year_ends
        return float(discount @ amounts)


def _unsold(missing: Floats, sold: Floats, prices: list[float]) -> Floats:
    """Only animals born after the drought count: those it killed are already in the damage."""
    born_since = np.tril(missing, -1)
    return np.asarray(born_since @ (sold * by_age(prices, len(sold))))
