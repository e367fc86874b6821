"""Exact autocovariances and partial autocorrelations of a stationary ARMA process.

Near the unit circle these recursions subtract almost equal numbers: with a triple inverse root
at 0.999, ordinary floats lose every digit. So they run on 80-digit decimals.
"""

from decimal import Decimal, localcontext
from functools import lru_cache

import numpy as np

from ..inputs.arguments import Array

DIGITS = 80


def autocovariances(phi: Array, theta: Array, n: int) -> Array:
    """Return γ(0), …, γ(n) of φ(L) y = θ(L) ε with Var ε = 1. Both polynomials start with 1."""
    with localcontext(prec=DIGITS):
        return _gamma(phi, theta, n).astype(float)


def partial_autocorrelations(phi: Array, theta: Array, n: int) -> Array:
    """Return the PACF of φ(L) y = θ(L) ε at lags 0 to `n`."""
    last = n if len(theta) > 1 else min(n, len(phi) - 1)  # an AR(p) has none beyond lag p
    pacf = np.zeros(n + 1)
    with localcontext(prec=DIGITS):
        pacf[: last + 1] = durbin_levinson(_gamma(phi, theta, last))
    return np.where(np.abs(pacf) < 1e-40, 0.0, pacf)


def durbin_levinson(gamma: np.ndarray) -> Array:
    """Turn autocovariances at lags 0 to n into partial autocorrelations at lags 0 to n."""
    room, variance, pacf = np.empty_like(gamma), gamma[0], [1.0]
    for k in range(1, len(gamma)):
        ar = room[: k - 1]
        last = (gamma[k] - ar @ gamma[k - 1 : 0 : -1]) / variance
        ar -= last * ar[::-1]
        room[k - 1] = last
        variance = variance * (1 - last**2)
        pacf.append(float(last))
    return np.array(pacf)


def predictors(phi: Array) -> list[tuple[np.ndarray, Decimal]]:
    """Run Durbin–Levinson backwards from an AR(p) with Var ε = 1.

    Entry k holds the coefficients of the best predictor from k lags, and its error variance.
    """
    return list(_predictors(tuple(phi[1:].tolist())))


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
    for h in range(1, len(gamma) if p else 0):
        ar = steps[min(h, p)][0]
        gamma[h] = ar[::-1] @ gamma[h - len(ar) : h]
    if not q:
        return gamma
    weights = np.convolve(_decimals(theta), _decimals(theta[::-1]))
    return np.convolve(np.concatenate([gamma[q:0:-1], gamma]), weights, "valid")


def _decimals(values: Array) -> np.ndarray:
    """Read each float as the decimal that was typed, so that 0.1 is one tenth."""
    return np.array([Decimal(repr(value)) for value in values.tolist()], dtype=object)
