"""Comparing two documents shaped like the JSON, leaf by leaf."""

from dataclasses import dataclass
from numbers import Real

import numpy as np
from pytest import approx


@dataclass
class Mentions:
    """Equal to any message that holds these words."""

    words: str

    def __eq__(self, message):
        return self.words in message


@dataclass
class Angles:
    """Equal to the same angles in degrees, give or take whole turns."""

    degrees: np.ndarray

    @classmethod
    def of(cls, numbers):
        """A number that is zero but for rounding has the angle 0."""
        is_zero = abs(numbers) < 1e-7
        return cls(np.where(is_zero, 0, np.angle(numbers, deg=True)))

    def __eq__(self, others):
        gaps = (np.array(others) - self.degrees + 180) % 360 - 180
        return np.shape(others) == self.degrees.shape and bool(np.abs(gaps).max() < 1e-4)


def _is_table(value):
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def _agrees(published, expected):
    if expected is None or isinstance(expected, bool):
        return published is expected
    if published is None:
        return False
    if isinstance(expected, Real | list | np.ndarray):
        return np.array(published) == approx(np.array(expected), rel=1e-6, abs=1e-9)
    return expected == published


def disagreements(published, expected, path=""):
    """A line for each expected leaf that the published document lacks or contradicts."""
    if isinstance(expected, dict) and isinstance(published, dict):
        for key, value in expected.items():
            if key in published:
                yield from disagreements(published[key], value, f"{path}.{key}")
            else:
                yield f"{path}.{key} is not published"
    elif _is_table(expected) and len(published or []) == len(expected):
        for index, value in enumerate(expected):
            yield from disagreements(published[index], value, f"{path}[{index}]")
    elif not _agrees(published, expected):
        yield f"{path} is {published!s:.200}, but was worked out as {expected!s:.200}"


def leaves(value, path=""):
    """Each leaf's path, such as `.herds[].money.damage`, and whether it holds anything."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from leaves(item, f"{path}.{key}")
    elif _is_table(value):
        for item in value:
            yield from leaves(item, f"{path}[]")
    elif isinstance(value, list):
        yield path, len(value) > 0
    else:
        yield path, value is not None
