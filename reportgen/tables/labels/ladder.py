"""Fit a set of age labels together into classes that leave no gap."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from reportgen import limits
from reportgen.errors import Refused
from reportgen.messages import Text, text
from reportgen.tables.labels.ages import Age

# Bare numbers that go up by one of these steps are the starts of classes that wide.
_WIDE_STEPS = (5, 10)


class _Span(NamedTuple):
    """The ages that a label covers, once the other labels are known. None is the end of life."""

    start: int
    end: int | None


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
        message = text("there are more than the limit of {limit} age classes", limit=limits.CLASSES)
        raise Refused(message)
    spans = _spans(labels)
    first = 0 if from_birth else min(span.start for span in spans.values())
    runs = _longest_runs(spans, first)
    ends = [span.end for span in spans.values()]
    last_end = None if None in ends else max(end or 0 for end in ends)
    if last_end not in runs:
        reached = max(bound or 0 for bound in runs)
        later_starts = [span.start for span in spans.values() if span.start > reached]
        raise Refused(_gap(reached, later_starts))
    classes = runs[last_end]
    starts = tuple(spans[label].start for label in classes)
    groups = _groups(spans, classes, bounds=(*starts, last_end))
    return Ladder(labels=classes, starts=starts, end=last_end, groups=groups)


def _longest_runs(spans: dict[Age, _Span], first: int) -> dict[int | None, tuple[Age, ...]]:
    """For each bound that classes reach from `first`, end to end, the most that do so."""
    runs: dict[int | None, tuple[Age, ...]] = {first: ()}
    for label in sorted(spans, key=lambda label: (spans[label].start, label.form)):
        start, end = spans[label]
        if start in runs and len(runs[start]) >= len(runs.get(end, ())):
            runs[end] = (*runs[start], label)
    return runs


def _groups(
    spans: dict[Age, _Span], classes: tuple[Age, ...], bounds: tuple[int | None, ...]
) -> tuple[tuple[Age, slice], ...]:
    positions = {bound: position for position, bound in enumerate(bounds)}
    groups = []
    # As text, since an open end does not compare with a number.
    for label in sorted(spans, key=str):
        start, end = spans[label]
        if label not in classes and start in positions and end in positions:
            groups.append((label, slice(positions[start], positions[end])))
    return tuple(groups)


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


def _spans(labels: frozenset[Age]) -> dict[Age, _Span]:
    spans = {label: _Span(label.start, label.end) for label in labels}
    bare = sorted(label for label in labels if label.form == "bare")
    ranges = sorted(label for label in labels if label.form in ("range", "date"))
    if bare and not ranges:
        spans.update(_widened(bare, labels))
    elif len(ranges) > 1 and _share_their_bounds(ranges):
        spans.update(_without_upper_bounds(ranges, labels))
    closed_ends = {span.end for span in spans.values() if span.end}
    for label in labels:
        if label.form == "rest":
            spans[label] = _Span(max(closed_ends, default=0), None)
        elif label.form == "over" and label.start + 1 in closed_ends:
            spans[label] = _Span(label.start + 1, None)
    return spans


def _widened(bare: list[Age], labels: frozenset[Age]) -> dict[Age, _Span]:
    """0, 5, 10 stand for 0-4, 5-9, 10-14."""
    starts = sorted({label.start for label in labels if label.form in ("bare", "open", "over")})
    step = regular_step(starts)
    if step is None or step not in _WIDE_STEPS:
        return {}
    ends = dict(pairwise([*starts, starts[-1] + step]))
    return {label: _Span(label.start, ends[label.start]) for label in bare}


def _without_upper_bounds(ranges: list[Age], labels: frozenset[Age]) -> dict[Age, _Span]:
    """0-5, 5-10 stand for 0-4, 5-9."""
    starts = {label.start for label in labels}
    spans = {}
    for label in ranges:
        if label.end and (label.end - 1 in starts or label is ranges[-1]):
            spans[label] = _Span(label.start, label.end - 1)
    return spans


def _share_their_bounds(ranges: list[Age]) -> bool:
    """Whether they read 0-5, 5-10, 10-15, with the upper bound left out."""
    pairs = list(pairwise(ranges))
    if len(pairs) > 1 and ranges[0].end == ranges[1].start:
        pairs = pairs[1:]  # "Under 5" comes first.
    return all(earlier.end == later.start + 1 for earlier, later in pairs)
