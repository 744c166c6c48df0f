"""Classes drawn together, so that a page can hold a large matrix."""

from dataclasses import dataclass

from reportgen.analysis.matrices.projection import Projection
from reportgen.analysis.results import Floats

MOST_CURVES = 16


@dataclass(frozen=True)
class Group:
    """Neighbouring classes drawn as one; a single class unless there are many."""

    first: int
    last: int
    counts: Floats
    shares: Floats
    stable_share: float | None


def grouped(projection: Projection, stable: Floats | None, most: int = MOST_CURVES) -> list[Group]:
    size = projection.by_class.shape[1]
    width = 1 if size <= most else -(-size // min(most, 10))
    found = []
    for first in range(0, size, width):
        span = slice(first, min(first + width, size))
        counts = projection.by_class[:, span].sum(axis=1)
        share = None if stable is None else float(stable[span].sum())
        found.append(Group(first, span.stop - 1, counts, counts / projection.total, share))
    return found
