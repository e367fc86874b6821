"""How many outcomes 95% intervals hold, by the Gaussian formula and by the bootstrap.

    python benchmarks/coverage.py [--trials 200] [--refits 300] [CASE ...]

Each trial fits one simulated series, and scores its interval against 2,000 futures of the true
model. "cost" is the time of one bootstrap forecast over that of one fit.
"""

import argparse
import sys
import time

import numpy as np
from scipy.signal import lfilter

import armaedu as ae

AIRLINE = np.convolve([1, -0.4], [1, 0, 0, 0, -0.6]), np.convolve([1, -1], [1, 0, 0, 0, -1])
# name: θ(L), φ(L) with its differences, constant, n, h, skewed shocks, arguments of fit
CASES = {
    "ar1": ([1], [1, -0.9], 0, 50, 10, False, {"order": (1, 0, 0)}),
    "ar2": ([1], [1, -1.4, 0.6], 0, 40, 5, False, {"order": (2, 0, 0)}),
    "skewed": ([1, 0.4], [1, -0.7], 0, 60, 3, True, {"order": (1, 0, 1)}),
    "drift": ([1], [1, -1.6, 0.6], 0.3, 50, 10, False, {"order": (1, 1, 0), "drift": True}),
    "airline": (*AIRLINE, 0, 48, 8, False, {"order": (0, 1, 1), "seasonal": (0, 1, 1, 4)}),
    "ar1-long": ([1], [1, -0.9], 0, 500, 10, False, {"order": (1, 0, 0)}),
}


def trial(case, seed, refits):
    """Return both intervals' coverage, the ratio of their widths, and the two times."""
    (theta, phi, c, n, h, skewed, model), rng = case, np.random.default_rng(seed)
    draw = (lambda size: rng.exponential(size=size) - 1) if skewed else rng.standard_normal
    state = np.zeros(max(len(phi), len(theta)) - 1)
    y, state = lfilter(theta, phi, c + draw(200 + n), zi=state)
    futures = lfilter(theta, phi, c + draw((2000, h)), zi=np.tile(state, (2000, 1)))[0][:, -1]
    start = time.process_time()
    fit = ae.fit(y[-n:], **model)
    fitted = time.process_time()
    boot = fit.forecast(h, method="bootstrap", seed=seed, refits=refits)
    times = fitted - start, time.process_time() - fitted
    ends = [forecast.interval().iloc[-1].to_numpy() for forecast in (fit.forecast(h), boot)]
    held = [np.mean((low < futures) & (futures < high)) for low, high in ends]
    return *held, np.ptp(ends[1]) / np.ptp(ends[0]), *times


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("cases", nargs="*", default=list(CASES), metavar="CASE")
    parser.add_argument("--trials", type=int, default=200)
    parser.add_argument("--refits", type=int, default=300)
    options, met = parser.parse_args(), True
    print(f"{'':10}{'Gaussian':>10}{'bootstrap':>11}{'its s.e.':>10}{'width':>8}{'cost':>7}")
    for name in options.cases:
        rows = np.array([trial(CASES[name], s, options.refits) for s in range(options.trials)])
        plain, boot, width, fit, bootstrap = rows.mean(axis=0)
        se, cost = rows[:, 1].std() / len(rows) ** 0.5, bootstrap / fit
        print(f"{name:10}{plain:10.1%}{boot:11.1%}{se:10.1%}{width:8.2f}{cost:7.0f}", flush=True)
        met &= 0.91 <= boot <= 0.97 and cost < 1000
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
