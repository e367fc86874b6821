"""The Lagrange multiplier test for autocorrelated errors."""

from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import Array, integer
from ...inputs.series import as_series, require_ordinary_size
from ..ols import lag_matrix
from .significance import TestResult, chi_squared_test, counted


def breusch_godfrey(residuals: Any, regressors: Any, lags: int) -> TestResult:
    """Test white-noise errors against AR(lags) or MA(lags) errors.

    The residuals are regressed on the model's regressors and on their own lags, with zeros
    before the sample. Then LM = nR² is about χ²(lags), even if the regressors hold lags of y.
    See lecture 12. For a fitted model, use ``fit.breusch_godfrey(lags)``.

    Parameters
    ----------
    residuals : list, array or Series of length n
    regressors : array or DataFrame of shape (n, k)
        Those of the fitted model, its column of ones included, a row for each residual.
        For a model with an MA part, the derivatives of the residuals by the coefficients.
    lags : int
        The order of the alternative.

    Examples
    --------
    >>> y = ae.datasets.load("lake_huron")
    >>> test = ae.breusch_godfrey(y - y.mean(), np.ones(len(y)), lags=2)
    >>> test.df, test.pvalue < 0.05
    (2, True)
    """
    lags = integer(lags, "lags", 1, 200)
    series = as_series(residuals, varying=True)
    require_ordinary_size(series)
    return lm_test(series.to_numpy(), _matching_rows(regressors, residuals, len(series)), lags)


def lm_test(e: Array, X: Array, lags: int) -> TestResult:
    """Return `breusch_godfrey` from checked input. A gap is left out, and is zero as a lag."""
    seen = ~np.isnan(e)
    lagged = lag_matrix(np.append(np.zeros(lags), np.nan_to_num(e)), lags)
    e, X, lagged = e[seen], X[seen], lagged[seen]
    n, k = X.shape
    if n <= k + lags:
        raise ValueError(
            f"With {counted(k, 'regressor')} and {counted(lags, 'lag')}, the test needs at least "
            f"{k + lags + 1} residuals, but has {n}. Use fewer lags."
        )
    ssr0, rank0 = _unexplained(e, X)  # ssr0 is Σe² itself when e came from least squares on X
    ssr1, rank1 = _unexplained(e, np.column_stack([X, lagged]))
    if ssr0 < 1e-20 * (e @ e):
        raise ValueError("The regressors explain the residuals exactly. Check both arguments.")
    df = rank1 - rank0
    return chi_squared_test(
        f"Breusch–Godfrey LM test, {counted(lags, 'lag')}",
        n * (1 - ssr1 / ssr0),
        df,
        null=f"the errors are white noise, against AR({lags}) or MA({lags}) errors",
        note=f"The regressors already account for {lags - df} of the lags." if df < lags else "",
    )


def _unexplained(e: Array, X: Array) -> tuple[float, int]:
    """Return the SSR of e on X, and the rank of X: an MA model's derivatives can repeat a lag."""
    lengths = np.linalg.norm(X, axis=0)
    Z = X[:, lengths > 0] / lengths[lengths > 0]
    b, _, rank, _ = np.linalg.lstsq(Z, e, rcond=1e-12)
    return float(np.sum((e - Z @ b) ** 2)), int(rank)


def _matching_rows(regressors: Any, residuals: Any, n: int) -> Array:
    try:
        X = np.asarray(regressors, dtype=float)
    except (TypeError, ValueError):
        raise TypeError("regressors must be a table of numbers, a row for each residual.") from None
    X = X[:, None] if X.ndim == 1 else X
    if X.ndim != 2 or len(X) != n or len(residuals) != n:
        raise ValueError(
            f"regressors needs a row for each of the {n} residuals that are not missing, but has "
            f"shape {X.shape}. Drop the rows that were lost to lags from both."
        )
    if not np.isfinite(X).all():
        row = np.isfinite(X).all(axis=1).argmin()
        raise ValueError(f"regressors has a missing or infinite value in row {row}.")
    labelled = all(isinstance(part, pd.Series | pd.DataFrame) for part in (regressors, residuals))
    if labelled and not regressors.index.equals(residuals.index):
        raise ValueError("The regressors and the residuals have different dates. Align them first.")
    return X
