"""Damage and losses, with no animal counted twice."""

from dataclasses import dataclass

import numpy as np

from reportgen.analysis.herd.events import Events
from reportgen.analysis.herd.rates import USUAL, FieldRates
from reportgen.analysis.herd.stock import Stock
from reportgen.analysis.results import Floats
from reportgen.case.schemas.herd import Valuation, by_age
from reportgen.case.schemas.herd_parts import Prices


@dataclass(frozen=True)
class Money:
    """None where the case gives no price for it."""

    damage: float | None
    milk_losses: float | None
    sales_losses: float | None
    losses: float | None
    needs: float | None


def known_sum(*amounts: float | None) -> float | None:
    known = [amount for amount in amounts if amount is not None]
    return float(sum(known)) if known else None


def money_of(
    stock: Stock, scenario: Events, prices: Prices, valuation: Valuation, needs: float | None
) -> Money:
    milk, sales = _losses(stock, scenario.without_later_droughts(), prices, valuation)
    return Money(_damage(stock, prices), milk, sales, known_sum(milk, sales), needs)


def _damage(stock: Stock, prices: Prices) -> float | None:
    """The dead of each age, at the price of that age. Undefined with no price."""
    if not prices.female:
        return None
    females, males = stock.dead()
    return _worth(females, prices.female) + _worth(males, prices.male or [0])


def _worth(animals: Floats, prices: list[float]) -> float:
    return float(animals @ by_age(prices, len(animals)))


def _losses(
    stock: Stock, scenario: Events, prices: Prices, valuation: Valuation
) -> tuple[float | None, float | None]:
    rates, years = stock.rates, valuation.years
    if not isinstance(rates, FieldRates):
        return None, None
    spared, struck = stock.path(Events(), years - 1, False), stock.path(scenario, years - 1)
    discount = (1 + valuation.discount_rate) ** -np.arange(1.0, years + 1)
    milk = sales = None
    if prices.milk is not None and prices.milk_litres is not None:
        factors = [scenario.factors.get(year + 1, USUAL) for year in range(years)]
        births = np.array([rates.parturitions(factor)[:, 0] for factor in factors])
        missing = spared.females @ rates.parturitions()[:, 0] - (struck.females * births).sum(
            axis=1
        )
        milk = max(float(discount @ missing) * prices.milk * prices.milk_litres, 0.0)
    if prices.female:
        forgone = _unsold(spared.females - struck.females, rates.exits.sales(), prices.female)
        if stock.male_rates and prices.male:
            sold = stock.male_rates.exits.sales()
            forgone += _unsold(spared.males - struck.males, sold, prices.male)
        sales = max(float(discount @ forgone), 0.0)
    return milk, sales


def _unsold(missing: Floats, sold: Floats, prices: list[float]) -> Floats:
    """Only animals born after the drought count: those it killed are already in the damage."""
    return np.asarray(np.tril(missing, -1) @ (sold * by_age(prices, len(sold))))
