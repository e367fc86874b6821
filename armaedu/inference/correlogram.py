"""The sample ACF and PACF, and the bands against which they are read."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtri

from ..inputs.arguments import Array, choice, longest_lag, probability
from ..inputs.did_you_mean import with_our_words
from ..inputs.series import as_series
from ..theory.moments import durbin_levinson


@with_our_words
def acf(y: Any, n: int | None = None, *, lags: int | None = None, missing: str = "raise") -> Array:
    """Return the sample autocorrelations at lags 0 to `n`.

        ρ̂(h) = Σ (y[t] − ȳ)(y[t-h] − ȳ) / Σ (y[t] − ȳ)²

    Every autocovariance has the length of the series as its divisor, as in R. See lecture 1, and
    `ae.textbook.acf` for the formula as a plain loop.

    Parameters
    ----------
    y : list, array or Series
        The observations, oldest first.
    n, lags : int
        The longest lag, under either name.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap. "skip" uses the pairs that were observed, as R does.

    Examples
    --------
    >>> ae.acf([1, 2, 3, 4], lags=1).round(2).tolist()
    [1.0, 0.25]
    """
    n = longest_lag(n, lags)
    y = as_series(y, missing, minimum=n + 1, varying=True, can_skip=True)
    return autocorrelations(y.to_numpy(), n)


@with_our_words
def pacf(
    y: Any,
    n: int | None = None,
    method: str = "durbin-levinson",
    *,
    lags: int | None = None,
    missing: str = "raise",
) -> Array:
    """Return the sample partial autocorrelations at lags 0 to `n`.

    The value at lag k is φₖₖ, the last coefficient in the best prediction of y[t] from k lags.
    See lecture 5, and `ae.textbook.pacf` for the Durbin–Levinson recursion as a plain loop.

    Parameters
    ----------
    y, n, lags, missing
        As for `acf`.
    method : {"durbin-levinson", "ols"}
        From the sample ACF, which keeps every value within [-1, 1]; or as the last coefficient
        in the regression on a constant and k lags, each on its own longest sample.

    Examples
    --------
    >>> ae.pacf(ae.datasets.load("lake_huron"), lags=2).round(3).tolist()
    [1.0, 0.832, -0.267]
    """
    if choice(method, "method", ("durbin-levinson", "ols")) == "durbin-levinson":
        return _within_one(durbin_levinson(acf(y, n, lags=lags, missing=missing)))
    n = longest_lag(n, lags, high=200)
    x = _centred(as_series(y, missing, minimum=2 * n + 2, varying=True).to_numpy())
    return np.array([1.0, *(_last_coefficient(x, k) for k in range(1, n + 1))])


@with_our_words
def acf_band(
    y: Any,
    n: int | None = None,
    level: float = 0.95,
    *,
    lags: int | None = None,
    bartlett: bool = False,
    missing: str = "raise",
) -> Array:
    """Return the half-width of the band around zero at lags 0 to `n`.

    For T observations it is z/√T, where z is 1.96 for 95% (lecture 1). Bartlett's band at lag h
    is z√((1 + 2ρ̂(1)² + … + 2ρ̂(h − 1)²)/T) (lecture 7).

    Parameters
    ----------
    y, n, lags, missing
        As for `acf`.
    level : float
        The chance that a sample value stays inside the band when the true value is zero.
    bartlett : bool
        The default band suits the ACF of white noise and the PACF of an AR(p)
        beyond lag p. Bartlett's band at lag h allows the series to be an MA(h − 1).

    Examples
    --------
    >>> ae.acf_band(ae.datasets.load("nile"), lags=2).round(3).tolist()  # T = 100
    [0.0, 0.196, 0.196]
    """
    y = as_series(y, missing, can_skip=True)
    rho = acf(y.to_numpy(), n, lags=lags, missing="skip")
    return half_widths(rho, y.count(), probability(level, "level"), bartlett)


def half_widths(rho: Array, length: int, level: float, bartlett: bool) -> Array:
    """Return `acf_band` from the sample ACF and the length of the series."""
    variance = np.ones(len(rho))
    variance[0] = 0
    if bartlett:
        variance[2:] += 2 * np.cumsum(rho[1:-1] ** 2)
    return ndtri(0.5 + level / 2) * np.sqrt(variance / length)


def autocorrelations(y: Array, n: int) -> Array:
    """Return Σ(y[t] − ȳ)(y[t-h] − ȳ) / Σ(y[t] − ȳ)² for h = 0, …, n, from checked input."""
    x, gaps = _centred(y), np.isnan(y)
    x[gaps] = 0
    sums = np.correlate(np.concatenate([x, np.zeros(n)]), x)
    if gaps.any():  # allow for the pairs that are lost
        sums /= count_pairs(y, n) + np.arange(n + 1)
    return (sums / sums[0]).clip(-1, 1)


def count_pairs(y: Array, n: int) -> Array:
    """Return how often y[t] and y[t-h] were both observed, for h = 0, …, n."""
    seen = ~np.isnan(y)
    pairs = np.array([np.count_nonzero(seen[h:] & seen[: len(y) - h]) for h in range(n + 1)], float)
    if not pairs.all():
        raise ValueError(
            f"No two observed values are {pairs.argmin()} apart, so that lag has no "
            'autocorrelation. Use fewer lags, or missing="drop".'
        )
    return pairs


def _within_one(partials: Array) -> Array:
    if (beyond := ~(np.abs(partials) <= 1 + 1e-6)).any():
        raise ValueError(
            f"The gaps leave too few pairs for a PACF at lag {beyond.argmax()}. "
            f"Ask for at most {beyond.argmax() - 1} lags."
        )
    return partials


def _centred(y: Array) -> Array:
    seen = y[~np.isnan(y)]
    mean = seen.sum() / len(seen)
    return (y - mean) / np.abs(seen - mean).max()  # so that no square overflows


def _last_coefficient(x: Array, k: int) -> float:
    rows = sliding_window_view(x, k + 1)  # x[t-k], …, x[t]
    regressors = np.column_stack([rows[:, :-1], np.ones(len(rows))])
    beta, _, rank, _ = np.linalg.lstsq(regressors, rows[:, -1], rcond=None)
    if rank <= k:
        raise ValueError(
            f"The first {k} lags are collinear: the series follows an exact recursion. "
            f'Ask for at most {k - 1} lags, or use method="durbin-levinson".'
        )
    return float(beta[0])
