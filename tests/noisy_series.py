"""Seeded noisy series, and fits to them from the true parameters.

Nothing here uses reportgen: the equations and the descents are written a second time.
"""

import math
import warnings
from dataclasses import dataclass

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import least_squares

VERHULST_KINDS = ("whole", "late", "decline", "early", "saturated", "oscillating")
CYCLE_KINDS = ("plain", "gaps", "first-count", "many", "wide", "uneven")
FAILED = 50.0


def logistic(times, start, rate, capacity, discrete):
    if not discrete:
        return capacity / (1 + (capacity - start) / start * np.exp(-rate * times))
    counts = [start]
    for _ in range(round(times[-1])):
        last = counts[-1]
        counts.append(last + rate * last * (1 - last / capacity) if last >= 0 else math.nan)
    counts = np.array(counts)[np.round(times).astype(int)]
    return np.where(counts >= 0, counts, np.nan)


def lotka_volterra(times, a, b, c, d, prey, predators, k, discrete):
    if discrete:
        path = [(prey, predators)]
        for _ in range(round(times[-1])):
            x, y = path[-1]
            path.append((x * (1 + a - b * y - k * x), y * (1 + c * x - d)))
        path = np.array(path)
        path[np.cumsum(~(path > 0).all(axis=1)) > 0] = np.nan
        return path[np.round(times).astype(int)].T

    def slopes(logs, _):
        log_x, log_y = logs.tolist()
        x = math.exp(min(log_x, 200))
        y = math.exp(min(log_y, 200))
        return a - b * y - k * x, c * x - d

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        logs = odeint(slopes, np.log([prey, predators]), times, rtol=1e-10, atol=1e-10, mxstep=5000)
    return np.exp(logs).T


@dataclass
class Noisy:
    kind: str
    discrete: bool
    times: np.ndarray
    counts: np.ndarray
    truth: dict

    def gaps(self, parameters):
        raise NotImplementedError

    def cost(self, parameters):
        with np.errstate(all="ignore"):
            return float(np.sum(self.gaps(parameters) ** 2))

    def reference(self):
        """The parameters found by a descent from the true ones."""

        def named(logs):
            values = np.array(list(self.truth.values())) * np.exp(np.clip(logs, -300, 300))
            return dict(zip(self.truth, values.tolist(), strict=True))

        def residuals(shifted):
            return np.clip(np.nan_to_num(self.gaps(named(shifted - 1)), nan=FAILED), -1e3, 1e3)

        with np.errstate(all="ignore"):
            start = np.ones(len(self.truth))
            found = least_squares(residuals, start, diff_step=1e-6, ftol=1e-8, max_nfev=200)
        return named(found.x - 1)

    def common_keys(self):
        return {"time": "discrete" if self.discrete else "continuous"}


class NoisyGrowth(Noisy):
    def gaps(self, parameters):
        curve = logistic(self.times, *parameters.values(), self.discrete)
        return (curve - self.counts) / self.counts.max()

    def case(self):
        observed = {"years": (1900 + self.times).tolist(), "values": self.counts.tolist()}
        return {"model": "growth", "law": "verhulst", "observed": observed} | self.common_keys()


class NoisyCycles(Noisy):
    def gaps(self, parameters):
        values = ({"crowding": 0.0} | parameters).copy()
        crowding = values.pop("crowding")
        path = lotka_volterra(self.times, *values.values(), crowding, self.discrete)
        return np.log(path / self.counts)[np.isfinite(self.counts)]

    def case(self):
        prey, predators = (["" if math.isnan(n) else n for n in r] for r in self.counts.tolist())
        observed = {"years": (1900 + self.times).tolist(), "prey": prey, "predators": predators}
        case = {"model": "predator-prey", "observed": observed} | self.common_keys()
        if "crowding" in self.truth:
            case["crowding"] = "fit"
        return case


def log_uniform(random, low, high):
    return math.exp(random.uniform(math.log(low), math.log(high)))


def noisy_growth(seed):
    random = np.random.default_rng([1, seed])
    kind = VERHULST_KINDS[seed % len(VERHULST_KINDS)]
    discrete = kind == "oscillating" or random.random() < 0.4
    while True:
        series = _growth_draw(random, kind, discrete)
        if np.isfinite(series.counts).all() and np.sum(series.counts > 0) >= 4:
            return series


def _growth_draw(random, kind, discrete):
    capacity = log_uniform(random, 1e-3, 1e10)
    rate = log_uniform(random, 0.03, 1)
    # The start as a share of the capacity, and the span in units of 1/rate.
    if kind == "whole":
        share = log_uniform(random, 1e-3, 0.2)
        length = -math.log(share) + random.uniform(1, 8)
    elif kind == "late":
        share = log_uniform(random, 1e-25, 1e-5)
        length = -math.log(share) + random.uniform(0, 12)
    elif kind == "decline":
        share = log_uniform(random, 1.2, 20)
        length = random.uniform(0.5, 8)
    elif kind == "early":
        share = log_uniform(random, 1e-5, 1e-2)
        length = -math.log(share) - random.uniform(1, 4)
    elif kind == "saturated":
        share = random.uniform(0.4, 0.98)
        length = random.uniform(5, 30)
    else:
        rate = random.uniform(1, 2.56)
        share = log_uniform(random, 1e-3, 1.2)
        length = rate * random.uniform(10, 40)
    span = max(math.ceil(length / rate), 6)
    times = _dates(random, span, int(random.integers(7, 45)), discrete, random.random() < 0.5)
    truth = {"population": share * capacity, "rate": rate, "capacity": capacity}
    counts = logistic(times, *truth.values(), discrete)
    noise = log_uniform(random, 0.005, 0.2) * random.normal(size=len(times))
    if random.random() < 0.7:
        counts = counts * np.exp(noise)
    else:
        counts = np.maximum(counts + noise * counts.mean(), 0)
    if kind == "late":
        counts[counts < 1e-4 * capacity] = 0
    return NoisyGrowth(kind, discrete, times, counts, truth)


def _dates(random, span, number, whole, uneven):
    times = np.linspace(0, span, number)
    if uneven:
        times[1:-1] = random.uniform(0, span, number - 2)
    return np.unique(np.round(times, 0 if whole else 2))


def noisy_cycles(seed):
    random = np.random.default_rng([2, seed])
    kind = CYCLE_KINDS[seed % len(CYCLE_KINDS)]
    discrete = random.random() < 0.4
    crowded = random.random() < 0.4
    while True:
        if series := _cycles_draw(random, kind, discrete, crowded):
            return series


def _cycles_draw(random, kind, discrete, crowded):
    """None for a population that collapses, or swings more than a census could follow."""
    slowest, fastest = (0.03, 0.6) if discrete else (0.2, 1.4)
    a = log_uniform(random, slowest, fastest)
    d = log_uniform(random, slowest, fastest)
    rest = np.array([log_uniform(random, 1, 1e6), log_uniform(random, 0.1, 1e4)])
    width = random.uniform(1.2, 2.2) if kind == "wide" else random.uniform(0.2, 1.1)
    angle = random.uniform(0, math.tau)
    prey, predators = rest * np.exp(width * np.array([math.cos(angle), math.sin(angle)]))
    k = random.uniform(0.01, 0.3) * a / rest[0] if crowded else 0.0
    truth = {
        "prey_growth": a,
        "predation": a / rest[1],
        "conversion": d / rest[0],
        "predator_mortality": d,
        "prey": float(prey),
        "predators": float(predators),
    }
    cycles = random.uniform(7, 16) if kind == "many" else random.uniform(1.2, 6)
    span = math.ceil(cycles * math.tau / math.sqrt(a * d))
    number = min(span + 1, max(math.ceil(cycles * random.uniform(5, 14)), 12))
    times = _dates(random, span, number, discrete, kind == "uneven")
    with np.errstate(all="ignore"):
        counts = lotka_volterra(times, *truth.values(), k, discrete)
    if not np.isfinite(counts).all() or np.any(counts.min(axis=1) < 1e-6 * counts.max(axis=1)):
        return None
    counts *= np.exp(random.uniform(0.05, 0.4) * random.normal(size=counts.shape))
    if kind == "first-count":
        counts[:, 0] *= np.exp(random.normal(size=2))
    if kind == "gaps":
        missing = random.random(counts.shape) < 0.2
        hole = int(random.integers(1, len(times)))
        missing[:, hole : hole + len(times) // 5] = True
        missing[random.integers(2), 0] = False
        counts[missing] = np.nan
    if np.isfinite(counts).sum(axis=1).min() < 6:
        return None
    if crowded:
        truth["crowding"] = k
    return NoisyCycles(kind, discrete, times, counts, truth)
