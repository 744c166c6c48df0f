"""How far to project when the case does not say."""

import math

from reportgen.analysis.predator_prey.regimes import Roots

_CYCLES = 5
# With no cycle, the time for the slower gap to shrink by e⁵, or to under 1 %.
_FOLDINGS = 5
_SLOWEST_DECAY = 0.01
# A collapse is worth reaching if it comes within this many times the usual horizon.
_NEAR_COLLAPSE = 2.5
_DECADES_FROM = 20
_SHORTEST = 2
_LONGEST = 1000


def default_horizon(period: float | None, roots: Roots, lasting: int) -> int:
    """Five cycles, or the time to settle; up to a collapse, after `lasting` steps, if near."""
    if period:
        years = _CYCLES * period
    else:
        decay = min(abs(root.real) for root in roots)
        years = _FOLDINGS / max(decay, _SLOWEST_DECAY)
    if lasting < _NEAR_COLLAPSE * years:
        years = lasting
    return min(max(_rounded_up(years), _SHORTEST), _LONGEST)


def _rounded_up(years: float) -> int:
    if years < _DECADES_FROM:
        return math.ceil(years)
    return 10 * math.ceil(years / 10)
