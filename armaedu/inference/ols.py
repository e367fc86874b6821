"""Ordinary least squares, and the matrix of lags that turns a series into a regression."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

ROUNDING = 1e-11  # a part this small, relative to the whole, is rounding error


@dataclass(frozen=True, eq=False)
class Regression:
    """The result of `ols`: b, its covariance s²(X′X)⁻¹ with s² = SSR/(n − k), and y − Xb.

    `is_exact` says that the residuals are only rounding error, so no test can rest on them.
    """

    params: np.ndarray
    cov: np.ndarray
    residuals: np.ndarray
    is_exact: bool

    @property
    def se(self) -> np.ndarray:
        """Standard errors of the coefficients."""
        return np.sqrt(np.diag(self.cov))

    @property
    def ssr(self) -> float:
        """Sum of squared residuals."""
        return float(self.residuals @ self.residuals)

    @property
    def nobs(self) -> int:
        """Number of observations."""
        return len(self.residuals)


def ols(y: ArrayLike, X: ArrayLike) -> Regression:
    """Regress y on the columns of X: b = (X′X)⁻¹X′y. No constant is added.

    Parameters
    ----------
    y : array of shape (n,)
    X : array of shape (n, k)
        Linearly independent columns, with k < n.
    """
    y, X = np.asarray(y, dtype=float), np.asarray(X, dtype=float)
    X = X[:, None] if X.ndim == 1 else X
    _check(y, X)
    n, k = X.shape

    # Centre (if a constant can absorb it) and scale, so that neither level nor units cost digits.
    # Then Z = XT, and the coefficients on X are T times those on Z.
    T, offset = np.eye(k), np.zeros(k)
    constants = np.flatnonzero(np.all(X[0] == X, axis=0) & (X[0] != 0))
    if constants.size:
        j = constants[0]
        means = np.where(np.arange(k) == j, 0.0, X.mean(axis=0))
        T[j] -= means / X[0, j]
        offset[j] = y.mean() / X[0, j]
        y, X = y - y.mean(), X - means
    lengths = np.linalg.norm(X, axis=0)
    lengths[lengths == 0] = 1.0
    Z, T = X / lengths, T / lengths

    Q, R = np.linalg.qr(Z)  # Z′Z = R′R, without forming it
    redundant = np.flatnonzero(np.abs(np.diag(R)) < ROUNDING)
    if redundant.size:
        raise ValueError(
            f"The regressors are collinear: number {redundant[0] + 1} of {k} is an exact "
            "combination of the others. Drop it, or use fewer lags."
        )
    root = T @ np.linalg.inv(R)  # root @ root.T is (X′X)⁻¹
    projection = Q.T @ y
    residuals = y - Q @ projection
    ssr = residuals @ residuals
    is_exact = bool(ssr <= ROUNDING**2 * (y @ y))
    return Regression(
        root @ projection + offset, ssr / (n - k) * root @ root.T, residuals, is_exact
    )


def lag_matrix(
    y: ArrayLike, lags: int, start: int | None = None, constant: bool = False
) -> np.ndarray:
    """Rows (y_{t−1}, …, y_{t−lags}) for t = start, …, n − 1: the regressors for ``y[start:]``.

    Parameters
    ----------
    y : array of shape (n,) or (n, k)
        With k series, each lag takes k columns.
    lags : int
    start : int, default `lags`
        Give several orders the same `start` to fit them on one sample.
    constant : bool
        Put a column of ones first.
    """
    y = np.asarray(y, dtype=float)
    n, start = len(y), lags if start is None else start
    if not 0 <= lags <= start <= n:
        raise ValueError(f"Lags need 0 ≤ lags ≤ start ≤ n, but these are {lags}, {start} and {n}.")
    ones = np.ones((n - start, int(constant)))
    return np.column_stack([ones, *(y[start - j : n - j] for j in range(1, lags + 1))])


def _check(y: np.ndarray, X: np.ndarray) -> None:
    if y.ndim != 1 or X.ndim != 2 or len(y) != len(X):
        raise ValueError(
            f"X needs a row for each value of y; the shapes are {X.shape} and {y.shape}."
        )
    if not (np.isfinite(y).all() and np.isfinite(X).all()):
        raise ValueError("The regression has missing or infinite values. Drop those rows first.")
    n, k = X.shape
    if n <= k:
        raise ValueError(
            f"A regression with {k} coefficients needs at least {k + 1} observations, but has {n}. "
            "Use fewer lags or a longer series."
        )
