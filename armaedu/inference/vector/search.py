"""The search for the highest peak of a VARMA's likelihood, from several starts."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...inputs.arguments import Array
from ...printing.progress_bar import progress
from ...theory.state_space import companion
from ..ols import lag_matrix
from .likelihood import Parameters, log_likelihood
from .stable_region import to_free, to_stable

MAX_ITERATIONS = 500
SCOUTING = 0.2  # the share of them that every start is given
MANY_COEFFICIENTS = 40  # beyond this a climb is slow, and only two are made


def maximise(z: Array, p: int, q: int) -> tuple[Parameters, bool]:
    """Return the best stable, invertible model of standardised series, and if it converged."""
    peaks = [_climb(z, start) for start in progress(list(_starts(z, p, q)), "Searching")]

    def height(peak: tuple[Parameters, bool]) -> float:
        return np.nan_to_num(log_likelihood(z, peak[0]), nan=-np.inf)

    best = max(peaks, key=height)
    with suppress(ValueError):  # at the very edge of the region there are no coordinates
        best = max(_climb(z, best[0], 1 - SCOUTING), best, key=height)
    return best


def _starts(z: Array, p: int, q: int) -> Iterator[Parameters]:
    k = z.shape[1]
    yield _regression(z, p, q)
    if q == 0:
        return
    var = _padded(_regression(z, p, 0), p, q)
    yield var
    if k * k * (p + q) > MANY_COEFFICIENTS:
        return
    # From the peak of a model nested in this one, a climb cannot end lower than that peak.
    for lower in (p - 1, q), (p, q - 1):
        if lower[0] >= 0 and lower[1] > 0:
            yield _padded(_climb(z, _regression(z, *lower))[0], p, q)
    if p:  # further peaks lie where the AR and MA parts nearly cancel
        for root in 0.8, -0.8:
            factor = root * np.eye(k)[None]
            yield _padded(var._replace(ar=factor, ma=-factor), p, q)


def _regression(z: Array, p: int, q: int) -> Parameters:
    """Hannan and Rissanen's estimate: regress on lags, and on the residuals of a long VAR."""
    k, long = z.shape[1], p + 2 * q if q else 0
    shocks = _least_squares(z[long:], lag_matrix(z, long, constant=True))[1]
    rows = len(z) - max(p, long + q)
    X = np.hstack([lag_matrix(z, p, constant=True)[-rows:], lag_matrix(shocks, q)[-rows:]])
    B, residuals = _least_squares(z[-rows:], X)
    matrices = B[1:].reshape(p + q, k, k).transpose(0, 2, 1)
    root = np.linalg.cholesky(residuals.T @ residuals / rows + 1e-12 * np.eye(k)).astype(float)
    return Parameters(np.zeros(k), _inside(matrices[:p]), -_inside(-matrices[p:]), root)


def _least_squares(Y: Array, X: Array) -> tuple[Array, Array]:
    B = np.linalg.lstsq(X, Y, rcond=None)[0].astype(float)
    return B, Y - X @ B


def _inside(matrices: Array) -> Array:
    """Shrink the inverse roots of I − A₁L − A₂L² − … until all are well inside the circle."""
    largest = np.abs(np.linalg.eigvals(companion(matrices))).max(initial=0.98)
    return matrices * (0.98 / largest) ** np.arange(1, len(matrices) + 1)[:, None, None]


def _padded(model: Parameters, p: int, q: int) -> Parameters:
    """The same process, written with orders (p, q)."""
    ar, ma = np.zeros((p, *model.root.shape)), np.zeros((q, *model.root.shape))
    ar[: len(model.ar)], ma[: len(model.ma)] = model.ar, model.ma
    return model._replace(ar=ar, ma=ma)


def _climb(z: Array, start: Parameters, share: float = SCOUTING) -> tuple[Parameters, bool]:
    """Climb to the nearest peak, in coordinates in which every point is stable and invertible."""
    from scipy.optimize import minimize

    (p, k, _), q = start.ar.shape, len(start.ma)
    identity, lower = np.eye(k), np.tril_indices(k)

    def free(matrices: Array) -> Array:
        return to_free(matrices).ravel()

    def stable(x: Array) -> Array:
        return to_stable(x.reshape(-1, k, k))

    def model(x: Array) -> Parameters:
        a, b, root = k + k * k * p, k + k * k * (p + q), np.zeros((k, k))
        root[lower] = x[b:]
        # Θ(L) = I + Θ₁L + … is invertible when the matrices −Θ are stable.
        return Parameters(x[:k], stable(x[k:a]), -stable(x[a:b]), start.root @ root)

    def cost(x: Array) -> float:
        try:
            value = -log_likelihood(z, model(x)) / len(z)
        except ValueError:
            value = np.nan
        return value if np.isfinite(value) else 1e3

    x = np.concatenate([start.mean, free(start.ar), free(-start.ma), identity[lower]])
    options = {"maxiter": int(share * MAX_ITERATIONS), "gtol": 2e-5}
    result = minimize(cost, x, method="BFGS", options=options)
    return model(result.x), bool(np.abs(result.jac).max() < 1e-3)
