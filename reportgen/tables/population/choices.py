"""Choose the sheet, the year and the region, or refuse with the choices."""

from collections import Counter
from difflib import get_close_matches

from reportgen.errors import InputError, Problem, listing
from reportgen.tables.files.source import Source
from reportgen.tables.grid import Grid, name_key
from reportgen.tables.labels.label import Period, parse_label
from reportgen.tables.layout.figures import Run, gather
from reportgen.tables.layout.panel import Panel, read_panels
from reportgen.tables.layout.places import Place
from reportgen.tables.results import Columns


def choose_panels(
    source: Source, sheet: str | None, year: int | None, header_row: int | None, columns: Columns
) -> list[Panel]:
    def read(grid: Grid) -> list[Panel]:
        return read_panels(grid, columns, header_row)

    if sheet is not None:
        return source.read_one(sheet, read)
    years = {name: period[0] for name in source.sheets if (period := parse_label(name).period)}
    sheets = [name for name in years if years[name] == year]
    if not sheets and len(set(years.values())) > 1:
        message = "has a sheet a year" if year is None else f"has no sheet for {year}"
        remedy = f"Choose one with year or sheet: {listing(years)}."
        raise InputError(Problem(message, remedy, source.file))
    readings = source.read_each(sheets or source.sheets, read)
    if is_sheet_a_sex(readings):
        return [panel for panels in readings.values() for panel in panels]
    return source.only(readings)


def is_sheet_a_sex(readings: dict[str, list[Panel]]) -> bool:
    sexes = [panels[0].context.sex or "both" for panels in readings.values()]
    by_sex = any(panels[0].by_sex for panels in readings.values())
    return not by_sex and sorted(sexes) in (["female", "male"], ["both", "female", "male"])


def choose_year(panels: list[Panel], year: int | None) -> tuple[int | None, dict[Place, list[Run]]]:
    gathered = gather(panels)
    periods: list[Period] = sorted(filter(None, gathered), key=lambda period: period[0])
    if not periods:
        return None, gathered.get(None, {})
    for runs in gathered.get(None, {}).values():
        for run in runs:
            if any(run.panel.body.axis.periods) and not _is_total_row(run):
                line = run.panel.rows[run.row].line
                raise run.panel.grid.refusal("this row has no year", "Add it.", line)
    matches = [period for period in periods if year in (None, period[0])]
    if len(matches) != 1:
        message = "holds several years" if matches else f"has no figures for {year}"
        remedy = f"Choose one with year: {listing(period[0] for period in periods)}."
        raise panels[0].grid.refusal(message, remedy)
    return matches[0][0], gathered[matches[0]]


def _is_total_row(run: Run) -> bool:
    if run.panel.ages_across:
        return any(parse_label(name).total for name in run.panel.row_places[run.row].names)
    return run.panel.body.axis.ages[run.row] is None


def plain_name(place: Place) -> str:
    name = next(filter(None, place.names), place.code)
    return " – ".join(filter(None, (name, *place.part)))


def distinct_names(places: list[Place]) -> dict[Place, str]:
    """Each place's name; homonyms are followed by their code, or else by the wider place."""
    tally = Counter(name_key(plain_name(place)) for place in places)
    names = {}
    for place in places:
        name = plain_name(place)
        wider = ", ".join(dict.fromkeys(n for n in place.names[1:] if n and n != name))
        detail = place.code or wider
        names[place] = f"{name} ({detail})" if tally[name_key(name)] > 1 and detail else name
    return names


def choose_region(names: dict[Place, str], region: str, grid: Grid) -> Place:
    wanted = name_key(region)
    matches = [place for place in names if name_key(plain_name(place)) == wanted]
    matches = matches or [place for place, name in names.items() if name_key(name) == wanted]
    matches = matches or [place for place in names if _has_code(place, wanted)]
    matches = matches or [place for place in names if name_key(" ".join(place.part)) == wanted]
    if not matches and (area := parse_label(region).area):
        stem = parse_label(region).rest
        wanted_part = name_key(f"{stem} {area}")
        matches = [place for place in names if name_key(plain_name(place)) == wanted_part]
    if not matches and parse_label(region).total:
        matches = [place for place, name in names.items() if not name and len(names) > 1]
    if len(matches) == 1:
        return matches[0]
    if matches:
        remedy = f"Choose from: {listing(names[place] for place in matches)}."
        raise grid.refusal(f'several regions are named "{region}"', remedy)
    known = {name_key(name): name for name in names.values() if name}
    if not known:
        remedy = (
            "Name the column of places with columns.region. "
            "Remove the region option only if the whole table is about that place."
        )
        raise grid.refusal(f'has no region "{region}": it names none', remedy)
    nearest = get_close_matches(wanted[:100], known, n=1)
    hint = f"Did you mean {known[nearest[0]]}? " if nearest else ""
    raise grid.refusal(
        f'has no region "{region}"', f"{hint}Choose from: {listing(known.values())}."
    )


def _has_code(place: Place, wanted: str) -> bool:
    """Spreadsheets drop a code's leading zeros."""
    same = name_key(place.code).lstrip("0") == wanted.lstrip("0")
    return bool(place.code) and not place.part and same
