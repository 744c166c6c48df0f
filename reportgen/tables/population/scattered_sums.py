"""Find subtotals that were sorted away from their parts, by trying sets of places."""

import math
from collections.abc import Sequence
from itertools import combinations

# The sums that may be looked up. A subtotal of any size is found among 16 places, one of four
# parts among 100, and one of two among 750.
_BUDGET = 600_000
# A match counts only if it would happen by chance in fewer than one table in this many.
_SAFETY = 10_000
_FEWEST_PLACES = 3
# Room for each class when a place's figures are packed into one whole number.
_BITS_A_CLASS = 64


def scattered_sums(places: dict[int, Sequence[float]]) -> set[int]:
    """Those whose whole counts are exactly, in every class, the sum of two or more others."""
    whole = {
        index: figures
        for index, figures in places.items()
        if all(figure.is_integer() for figure in figures)
    }
    if len(whole) < _FEWEST_PLACES or len(whole) ** 2 > _BUDGET:
        return set()
    packed = {index: _packed(figures) for index, figures in whole.items()}
    halves = _sums_of_small_sets(packed)
    sums = set()
    for index, target in packed.items():
        if _patterns(whole[index]) < _SAFETY * len(halves) ** 2:
            continue
        # Meeting in the middle: a large set is two small ones.
        for half in halves.keys() & {target - half for half in halves}:
            first = halves[half]
            second = halves[target - half]
            parts = first | second
            is_sum = len(parts) > 1 and first.isdisjoint(second)
            if is_sum and not same_shape(whole[min(parts)], whole[index]):
                sums.add(index)
                break
    return sums


def _packed(figures: Sequence[float]) -> int:
    return sum(int(figure) << (_BITS_A_CLASS * rank) for rank, figure in enumerate(figures))


def _sums_of_small_sets(packed: dict[int, int]) -> dict[int, frozenset[int]]:
    sums: dict[int, frozenset[int]] = {}
    for size in range(len(packed) // 2 + 1):
        if (len(sums) + math.comb(len(packed), size)) * len(packed) > _BUDGET:
            break
        for members in combinations(packed, size):
            sums.setdefault(sum(packed[index] for index in members), frozenset(members))
    return sums


def _patterns(figures: Sequence[float]) -> float:
    """Roughly how many sets of counts such a place might have had: each varies by its root.

    Counts that are rounded to tens or hundreds have that many fewer values.
    """
    unit = math.gcd(*map(int, figures)) or 1
    return math.prod(math.sqrt(figure / unit) for figure in figures if figure)


def same_shape(part: Sequence[float], whole: Sequence[float]) -> bool:
    """Estimates often give every place one age structure; matching sums then prove nothing."""
    ratio = sum(part) / sum(whole)
    pairs = zip(part, whole, strict=True)
    return all(abs(in_part - in_whole * ratio) <= 1 for in_part, in_whole in pairs)
