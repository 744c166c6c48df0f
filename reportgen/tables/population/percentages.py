"""Turn a table in percentages into persons."""

import re

from reportgen.errors import Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables.grid import fold
from reportgen.tables.labels.label import LONGEST_LABEL, is_year
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.panel import Panel
from reportgen.tables.population.counts import Counts, Series

_STATED_TOTAL = re.compile(
    r"\b(?:n|total|totale|population|effectif) ?[:=] ?(\d{1,3}(?:[ ,.]\d{3})+|\d{3,12})(?![\d.,]\d)"
)
# How far rounded shares may sum from their base, as a share of it.
_SLACK = 0.025
# A larger total is of persons: percentages reach 200 at most, where each sex sums to 100.
_LARGEST_PERCENT_TOTAL = 250
_LARGEST_TOTAL_IN_BASES = 2.1
# Persons are rounded here, to shed the error of floating point.
_DECIMALS = 9


def percent_base(series: Series, counts: Counts, panel: Panel, total: float | None) -> float | None:
    """What the figures sum to if they are shares, or None for persons. Raises Refused."""
    whole = all(number.is_integer() for figures in series.values() for number in figures)
    scales = (figure.scale for (_, age), figure in counts.by_age.figures.items() if age)
    scale = next(scales, None)
    in_title = panel.context.measure == "percent" and not scale
    declared = counts.in_percent or (in_title and not whole)
    bases: list[float] = []
    if scale and scale < 1:
        bases.append(1 / scale)
    if declared or in_title or total is not None:
        bases += [100, 1, 1000]
    elif not whole and not scale:
        bases += [100, 1]
    elif _states_a_large_total(counts):
        bases += [100]  # Whole figures that sum to 100, beside a total that is far larger.
    summed = sum(series["both"])
    for base in bases:
        if _near(summed, base) or _each_sex_sums_to(series, base):
            return base
    if declared:
        raise Refused(text("the percentages sum to {summed:.6g}, not to 100", summed=summed))
    if total is not None:
        raise Refused(
            text("total is for percentages, but these figures sum to {summed:.12g}", summed=summed)
        )
    return None


def _states_a_large_total(counts: Counts) -> bool:
    totals = (number for (_, age), number in counts.persons.numbers.items() if age is None)
    return any(total > _LARGEST_PERCENT_TOTAL for total in totals)


def to_persons(
    series: Series, *, base: float, counts: Counts, panel: Panel, total: float | None
) -> tuple[Series, list[ReportWarning]]:
    """Each share × the total / the sum of the shares. Raises Refused where no total is stated."""
    stated = _stated_totals(counts, base)
    sum_of_sexes = None
    if "female" in stated and "male" in stated:
        sum_of_sexes = stated["female"] + stated["male"]
    total = total or stated.get("both") or sum_of_sexes or _total_in_titles(panel)
    if not total:
        raise Refused(text("the figures are percentages, and the file states no total"))
    message = text(
        "The table is in percentages, which were applied to a total of {total:.12g}.", total=total
    )
    warnings = [ReportWarning("percentages_scaled", message, {"total": total})]
    factors = dict.fromkeys(series, total / sum(series["both"]))
    if _each_sex_sums_to(series, base):
        if sum_of_sexes:
            female_share = stated["female"] / sum_of_sexes
        else:
            female_share = 0.5
            message = text("Each sex sums to 100 % and has no total: half are taken to be women.")
            warnings.append(ReportWarning("sexes_assumed_equal", message))
        factors["female"] = total * female_share / sum(series["female"])
        factors["male"] = total * (1 - female_share) / sum(series["male"])
    persons = {
        sex: [round(share * factors[sex], _DECIMALS) for share in shares]
        for sex, shares in series.items()
    }
    return persons, warnings


def _stated_totals(counts: Counts, base: float) -> dict[Sex, float]:
    """The totals of the table that are in persons, and not the sums of its shares."""
    stated = {}
    for values in (counts.by_age, counts.persons):
        among_shares = values is counts.by_age
        for (sex, age), number in values.numbers.items():
            if age is not None or (among_shares and number <= _LARGEST_TOTAL_IN_BASES * base):
                continue
            stated[sex] = number * values.figures[sex, age].multiple
    return stated


def _near(summed: float, base: float) -> bool:
    return abs(summed - base) <= _SLACK * base


def _each_sex_sums_to(series: Series, base: float) -> bool:
    return "male" in series and all(_near(sum(series[sex]), base) for sex in ("female", "male"))


def _total_in_titles(panel: Panel) -> float | None:
    totals = set()
    for title in (*panel.titles, *panel.body.notes):
        for total in _STATED_TOTAL.findall(fold(title[:LONGEST_LABEL])):
            if not is_year(total):  # "Population : 2014" is more likely a year.
                totals.add(int(re.sub(r"\D", "", total)))
    return float(totals.pop()) if len(totals) == 1 else None
