"""Many Leslie matrices at once, as their two vectors: ages run down, and draws across."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.analysis.results import Floats

# λ is sought from here up: dividing by a smaller one at every age would overflow.
_LOWEST_GROWTH = 1e-4
# λ is at most 1 + ΣF, since no survival passes 1. The margin keeps it inside the bracket.
_ABOVE_ANY_SURVIVAL = 1.001
# One for each bit of a float.
_HALVINGS = 52
# Keeps λ − P from being 0 where the last class alone sets λ.
_LEAST_GAP = 1e-12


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
    """λ and the stable structure of each draw.

    With lₓ = P₀ ⋯ Pₓ₋₁, λ is the root of the Euler-Lotka equation Σ lₓ·Fₓ / λˣ⁺¹ = 1, and the
    structure is proportional to lₓ / λˣ. A last class that stays counts λ / (λ − P) times in both.
    With no births there is no root: λ is then that last P, or `_LOWEST_GROWTH` if it is more.
    """
    newborn = np.ones_like(step.survival[0])
    reached = np.cumprod(np.vstack([newborn, step.survival[:-1]]), axis=0)
    births = reached * step.fertility
    stay = step.survival[-1]

    # A bisection takes all the draws at once, and spares a herd the import of scipy.optimize.
    low = np.maximum(stay, _LOWEST_GROWTH)
    high = np.maximum(step.fertility.sum(axis=0), 0) + _ABOVE_ANY_SURVIVAL
    for _ in range(_HALVINGS):
        growth = (low + high) / 2
        below_root = _discounted_births(births, stay, growth) > 1
        low = np.where(below_root, growth, low)
        high = np.where(below_root, high, growth)

    ages = np.arange(len(reached))[:, None]
    stable = reached / growth**ages
    stable[-1] *= growth / np.maximum(growth - stay, _LEAST_GAP)
    return growth, stable / stable.sum(axis=0)


def _discounted_births(births: Floats, stay: Floats, growth: Floats) -> Floats:
    """The sum of the Euler-Lotka equation, by Horner's rule from the last age down."""
    total: Floats = births[-1] / np.maximum(growth - stay, _LEAST_GAP)
    for offspring in births[-2::-1]:
        total = (total + offspring) / growth
    return total
