"""Check a place's figures against the totals that the file states."""

from reportgen.errors import ReportWarning
from reportgen.messages import Text, text
from reportgen.tables.labels.ages import UNKNOWN_AGE
from reportgen.tables.labels.ladder import Ladder
from reportgen.tables.labels.vocabulary import Sex
from reportgen.tables.layout.values import Values
from reportgen.tables.numbers import DASHES

# A figure multiplied by its unit is rounded here, to shed the error of floating point.
SCALED_DECIMALS = 6


class Totals:
    """Compares sums with stated totals, allowing for figures that were each rounded."""

    def __init__(self, values: Values, ladder: Ladder, series: dict[Sex, list[float]]) -> None:
        self._values, self._ladder, self._series = values, ladder, series
        numbers = [number for figures in series.values() for number in figures]
        self._rounding = 0.5 * next(
            (
                unit
                for unit in (1, 0.1, 0.01)
                if all(abs(number / unit - round(number / unit)) < 1e-6 for number in numbers)
            ),
            0.001,
        )

    def unknown_age(self, sex: Sex) -> float:
        numbers = self._values.numbers
        by_sex = numbers.get(("female", UNKNOWN_AGE), 0) + numbers.get(("male", UNKNOWN_AGE), 0)
        return numbers.get((sex, UNKNOWN_AGE), by_sex if sex == "both" else 0)

    def confirm(self, sex: Sex) -> bool:
        """Whether a stated total shows that nobody of this sex is missing."""
        stated = self._values.numbers.get((sex, None))
        if stated is None:
            return sex != "both" and self.confirm("both")
        summed = sum(self._series[sex]) + self.unknown_age(sex)
        return self._agree(stated, summed, len(self._series[sex]))

    def mismatches(self, scale: float) -> list[ReportWarning]:
        numbers, notices = self._values.numbers, []
        for sex, figures in self._series.items():
            if (sex, None) in numbers and not self.confirm(sex):
                summed = sum(figures) + self.unknown_age(sex)
                notices.append(_mismatch(sex, None, numbers[sex, None] * scale, summed * scale))
            checks = [(age, figures[span]) for age, span in self._ladder.groups]
            if sex == "both" and "female" in self._series:
                pairs = zip(self._series["female"], self._series["male"], strict=True)
                checks += zip(self._ladder.labels, map(list, pairs), strict=True)
            for age, parts in checks:
                stated = numbers.get((sex, age))
                if stated is not None and not self._agree(stated, sum(parts), len(parts)):
                    label = self._values.figures[sex, age].age_text
                    notices.append(_mismatch(sex, label, stated * scale, sum(parts) * scale))
                    break  # One example a sex says enough.
        return notices

    def _agree(self, stated: float, summed: float, terms: int) -> bool:
        # Rounding errors mostly cancel; and a small village's counts are not rounded at all.
        slack = 2 * self._rounding * float((terms + 1) ** 0.5)
        if self._rounding == 0.5:
            slack = min(slack, max(stated / 1000, 1 if stated >= 100 else 0))
        return abs(stated - summed) <= slack + 1e-9 * stated


def take_dashes_as_zero(values: Values) -> list[Sex]:
    """Offices print a dash for nobody, but also for no data: a total must then confirm it."""
    keys = [key for key in values.faults if key[1] and values.figures[key].cell in DASHES]
    values.numbers.update(dict.fromkeys(keys, 0.0))
    return [sex for sex, _ in keys]


def _mismatch(sex: Sex, age: str | None, stated: float, summed: float) -> ReportWarning:
    stated = round(stated, SCALED_DECIMALS)
    summed = round(summed, SCALED_DECIMALS)
    if age:
        message = _class_mismatch(sex, age, stated, summed)
    else:
        message = _total_mismatch(sex, stated, summed)
    details = {"sex": sex, "age": age, "stated": stated, "summed": summed}
    return ReportWarning("total_mismatch", message, details)


def _total_mismatch(sex: Sex, stated: float, summed: float) -> Text:
    if sex == "female":
        return text(
            "The file states {stated:.12g} for women, "
            "but its cells sum to {summed:.12g}; the cells are used.",
            stated=stated,
            summed=summed,
        )
    if sex == "male":
        return text(
            "The file states {stated:.12g} for men, "
            "but its cells sum to {summed:.12g}; the cells are used.",
            stated=stated,
            summed=summed,
        )
    return text(
        "The file states {stated:.12g} for both sexes, "
        "but its cells sum to {summed:.12g}; the cells are used.",
        stated=stated,
        summed=summed,
    )


def _class_mismatch(sex: Sex, age: str, stated: float, summed: float) -> Text:
    if sex == "female":
        return text(
            "The file states {stated:.12g} for women aged {age}, "
            "but its cells sum to {summed:.12g}; the cells are used.",
            stated=stated,
            age=age,
            summed=summed,
        )
    if sex == "male":
        return text(
            "The file states {stated:.12g} for men aged {age}, "
            "but its cells sum to {summed:.12g}; the cells are used.",
            stated=stated,
            age=age,
            summed=summed,
        )
    return text(
        "The file states {stated:.12g} for both sexes aged {age}, "
        "but its cells sum to {summed:.12g}; the cells are used.",
        stated=stated,
        age=age,
        summed=summed,
    )
