"""Read net flows by age: a table laid out as one place's population, whose cells have signs."""

from reportgen.errors import InputError, Refused
from reportgen.messages import text
from reportgen.tables.conflicts import how_to_choose_a_place
from reportgen.tables.files.source import FilePath, Source
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.figures import convention_of
from reportgen.tables.layout.values import Values
from reportgen.tables.population import choices
from reportgen.tables.population.counts import persons_and_percentages
from reportgen.tables.request import Request
from reportgen.tables.results import Region
from reportgen.tables.sheets import read_table
from reportgen.tables.where import Wanted, Where


def read_flows(path: FilePath, *, where: Wanted | None = None) -> Region | None:
    """None if no cell is negative: the table then gives a pattern, and is read as a population."""
    wanted = Where.of(where, "migration_where")
    panels = read_table(Source(path), Request("population", wanted))
    grid = panels[0].grid
    _, runs_by_place = choices.choose_year(panels, None)
    convention = convention_of(panels, counts=True)
    places = [persons_and_percentages(runs, convention)[0] for runs in runs_by_place.values()]
    if not any(values.negatives for values in places):
        return None
    if len(places) > 1:
        message = text("must hold the migrants of one place")
        runs = [run for runs in runs_by_place.values() for run in runs]
        raise grid.refusal(message, how_to_choose_a_place(runs, wanted))
    try:
        return _flows(places[0])
    except Refused as error:
        remedy = text('Give every class once, labelled like "5-9", and 0 where nobody moves.')
        raise grid.refusal(error.message, remedy) from error


def _flows(values: Values) -> Region:
    for key, number in values.negatives.items():
        values.numbers[key] = number
        del values.faults[key]
    sexes = _sexes(set(values.sexes()))
    ladder = values.ladder(sexes)
    problems = values.problems((sex, age) for age in ladder.labels for sex in sexes)
    if problems:
        raise InputError(problems)
    ages = ladder.starts
    series = {sex: tuple(values.by_class(sex, ladder.labels)) for sex in sexes}
    if ladder.end is not None:
        # Nobody moves past a closed last class.
        ages = (*ages, ladder.end)
        series = {sex: (*flows, 0.0) for sex, flows in series.items()}
    return Region(
        name="",
        ages=ages,
        female=series.get("female"),
        male=series.get("male"),
        both=tuple(map(sum, zip(*series.values(), strict=True))),
    )


def _sexes(given: set[Sex]) -> list[Sex]:
    if {"female", "male"} <= given:
        return ["female", "male"]
    if "both" in given:
        return ["both"]
    raise Refused(text("the flows are given for one sex only"))
