"""The net reproductive rate and the three generation times."""

import math
from dataclasses import dataclass

import numpy as np

from reportgen.analysis.matrices.asymptotics import LongRun
from reportgen.analysis.matrices.graph import LifeCycle
from reportgen.analysis.matrices.spectrum import spectral_radius
from reportgen.analysis.results import Floats, ratio


@dataclass(frozen=True)
class GenerationTimes:
    """In years; None where there is no generation to time."""

    cohort: float | None
    """The mean age at which a cohort gives birth: Σ(F N² F w) / Σ(F N F w)."""
    r0: float | None
    """The time in which the population is multiplied by R₀: ln R₀ / ln λ."""
    mothers: float | None
    """The mean age of the mothers in the stable population: λ / (v·F·w)."""


def reproduction(
    fertility: Floats, survival: Floats, run: LongRun, step_years: float
) -> tuple[float | None, GenerationTimes]:
    """R₀, the spectral radius of F·N with N = (I − U)⁻¹, is None if breeders never die."""
    newborn = np.asarray(fertility.any(axis=1))
    # Classes that no newborn reaches, or that lead to no birth, may be immortal at no harm.
    lived = np.flatnonzero(LifeCycle.of(survival).downstream(newborn) & run.breeding)
    moves = survival[np.ix_(lived, lived)]
    renews = bool(run.growth and fertility[np.ix_(run.core, run.core)].any())
    r0 = cohort = mothers = by_r0 = None
    if run.stable is not None and run.values is not None and renews:
        mothers = ratio(run.growth, run.values @ fertility @ run.stable)
    if spectral_radius(moves) < 1 - 1e-12:
        stays = _fundamental(moves)
        offspring = fertility[:, lived] @ stays
        r0 = spectral_radius(offspring[lived])
        # With one class of newborns, the cohort does not depend on w.
        births = newborn.astype(float) if newborn.sum() == 1 else None
        if births is None and run.stable is not None:
            births = fertility @ run.stable
        if births is not None:
            children = offspring.sum(axis=0)
            cohort = ratio(children @ stays @ births[lived], children @ births[lived])
    if r0 and renews:
        at_limit = abs(run.growth - 1) < 1e-8
        by_r0 = (mothers or cohort) if at_limit else math.log(r0) / math.log(run.growth)
    times = (time and time * step_years for time in (cohort, by_r0, mothers))
    return r0, GenerationTimes(*times)


def _fundamental(moves: Floats) -> Floats:
    """(I − U)⁻¹, with exact zeros where no path leads."""
    inverse = np.linalg.inv(np.eye(len(moves)) - moves)
    return np.where(LifeCycle.of(moves).reaches, np.maximum(inverse, 0), 0.0)
