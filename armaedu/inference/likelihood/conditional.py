"""Conditional least squares: take the first p values as given, and earlier shocks as zero.

The residuals follow from the recursion θ(L) ε[t] = φ(L)(y[t] − x[t]′β), and

    −2 ln L = n ln(2π S/n) + n,    S = Σ ε[t]²,

where n counts the residuals. With no MA part this is ordinary least squares.
"""

from math import log

import numpy as np
from scipy.linalg.lapack import dpotrf, dtrtri

from ...inputs.arguments import Array
from ...theory.recursion import lfilter
from .shifted import ONE
from .value import LikelihoodValue


def recursion(y: Array, phi: Array, theta: Array) -> Array:
    """Return the residuals of all but the first p values of a series with mean zero."""
    return lfilter(ONE, theta, np.convolve(y, phi, "valid"))


class ConditionalLikelihood:
    """The likelihood of `data` (a row for each regressor, then y), given its first p columns."""

    def __init__(self, data: Array, p: int) -> None:
        self.data, self.p, self.nobs = data, p, data.shape[1] - p

    def __call__(self, phi: Array, theta: Array) -> LikelihoodValue | None:
        """Evaluate at two arrays of equal length; None if the fit is exact."""
        n, p, r = self.nobs, self.p, len(phi) - 1
        if np.abs(phi).max() > 1e8:  # a wild trial step
            return None
        series = np.array([recursion(row, phi[: p + 1], theta) for row in self.data])
        factor, failed = dpotrf(series @ series.T, lower=1)
        if failed:
            return None
        ssr, root = float(factor[-1, -1]) ** 2, dtrtri(factor, lower=1)[0]
        residuals = root[-1] @ series

        # ∂ε[t] is y[t-j]/θ(L) for a coefficient of φ(L), and −ε[t-j]/θ(L) for one of θ(L).
        back = lfilter(ONE, theta, 2 * n * residuals[::-1])[::-1]
        by_phi = np.zeros(r)
        by_phi[:p] = np.correlate(root[-1] @ self.data, back)[-2::-1]
        by_theta = -np.correlate(np.append(back[1:], np.zeros(r)), residuals)
        return LikelihoodValue(n * log(ssr), by_phi, by_theta, ssr, root, residuals)
