"""A draw from the stationary distribution of an ARMA process, with no burn-in."""

import numpy as np

from ..inputs.arguments import Array
from .moments import predictors
from .recursion import lfilter, lfiltic


def stationary_path(phi: Array, theta: Array, shocks: Array, rng: np.random.Generator) -> Array:
    """Run φ(L) y = θ(L) ε on unit-variance `shocks`, after a past drawn with `rng`.

    Write y = θ(L) x with φ(L) x = ε. Each of the first p values of x is drawn from its
    distribution given those before it; the recursion then takes over.
    """
    p, q = len(phi) - 1, len(theta) - 1
    earlier_shocks, x = rng.standard_normal(q)[::-1], np.zeros(p)
    for k, (ar, variance) in enumerate(predictors(phi)[:p]):
        x[k] = ar.astype(float) @ x[:k][::-1] + float(variance) ** 0.5 * rng.standard_normal()
    e = np.concatenate([earlier_shocks, shocks])
    x = lfilter([1.0], phi, e, zi=lfiltic([1.0], phi, x[::-1]))[0] if p else e
    return np.convolve(x, theta, "valid")
