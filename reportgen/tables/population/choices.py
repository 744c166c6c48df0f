"""Choose the sheet, the year and the region, or refuse with the choices."""

from collections import Counter
from difflib import get_close_matches

from reportgen.errors import LONGEST_COMPARED, InputError, choose_from
from reportgen.messages import joined, listing, text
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
    readings = source.read_each(_sheets_for(year, source), read)
    if is_sheet_a_sex(readings):
        return [panel for panels in readings.values() for panel in panels]
    return source.only(readings)


def _sheets_for(year: int | None, source: Source) -> list[str]:
    """Those named after the year, or all of them if the workbook has no sheet a year."""
    years = {}
    for name in source.sheets:
        if period := parse_label(name).period:
            years[name] = period[0]
    sheets = [name for name in years if years[name] == year]
    if sheets:
        return sheets
    if len(set(years.values())) <= 1:
        return source.sheets
    if year is None:
        message = text("has a sheet a year")
    else:
        message = text("has no sheet for {year}", year=year)
    remedy = text("Choose one with year or sheet: {sheets}.", sheets=listing(years))
    raise source.refusal(message, remedy)


def is_sheet_a_sex(readings: dict[str, list[Panel]]) -> bool:
    first_panels = [panels[0] for panels in readings.values()]
    if any(panel.by_sex for panel in first_panels):
        return False
    sexes = sorted(panel.context.sex or "both" for panel in first_panels)
    return sexes in (["female", "male"], ["both", "female", "male"])


def choose_year(panels: list[Panel], year: int | None) -> tuple[int | None, dict[Place, list[Run]]]:
    gathered = gather(panels)
    undated = gathered.get(None, {})
    periods: list[Period] = sorted(filter(None, gathered), key=lambda period: period[0])
    if not periods:
        return None, undated
    _check_no_year_is_missing(undated)
    matches = [period for period in periods if year in (None, period[0])]
    if len(matches) == 1:
        return matches[0][0], gathered[matches[0]]
    if matches:
        message = text("holds several years")
    else:
        message = text("has no figures for {year}", year=year)
    years = listing(start for start, _ in periods)
    raise panels[0].grid.refusal(message, text("Choose one with year: {years}.", years=years))


def _check_no_year_is_missing(undated: dict[Place, list[Run]]) -> None:
    """Where rows have years, only a total may do without one."""
    for runs in undated.values():
        for run in runs:
            if any(run.panel.body.axis.periods) and not _is_total_row(run):
                line = run.panel.rows[run.row].line
                raise run.panel.grid.refusal(text("this row has no year"), text("Add it."), line)


def _is_total_row(run: Run) -> bool:
    if run.panel.ages_across:
        return any(parse_label(name).total for name in run.panel.row_places[run.row].names)
    return run.panel.body.axis.ages[run.row] is None


def short_name(place: Place) -> str:
    """Its finest name, or else its code, followed by its part."""
    name = next(filter(None, place.names), place.code)
    return " – ".join(filter(None, (name, *place.part)))


def distinct_names(places: list[Place]) -> dict[Place, str]:
    """Each place's name; homonyms are followed by their code, or else by the wider place."""
    tally = Counter(name_key(short_name(place)) for place in places)
    names = {}
    for place in places:
        name = short_name(place)
        wider_places = dict.fromkeys(wider for wider in place.names[1:] if wider and wider != name)
        detail = place.code or ", ".join(wider_places)
        if detail and tally[name_key(name)] > 1:
            name = f"{name} ({detail})"
        names[place] = name
    return names


def choose_region(names: dict[Place, str], region: str, grid: Grid) -> Place:
    matches = _places_called(region, names)
    if not matches:
        raise _unknown_region(region, names, grid)
    if len(matches) > 1:
        message = text('several regions are named "{region}"', region=region)
        raise grid.refusal(message, choose_from(names[place] for place in matches))
    return matches[0]


def _places_called(region: str, names: dict[Place, str]) -> list[Place]:
    """By the first of these that finds any: name, full name, code, part, area, total."""
    wanted = name_key(region)
    matches = (
        [place for place in names if name_key(short_name(place)) == wanted]
        or [place for place in names if name_key(names[place]) == wanted]
        or [place for place in names if _has_code(place, wanted)]
        or [place for place in names if name_key(" ".join(place.part)) == wanted]
    )
    label = parse_label(region)
    if not matches and label.area:
        wanted_area = name_key(f"{label.rest} {label.area}")
        matches = [place for place in names if name_key(short_name(place)) == wanted_area]
    if not matches and label.total and len(names) > 1:
        matches = [place for place in names if not names[place]]
    return matches


def _unknown_region(region: str, names: dict[Place, str], grid: Grid) -> InputError:
    known = {name_key(name): name for name in names.values() if name}
    if not known:
        message = text('has no region "{region}": it names none', region=region)
        remedy = text(
            "Name the column of places with columns.region. "
            "Remove the region option only if the whole table is about that place."
        )
        return grid.refusal(message, remedy)
    remedy = choose_from(known.values())
    if nearest := get_close_matches(name_key(region)[:LONGEST_COMPARED], known, n=1):
        remedy = joined([text("Did you mean {name}?", name=known[nearest[0]]), remedy])
    return grid.refusal(text('has no region "{region}"', region=region), remedy)


def _has_code(place: Place, wanted: str) -> bool:
    if not place.code or place.part:
        return False
    # Spreadsheets drop a code's leading zeros.
    return name_key(place.code).lstrip("0") == wanted.lstrip("0")
