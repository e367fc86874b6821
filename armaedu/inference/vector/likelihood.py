"""The exact Gaussian likelihood of a VARMA.

Filter the centred series by Φ(L), with zeros before the first date. What is left is a vector
MA(q), apart from the first few rows, so its covariance matrix is banded. The filter has
determinant 1, and a banded Cholesky factor gives the density in time proportional to n.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack, solve_discrete_lyapunov

from ...inputs.arguments import Array


class Parameters(NamedTuple):
    """A VARMA, unchecked: the mean, the stacks of Φ and of Θ, and the Cholesky factor of Σ."""

    mean: Array
    ar: Array
    ma: Array
    root: Array


def log_likelihood(y: Array, model: Parameters) -> float:
    """Return ln L for the rows of `y`; NaN where the model has no covariance matrix."""
    try:
        factor, z = _whiten(y, model)
    except ValueError:
        return np.nan
    return float(-np.log(factor[0]).sum() - (z @ z + y.size * np.log(2 * np.pi)) / 2)


def prediction_errors(y: Array, model: Parameters) -> Array:
    """Return each row of `y` less its best prediction from the rows before it."""
    (n, k), (factor, z) = y.shape, _whiten(y, model)
    errors = np.zeros((n, k))
    for d in range(k):  # the k × k blocks on the factor's diagonal, times z
        errors[:, d:] += (factor[d] * z).reshape(n, k)[:, : k - d]
    return errors


def _whiten(y: Array, model: Parameters) -> tuple[Array, Array]:
    """Return the Cholesky factor C of the filtered series w, as a band, and z = C⁻¹w."""
    centred = y - model.mean
    w = centred.copy()
    for lag, phi in enumerate(model.ar, 1):
        w[lag:] -= centred[:-lag] @ phi.T
    factor, failed = lapack.dpbtrf(_covariance(model, len(y)), lower=1)
    if failed:
        raise np.linalg.LinAlgError("The covariance matrix is not positive definite.")
    return factor, lapack.dtbtrs(factor, w.reshape(-1, 1), uplo="L")[0].ravel()


def _covariance(model: Parameters, n: int) -> Array:
    """Return the covariance of the filtered series, with its d-th subdiagonal in row d."""
    (p, k, _), q = model.ar.shape, len(model.ma)
    r = max(p, q + 1)  # the number of dates that one shock reaches
    F, G = np.eye(k * r, k=k), np.eye(k * r, k)
    F[: k * p, :k], G[k : k + k * q] = model.ar.reshape(-1, k), model.ma.reshape(-1, k)
    shock = G @ model.root @ model.root.T @ G.T
    past = solve_discrete_lyapunov(F, shock)  # all shocks up to the first date
    column = np.arange(k * r)
    padded = np.zeros((2, 2 * k * r, k * r))
    padded[:, : k * r] = past, shock
    past, shock = padded[:, column[:, None] + column, column]
    band = np.zeros((k * r, n + r, k))
    band[:, :r] = past.reshape(-1, r, k)
    for lag in range(r):
        band[:, 1 + lag : n] += shock[:, None, k * lag : k * lag + k]
    return band[:, :n].reshape(k * r, -1)
