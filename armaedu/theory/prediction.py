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

# Repeated MA roots on the circle make the covariance matrix singular within rounding error.
# Raising its diagonal by this share keeps the Cholesky factor possible.
DIAGONAL_LIFT = 1e-14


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
    if delta is None:
        delta = np.ones(1)
    z = _transformed(y, phi, delta, intercept)
    n = len(z)
    band = banded_covariance(phi, theta, n + h)
    band[0] *= 1 + DIAGONAL_LIFT
    factor = cholesky_banded(band, lower=True)
    u = dtbtrs(factor[:, :n], z, uplo="L")[0] if n else z  # solve z = C u

    # Only the last few past innovations enter a future z, since C is banded.
    known = min(n, len(factor) - 1)
    steps = h if variances else len(factor)
    future_rows = _dense(factor[:, n - known : n + steps])[known:]
    on_past, on_future = future_rows[:, :known], future_rows[:, known:]
    z_ahead = np.full(h, float(intercept))
    z_ahead[: len(future_rows)] += on_past @ u[n - known :]

    ar_side = np.convolve(phi, delta)
    mean = continue_recursion(ar_side, y, z_ahead)
    if not variances:
        return mean, np.empty(0)
    error_weights = lfilter([1.0], ar_side, on_future, axis=0)  # on each future innovation
    return mean, (error_weights**2).sum(axis=1)


def continue_recursion(ar_side: Array, y: Array, right_side: Array) -> Array:
    """Solve a(L) y[t] = right_side[t] for the dates after the end of `y`."""
    degree = len(ar_side) - 1
    if degree == 0:
        return right_side
    state = lfiltic([1.0], ar_side, y[::-1][:degree])
    return lfilter([1.0], ar_side, right_side, zi=state)[0]


def _transformed(y: Array, phi: Array, delta: Array, intercept: float) -> Array:
    """Return z, with mean zero: the first p values of w = δ(L) y, and then φ(L) w."""
    if len(y) < len(delta):
        return np.empty(0)
    w = np.convolve(y, delta, "valid")
    p, mean = len(phi) - 1, intercept / phi.sum()
    z = lfilter(phi, 1.0, w) - intercept
    z[:p] = w[:p] - mean
    return z


def banded_covariance(phi: Array, theta: Array, n: int) -> Array:
    """Return Cov(z) with Var ε = 1, in LAPACK's form: entry [k, t] is Cov(z[t+k], z[t])."""
    p, q = len(phi) - 1, len(theta) - 1
    band = np.zeros((max(p, q + 1), n))
    # After the first p values z is an MA(q), with covariances Σ θⱼ θ[j+k].
    band[: q + 1] = np.correlate(theta, theta, "full")[q:, None]
    if p:
        # One of the first p values has the covariance Σ ψⱼ θ[j+k] with a later z.
        psi = power_series(theta, phi, q)
        band[: q + 1, :p] = np.correlate(theta, psi, "full")[q:, None]
        # Among themselves, the first p values have the autocovariances of the process.
        gamma = autocovariances(phi, theta, p - 1)
        for k in range(p):
            band[k, : p - k] = gamma[k]
    return band[:n]


def _dense(band: Array) -> Array:
    """Write out in full a lower triangular matrix that is stored by its diagonals."""
    size = band.shape[1]
    matrix = np.zeros((size, size))
    for k, diagonal in enumerate(band[:size]):
        np.fill_diagonal(matrix[k:], diagonal[: size - k])
    return matrix
