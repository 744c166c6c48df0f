"""Tell the user how a file was understood."""

from reportgen.errors import ReportWarning, listing
from reportgen.tables.grid import quoted
from reportgen.tables.layout.panel import Panel
from reportgen.tables.results import Region

_MOST_NAMED = 20


def describe(panels: list[Panel], regions: list[Region], has_parts: bool) -> str:
    panel = panels[0]
    if any(panel.columns.sexes):
        sexes = "sexes in columns"
    elif panel.by_sex:
        sexes = "sexes in rows"
    else:
        sexes = "a block or sheet a sex"
    if regions and regions[0].female is None:
        sexes = "both sexes together"
    clauses = [
        f"Ages run {'across' if panel.ages_across else 'down'} the table, whose header starts "
        f"on row {panel.header_line}, with {sexes}",
        f"{len(regions)} region{'' if len(regions) == 1 else 's'}",
    ]
    if len(panels) > 1:
        clauses.append(f"{len(panels)} blocks")
    if has_parts:
        clauses.append("the whole population is read rather than its parts")
    return "; ".join(clauses) + "."


def file_notices(panels: list[Panel]) -> list[ReportWarning]:
    notices = []
    axes = [axis for panel in panels for axis in (panel.body.axis, panel.columns)]
    if any(axis.sexes_coded for axis in axes):
        notices.append(ReportWarning("sex_codes", "Sex 1 is taken to be male, and sex 2 female."))
    dated = {
        label: f"{age.start}-{age.end - 1}"
        for axis in axes
        for label, age in zip(axis.age_texts, axis.ages, strict=False)
        if age and age.end and age.form == "date"
    }
    if dated:
        pairs = listing(f"{quoted(label)} as {meaning}" for label, meaning in dated.items())
        details = {"labels": tuple(dated), "classes": tuple(dated.values())}
        message = f"Ages that a spreadsheet turned into dates were read back: {pairs}."
        notices.append(ReportWarning("ages_from_dates", message, details))
    if unread := list(dict.fromkeys(label for p in panels for _, label in p.body.unread)):
        message = f"Rows that were not understood are left out: {listing(map(quoted, unread), 10)}."
        notices.append(
            ReportWarning("rows_left_out", message, {"labels": tuple(unread[:_MOST_NAMED])})
        )
    return notices


def subtotal_notice(names: list[str]) -> ReportWarning:
    message = f"Left out as sums of other regions: {listing(names, 10)}."
    details = {"names": tuple(names[:_MOST_NAMED]), "count": len(names)}
    return ReportWarning("subtotals_left_out", message, details)


def parts_notice(names: list[str]) -> ReportWarning:
    message = f"Parts with no stated whole are listed as regions: {listing(names, 10)}."
    return ReportWarning("parts_as_regions", message, {"names": tuple(names[:_MOST_NAMED])})


def regions_total_notice(stated: float, summed: float) -> ReportWarning:
    message = f"The file's total is {stated:.12g}, but its regions sum to {summed:.12g}."
    return ReportWarning("regions_total_mismatch", message, {"stated": stated, "summed": summed})
