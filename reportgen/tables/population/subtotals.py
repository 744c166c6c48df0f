"""Find the rows that sum other rows, by their names and by arithmetic."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from reportgen.tables.grid import fold
from reportgen.tables.layout.figures import Key
from reportgen.tables.layout.places import Place
from reportgen.tables.population.scattered_sums import same_shape, scattered_sums

# One place's figures. Not numpy's arrays: reading a text file must not wait for that import.
Vector: TypeAlias = Sequence[float]

_TOTAL_NAME = re.compile(
    r"((sous|sub|grand)[- ]?)?tota(l|le|ux)\b(?!-\w)|ensemble\b(?!-\w)"
    r"|(all|tous|toutes)( les| \w+s$|$)|national$|.*\btotal\)?$"
)
# With fewer classes or people than this, a row may equal its neighbours' sum by chance.
_FEWEST_CLASSES = 3
_FEWEST_PEOPLE = 100
# A row that sums all the others is no accident, if they are at least this many.
_FEWEST_IN_A_WHOLE_TABLE = 3
# Rounding may put a sum out by one person in this many, and no more.
_ROUNDING_AT_MOST_ONE_IN = 500
_FLOAT_ERROR = 1e-6
# Two percentages, each rounded to one decimal and then scaled to sum to 100.
_SHARE_ERROR = 0.0015
_LONGEST_NAME = 200
_LONGEST_CODE = 12
_COMPARED_CLASSES = 24


class _SharedOut(list[float]):
    """Figures that share out an exact total by rounded percentages."""


def is_named_total(place: Place) -> bool:
    """As "Total Nord", or a row that names its region but leaves its commune blank."""
    if not place.names:
        return False
    finest, *wider = place.names
    if not finest:
        return any(wider)
    return bool(_TOTAL_NAME.match(fold(finest[:_LONGEST_NAME])))


def compared_classes(numbers: dict[Key, float]) -> list[tuple[Key, float]]:
    """A few classes are proof enough, and keep the memory small for thousands of places."""
    youngest_first = sorted(numbers, key=_start)
    return [(key, numbers[key]) for key in youngest_first[: 2 * _COMPARED_CLASSES]]


def _start(key: Key) -> int:
    _, age = key
    return age.start if age else 0


def find_sums(
    places: list[Place], numbers: list[dict[Key, float]], from_shares: bool = False
) -> set[int]:
    """The positions of the places whose figures are the sum of other places' figures.

    With `from_shares`, the figures are rounded shares of exact totals.
    """
    vectors = _comparable(numbers, limit=None if from_shares else _COMPARED_CLASSES)
    if from_shares:
        vectors = list(map(_SharedOut, vectors))
    peopled = [index for index, vector in enumerate(vectors) if sum(vector)]
    sums = _sums_by_code(places, vectors, peopled)
    # Subtotals come after their parts or before them, and a grand total may do the opposite.
    for direction in (peopled, peopled[::-1], peopled):
        order = [index for index in direction if index not in sums]
        found = _sums_of_preceding(vectors, order, fewest_parts=2)
        if found:
            # Now a row that repeats its neighbour is a subtotal with one part.
            sums |= found | _sums_of_preceding(vectors, order, fewest_parts=1)
    remaining = [index for index in peopled if index not in sums]
    sums |= _grand_total(vectors, remaining)
    return sums | scattered_sums({index: vectors[index] for index in peopled if index not in sums})


def _grand_total(vectors: list[Vector], positions: list[int]) -> set[int]:
    """The largest place, wherever it stands, if it sums all the others."""
    by_size = sorted(positions, key=lambda index: sum(vectors[index]))
    others = [vectors[index] for index in by_size[:-1]]
    if len(others) < 2 or not _is_sum(others, vectors[by_size[-1]]):
        return set()
    return {by_size[-1]} & _sums_of_preceding(vectors, by_size, fewest_parts=2)


def _comparable(numbers: list[dict[Key, float]], limit: int | None) -> list[Vector]:
    """The classes that most places have, so that one blank does not hide a subtotal."""
    tally: Counter[Key] = Counter((sex, age) for figures in numbers for sex, age in figures if age)
    shared_by_all = sum(count == len(numbers) for count in tally.values())
    if shared_by_all < _FEWEST_CLASSES:
        # The totals for all ages then serve as classes too.
        tally.update((sex, age) for figures in numbers for sex, age in figures if not age)
    ranked = [key for key, _ in tally.most_common(limit)]
    keys = [key for key in ranked if tally[key] == tally[ranked[0]]]
    if len(keys) < _FEWEST_CLASSES:
        keys = ranked[:_FEWEST_CLASSES]
    return [[figures.get(key, 0.0) for key in keys] for figures in numbers]


def _sums_of_preceding(vectors: list[Vector], order: list[int], fewest_parts: int) -> set[int]:
    """The places that sum a run of those just before them in `order`, other sums aside."""
    sums = set()
    parts = _Parts(classes=len(vectors[0]), other_places=len(order) - 1)
    for index in order:
        if parts.end_with_terms_of(vectors[index], fewest_parts):
            sums.add(index)
        else:
            parts.append(vectors[index])
    return sums


class _Parts:
    """The places met so far, as running sums: the sum of any last few is then one subtraction."""

    def __init__(self, classes: int, other_places: int) -> None:
        self._other_places = other_places
        self._last: Vector = []
        self._running: list[Vector] = [[0.0] * classes]
        self._running_totals = [0.0]

    def append(self, vector: Vector) -> None:
        pairs = zip(self._running[-1], vector, strict=True)
        self._running.append([so_far + figure for so_far, figure in pairs])
        self._running_totals.append(self._running_totals[-1] + sum(vector))
        self._last = vector

    def end_with_terms_of(self, vector: Vector, fewest: int) -> bool:
        total = sum(vector)
        totals = self._running_totals
        # Only the two runs whose totals lie on either side of this one can match it.
        after = bisect_left(totals, totals[-1] - total)
        for start in (after, after - 1):
            count = len(totals) - 1 - start
            if start < 0 or count < fewest:
                continue
            if abs(totals[-1] - totals[start] - total) > total / _ROUNDING_AT_MOST_ONE_IN:
                continue
            pairs = zip(self._running[-1], self._running[start], strict=True)
            summed = [at_end - at_start for at_end, at_start in pairs]
            if self._is_telling(vector, count) and _matches(summed, vector, count):
                return True
        return False

    def _is_telling(self, vector: Vector, count: int) -> bool:
        """Whether a match with the last `count` places would be more than chance."""
        whole_table = count == self._other_places and count >= _FEWEST_IN_A_WHOLE_TABLE
        return count == 1 or whole_table or not same_shape(self._last, vector)


def _sums_by_code(places: list[Place], vectors: list[Vector], positions: list[int]) -> set[int]:
    """Nested codes, such as FR, FR1 and FR10, show the parts wherever they stand."""
    codes = {_code(places[index]): index for index in positions}
    children = defaultdict(list)
    for code, index in codes.items():
        parent = code[:-1]
        while parent and parent not in codes:
            parent = parent[:-1]
        if parent:
            children[parent].append(vectors[index])
    return {
        codes[code]
        for code, parts in children.items()
        if code.isupper() and _is_sum(parts, vectors[codes[code]])
    }


def _code(place: Place) -> str:
    """Some files give the code as the name."""
    name = place.names[0] if place.names else ""
    return (place.code or name)[:_LONGEST_CODE]


def _is_sum(parts: list[Vector], vector: Vector) -> bool:
    return _matches([sum(column) for column in zip(*parts, strict=True)], vector, len(parts))


def _matches(summed: Vector, vector: Vector, parts: int) -> bool:
    peopled_classes = sum(map(bool, vector))
    if peopled_classes < _FEWEST_CLASSES or sum(vector) < _FEWEST_PEOPLE:
        return False
    # Each part, and their sum, may have been rounded by half a person.
    rounding = 0 if parts == 1 else (parts + 1) / 2
    share_error = 0.0
    if isinstance(vector, _SharedOut) and parts > 1:
        if abs(sum(summed) - sum(vector)) > min(rounding, sum(vector) / _ROUNDING_AT_MOST_ONE_IN):
            return False
        share_error = _SHARE_ERROR * sum(vector)
    for found, stated in zip(summed, vector, strict=True):
        slack = min(rounding, stated / _ROUNDING_AT_MOST_ONE_IN) + share_error + _FLOAT_ERROR
        if abs(found - stated) > slack:
            return False
    return True
