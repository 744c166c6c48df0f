"""Is each fit as good as one started from the true parameters? `python -m tests.fit_trial`"""

import argparse
import statistics
import sys
import time

from tests.noisy_series import noisy_cycles, noisy_growth
from tests.support import analyse

MODELS = {"verhulst": noisy_growth, "predator-prey": noisy_cycles}
# Two descents into one minimum end this near to each other.
SAME_COST = 1e-5


def cost_ratio(series, fit):
    """The fit's sum of squares over the reference's, both worked out by the tests' equations."""
    found = {name: fit.parameters[name].value for name in series.truth}
    return series.cost(found) / series.cost(series.reference())


def misses_of(model, seeds):
    misses = 0
    seconds = []
    for seed in seeds:
        series = MODELS[model](seed)
        began = time.process_time()
        fit = analyse(series.case()).fit
        seconds.append(time.process_time() - began)
        ratio = cost_ratio(series, fit)
        if not ratio <= 1 + SAME_COST:
            misses += 1
            clock = series.case()["time"]
            print(f"  seed {seed} ({series.kind}, {clock}): {ratio:.6g} times the sum of squares")
    print(
        f"{model}: {misses} of {len(seeds)} missed; a case took "
        f"{statistics.median(seconds):.2f} s (median), {max(seconds):.2f} s at most"
    )
    return misses


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", choices=MODELS, help="default: both")
    parser.add_argument("--first-seed", type=int, default=10_000)
    parser.add_argument("--series", type=int, default=200)
    options = parser.parse_args()
    seeds = range(options.first_seed, options.first_seed + options.series)
    models = [options.model] if options.model else MODELS
    return int(sum(misses_of(model, seeds) for model in models) > 0)


if __name__ == "__main__":
    sys.exit(main())
