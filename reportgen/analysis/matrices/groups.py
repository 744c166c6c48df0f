"""Classes drawn together, so that a page can hold a large matrix."""

import math
from dataclasses import dataclass

from reportgen.analysis.matrices.projection import Projection
from reportgen.analysis.results import Floats

# Up to this many classes, a figure can tell each one apart.
MOST_CURVES = 16
# Once classes are grouped, their labels are longer and fewer fit.
_MOST_GROUPS = 10


@dataclass(frozen=True)
class Group:
    """Neighbouring classes drawn as one; a single class unless there are many."""

    first: int
    last: int
    counts: Floats
    shares: Floats
    stable_share: float | None


def grouped(projection: Projection, stable: Floats | None, most: int = MOST_CURVES) -> list[Group]:
    """Each class alone if there are `most` or fewer, and otherwise runs of equal width."""
    size = projection.by_class.shape[1]
    width = 1
    if size > most:
        width = math.ceil(size / min(most, _MOST_GROUPS))
    groups = []
    for first in range(0, size, width):
        end = min(first + width, size)
        counts = projection.by_class[:, first:end].sum(axis=1)
        group = Group(
            first=first,
            last=end - 1,
            counts=counts,
            shares=counts / projection.total,
            stable_share=None if stable is None else float(stable[first:end].sum()),
        )
        groups.append(group)
    return groups
