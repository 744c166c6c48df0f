"""The warnings of the `predator-prey` model."""

from collections.abc import Iterator

from reportgen.analysis.fitting import Fit
from reportgen.analysis.predator_prey.results import PredatorPreyResults
from reportgen.errors import ReportWarning
from reportgen.messages import Text, listing, plural, text


def warnings_of(
    results: PredatorPreyResults, years_outside: list[float]
) -> Iterator[ReportWarning]:
    """`years_outside` are the observed dates that the projection does not cover."""
    if results.fit:
        yield from results.fit.warnings()
        yield from _vague_fit(results.fit)
    if results.under_one_years is not None:
        yield ReportWarning("under-one", _under_one(results.course.rarest, results.under_one_years))
    if results.collapse_years is not None:
        message = text(
            "a population falls below zero at step {step}, where it stops",
            step=results.collapse_years,
        )
        yield ReportWarning("collapse", message)
    if results.period_years is None:
        yield ReportWarning("no-period", text("the eigenvalues are real, so there is no period"))
    if results.time == "discrete":
        yield from _step_too_long(results)
    if years_outside:
        message = plural(
            "{count} date of [observed] is outside the projection, and is not shown",
            "{count} dates of [observed] are outside the projection, and are not shown",
            len(years_outside),
        )
        yield ReportWarning("observed-outside", message, {"years": years_outside})


def _vague_fit(fit: Fit) -> Iterator[ReportWarning]:
    vague = [name for name, estimate in fit.parameters.items() if estimate.vague]
    if vague:
        message = text("the data barely determine {parameters}", parameters=listing(vague))
        yield ReportWarning("vague-fit", message)


def _under_one(species: str | None, years: float) -> Text:
    if species == "prey":
        return text("the prey fall under one individual after {years:.4g} years", years=years)
    return text("the predators fall under one individual after {years:.4g} years", years=years)


def _step_too_long(results: PredatorPreyResults) -> Iterator[ReportWarning]:
    if results.coefficients.predator_mortality > 1:
        message = text("predator_mortality is above 1 in a yearly step")
        yield ReportWarning("mortality-above-one", message)
    if not results.coexist and results.eigenvalues[0].modulus > 1:
        message = text("the prey's own equilibrium is unstable: they keep swinging")
        yield ReportWarning("unstable-prey", message)
