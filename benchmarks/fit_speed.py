"""The speed of `ae.fit` and `ae.select_order` beside statsmodels, and how it grows with n.

    python benchmarks/fit_speed.py

Both packages run with their default settings on the same series, in turn. Times are CPU times.
"""

import subprocess
import sys
import time
import warnings

import numpy as np
from statsmodels.tsa.arima.model import ARIMA

import armaedu as ae

MODEL = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3)
MEMORY_LIMIT = 500  # MB, for the whole process

# A fresh process, so that its peak memory belongs to this one fit.
GROWTH = """
import sys, time, tracemalloc
import armaedu as ae
y = ae.ARMA(ar=[0.7], ma=[0.5], intercept=0.3).simulate(int(sys.argv[1]), seed=1)
start = time.process_time()
ae.fit(y, (1, 0, 1)).se
seconds = time.process_time() - start
try:
    with open("/proc/self/status") as status:
        whole = next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) * 1024
except OSError:
    whole = float("nan")
tracemalloc.start()
ae.fit(y, (1, 0, 1)).se
print(seconds, tracemalloc.get_traced_memory()[1] / 1e6, whole / 1e6)
"""


def our_fit(y):
    return ae.fit(y, (1, 0, 1), missing="skip").se


def their_fit(y):
    return ARIMA(y, order=(1, 0, 1)).fit().bse


def with_gaps(function):
    def timed(y):
        y = y.copy()
        y[np.random.default_rng(0).choice(np.arange(1, len(y) - 1), len(y) // 20, False)] = np.nan
        return function(y)

    return timed


def their_search(y):
    return min(ARIMA(y, order=(p, 0, q)).fit().bic for p in range(5) for q in range(5))


def seconds(function, y):
    start = time.process_time()
    function(y)
    return time.process_time() - start


def race(name, ours, theirs, n, seeds, target):
    series = [MODEL.simulate(n, seed) for seed in range(seeds)]
    mine, other = np.mean([(seconds(ours, y), seconds(theirs, y)) for y in series], axis=0)
    print(f"{name:32}{1e3 * mine:10.1f}{1e3 * other:16.1f}{other / mine:8.1f}{target:8}")
    return other / mine >= target


def growth():
    print(f"\n{'n':>10}{'ms':>10}{'µs a point':>12}{'fit, MB':>10}{'process, MB':>13}")
    for n in (10_000, 100_000, 1_000_000):
        output = subprocess.check_output([sys.executable, "-c", GROWTH, str(n)])
        taken, arrays, whole = map(float, output.split())
        print(f"{n:10,}{1e3 * taken:10.1f}{1e6 * taken / n:12.2f}{arrays:10.1f}{whole:13.0f}")
    return np.fmax(arrays, whole) < MEMORY_LIMIT


def main():
    warnings.simplefilter("ignore")
    for warm_up in (our_fit, their_fit):
        warm_up(MODEL.simulate(100, seed=0))
    print(f"{'':32}{'ours, ms':>10}{'statsmodels, ms':>16}{'ratio':>8}{'target':>8}")
    met = [
        race("ARMA(1,1) and s.e., n = 500", our_fit, their_fit, 500, seeds=40, target=5),
        race("The same, 5% missing", *map(with_gaps, (our_fit, their_fit)), 500, 20, target=1),
        race("25-model search, n = 500", ae.select_order, their_search, 500, seeds=6, target=4),
        race("ARMA(1,1) and s.e., n = 100,000", our_fit, their_fit, 100_000, seeds=2, target=10),
        growth(),
    ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
