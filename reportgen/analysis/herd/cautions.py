"""What a reader must know before signing a herd's figures."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.herd.outcome import HerdOutcome
from reportgen.case.herd_parts import SEARCH_YEARS
from reportgen.errors import Notice


def cautions(herd: HerdOutcome, priced_elsewhere: bool) -> Iterator[Notice]:
    yield from _shock(herd)
    if herd.trend == "down":
        message = f"the herd was declining before the drought (lambda = {herd.lambda_:.4f})"
        yield Notice("declining-herd", f"{message}, so it never recovers for good")
    elif herd.recovery.lasting_years is None and herd.after.females:
        yield Notice("no-recovery", f"the herd does not recover within {SEARCH_YEARS} years")
    if herd.restocking_needed and herd.restocking_needed.females is None:
        yield Notice("target-out-of-reach", "no restocking alone meets target_years")
    if (herd.annual_growth_rate or 0) > (0.12 if herd.species in ("cattle", "camels") else 0.3):
        message = f"these rates give {herd.annual_growth_rate:.0%} growth a year, which is high"
        yield Notice("fast-growth", f"{message}; check that offtake is counted")
    if not np.isfinite(herd.without_drought.projection.total + herd.projection.total).all():
        year = herd.projection.years[np.isfinite(herd.without_drought.projection.total)][-1]
        yield Notice("overflow", f"the counts overflow a number after {year}", {"year": int(year)})
    periods = (*herd.spec.aftermath, *herd.spec.aid)
    no_sales = not any(herd.spec.offtake) and not any(herd.spec.male_offtake)
    if no_sales and any(period.offtake_factor != 1 for period in periods):
        yield Notice("idle-offtake-factor", "offtake is 0, so offtake_factor changes nothing")
    yield from _money(herd, priced_elsewhere)


def _shock(herd: HerdOutcome) -> Iterator[Notice]:
    drought = herd.spec.drought
    if not herd.after.females:
        yield Notice("no-survivor", "no female survived, so the structure is undefined")
    elif drought.survivors:
        if ages := np.flatnonzero(herd.stock.after > herd.stock.before * (1 + 1e-9)).tolist():
            message = (
                f"drought.survivors: there are more survivors of age {', '.join(map(str, ages))} "
                "than the stable herd had before the drought; deaths are counted on totals"
            )
            yield Notice("survivors-exceed-herd", message, {"ages": ages})
    elif drought.mortality:
        message = "with no survivors by age the loss is taken as uniform, which affects recovery"
        yield Notice("uniform-loss", message)


def _money(herd: HerdOutcome, priced_elsewhere: bool) -> Iterator[Notice]:
    prices = herd.spec.prices
    if priced_elsewhere and not prices.female:
        yield Notice("unpriced-herd", "it has no prices.female, so the totals leave it out")
    if prices.female and herd.before.males and not prices.male:
        yield Notice("unpriced-males", "there is no prices.male, so the sums leave males out")
    if prices.male and herd.before.males and not herd.spec.has_male_rates():
        yield Notice("no-male-sales", "with no male rates, the losses leave the males' sales out")
    if (prices.female or prices.milk) and not herd.spec.has_field_rates():
        yield Notice("no-losses", "losses need field rates, so only the damage is valued")
