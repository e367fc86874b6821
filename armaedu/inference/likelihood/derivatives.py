"""How the residuals of a fitted model move with its coefficients."""

import numpy as np

from ...inputs.arguments import Array
from ...theory.recursion import lfilter
from .objective import spread
from .peaks import Peak
from .shifted import ONE, shifts


def derivatives(peak: Peak, errors: Array, residuals: Array) -> Array:
    """Return −∂ε[t]/∂(coefficient), a column for each free one. In an AR these are the lags."""
    objective, n = peak.objective, len(residuals)
    (p, q, P, Q), s = objective.orders, objective.period
    phi, theta, Phi, Theta = map(spread, peak.point.factors, (1, 1, s, s))
    X = [np.convolve(x, np.convolve(phi, Phi))[: len(x)] for x in objective.data[:-1]]

    def over_ma(rows: Array) -> Array:
        return lfilter(ONE, np.convolve(theta, Theta), rows[:, -n:]) if len(rows) else rows[:, -n:]

    rows = [
        over_ma(shifts(np.convolve(errors, Phi)[: len(errors)], p, 1, 1)),
        shifts(lfilter(ONE, theta, residuals), q, 1, 1),
        over_ma(shifts(np.convolve(errors, phi)[: len(errors)], P, s, s)),
        shifts(lfilter(ONE, Theta, residuals), Q, s, s),
    ]
    regression = over_ma(np.reshape(X, (-1, objective.data.shape[1])))
    return np.concatenate([np.concatenate(rows)[objective.free], regression]).T
