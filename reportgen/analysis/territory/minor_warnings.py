"""Which warnings would change no decision. A brief tells those with its method."""

from collections.abc import Sequence

from reportgen.analysis.territory.scenarios import ScenarioResult
from reportgen.errors import ReportWarning

# They say how a table was read, where it left no doubt.
_ALWAYS = (
    "ages_from_dates",
    "areas_summed",
    "figures_scaled",
    "last_age_taken_as_open",
    "percentages_scaled",
    "subtotals_left_out",
)
# Fewer people than this share of the population change no printed result.
_NEGLIGIBLE = 1e-3


def minor_codes(warnings: Sequence[ReportWarning], scenarios: list[ScenarioResult]) -> set[str]:
    """A code is minor if every warning that bears it is."""
    grave = {warning.code for warning in warnings if not _is_minor(warning, scenarios)}
    return {warning.code for warning in warnings} - grave


def _is_minor(warning: ReportWarning, scenarios: list[ScenarioResult]) -> bool:
    details = warning.details
    negligible = _NEGLIGIBLE * scenarios[0].projection.total[0]
    match warning.code:
        case "earlier-table":
            return _is_minor(details["warning"], scenarios)
        case "total_mismatch" | "regions_total_mismatch":
            return bool(abs(details["stated"] - details["summed"]) < negligible)
        case "unknown_age":
            return bool(details["persons"] < negligible)
        case "emigration-capped":
            # Nobody chose the high and the low scenarios.
            return bool(details["scenario"]) and scenarios[details["scenario"]].built_in
    return warning.code in _ALWAYS
