"""Decide what kind of rates a table holds, and in what unit.

A ValueError here holds two sentences: the fault, then the remedy.
"""

from dataclasses import dataclass
from itertools import pairwise

from reportgen.errors import ReportWarning
from reportgen.tables.labels.ladder import Ladder
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.results import RateKind

_HIGHEST_DEATH_RATE = 6.0
_HIGHEST_FERTILITY = 12.0
# In every population the five-year probability of dying at these ages is above these values.
_LOWEST_PROBABILITY = {90: 0.4, 95: 0.55, 100: 0.8}
_STATE_THE_UNIT = 'State the unit in the header or the title, such as "per 1000".'
_PERCENT_REMEDY = (
    'If they are births for 100 women, head them "per 100 women". If shares, give every age.'
)


@dataclass(frozen=True)
class RawRates:
    """Figures as written, with what the labels and the file's name say of them."""

    ladder: Ladder
    series: dict[Sex, list[float]]
    measure: Measure | None
    measure_in_file_name: Measure | None
    scale: float | None
    in_percent: bool


@dataclass(frozen=True)
class Reading:
    kind: RateKind
    scale: float
    warnings: tuple[ReportWarning, ...] = ()


def mortality_unit(raw: RawRates) -> Reading:
    scale = raw.scale or (0.01 if raw.in_percent else 1)
    highest = max(map(max, raw.series.values())) * scale
    if highest > (1 + 1e-9 if raw.measure == "probability" else _HIGHEST_DEATH_RATE):
        raise ValueError(f"a value of {highest:.6g} a person is too high. {_STATE_THE_UNIT}")
    if raw.measure in ("rate", "probability"):
        return Reading("death_rate" if raw.measure == "rate" else "death_probability", scale)
    kind = _mortality_kind(raw, scale, highest)
    words = "death rates" if kind == "death_rate" else "probabilities of dying"
    message = f"The table does not say what it holds; its figures are read as {words}."
    return Reading(kind, scale, (ReportWarning("rate_kind_inferred", message, {"kind": kind}),))


def _mortality_kind(raw: RawRates, scale: float, highest: float) -> RateKind:
    ladder, series = raw.ladder, list(raw.series.values())
    # Everyone in an open class dies in it, so its probability is 1.
    if all(abs(rates[-1] * scale - 1) < 1e-9 for rates in series) and highest < 1 + 1e-9:
        return "death_probability"
    if highest > 1 or raw.measure_in_file_name == "rate":
        return "death_rate"
    if raw.measure_in_file_name == "probability":
        return "death_probability"
    wide = all(start % 5 == 0 for start in ladder.starts[2:])
    too_low = wide and any(
        rates[index] * scale < _LOWEST_PROBABILITY.get(start, 0)
        for rates in series
        for index, start in enumerate(ladder.starts)
    )
    if ladder.end is None or too_low:
        return "death_rate"
    raise ValueError(
        "these may be death rates or probabilities of dying. "
        'Write "mx" or "qx" in the headers or in a title.'
    )


def fertility_unit(raw: RawRates) -> Reading:
    rates, ladder = raw.series["female"], raw.ladder
    summed = sum(rates)
    bounds = (*ladder.starts, ladder.end or ladder.starts[-1] + 5)
    widths = [end - start for start, end in pairwise(bounds)]
    children = sum(rate * width for rate, width in zip(rates, widths, strict=True))
    unlabelled = raw.measure != "rate" and raw.scale is None
    if raw.scale is None and (raw.in_percent or unlabelled) and abs(summed - 100) < 2:
        return Reading("birth_share", 1 / summed)
    if unlabelled and abs(summed - 1) < 0.002:
        if raw.in_percent:
            return Reading("birth_share", 1 / summed)
        raise ValueError(
            'these may be birth rates or shares that sum to 1. Head them "asfr" or "share".'
        )
    if unlabelled and raw.in_percent:
        raise ValueError(f"the percentages sum to {summed:.6g}. {_PERCENT_REMEDY}")
    scale = raw.scale or (0.01 if raw.in_percent else 1)
    if children * scale <= _HIGHEST_FERTILITY:
        return Reading("birth_rate", scale)
    # Per 10 000, the same figures would mean under 0.9 children a woman.
    if scale == 1 and 900 <= children <= 9000:
        message = "The table states no unit; its rates are read as per 1000 women."
        return Reading(
            "birth_rate", 0.001, (ReportWarning("rate_unit_inferred", message, {"per": 1000}),)
        )
    raise ValueError(f"the rates give {children * scale:.6g} children a woman. {_STATE_THE_UNIT}")
