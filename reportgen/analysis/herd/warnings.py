"""What a reader must know before signing a herd's figures."""

from collections.abc import Iterator

import numpy as np

from reportgen.analysis.herd.outcome import HerdOutcome
from reportgen.case.schemas.herd_parts import SEARCH_YEARS
from reportgen.errors import ReportWarning


def warnings_of(herd: HerdOutcome, priced_elsewhere: bool) -> Iterator[ReportWarning]:
    yield from _shock(herd)
    if herd.trend == "down":
        message = f"the herd was declining before the drought (lambda = {herd.lambda_:.4f})"
        yield ReportWarning("declining-herd", f"{message}, so it never recovers for good")
    elif herd.recovery.lasting_years is None and herd.after.females:
        yield ReportWarning("no-recovery", f"the herd does not recover within {SEARCH_YEARS} years")
    if herd.restocking_needed and herd.restocking_needed.females is None:
        yield ReportWarning("target-out-of-reach", "no restocking alone meets target_years")
    if (herd.annual_growth_rate or 0) > (0.12 if herd.species in ("cattle", "camels") else 0.3):
        message = f"these rates give {herd.annual_growth_rate:.0%} growth a year, which is high"
        yield ReportWarning("fast-growth", f"{message}; check that offtake is counted")
    if not np.isfinite(herd.without_drought.projection.total + herd.projection.total).all():
        year = herd.projection.years[np.isfinite(herd.without_drought.projection.total)][-1]
        yield ReportWarning(
            "overflow", f"the counts overflow a number after {year}", {"year": int(year)}
        )
    periods = (*herd.spec.aftermath, *herd.spec.aid)
    no_sales = not any(herd.spec.offtake) and not any(herd.spec.male_offtake)
    if no_sales and any(period.offtake_factor != 1 for period in periods):
        yield ReportWarning(
            "idle-offtake-factor", "offtake is 0, so offtake_factor changes nothing"
        )
    yield from _money(herd, priced_elsewhere)


def _shock(herd: HerdOutcome) -> Iterator[ReportWarning]:
    drought = herd.spec.drought
    if not herd.after.females:
        yield ReportWarning("no-survivor", "no female survived, so the structure is undefined")
    elif drought.survivors:
        if ages := np.flatnonzero(herd.stock.after > herd.stock.before * (1 + 1e-9)).tolist():
            message = (
                f"drought.survivors: there are more survivors of age {', '.join(map(str, ages))} "
                "than the stable herd had before the drought; deaths are counted on totals"
            )
            yield ReportWarning("survivors-exceed-herd", message, {"ages": ages})
    elif drought.mortality:
        message = "with no survivors by age the loss is taken as uniform, which affects recovery"
        yield ReportWarning("uniform-loss", message)


def _money(herd: HerdOutcome, priced_elsewhere: bool) -> Iterator[ReportWarning]:
    prices = herd.spec.prices
    if priced_elsewhere and not prices.female:
        yield ReportWarning("unpriced-herd", "it has no prices.female, so the totals leave it out")
    if prices.female and herd.before.males and not prices.male:
        yield ReportWarning(
            "unpriced-males", "there is no prices.male, so the sums leave males out"
        )
    if prices.male and herd.before.males and not herd.spec.has_male_rates():
        yield ReportWarning(
            "no-male-sales", "with no male rates, the losses leave the males' sales out"
        )
    if (prices.female or prices.milk) and not herd.spec.has_field_rates():
        yield ReportWarning("no-losses", "losses need field rates, so only the damage is valued")
