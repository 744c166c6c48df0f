"""Turn counts that are written in thousands or millions into persons."""

from reportgen.errors import Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables.labels.ladder import Ladder
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.panel import Panel
from reportgen.tables.layout.values import Values
from reportgen.tables.population.counts import Series
from reportgen.tables.population.totals import SCALED_DECIMALS, Totals

_DECIMALS_OF_THOUSANDS = 3
_FLOAT_ERROR = 1e-7


def common_scale(values: Values, sexes: list[Sex], ladder: Ladder) -> float:
    """The persons that one unit stands for. Raises Refused if the figures differ in that."""
    multiples = {values.figures[sex, age].multiple for sex in sexes for age in ladder.labels}
    if len(multiples) > 1:
        message = text("the figures are not all in the same unit")
        raise Refused(message, text("State one unit for all."))
    return multiples.pop()


def scaled(series: Series, scale: float) -> Series:
    if scale == 1:
        return series
    return {
        sex: [round(count * scale, SCALED_DECIMALS) for count in counts]
        for sex, counts in series.items()
    }


def scale_warnings(scale: float) -> list[ReportWarning]:
    if scale == 1:
        return []
    message = text(
        "The file's unit is {scale:.0f} persons; its figures were multiplied by that.", scale=scale
    )
    return [ReportWarning("figures_scaled", message, {"factor": int(scale)})]


def unit_warnings(
    scale: float, totals: Totals, counts: list[float], panel: Panel
) -> list[ReportWarning]:
    """How the persons that are read differ from the figures that are written."""
    warnings = scale_warnings(scale)
    if scale == 1 and not panel.declared and _look_like_thousands(counts):
        message = text(
            'The counts are not whole. If they are thousands, add a title "In thousands".'
        )
        warnings.append(ReportWarning("fractional_counts", message))
    unknown = totals.unknown_age("both") * scale
    if unknown:
        message = text("{persons:.12g} persons of unknown age are left out.", persons=unknown)
        warnings.append(ReportWarning("unknown_age", message, {"persons": unknown}))
    return warnings


def _look_like_thousands(counts: list[float]) -> bool:
    """Weighted counts have many decimals; persons written in thousands have three at most."""
    fractional = [count for count in counts if not count.is_integer()]
    short = all(
        abs(count - round(count, _DECIMALS_OF_THOUSANDS)) < _FLOAT_ERROR for count in fractional
    )
    return short and len(fractional) > len(counts) / 2
