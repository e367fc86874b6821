"""Portmanteau tests: are the first few autocorrelations all zero?"""

from typing import Any

import numpy as np

from ...inputs.arguments import MAX_LAGS, Array, integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import as_series
from ..correlogram import autocorrelations, count_pairs
from .significance import TestResult, chi_squared_test, counted


@with_our_words
def box_pierce(y: Any, lags: int, fitted: int = 0, *, missing: str = "raise") -> TestResult:
    """Test for white noise with Q = n Σ r(h)², which is about χ²(lags − fitted).

    The arguments are those of `ljung_box`, which is the more accurate in small samples.
    See lecture 12.

    Examples
    --------
    >>> round(ae.box_pierce([1, 2, 3, 4], lags=1).statistic, 2)  # 4 × 0.25²
    0.25
    """
    n, r, pairs = _autocorrelations(y, lags, missing)
    h = np.arange(1, len(r) + 1)
    return _result("Box–Pierce", n * np.sum(r**2 * (n - h) / pairs), len(r), fitted)


@with_our_words
def ljung_box(y: Any, lags: int, fitted: int = 0, *, missing: str = "raise") -> TestResult:
    """Test for white noise with Q = n(n + 2) Σ r(h)²/(n − h), which is about χ²(lags − fitted).

    See lecture 12, and `ae.textbook.ljung_box` for the formula as a plain loop.

    Parameters
    ----------
    y : list, array or Series
        A series, or the residuals of a model.
    lags : int
        The sum runs over h = 1, …, `lags`.
    fitted : int
        For residuals, the number of ARMA coefficients estimated: p + q + P + Q.
        The mean does not count.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap. With "skip", the number of observed pairs replaces n − h.

    Examples
    --------
    >>> round(ae.ljung_box([1, 2, 3, 4], lags=1).statistic, 2)  # 4 × 6 × 0.25²/3
    0.5
    """
    n, r, pairs = _autocorrelations(y, lags, missing)
    return _result("Ljung–Box", n * (n + 2) * np.sum(r**2 / pairs), len(r), fitted)


def _autocorrelations(y: Any, lags: int, missing: str) -> tuple[int, Array, Array]:
    """Return n, and for each lag Σ e[t] e[t-h] / Σ e[t]² and the number of pairs in that sum."""
    lags = integer(lags, "lags", 1, MAX_LAGS)
    values = as_series(y, missing, minimum=lags + 1, varying=True, can_skip=True).to_numpy()
    pairs, r = count_pairs(values, lags), autocorrelations(values, lags)
    n, h = int(pairs[0]), np.arange(1, lags + 1)
    return n, r[1:] * ((pairs[1:] + h) / n), pairs[1:]


def _result(name: str, q: float, lags: int, fitted: int) -> TestResult:
    fitted = integer(fitted, "fitted", high=MAX_LAGS)
    title = f"{name} test, {counted(lags, 'lag')}"
    if fitted:
        title += f", {counted(fitted, 'fitted coefficient')}"
    note = ""
    if lags <= fitted:
        note = (
            f"The degrees of freedom are lags − fitted = {lags} − {fitted}, which leaves none. "
            f"Use more than {counted(fitted, 'lag')}."
        )
    null = f"there is no autocorrelation up to lag {lags}"
    return chi_squared_test(title, q, lags - fitted, null, note)
