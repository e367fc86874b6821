"""The best linear forecast from a finite past.

Apply φ(L) to every observation after the first p (Ansley's transformation). What is left, z, is
a moving average, so its covariance matrix is banded. With the Cholesky factor C of that matrix,
z = C u for uncorrelated innovations u. The past gives the past u; the future u are forecast as 0.
"""

import numpy as np
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dtbtrs

from ..inputs.arguments import Array
from .moments import autocovariances
from .polynomial import power_series
from .recursion import lfilter, lfiltic


def predict(
    y: Array,
    h: int,
    phi: Array,
    theta: Array,
    delta: Array | None = None,
    intercept: float = 0.0,
    *,
    variances: bool = True,
) -> tuple[Array, Array]:
    """Forecast φ(L) δ(L) y[t] = intercept + θ(L) ε[t], `h` steps ahead.

    φ must be stationary. δ holds the differences, or any factor that is not: the first values
    that it uses up are taken as given. Returns the forecasts and their error variances over σ².
    Those cost h² steps, and are left empty unless `variances`.
    """
    delta = np.ones(1) if delta is None else delta
    p, whole = len(phi) - 1, np.convolve(phi, delta)
    w = np.convolve(y, delta, "valid") if len(y) >= len(delta) else y[:0]
    n = len(w)
    z = lfilter(phi, 1.0, np.append(w, 0.0))[:n] - intercept
    z[:p] = w[:p] - intercept / phi.sum()

    band = banded_covariance(phi, theta, n + h)
    band[0] *= 1 + 1e-14  # repeated roots on the circle leave the matrix singular to rounding
    factor = cholesky_banded(band, lower=True)
    u = dtbtrs(factor[:, :n], z, uplo="L")[0] if n else z
    known = min(n, len(factor) - 1)  # past innovations that reach into the future
    corner = _dense(factor[:, n - known : n + (h if variances else len(factor))])[known:]
    z_ahead = np.full(h, float(intercept))
    z_ahead[: len(corner)] += corner[:, :known] @ u[n - known :]

    state = lfiltic([1.0], whole, y[::-1][: len(whole) - 1])
    mean = lfilter([1.0], whole, z_ahead, zi=state)[0] if len(state) else z_ahead
    if not variances:
        return mean, np.empty(0)
    errors = lfilter([1.0], whole, corner[:, known:], axis=0)
    return mean, (errors**2).sum(axis=1)


def banded_covariance(phi: Array, theta: Array, n: int) -> Array:
    """Return Cov(z) with Var ε = 1, in LAPACK's form: entry [k, t] is Cov(z[t+k], z[t])."""
    p, q = len(phi) - 1, len(theta) - 1
    band = np.zeros((max(p, q + 1), n))
    band[: q + 1] = np.correlate(theta, theta, "full")[q:, None]
    if p:
        band[: q + 1, :p] = np.correlate(theta, power_series(theta, phi, q), "full")[q:, None]
        gamma = autocovariances(phi, theta, p - 1)
        for k in range(p):
            band[k, : p - k] = gamma[k]
    return band[:n]


def _dense(band: Array) -> Array:
    size = band.shape[1]
    matrix = np.zeros((size, size))
    for k, diagonal in enumerate(band[:size]):
        np.fill_diagonal(matrix[k:], diagonal[: size - k])
    return matrix
