"""Checks of the matrices that define a model of several series."""

from typing import Any

import numpy as np

from .arguments import Array, coefficients
from .several_series import MAX_SERIES

MAX_STATE = 400  # series × (p + q)


def model_matrices(ar: Any, ma: Any, intercept: Any, sigma: Any) -> tuple[Array, ...]:
    """Return Φ (p × k × k), Θ (q × k × k), c and Σ as read-only arrays that agree on k."""
    phi, theta, shocks = _stack(ar, "ar"), _stack(ma, "ma"), _stack(sigma, "sigma")
    c = coefficients(intercept, "intercept")
    given = {"ar": phi, "ma": theta, "intercept": c, "sigma": shocks}
    sizes = {name: array.shape[-1] for name, array in given.items() if array.size}
    if not sizes:
        raise ValueError("Give at least one of ar, ma, intercept and sigma, as in ar=[np.eye(2)].")
    k = max(sizes.values())
    if min(sizes.values()) < k:
        raise ValueError(f"The arguments disagree on the number of series: {sizes}.")
    if k > MAX_SERIES or k * (len(phi) + len(theta)) > MAX_STATE:
        raise ValueError(
            f"The model has {k} series and {len(phi) + len(theta)} lags. The limits are "
            f"{MAX_SERIES} series, and {MAX_STATE} for series × lags."
        )
    arrays = (
        phi.reshape(-1, k, k),
        theta.reshape(-1, k, k),
        c if c.size else np.zeros(k),
        _covariance(shocks) if shocks.size else np.eye(k),
    )
    for array in arrays:
        array.flags.writeable = False
    return arrays


def is_positive_definite(matrix: Array) -> bool:
    """Say whether a symmetric matrix is positive definite, whatever the units of its rows."""
    if not np.all(np.diag(matrix) > 0):
        return False
    sd = np.sqrt(np.diag(matrix))
    return bool(np.linalg.eigvalsh(matrix / np.outer(sd, sd))[0] > 1e-12)


def _stack(value: Any, name: str) -> Array:
    """Return one square matrix, or a list of them, as an array with three axes."""
    advice = f"{name} must hold square matrices of one size, such as [[0.5, 0.3], [0, 0.4]]."
    try:
        array = np.asarray(() if value is None else value)
    except ValueError:
        raise ValueError(advice) from None
    if array.size == 0:
        return np.empty((0, 0, 0))
    if array.ndim not in (2, 3) or array.shape[-1] != array.shape[-2]:
        raise ValueError(f"{advice} Its shape is {array.shape}.")
    k = array.shape[-1]
    rows = [coefficients(row.tolist(), name) for row in array.reshape(-1, k)]
    return np.reshape(rows, (-1, k, k))


def _covariance(stack: Array) -> Array:
    sigma = stack[0]
    sd = np.sqrt(np.abs(np.diag(sigma)))
    if len(stack) > 1 or np.any(np.abs(sigma - sigma.T) > 1e-9 * np.outer(sd, sd)):
        raise ValueError("sigma is the covariance of the shocks: give one symmetric matrix.")
    if not is_positive_definite(sigma):
        raise ValueError(
            "sigma must be positive definite: every variance above 0, every correlation "
            "strictly between -1 and 1, and no shock an exact combination of the others."
        )
    return (sigma + sigma.T) / 2
