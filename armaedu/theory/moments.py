"""Exact autocovariances and partial autocorrelations of a stationary ARMA process.

Near the unit circle these recursions subtract almost equal numbers: with a triple inverse root
at 0.999, ordinary floats lose every digit. So they run on 80-digit decimals.
For the formulas of the lectures, read `armaedu.textbook`.
"""

from decimal import Decimal, localcontext
from functools import lru_cache

import numpy as np

from ..inputs.arguments import Array

DIGITS = 80
ZERO_BELOW = 1e-40  # with half of those digits lost, a smaller value is rounding error


def autocovariances(phi: Array, theta: Array, n: int) -> Array:
    """Return γ(0), …, γ(n) of φ(L) y = θ(L) ε with Var ε = 1. Both polynomials start with 1."""
    with localcontext(prec=DIGITS):
        return _gamma(phi, theta, n).astype(float)


def partial_autocorrelations(phi: Array, theta: Array, n: int) -> Array:
    """Return the PACF of φ(L) y = θ(L) ε at lags 0 to `n`, by Schur's algorithm.

    It gives the values of Durbin–Levinson in n × max(p, q) steps, where that takes n². With
    f(z) = γ(1) + γ(2)z + … and b(z) = γ(0) + γ(1)z + …, each step takes α = f(0)/b(0), and then
    replaces f by (f − αb)/z and b by b − αf. Multiplying both by φ(z) changes no α, and leaves
    polynomials of degree max(p, q) at most.
    """
    p, q = len(phi) - 1, len(theta) - 1
    last = n if q else min(n, p)  # the PACF of an AR(p) is zero after lag p
    terms = min(max(p, q), last) + 1
    pacf = np.zeros(n + 1)
    pacf[0] = 1
    with localcontext(prec=DIGITS):
        gamma, ar_side = _gamma(phi, theta, terms), _decimals(phi[:terms])
        f = np.convolve(gamma[1:], ar_side)[:terms]
        b = np.convolve(gamma[:-1], ar_side)[:terms]
        for k in range(1, last + 1):
            alpha = f[0] / b[0]
            f, b = f - alpha * b, b - alpha * f
            f[:-1], f[-1] = f[1:], Decimal(0)  # divide by z
            pacf[k] = alpha
    pacf[np.abs(pacf) < ZERO_BELOW] = 0
    return pacf


def durbin_levinson(gamma: np.ndarray) -> Array:
    """Turn autocovariances at lags 0 to n into partial autocorrelations at lags 0 to n."""
    weights = np.empty_like(gamma)  # φ_k1, …, φ_kk of the latest predictor, then unused space
    variance = gamma[0]  # of that predictor's error
    pacf = [1.0]
    for k in range(1, len(gamma)):
        earlier = weights[: k - 1]
        alpha = (gamma[k] - earlier @ gamma[k - 1 : 0 : -1]) / variance
        earlier -= alpha * earlier[::-1]
        weights[k - 1] = alpha
        variance = variance * (1 - alpha**2)
        pacf.append(float(alpha))
    return np.array(pacf)


def predictors(phi: Array) -> list[tuple[np.ndarray, Decimal]]:
    """Run Durbin–Levinson backwards from an AR(p) with Var ε = 1.

    Entry k holds the coefficients of the best predictor from k lags, and its error variance.
    """
    return _predictors(tuple(phi[1:].tolist()))


@lru_cache(maxsize=1)  # a path, an ACF and a PACF ask in turn about one model
def _predictors(lagged: tuple[float, ...]) -> list[tuple[np.ndarray, Decimal]]:
    with localcontext(prec=DIGITS):
        ar, variance = -_decimals(np.array(lagged)), Decimal(1)
        steps = [(ar, variance)]
        while len(ar):
            last = ar[-1]
            if abs(last) >= 1:
                raise ValueError("The model is too close to a unit root to have moments.")
            ar = (ar[:-1] + last * ar[-2::-1]) / (1 - last**2)
            variance = variance / (1 - last**2)
            steps.append((ar, variance))
    return steps[::-1]


def _gamma(phi: Array, theta: Array, n: int) -> np.ndarray:
    """Write y = θ(L) x with φ(L) x = ε; find γ of x by Yule–Walker, then filter it."""
    p, q, steps = len(phi) - 1, len(theta) - 1, predictors(phi)
    gamma = np.full(n + q + 1, Decimal(0))
    gamma[0] = steps[0][1]
    if p:
        for h in range(1, len(gamma)):
            ar, _ = steps[min(h, p)]
            gamma[h] = ar[::-1] @ gamma[h - len(ar) : h]
    if not q:
        return gamma
    weights = np.convolve(_decimals(theta), _decimals(theta[::-1]))
    from_minus_q = np.concatenate([gamma[q:0:-1], gamma])  # γ(−h) = γ(h)
    return np.convolve(from_minus_q, weights, "valid")


def _decimals(values: Array) -> np.ndarray:
    """Read each float as the decimal that was typed, so that 0.1 is one tenth."""
    return np.array([Decimal(repr(value)) for value in values.tolist()], dtype=object)
