"""Decide what kind of rates a table holds, and in what unit, or raise Refused."""

from dataclasses import dataclass
from itertools import pairwise

from reportgen.errors import Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables.labels.ladder import Ladder
from reportgen.tables.labels.vocabulary import Measure, Sex
from reportgen.tables.results import RateKind

# Past these, in deaths a person-year and children a woman, the unit must be wrong.
_HIGHEST_DEATH_RATE = 6.0
_HIGHEST_FERTILITY = 12.0
# In every population the five-year probability of dying at these ages is above these values.
_LOWEST_PROBABILITY = {90: 0.4, 95: 0.55, 100: 0.8}
_USUAL_CLASS_WIDTH = 5
_FLOAT_ERROR = 1e-9
# How far rounded shares may sum from 100, and from 1.
_PERCENT_SLACK = 2
_SHARE_SLACK = 0.002
# Children for 1000 women. Per 10 000, the same figures would mean under 0.9 children a woman.
_FEWEST_PER_THOUSAND = 900
_MOST_PER_THOUSAND = 9000
_STATE_THE_UNIT = text(
    'State the unit in the header or the title, such as "per 1000" or "per 10 000".'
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

    @property
    def stated_scale(self) -> float:
        """What turns a figure into a rate per 1, going by the labels alone."""
        if self.scale:
            return self.scale
        return 0.01 if self.in_percent else 1


@dataclass(frozen=True)
class Reading:
    kind: RateKind
    scale: float
    warnings: tuple[ReportWarning, ...] = ()


def mortality_unit(raw: RawRates) -> Reading:
    scale = raw.stated_scale
    highest = max(max(rates) for rates in raw.series.values()) * scale
    ceiling = 1 + _FLOAT_ERROR if raw.measure == "probability" else _HIGHEST_DEATH_RATE
    if highest > ceiling:
        message = text("a value of {value:.6g} a person is too high", value=highest)
        raise Refused(message, _STATE_THE_UNIT)
    if raw.measure == "rate":
        return Reading("death_rate", scale)
    if raw.measure == "probability":
        return Reading("death_probability", scale)
    kind = _mortality_kind(raw, highest)
    return Reading(kind, scale, (_kind_warning(kind),))


def _kind_warning(kind: RateKind) -> ReportWarning:
    if kind == "death_rate":
        message = text("The table does not say what it holds; its figures are read as death rates.")
    else:
        message = text(
            "The table does not say what it holds; its figures are read as probabilities of dying."
        )
    return ReportWarning("rate_kind_inferred", message, {"kind": kind})


def _mortality_kind(raw: RawRates, highest: float) -> RateKind:
    # Everyone in an open class dies in it, so its probability is 1.
    oldest_rates = [rates[-1] * raw.stated_scale for rates in raw.series.values()]
    ends_at_one = all(abs(rate - 1) < _FLOAT_ERROR for rate in oldest_rates)
    if ends_at_one and highest < 1 + _FLOAT_ERROR:
        return "death_probability"
    if highest > 1 or raw.measure_in_file_name == "rate":
        return "death_rate"
    if raw.measure_in_file_name == "probability":
        return "death_probability"
    if raw.ladder.end is None or _too_low_for_probabilities(raw):
        return "death_rate"
    raise Refused(
        text("these may be death rates or probabilities of dying"),
        text('Write "mx" or "qx" in the headers or in a title.'),
    )


def _too_low_for_probabilities(raw: RawRates) -> bool:
    starts = raw.ladder.starts
    # An abridged table starts with ages 0 and 1, then goes by five years.
    if any(start % _USUAL_CLASS_WIDTH for start in starts[2:]):
        return False
    return any(
        rate * raw.stated_scale < _LOWEST_PROBABILITY.get(start, 0)
        for rates in raw.series.values()
        for start, rate in zip(starts, rates, strict=True)
    )


def fertility_unit(raw: RawRates) -> Reading:
    summed = sum(raw.series["female"])
    if _are_shares(raw, summed):
        return Reading("birth_share", 1 / summed)
    children = _total_fertility(raw.series["female"], raw.ladder)
    scale = raw.stated_scale
    if children * scale <= _HIGHEST_FERTILITY:
        return Reading("birth_rate", scale)
    if scale == 1 and _FEWEST_PER_THOUSAND <= children <= _MOST_PER_THOUSAND:
        message = text("The table states no unit; its rates are read as per 1000 women.")
        warning = ReportWarning("rate_unit_inferred", message, {"per": 1000})
        return Reading("birth_rate", 0.001, (warning,))
    message = text("the rates give {children:.6g} children a woman", children=children * scale)
    raise Refused(message, _STATE_THE_UNIT)


def _are_shares(raw: RawRates, summed: float) -> bool:
    """Whether the figures share out the births by age. Raises Refused where it cannot tell."""
    if raw.scale is not None:
        return False
    sum_to_100 = abs(summed - 100) < _PERCENT_SLACK
    sum_to_1 = abs(summed - 1) < _SHARE_SLACK
    if raw.measure == "rate":
        return raw.in_percent and sum_to_100
    if sum_to_100 or (sum_to_1 and raw.in_percent):
        return True
    if sum_to_1:
        raise Refused(
            text("these may be birth rates or shares that sum to 1"),
            text('Head them "asfr" or "share".'),
        )
    if raw.in_percent:
        raise Refused(
            text("the percentages sum to {summed:.6g}", summed=summed),
            text(
                'If they are births for 100 women, head them "per 100 women". '
                "If shares, give every age."
            ),
        )
    return False


def _total_fertility(rates: list[float], ladder: Ladder) -> float:
    """Σ fₓ·nₓ, for classes of rate fₓ and width nₓ: the definition of total fertility.

    It is undefined for an open last class, which is therefore given the usual width.
    """
    last_end = ladder.end or ladder.starts[-1] + _USUAL_CLASS_WIDTH
    widths = [end - start for start, end in pairwise((*ladder.starts, last_end))]
    return sum(rate * width for rate, width in zip(rates, widths, strict=True))
