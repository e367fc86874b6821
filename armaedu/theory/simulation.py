"""A draw from the stationary distribution of an ARMA process, with no burn-in."""

import numpy as np

from ..inputs.arguments import Array
from .moments import predictors
from .prediction import continue_recursion


def stationary_path(phi: Array, theta: Array, shocks: Array, rng: np.random.Generator) -> Array:
    """Run φ(L) y = θ(L) ε on unit-variance `shocks`, after a past drawn with `rng`.

    Write y = θ(L) x with φ(L) x = ε. Each of the first p values of x is drawn from its
    distribution given those before it; the recursion then takes over.
    """
    p, q = len(phi) - 1, len(theta) - 1
    earlier_shocks = rng.standard_normal(q)[::-1]
    start = np.zeros(p)
    for k, (ar, variance) in enumerate(predictors(phi)[:p]):
        prediction = ar.astype(float) @ start[:k][::-1]
        start[k] = prediction + float(variance) ** 0.5 * rng.standard_normal()
    x = continue_recursion(phi, start, np.concatenate([earlier_shocks, shocks]))
    return np.convolve(x, theta, "valid")
