"""Turn a table in percentages into persons."""

import re

from reportgen.errors import Refused, ReportWarning
from reportgen.messages import text
from reportgen.tables.grid import fold
from reportgen.tables.labels.label import is_year
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.panel import Panel
from reportgen.tables.population.counts import Counts

_STATED_TOTAL = re.compile(
    r"\b(?:n|total|totale|population|effectif) ?[:=] ?(\d{1,3}(?:[ ,.]\d{3})+|\d{3,12})(?![\d.,]\d)"
)
_SLACK = 0.025


def percent_base(
    series: dict[Sex, list[float]], counts: Counts, panel: Panel, total: float | None
) -> float | None:
    """What the figures sum to if they are shares, or None for persons. Raises Refused."""
    whole = all(number.is_integer() for figures in series.values() for number in figures)
    scale = next((figure.scale for key, figure in counts.by_age.figures.items() if key[1]), None)
    in_title = panel.context.measure == "percent" and not scale
    declared = counts.in_percent or (in_title and not whole)
    bases: list[float] = [1 / scale] if scale and scale < 1 else []
    if declared or in_title or total is not None:
        bases += [100, 1, 1000]
    elif not (whole or scale):
        bases += [100, 1]
    elif any(age is None and n > 250 for (_, age), n in counts.persons.numbers.items()):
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


def to_persons(
    series: dict[Sex, list[float]], base: float, counts: Counts, panel: Panel, total: float | None
) -> tuple[dict[Sex, list[float]], list[ReportWarning]]:
    """Raises Refused where no total is stated."""
    stated = {
        sex: number * max(values.figures[sex, age].scale or 1, 1)
        for values in (counts.by_age, counts.persons)
        for (sex, age), number in values.numbers.items()
        if age is None and (values is not counts.by_age or number > 2.1 * base)
    }
    by_sex = stated["female"] + stated["male"] if {"female", "male"} <= set(stated) else None
    total = total or stated.get("both") or by_sex or _total_in_titles(panel)
    if not total:
        raise Refused(text("the figures are percentages, and the file states no total"))
    notices = [
        ReportWarning(
            "percentages_scaled",
            text(
                "The table is in percentages, which were applied to a total of {total:.12g}.",
                total=total,
            ),
            {"total": total},
        )
    ]
    factors = dict.fromkeys(series, total / sum(series["both"]))
    if _each_sex_sums_to(series, base):
        share = stated["female"] / by_sex if by_sex else 0.5
        factors["female"] = total * share / sum(series["female"])
        factors["male"] = total * (1 - share) / sum(series["male"])
        if not by_sex:
            message = text("Each sex sums to 100 % and has no total: half are taken to be women.")
            notices.append(ReportWarning("sexes_assumed_equal", message))
    persons = {sex: [round(n * factors[sex], 9) for n in shares] for sex, shares in series.items()}
    return persons, notices


def _near(summed: float, base: float) -> bool:
    return abs(summed - base) <= _SLACK * base


def _each_sex_sums_to(series: dict[Sex, list[float]], base: float) -> bool:
    return "male" in series and all(_near(sum(series[sex]), base) for sex in ("female", "male"))


def _total_in_titles(panel: Panel) -> float | None:
    remarks = (*panel.titles, *panel.body.notes)
    found = {total for remark in remarks for total in _STATED_TOTAL.findall(fold(remark[:400]))}
    # "Population : 2014" is more likely a year.
    totals = {int(re.sub(r"\D", "", total)) for total in found if not is_year(total)}
    return float(totals.pop()) if len(totals) == 1 else None
