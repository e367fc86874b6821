"""The stationary distribution of the r = max(p, q) values before the sample.

Write T(a) for the r × r lower triangular Toeplitz matrix of a polynomial, and φ* for φ written
backwards. The inverse covariance matrix of r values of the AR part is

    P = T(φ)′T(φ) − T(φ*)′T(φ*).

That of r values z of the ARMA is the same with φ/θ and φ*/θ in place of φ and φ*. Its quadratic
form is the sum of the squared residuals of z, less |Dz|², where D = T(φ*/θ).
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dposv

from ...inputs.arguments import Array
from ...theory.recursion import lfilter
from .shifted import toeplitz

SMALLEST_PIVOT = 3e-7  # its square is near rounding error: φ(L) cannot be told from a unit root


class Presample(NamedTuple):
    """P and D at one φ(L) and θ(L)."""

    factor: Array  # its upper triangle is the Cholesky factor of P
    by_phi: Array  # the derivatives of −½ ln|P| in the coefficients of L, L², … in φ(L)
    d: Array  # the first column of D


def presample(phi: Array, theta: Array) -> Presample | None:
    """Evaluate at two arrays of r + 1 coefficients; None if φ(L) is not stationary."""
    r = len(phi) - 1
    forward, backward = toeplitz(phi[:-1]), toeplitz(phi[:0:-1])
    P = forward.T.dot(forward) - backward.T.dot(backward)
    factor, by_phi, failed = dposv(P, np.arange(1.0, r + 1) * phi[1:])
    if failed or factor[-1, -1] < SMALLEST_PIVOT:
        return None
    impulse = np.zeros(r)
    impulse[0] = 1.0
    return Presample(factor, by_phi, lfilter(phi[::-1], theta, impulse))
