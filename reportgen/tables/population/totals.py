"""Check a place's figures against the totals that the file states."""

from reportgen.errors import ReportWarning
from reportgen.messages import text
from reportgen.tables.labels.ages import UNKNOWN_AGE, Age
from reportgen.tables.labels.ladder import Ladder
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.values import Values
from reportgen.tables.numbers import DASHES
from reportgen.tables.population.counts import Series

# A figure multiplied by its unit is rounded here, to shed the error of floating point.
SCALED_DECIMALS = 6
# Whole counts may miss their total by one person in this many, and no more.
ROUNDING_AT_MOST_ONE_IN = 1000
# A smaller village's counts are not rounded at all.
_SMALLEST_ROUNDED_TOTAL = 100
# The units to which figures may have been rounded, and the one to assume otherwise.
_ROUNDING_UNITS = (1, 0.1, 0.01)
_FINEST_UNIT = 0.001
_FLOAT_ERROR = 1e-6
_RELATIVE_FLOAT_ERROR = 1e-9
_PEOPLE = {"female": text("for women"), "male": text("for men"), "both": text("for both sexes")}


class Totals:
    """Compares sums with stated totals, allowing for figures that were each rounded."""

    def __init__(self, values: Values, ladder: Ladder, series: Series) -> None:
        self._values = values
        self._ladder = ladder
        self._series = series
        self._unit = _rounding_unit(series)

    def unknown_age(self, sex: Sex) -> float:
        numbers = self._values.numbers
        if sex == "both" and (sex, UNKNOWN_AGE) not in numbers:
            return self.unknown_age("female") + self.unknown_age("male")
        return numbers.get((sex, UNKNOWN_AGE), 0)

    def confirm(self, sex: Sex) -> bool:
        """Whether a stated total shows that nobody of this sex is missing."""
        stated = self._values.numbers.get((sex, None))
        if stated is None:
            return sex != "both" and self.confirm("both")
        summed = sum(self._series[sex]) + self.unknown_age(sex)
        return self._agree(stated, summed, len(self._series[sex]))

    def mismatches(self, scale: float) -> list[ReportWarning]:
        numbers = self._values.numbers
        warnings = []
        for sex, figures in self._series.items():
            if (sex, None) in numbers and not self.confirm(sex):
                summed = sum(figures) + self.unknown_age(sex)
                warnings.append(_mismatch(sex, None, numbers[sex, None] * scale, summed * scale))
            for age, parts in self._sums_by_age(sex):
                stated = numbers.get((sex, age))
                if stated is not None and not self._agree(stated, sum(parts), len(parts)):
                    label = self._values.figures[sex, age].age_text
                    warnings.append(_mismatch(sex, label, stated * scale, sum(parts) * scale))
                    break  # One example a sex says enough.
        return warnings

    def _sums_by_age(self, sex: Sex) -> list[tuple[Age, list[float]]]:
        """The classes whose figure, if the file states it, is a sum of others, with its terms."""
        series = self._series
        sums = [(age, series[sex][span]) for age, span in self._ladder.groups]
        if sex == "both" and "female" in series:
            classes = zip(self._ladder.labels, series["female"], series["male"], strict=True)
            sums += [(age, [female, male]) for age, female, male in classes]
        return sums

    def _agree(self, stated: float, summed: float, terms: int) -> bool:
        """Within unit × √(terms + 1): the errors of the terms and of the total mostly cancel."""
        slack = self._unit * float((terms + 1) ** 0.5)
        if self._unit == 1:
            one_person = 1 if stated >= _SMALLEST_ROUNDED_TOTAL else 0
            slack = min(slack, max(stated / ROUNDING_AT_MOST_ONE_IN, one_person))
        return abs(stated - summed) <= slack + _RELATIVE_FLOAT_ERROR * stated


def _rounding_unit(series: Series) -> float:
    numbers = [number for figures in series.values() for number in figures]
    for unit in _ROUNDING_UNITS:
        if all(abs(number / unit - round(number / unit)) < _FLOAT_ERROR for number in numbers):
            return unit
    return _FINEST_UNIT


def take_dashes_as_zero(values: Values) -> list[Sex]:
    """Offices print a dash for nobody, but also for no data: a total must then confirm it.

    Returns the sex of each dash.
    """
    sexes: list[Sex] = []
    for sex, age in values.faults:
        if age and values.figures[sex, age].cell in DASHES:
            values.numbers[sex, age] = 0.0
            sexes.append(sex)
    return sexes


def _mismatch(sex: Sex, age: str | None, stated: float, summed: float) -> ReportWarning:
    stated = round(stated, SCALED_DECIMALS)
    summed = round(summed, SCALED_DECIMALS)
    people = _PEOPLE[sex]
    if age:
        people = text("{people} aged {age}", people=people, age=age)
    message = text(
        "The file states {stated:.12g} {people}, "
        "but its cells sum to {summed:.12g}; the cells are used.",
        stated=stated,
        people=people,
        summed=summed,
    )
    details = {"sex": sex, "age": age, "stated": stated, "summed": summed}
    return ReportWarning("total_mismatch", message, details)
