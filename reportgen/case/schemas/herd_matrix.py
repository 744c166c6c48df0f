"""A herd that is given as a matrix by age: its rates, and the checks on them."""

import math
from typing import Any

from reportgen.case.schemas.fields import Fault, Faults
from reportgen.case.schemas.herd_rates import NO_BREEDER, SUM_TOLERANCE
from reportgen.case.schemas.herd_values import MOST_AGES
from reportgen.case.schemas.matrices import is_matrix, size_faults
from reportgen.case.schemas.survival import survival_faults
from reportgen.messages import plural, text

# Stands for a last survival of zero, by which the test below cannot divide.
_LEAST_STAYING = 1e-4
# Breeders who outgrow the old females by less than this would take ages to settle.
_LEAST_LEAD = 1.001


def rates_by_age(fertility: list[Any], survival: list[Any]) -> tuple[list[float], list[float]]:
    """The first row, and one survival a class, whichever way the matrix was written."""
    if is_matrix(fertility):
        fertility = fertility[0]
    if is_matrix(survival):
        subdiagonal = [row[age] for age, row in enumerate(survival[1:])]
        staying = survival[-1][-1]
        survival = [*subdiagonal, staying]
    return fertility, [*survival, 0.0][: len(fertility)]


def matrix_faults(fertility: list[Any], survival: list[Any]) -> Faults:
    """The life cycle is looked at only once the sizes and the entries are right."""
    faults = [*survival_faults(survival), *_size_faults(fertility, survival)]
    yield from faults or _life_cycle_faults(fertility, survival)


def _size_faults(fertility: list[Any], survival: list[Any]) -> Faults:
    size = len(fertility)
    yield from size_faults("fertility", fertility, size=size, against="fertility")
    yield from size_faults("survival", survival, size=size, against="fertility", one_less=True)
    if not 0 < size <= MOST_AGES:
        message = plural("has {count} class", "has {count} classes", size)
        yield Fault("fertility", message, text("Give 1 to {most}.", most=MOST_AGES))


def _life_cycle_faults(typed_fertility: list[Any], typed_survival: list[Any]) -> Faults:
    fertility, survival = rates_by_age(typed_fertility, typed_survival)
    yield from _stage_faults("fertility", typed_fertility, kept=fertility)
    yield from _stage_faults("survival", typed_survival, kept=survival)
    # A matrix by age has one flow a column, so rounding cannot have taken it above 1.
    yield from survival_faults(survival)
    births = [math.prod(survival[:age]) * rate for age, rate in enumerate(fertility)]
    if not any(births):
        yield Fault("fertility", NO_BREEDER, text("Check fertility and survival."))
    elif births[-1] == 0 and not _outgrows(births, staying=survival[-1]):
        message = text(
            "barren old females outlast the breeding herd, which has no stable structure"
        )
        yield Fault("survival", message, text("Remove the last value if the oldest are culled."))


def _stage_faults(key: str, typed: list[Any], kept: list[float]) -> Faults:
    """A matrix by age has no entry but those that were kept."""
    if is_matrix(typed) and sum(map(sum, typed)) > sum(kept) + SUM_TOLERANCE:
        remedy = text('For stages, use model = "leslie".')
        yield Fault(key, text("is not a matrix by age"), remedy)


def _outgrows(births: list[float], staying: float) -> bool:
    """Whether the breeders' yearly multiplier λ is above s, the share of the last class that stays.

    By the Euler-Lotka equation, Σ bₓ / λ^(x+1) = 1, where bₓ is the births at age x to a newborn.
    The sum falls as λ rises, so λ > s when Σ bₓ / s^(x+1) > 1. It is undefined for s = 0.
    """
    staying = max(staying, _LEAST_STAYING)
    discounted = sum(born / staying ** (age + 1) for age, born in enumerate(births))
    return discounted > _LEAST_LEAD
