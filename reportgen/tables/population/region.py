"""Build one region from its figures, or say all that is wrong with them."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.errors import InputError, ReportWarning, listing
from reportgen.tables.grid import quoted
from reportgen.tables.labels.ages import UNKNOWN_AGE
from reportgen.tables.labels.ladder import Ladder, build_ladder
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.figures import Values
from reportgen.tables.layout.panel import Panel
from reportgen.tables.population.counts import Counts
from reportgen.tables.population.percentages import percent_base, to_persons
from reportgen.tables.population.totals import Totals, take_dashes_as_zero
from reportgen.tables.results import Region

# A table that stops younger than this, without saying "and over", has been cut short.
_YOUNGEST_END = 60


@dataclass(frozen=True)
class RegionReader:
    """`oldest` is the start of the oldest class that any region of the table has."""

    name: str
    code: str | None
    counts: Counts
    panel: Panel
    line: int | None
    oldest: int

    def read(self, total: float | None) -> Region:
        values = self.counts.by_age
        ladder = self._ladder()
        series = self._series(ladder)
        totals = Totals(values, ladder, series)
        last_open, notices = self._last_class(ladder, totals)
        try:
            base = percent_base(series, self.counts, self.panel, total)
            if base is None:
                scale = self._scale(ladder)
                notices += totals.mismatches(scale) + _unit_notices(scale, totals, series["both"])
                if scale != 1:
                    series = {s: [round(n * scale, 6) for n in ns] for s, ns in series.items()}
            else:
                series, more = to_persons(series, base, self.counts, self.panel, total)
                notices += more
        except ValueError as error:
            remedy = "Give persons, or percentages of the whole with its size as total."
            raise self._refusal(str(error), remedy) from error
        female = male = female_total = male_total = None
        if "female" in series:
            female, male = tuple(series["female"]), tuple(series["male"])
            series["both"] = _added(female, male)
        else:
            female_total, male_total = self._sex_totals(base, sum(series["both"]))
        return Region(
            self.name, ladder.starts, female, male, tuple(series["both"]),
            female_total, male_total, self.code, last_open, tuple(notices),
        )  # fmt: skip

    def _refusal(self, message: str, remedy: str) -> InputError:
        message = f"{self.name}: {message}" if self.name else message
        return self.panel.grid.refusal(message, remedy, self.line)

    def _sexes(self) -> list[Sex]:
        """The sexes to read by age. One sex and the total give the other."""
        given = {sex for sex, age in self.counts.by_age.figures if age not in (None, UNKNOWN_AGE)}
        if {"female", "male"} <= given:
            return ["female", "male"]
        if "both" not in given:
            found = f"only {given.pop()} figures" if given else "no numbers of persons"
            remedy = "Give both sexes, or name their columns with columns.female and columns.male."
            raise self._refusal(f"the table has {found} by age", remedy)
        return sorted(given)

    def _ladder(self) -> Ladder:
        sexes = self._sexes()
        ages = {age for sex, age in self.counts.by_age.figures if age and sex in sexes}
        try:
            return build_ladder(frozenset(ages - {UNKNOWN_AGE}))
        except ValueError as error:
            remedy = 'Give every class once, labelled like "5-9".'
            raise self._refusal(f"{error}{self._unread_labels()}", remedy) from error

    def _unread_labels(self) -> str:
        unread = [f"{quoted(label)} on line {line}" for line, label in self.panel.body.unread[:3]]
        return f" (not read as ages: {listing(unread)})" if unread else ""

    def _series(self, ladder: Ladder) -> dict[Sex, list[float]]:
        values, sexes = self.counts.by_age, self._sexes()
        keys = [(sex, age) for age in ladder.labels for sex in sexes]
        dashed = take_dashes_as_zero(values)
        if any(key not in values.numbers for key in keys):
            missing = [key for key in keys if key not in values.numbers]
            raise InputError(values.problems(missing, self.name))
        series = {sex: [values.numbers[sex, age] for age in ladder.labels] for sex in sexes}
        if "both" not in series:
            series["both"] = _added(series["female"], series["male"])
        elif len(series) == 2:
            other: Sex = "male" if "female" in series else "female"
            series[other] = _added(series["both"], [-number for number in series[sexes[1]]])
            if min(series[other]) < 0:
                raise self._refusal(f"{sexes[1]} figures exceed the total", "Correct them.")
        if dashed:
            self._confirm_dashes(values, ladder, series, [sex for sex in sexes if sex in dashed])
        return series

    def _confirm_dashes(
        self, values: Values, ladder: Ladder, series: dict[Sex, list[float]], sexes: list[Sex]
    ) -> None:
        totals = Totals(values, ladder, series)
        doubtful = [
            (sex, age)
            for sex in sexes
            if not totals.confirm(sex)
            for age, both in zip(ladder.labels, series["both"], strict=True)
            if sex == "both" or values.numbers.get(("both", age)) != both
        ]
        if problems := values.problems(doubtful, self.name):
            raise InputError(problems)

    def _last_class(self, ladder: Ladder, totals: Totals) -> tuple[bool, list[ReportWarning]]:
        if ladder.end is None:
            return True, []
        start, unread = ladder.starts[-1], self._unread_labels()
        cut_short = ladder.end <= _YOUNGEST_END or start < self.oldest
        if (cut_short or (unread and not self.panel.ages_across)) and not totals.confirm("both"):
            remedy = (
                "Add the older classes. Only if the last class really holds everyone aged "
                f'{start} and over, label it "{start}+".'
            )
            if ladder.end <= _YOUNGEST_END:
                remedy = "Add the older classes: a projection needs people of every age."
            raise self._refusal(f"no class covers ages {ladder.end} and over{unread}", remedy)
        if ladder.labels[-1].form == "bare":
            message = f"The last age, {start}, is taken to mean {start} and over."
            return True, [ReportWarning("last_age_taken_as_open", message, {"age": start})]
        message = f"The table has nobody aged {ladder.end} or over."
        return False, [ReportWarning("last_age_closed", message, {"age": ladder.end})]

    def _scale(self, ladder: Ladder) -> float:
        figures = self.counts.by_age.figures
        scales = {figures[sex, age].scale for sex in self._sexes() for age in ladder.labels}
        # "Per 100 females" in a title is about a ratio, not about the counts.
        multiples = {max(scale or 1, 1) for scale in scales}
        if len(multiples) > 1:
            raise ValueError("the figures are not all in the same unit")
        return multiples.pop()

    def _sex_totals(self, base: float | None, everyone: float) -> tuple[float | None, float | None]:
        persons = self.counts.persons
        female, male = persons.numbers.get(("female", None)), persons.numbers.get(("male", None))
        if female is None or male is None or not female + male:
            return None, None
        if base:  # They may be percentages too.
            return everyone * female / (female + male), everyone * male / (female + male)
        scale = max(persons.figures["female", None].scale or 1, 1)
        return female * scale, male * scale


def _added(first: Sequence[float], second: Sequence[float]) -> list[float]:
    return [a + b for a, b in zip(first, second, strict=True)]


def _unit_notices(scale: float, totals: Totals, counts: list[float]) -> list[ReportWarning]:
    notices = []
    if scale != 1:
        message = f"The file's unit is {scale:.0f} persons; its figures were multiplied by that."
        notices.append(ReportWarning("figures_scaled", message, {"factor": int(scale)}))
    elif _look_like_thousands(counts):
        message = 'The counts are not whole. If they are thousands, add a title "In thousands".'
        notices.append(ReportWarning("fractional_counts", message))
    if unknown := totals.unknown_age("both") * scale:
        message = f"{unknown:.12g} persons of unknown age are left out."
        notices.append(ReportWarning("unknown_age", message, {"persons": unknown}))
    return notices


def _look_like_thousands(counts: list[float]) -> bool:
    """Weighted counts have many decimals; persons written in thousands have three at most."""
    fractional = [count for count in counts if not count.is_integer()]
    short = all(abs(count - round(count, 3)) < 1e-7 for count in fractional)
    return short and len(fractional) * 2 > len(counts)
