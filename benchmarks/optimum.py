"""How often `ae.fit` reaches the best known likelihood, beside statsmodels and a 25-start search.

    python benchmarks/optimum.py [--seed 0] [--fits 210]

Half of the series are stretches of the bundled data and half are simulated, with 50 to 400
observations and orders up to (3, 3). Two thirds of the simulated ones are over-fitted.
The 25-start search shares no code with `ae.fit`: it has its own likelihood (a banded Cholesky
factor), its own optimiser (MINPACK) and random starts.
"""

import argparse
import sys
import warnings

import numpy as np
from scipy.linalg.lapack import dpbtrf, dtbtrs
from scipy.optimize import leastsq
from scipy.signal import lfilter

import armaedu as ae

TOLERANCE = 0.01


def from_partials(partials):
    """Return a polynomial 1 + a₁z + … with its roots outside the circle, from values in (−1, 1)."""
    a = np.ones(1)
    for value in partials:
        a = np.append(a, 0.0)
        a = a - value * a[::-1]
    return a


def real_series():
    load, macro = ae.datasets.load, ae.datasets.load("us_macro_quarterly")
    names = ["lake_huron", "nile", "sunspots_yearly", "nottingham_temperature", "australian_beer"]
    series = [load(name) for name in names] + [macro[name] for name in macro.columns[-2:]]
    series += [np.log(macro[name]).diff() for name in macro.columns[:-2]]
    series += [np.log(load("airline_passengers")).diff(), load("nile").diff()]
    return [y.dropna().to_numpy(float) for y in series]


def cases(seed, count):
    """Yield (kind, series, p, q)."""
    rng, real = np.random.default_rng(seed), real_series()
    orders = [(p, q) for p in range(4) for q in range(4) if p + q]
    for i in range(count):
        p, q = orders[rng.integers(len(orders))]
        if i % 2:
            y = real[rng.integers(len(real))]
            n = rng.integers(50, len(y) + 1)
            first = rng.integers(len(y) - n + 1)
            yield "real", y[first : first + n], p, q
            continue
        kind, true = "true order", (p, q)
        if i % 3:
            p, q = rng.integers(1, 4, 2).tolist()
            kind, true = "over-fitted", (rng.integers(p), rng.integers(q))
        phi, theta = (from_partials(rng.uniform(-0.9, 0.9, order)) for order in true)
        shocks = rng.standard_normal(500 + rng.integers(50, 401))
        yield kind, 10 + lfilter(theta, phi, shocks)[500:], p, q


def scaled_innovations(u, y, p, q):
    """Return the vector whose sum of squares S gives −2 ln L = n ln(2πS/n) + n."""
    partials, n, r = np.tanh(u) * (1 - 1e-7), len(y), max(p, q)
    phi, theta = from_partials(partials[:p]), from_partials(partials[p:])
    psi = lfilter(theta, phi, np.eye(1, q + 1)[0])
    cross, moving = np.zeros((2, r + 1))
    cross[: q + 1] = np.correlate(theta, psi, "full")[q:]
    moving[: q + 1] = np.correlate(theta, theta, "full")[q:]
    equations, lags = np.zeros((r + 1, r + 1)), np.arange(r + 1)
    for j in range(p + 1):
        equations[lags, np.abs(lags - j)] += phi[j]
    try:
        gamma = np.linalg.solve(equations, cross)
    except np.linalg.LinAlgError:
        return np.full(n, 1e3)
    band = np.repeat(moving[:, None], n, axis=1)
    for t in range(p):
        band[:, t] = np.where(t + lags < p, gamma, cross)
    factor, failed = dpbtrf(band, lower=1)
    if failed:
        return np.full(n, 1e3)
    z = np.column_stack([np.convolve(y, phi)[:n], np.full(n, phi.sum())])
    z[:p, 0], z[:p, 1] = y[:p], 1.0
    series, ones = dtbtrs(factor, z, uplo="L")[0].T
    return (series - ones * (ones @ series) / (ones @ ones)) * np.exp(np.log(factor[0]).mean())


def many_starts(y, p, q, starts=25):
    """Return the highest ln L reached from zero and from random partial autocorrelations."""
    rng, n, x, best = np.random.default_rng(len(y)), len(y), (y - y.mean()) / y.std(), np.inf
    for i in range(starts):
        u = np.arctanh(rng.uniform(-0.95, 0.95, p + q)) * (i > 0)
        u = leastsq(scaled_innovations, u, (x, p, q), ftol=1e-9, factor=1, maxfev=800)[0]
        best = min(best, np.sum(scaled_innovations(u, x, p, q) ** 2))
    return -n / 2 * (np.log(2 * np.pi * best * y.var() / n) + 1)


def with_statsmodels(y, p, q):
    from statsmodels.tsa.arima.model import ARIMA

    with warnings.catch_warnings(record=True):
        try:
            return ARIMA(y, order=(p, 0, q)).fit().llf
        except np.linalg.LinAlgError:
            return -np.inf


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--fits", type=int, default=210)
    options = parser.parse_args()
    warnings.simplefilter("ignore", RuntimeWarning)
    ours, theirs, search = np.transpose(
        [
            (ae.fit(y, (p, 0, q)).loglik, with_statsmodels(y, p, q), many_starts(y, p, q))
            for _, y, p, q in ae.progress(list(cases(options.seed, options.fits)), "Fitting")
        ]
    )
    best, met = np.max([ours, theirs, search], axis=0), True
    print(f"{len(ours)} fits, seed {options.seed}; ln L compared to within {TOLERANCE}")
    for name, other, target in (("statsmodels", theirs, 0.98), ("25 starts", search, 0.88)):
        level, above = np.mean(ours > other - TOLERANCE), np.mean(ours > other + TOLERANCE)
        print(f"level with {name} or above: {level:.1%} (target {target:.0%}); above: {above:.1%}")
        met &= level >= target
    for name, found in (("armaedu", ours), ("statsmodels", theirs), ("25 starts", search)):
        print(f"best of the three reached by {name}: {np.mean(found > best - TOLERANCE):.1%}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
