"""Many Leslie matrices at once, as their two vectors: ages run down, and draws across."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats


@dataclass(frozen=True)
class Step:
    """One year of the females: Fₓ, and Pₓ, the last of which keeps them in the last class."""

    fertility: Floats
    survival: Floats

    def advance(self, females: Floats) -> Floats:
        after = np.empty_like(females)
        np.multiply(females[:-1], self.survival[:-1], out=after[1:])
        after[0] = np.einsum("a...,a...->...", self.fertility, females)
        after[-1] += self.survival[-1] * females[-1]
        return after

    def of_draws(self, kept: Any) -> "Step":
        return Step(self.fertility[:, kept], self.survival[:, kept])


def stable_state(step: Step) -> tuple[Floats, Floats]:
    """λ and the stable structure of each draw, by bisection on the Euler-Lotka equation."""
    fertility, survival = step.fertility, step.survival
    reached = np.cumprod(np.vstack([np.ones_like(survival[0]), survival[:-1]]), axis=0)
    births, stay = reached * fertility, survival[-1]
    low, high = np.maximum(stay, 1e-4), np.maximum(fertility.sum(axis=0), 0) + 1.001
    for _ in range(52):
        growth = (low + high) / 2
        renewal = births[-1] / np.maximum(growth - stay, 1e-12)
        for offspring in births[-2::-1]:
            renewal = (renewal + offspring) / growth
        low, high = np.where(renewal > 1, growth, low), np.where(renewal > 1, high, growth)
    stable = reached / growth ** np.arange(len(reached))[:, None]
    stable[-1] *= growth / np.maximum(growth - stay, 1e-12)
    return growth, stable / stable.sum(axis=0)
