"""Fit a set of age labels together into classes that leave no gap."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from reportgen import limits
from reportgen.errors import Refused
from reportgen.messages import Text, text
from reportgen.tables.labels.ages import Age


@dataclass(frozen=True)
class Ladder:
    """The finest run of classes. `groups` are the other labels, with the classes that they sum."""

    labels: tuple[Age, ...]
    starts: tuple[int, ...]
    end: int | None
    groups: tuple[tuple[Age, slice], ...]


def regular_step(starts: list[int]) -> int | None:
    """The step of sorted lower bounds such as 0, 1, 2 or 0, 5, 10, or a life table's 0, 1, 5."""
    if starts[:3] == [0, 1, 5]:
        starts = [0, *starts[2:]]
    steps = {later - earlier for earlier, later in pairwise(starts)}
    return steps.pop() if len(steps) == 1 else None


@lru_cache(maxsize=64)
def build_ladder(labels: frozenset[Age], from_birth: bool = True) -> Ladder:
    """Raises Refused, naming the ages, where the labels leave a gap."""
    if len(labels) > limits.CLASSES:
        raise Refused(
            text("there are more than the limit of {limit} age classes", limit=limits.CLASSES)
        )
    spans = _spans(labels)
    first = 0 if from_birth else min(start for start, _ in spans.values())
    # The longest run of classes that reaches each bound; None is the end of life.
    runs: dict[int | None, tuple[Age, ...]] = {first: ()}
    for label in sorted(spans, key=lambda label: (spans[label][0], label.form)):
        start, end = spans[label]
        if start in runs and len(runs[start]) >= len(runs.get(end, ())):
            runs[end] = (*runs[start], label)
    ends = [end for _, end in spans.values()]
    goal = None if None in ends else max(end or 0 for end in ends)
    if goal not in runs:
        reached = max(bound or 0 for bound in runs)
        raise Refused(_gap(reached, [start for start, _ in spans.values() if start > reached]))
    starts = tuple(spans[label][0] for label in runs[goal])
    bounds = {bound: index for index, bound in enumerate((*starts, goal))}
    groups = tuple(
        (label, slice(bounds[start], bounds[end]))
        for label, (start, end) in sorted(spans.items(), key=str)
        if label not in runs[goal] and start in bounds and end in bounds
    )
    return Ladder(runs[goal], starts, goal, groups)


def _gap(reached: int, later_starts: list[int]) -> Text:
    if not later_starts:
        return text("the age classes overlap before age {age}", age=reached)
    last = min(later_starts) - 1
    if last == reached:
        return text("no class covers age {age}, or the classes overlap there", age=last)
    return text(
        "no class covers ages {first}-{last}, or the classes overlap there",
        first=reached,
        last=last,
    )


def _spans(labels: frozenset[Age]) -> dict[Age, tuple[int, int | None]]:
    spans = {label: (label.start, label.end) for label in labels}
    bare = sorted(label for label in labels if label.form == "bare")
    ranges = sorted(label for label in labels if label.form in ("range", "date"))
    if bare and not ranges:
        open_starts = {label.start for label in labels if label.form in ("open", "over")}
        starts = sorted({label.start for label in bare} | open_starts)
        if (step := regular_step(starts)) in (5, 10):
            ends = dict(pairwise([*starts, starts[-1] + step]))
            spans.update({label: (label.start, ends[label.start]) for label in bare})
    elif len(ranges) > 1 and _share_their_bounds(ranges):
        starts = [label.start for label in labels]
        for label in ranges:
            if label.end and (label.end - 1 in starts or label is ranges[-1]):
                spans[label] = (label.start, label.end - 1)
    closed_ends = {end for _, end in spans.values() if end}
    for label in labels:
        if label.form == "rest":
            spans[label] = (max(closed_ends, default=0), None)
        elif label.form == "over" and label.start + 1 in closed_ends:
            spans[label] = (label.start + 1, None)
    return spans


def _share_their_bounds(ranges: list[Age]) -> bool:
    """Whether they read 0-5, 5-10, 10-15, with the upper bound left out."""
    pairs = list(pairwise(ranges))
    if len(pairs) > 1 and ranges[0].end == ranges[1].start:
        pairs = pairs[1:]  # "Under 5" comes first.
    return all(earlier.end == later.start + 1 for earlier, later in pairs)
