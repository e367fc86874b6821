"""The distribution of the Dickey–Fuller ratio τ, which is known only from simulation.

MacKinnon fitted curves to such simulations: for p-values in 1994 ("Approximate asymptotic
distribution functions for unit-root and cointegration tests"), and for critical values in 1996
and 2010 ("Critical values for cointegration tests"). Each list of coefficients starts with the
constant. The keys are the terms of the regression: none, a constant, or a constant and a trend.
"""

from math import erfc, inf, sqrt

from numpy.polynomial.polynomial import polyval

# The p-value is Φ(a polynomial in τ), with one polynomial for the left tail and one for the rest.
TAIL = {
    "n": [0.6344, 1.2378, 0.032496],
    "c": [2.1659, 1.4412, 0.038269],
    "ct": [3.2512, 1.6047, 0.049588],
}
REST = {
    "n": [0.4797, 0.93557, -0.06999, 0.033066],
    "c": [1.7339, 0.93202, -0.12745, -0.010368],
    "ct": [2.5261, 0.61654, -0.37956, -0.060285],
}
# Where the tail's polynomial begins, where the other takes over, and where that one ends.
LIMITS = {"n": (-19.04, -1.04, inf), "c": (-18.83, -1.61, 2.74), "ct": (-16.18, -2.89, 0.7)}

# A critical value is a polynomial in 1/n.
CRITICAL = {
    "n": {
        "1%": [-2.56574, -2.2358, -3.627],
        "5%": [-1.941, -0.2686, -3.365, 31.223],
        "10%": [-1.61682, 0.2656, -2.714, 25.364],
    },
    "c": {
        "1%": [-3.43035, -6.5393, -16.786, -79.433],
        "5%": [-2.86154, -2.8903, -4.234, -40.04],
        "10%": [-2.56677, -1.5384, -2.809],
    },
    "ct": {
        "1%": [-3.95877, -9.0531, -28.428, -134.155],
        "5%": [-3.41049, -4.3904, -9.036, -45.374],
        "10%": [-3.12705, -2.5856, -3.925, -22.38],
    },
}


def dickey_fuller_pvalue(tau: float, trend: str) -> float:
    """Return the chance of a ratio below `tau` in a large sample, if there is a unit root."""
    lowest, middle, highest = LIMITS[trend]
    if not lowest <= tau <= highest:
        return float(tau > highest)
    z = polyval(tau, TAIL[trend] if tau <= middle else REST[trend])
    return erfc(-z / sqrt(2)) / 2


def critical_values(n: int, trend: str) -> dict[str, float]:
    """Return, by level, the τ below which a regression with `n` rows rejects a unit root."""
    return {level: float(polyval(1 / n, terms)) for level, terms in CRITICAL[trend].items()}
