"""Find the rows that sum other rows, by their names and by arithmetic, in linear time."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from reportgen.tables.grid import fold
from reportgen.tables.layout.figures import Key
from reportgen.tables.layout.places import Place

Vector: TypeAlias = Sequence[float]

_TOTAL_NAME = re.compile(
    r"((sous|sub|grand)[- ]?)?tota(l|le|ux)\b(?!-\w)|ensemble\b(?!-\w)"
    r"|(all|tous|toutes)( les| \w+s$|$)|national$|.*\btotal\)?$"
)
# With fewer classes or people than this, a row may equal its neighbours' sum by chance.
_FEWEST_CLASSES, _FEWEST_PEOPLE = 3, 100
_COMPARED_CLASSES = 24


def is_named_total(place: Place) -> bool:
    """ "Total Nord", or a row that names its region but leaves its commune blank."""
    if not place.names:
        return False
    if not place.names[0]:
        return any(place.names[1:])
    return bool(_TOTAL_NAME.match(fold(place.names[0][:200])))


def compared_classes(numbers: dict[Key, float]) -> list[tuple[Key, float]]:
    """A few classes are proof enough, and keep the memory small for thousands of places."""
    youngest_first = sorted(numbers.items(), key=lambda item: item[0][1][0] if item[0][1] else 0)
    return youngest_first[: 2 * _COMPARED_CLASSES]


def find_sums(places: list[Place], numbers: list[dict[Key, float]]) -> set[int]:
    """The positions of the places whose figures are the sum of other places' figures."""
    vectors = _comparable(numbers)
    leaves = [index for index, vector in enumerate(vectors) if sum(vector)]
    sums = _sums_by_code(places, vectors, leaves)
    # Subtotals come after their parts or before them, and a grand total may do the opposite.
    for direction in (1, -1, 1):
        order = [index for index in leaves[::direction] if index not in sums]
        if found := _sums_of_preceding(vectors, order, fewest_parts=2):
            # Now a row that repeats its neighbour is a subtotal with one part.
            sums |= found | _sums_of_preceding(vectors, order, fewest_parts=1)
    by_size = sorted((i for i in leaves if i not in sums), key=lambda i: sum(vectors[i]))
    if len(by_size) > 2 and _is_sum([vectors[i] for i in by_size[:-1]], vectors[by_size[-1]]):
        sums |= set(by_size[-1:]) & _sums_of_preceding(vectors, by_size, fewest_parts=2)
    return sums


def _comparable(numbers: list[dict[Key, float]]) -> list[Vector]:
    """The classes that most places have, so that one blank does not hide a subtotal."""
    tally = Counter(key for figures in numbers for key in figures if key[1])
    if sum(count == len(numbers) for count in tally.values()) < _FEWEST_CLASSES:
        tally.update(key for figures in numbers for key in figures if not key[1])
    ranked = tally.most_common(_COMPARED_CLASSES)
    keys = [key for key, count in ranked if count == ranked[0][1]]
    keys = keys if len(keys) >= _FEWEST_CLASSES else [key for key, _ in ranked[:_FEWEST_CLASSES]]
    return [[figures.get(key, 0.0) for key in keys] for figures in numbers]


def _sums_of_preceding(vectors: list[Vector], order: list[int], fewest_parts: int) -> set[int]:
    sums = set()
    parts: list[Vector] = []
    running: list[Vector] = [[0.0] * len(vectors[0])]
    running_totals = [0.0]
    for index in order:
        vector = vectors[index]
        total = sum(vector)
        after = bisect_left(running_totals, running_totals[-1] - total)
        for start in (after, after - 1):
            count = len(parts) - start
            if start < 0 or count < fewest_parts:
                continue
            if abs(running_totals[-1] - running_totals[start] - total) > 0.002 * total:
                continue
            summed = [a - b for a, b in zip(running[-1], running[start], strict=True)]
            whole_table = count == len(order) - 1 > 2
            telling = count == 1 or whole_table or not _same_shape(parts[-1], vector)
            if telling and _matches(summed, vector, count):
                sums.add(index)
                break
        else:
            parts.append(vector)
            running.append([a + b for a, b in zip(running[-1], vector, strict=True)])
            running_totals.append(running_totals[-1] + total)
    return sums


def _sums_by_code(places: list[Place], vectors: list[Vector], leaves: list[int]) -> set[int]:
    """Nested codes, such as FR, FR1 and FR10, show the parts wherever they stand."""
    codes = {(places[i].code or "".join(places[i].names[:1]))[:12]: i for i in leaves}
    children = defaultdict(list)
    for code, index in codes.items():
        prefixes = (code[:length] for length in range(len(code) - 1, 0, -1))
        if parent := next((prefix for prefix in prefixes if prefix in codes), None):
            children[parent].append(vectors[index])
    return {
        codes[code]
        for code, parts in children.items()
        if code.isupper() and _is_sum(parts, vectors[codes[code]])
    }


def _is_sum(parts: list[Vector], vector: Vector) -> bool:
    return _matches([sum(column) for column in zip(*parts, strict=True)], vector, len(parts))


def _matches(summed: Vector, vector: Vector, parts: int) -> bool:
    if sum(map(bool, vector)) < _FEWEST_CLASSES or sum(vector) < _FEWEST_PEOPLE:
        return False
    rounding = 0 if parts == 1 else (parts + 1) / 2
    pairs = zip(summed, vector, strict=True)
    return all(abs(a - b) <= min(rounding, b / 500) + 1e-6 for a, b in pairs)


def _same_shape(part: Vector, vector: Vector) -> bool:
    """Estimates often give every place one age structure; matching sums then prove nothing."""
    ratio = sum(part) / sum(vector)
    return all(abs(a - b * ratio) <= 1 for a, b in zip(part, vector, strict=True))
