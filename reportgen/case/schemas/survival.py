"""Slips in a table of survival: percentages, births among the survivors, rows for columns."""

from typing import Any

from reportgen.case.schemas.fields import Fault, Faults

# Published matrices are rounded to two or three decimals, so a column can pass 1 by a little.
ROUNDING = 0.011
# Under this, a lone value above 1 is likelier a birth rate than a percentage.
_LEAST_PERCENTAGE = 2

Matrix = list[list[float]]


def is_matrix(values: Any) -> bool:
    return isinstance(values, list) and bool(values) and isinstance(values[0], list)


def survival_faults(survival: list[Any]) -> Faults:
    """Survivors cannot outnumber the class that they come from."""
    if not is_matrix(survival):
        in_percent = _LEAST_PERCENTAGE <= max(survival, default=0) <= 100
        for index, value in enumerate(survival):
            if value > 1:
                yield _above_one(f"survival.{index}", value, in_percent)
        return
    in_percent = _looks_like_percentages(survival)
    too_large = [
        _above_one(f"survival.{row}.{column}", value, in_percent)
        for row, values in enumerate(survival)
        for column, value in enumerate(values)
        if value > 1 + ROUNDING
    ]
    yield from too_large or _column_faults(survival)


def _above_one(key: str, value: float, in_percent: bool) -> Fault:
    message = f"{value:g} is above 1: survival is the share of a class that lives on"
    if in_percent:
        remedy = (
            "If these are percentages, divide every value of survival by 100: "
            f"for {value:g} %, write {value / 100:g}."
        )
    else:
        remedy = "If this figure counts births, move it to fertility. If not, check its source."
    return Fault(key, message, remedy)


def _looks_like_percentages(matrix: Matrix) -> bool:
    flows = [value for row in matrix for value in row if value]
    most_above_one = sum(value > 1 for value in flows) > len(flows) / 2
    plausible = all(total <= 100 * (1 + ROUNDING) for total in _column_sums(matrix))
    return most_above_one and plausible and max(flows) >= _LEAST_PERCENTAGE


def _column_faults(matrix: Matrix) -> Faults:
    if _is_valid(_transposed(matrix)):
        remedy = (
            "Row i, column j is the flow from class j to class i. If your source has it the other "
            "way, the matrix is transposed: turn it, and fertility too if it is a matrix. "
            "If the column counts births, move them to fertility."
        )
    else:
        remedy = "If the column counts births, move them to fertility. If not, check its source."
    for number, total in enumerate(_column_sums(matrix), 1):
        if total > 1 + ROUNDING:
            yield Fault("survival", f"column {number} sums to {total:g}, above 1", remedy)


def looks_transposed(survival: list[Any], fertility: list[Any]) -> bool:
    """Whether the newborns go nowhere as typed, and through every class once it is turned.

    Real life cycles may well be listed from adult to seed, or hold only shrinkage in a bad year.
    """
    if not is_matrix(survival) or not _is_valid(_transposed(survival)):
        return False
    turned = _transposed(survival)
    if _is_a_turned_leslie_matrix(survival, fertility):
        return True
    everyone = set(range(len(survival)))
    newborn = _newborn_classes(fertility)
    stuck = _reached(survival, newborn) == newborn != everyone
    return stuck and _reached(turned, newborn) == everyone and _goes_one_way(survival)


def _is_a_turned_leslie_matrix(survival: Matrix, fertility: list[Any]) -> bool:
    """Births in the first column, and survival just above the diagonal.

    With two classes, or births into one alone, this is also a fair cycle listed from the adults.
    """
    if not is_matrix(fertility) or len(survival) <= 2 or len(_newborn_classes(fertility)) <= 1:
        return False
    first_column_only = not any(any(row[1:]) for row in fertility)
    arcs = {(i, j) for i, row in enumerate(survival[:-1]) for j, rate in enumerate(row) if rate}
    return first_column_only and arcs == {(i, i + 1) for i in range(len(survival) - 1)}


def _goes_one_way(matrix: Matrix) -> bool:
    forward = any(any(row[:index]) for index, row in enumerate(matrix))
    backward = any(any(row[index + 1 :]) for index, row in enumerate(matrix))
    return forward != backward


def _newborn_classes(fertility: list[Any]) -> set[int]:
    if not is_matrix(fertility):
        return {0}
    return {index for index, row in enumerate(fertility) if any(row)}


def _reached(matrix: Matrix, classes: set[int]) -> set[int]:
    reached = set(classes)
    waiting = list(classes)
    while waiting:
        source = waiting.pop()
        targets = {target for target, row in enumerate(matrix) if row[source]}
        waiting += targets - reached
        reached |= targets
    return reached


def _transposed(matrix: Matrix) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=False)]


def _column_sums(matrix: Matrix) -> list[float]:
    return [sum(column) for column in _transposed(matrix)]


def _is_valid(matrix: Matrix) -> bool:
    return all(total <= 1 + ROUNDING for total in _column_sums(matrix))
