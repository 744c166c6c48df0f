"""Which pieces of land are drawn together, judged by their boxes: west, south, east, north."""

from typing import Any

import numpy as np

# A piece is distant if it is farther from a frame than this share of the frame's longer side.
_REACH = 0.5
_MOST_INSETS = 10


def frame_of(boxes: Any) -> Any:
    return np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)])


def gaps(frame: Any, boxes: Any) -> Any:
    """How far each box is from the frame."""
    apart = np.maximum(boxes[:, :2] - frame[2:], frame[:2] - boxes[:, 2:])
    return np.hypot(*apart.clip(min=0).T)


def within_reach(frame: Any, boxes: Any, reach: float = _REACH) -> Any:
    return gaps(frame, boxes) <= reach * (frame[2:] - frame[:2]).max()


def grouped(boxes: Any, weights: Any) -> list[Any]:
    """The positions of the pieces of the main map, then those of each inset, from the west."""
    main = _main_group(boxes, weights)
    distant = np.flatnonzero(~main)
    reach = _REACH
    while len(insets := _insets(boxes, distant, reach)) > _MOST_INSETS:
        reach *= 2
    insets.sort(key=lambda inset: boxes[inset, 0].min())
    return [np.flatnonzero(main), *insets]


def _main_group(boxes: Any, weights: Any) -> Any:
    """It grows from the middle until it has over half of the weight, and nothing within reach."""
    middle = np.median((boxes[:, :2] + boxes[:, 2:]) / 2, axis=0)
    members = np.zeros(len(boxes), dtype=bool)
    frame = np.tile(middle, 2)
    while weights[members].sum() <= weights.sum() / 2:
        distances = np.where(members, np.inf, gaps(frame, boxes))
        members[distances.argmin()] = True
        members = _grown(boxes, members, _REACH)
        frame = frame_of(boxes[members])
    return members


def _grown(boxes: Any, members: Any, reach: float) -> Any:
    while True:
        near = within_reach(frame_of(boxes[members]), boxes, reach)
        if near.sum() == members.sum():
            return members
        members = near


def _insets(boxes: Any, distant: Any, reach: float) -> list[Any]:
    """Each grows from the largest piece that is left. It stops early once there are too many."""
    insets: list[Any] = []
    while distant.size and len(insets) <= _MOST_INSETS:
        left = boxes[distant]
        largest = (left[:, 2:] - left[:, :2]).max(axis=1).argmax()
        members = _grown(left, np.arange(len(left)) == largest, reach)
        insets.append(distant[members])
        distant = distant[~members]
    return insets
