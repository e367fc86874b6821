"""The cross-correlation of two series, and the prewhitening that makes it readable."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ..dates.calendar import Calendar
from ..inputs.arguments import Array, longest_lag
from ..inputs.did_you_mean import with_our_words
from ..inputs.match_by_date import paired
from ..inputs.series import as_series, warn_if_dropped
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from .choosing.order_search import select_order
from .correlogram import autocorrelations
from .fitting.fitted import Fit
from .fitting.regressors import built_in, past_values
from .fitting.specification import MAX_P

USUAL_LAGS = 12  # the longest AR that the default filter tries, unless the season is longer
LONGEST_SEASON = 400  # how far to look for a pattern that the filter left: a year of days


@with_our_words
def ccf(
    y: Any, x: Any, n: int | None = None, *, lags: int | None = None, missing: str = "raise"
) -> pd.Series:
    """Return the sample correlation of y[t] with x[t-k], for k = −n, …, n.

        r(k) = Σ (y[t] − ȳ)(x[t-k] − x̄) / (T s_y s_x)

    with T the number of dates, as in R's ``ccf(y, x)``. A peak at k > 0 says that x leads y.
    The result is indexed by k. See lecture 18.

    Parameters
    ----------
    y, x : list, array or Series
        Matched by date if both have dates. See `prewhiten` if both are autocorrelated.
    n, lags : int
        The longest lag, under either name.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap. "skip" uses the pairs that were observed, as R does.

    Examples
    --------
    >>> x = ae.ARMA().simulate(203, seed=1)
    >>> y = 2 * x[:-3]  # three periods behind x[3:]
    >>> int(ae.ccf(y, x[3:], lags=5).idxmax())
    3
    """
    n = longest_lag(n, lags)
    y, x = paired(y, x, ("y", "x"), missing, n + 2, can_skip=True)
    warn_if_dropped(y.index, missing)
    u, v = _standardised(y), _standardised(x)
    k = pd.RangeIndex(-n, n + 1, name="lag")
    sums = _lagged_sums(np.nan_to_num(u), np.nan_to_num(v), n)
    pairs = _lagged_sums(np.isfinite(u), np.isfinite(v), n)
    if not pairs.all():
        raise ValueError(
            f"The gaps leave no pair of observed values at lag {k[pairs.argmin()]}. Use fewer "
            'lags, or missing="interpolate".'
        )
    r = sums / (pairs + np.abs(k))  # with no gaps, this divisor is T
    return pd.Series(r, k, name="ccf").clip(-1, 1)


def prewhiten(
    y: Any, x: Any, model: ARMA | Fit | None = None, *, missing: str = "raise"
) -> tuple[pd.Series, pd.Series]:
    """Pass y and x through the one filter, φ(L)/θ(L), that turns x into white noise.

    If y[t] = Σ βₖ x[t-k] + error, the same holds after the filter, and the `ccf` of the two
    results is then proportional to βₖ. A warning says if x is still far from white noise.
    See lecture 18.

    Parameters
    ----------
    y, x : list, array or Series
        As for `ccf`. The first dates, whose past is too short for the filter, are left out.
    model : ARMA or Fit, optional
        A model of x. A fit's differences are taken too, and its trend, dummies and regressors
        are removed from both series by least squares. The default is the AR that AIC chooses,
        with up to 12 lags, or up to two seasons if a season is longer than that.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside either series.

    Examples
    --------
    >>> data = ae.datasets.load("sales_and_lead").diff().dropna()
    >>> y, x = ae.prewhiten(data["sales"], data["lead"])
    >>> int(ae.ccf(y, x, lags=8).idxmax())
    3
    """
    y, x = paired(y, x, ("y", "x"), missing, 8, advice="use longer series")
    warn_if_dropped(y.index, missing, can_skip=False)
    if model is None:
        model = _default_model(x)
    if isinstance(model, Fit):
        process, delta, terms = model.process, model.specification.delta, _terms(model, x)
    elif isinstance(model, ARMA):
        process, delta, terms = model, np.ones(1), []
    else:
        raise TypeError(f"model must be a model of x, such as ae.fit(x, (0, 1, 1)), not {model!r}.")
    if not process.is_invertible:
        raise ValueError("The model is not invertible, so its filter never dies out. Use another.")
    phi = np.convolve(process.phi.coefficients, delta)
    lost = len(phi) - 1
    as_series(x.to_numpy(), minimum=lost + len(terms) + 2)
    filtered_terms = [np.convolve(term, phi, "valid") for term in terms]

    def filtered(series: pd.Series) -> pd.Series:
        w = _without(np.convolve(series, phi, "valid"), filtered_terms)
        white = lfilter([1.0], process.theta.coefficients, w)
        return pd.Series(white, x.index[lost:], name=series.name)

    white_x = filtered(x)
    _warn_unless_white(white_x.to_numpy())
    return filtered(y), white_x


def _default_model(x: pd.Series) -> Fit:
    period = Calendar(x.index).period or 1
    longest = USUAL_LAGS if period <= USUAL_LAGS else 2 * period + 1
    longest = min(longest, len(x) // 4, MAX_P)
    return select_order(x.to_numpy(), longest, 0, "aic", method="ols").best


def _terms(model: Fit, x: pd.Series) -> list[Array]:
    """Return the trend, dummies and regressors of a fit, on the dates of x."""
    terms = built_in(model.specification, x.index)
    terms.pop("mean", None)
    if model.sample.observed.exog:
        regressors = pd.DataFrame(model.sample.observed.exog, model.y.index)
        terms |= past_values(regressors, x, x.index, "interpolate")
    return list(terms.values())


def _without(w: Array, terms: list[Array]) -> Array:
    """Return the residuals from the regression of w on a constant and `terms`."""
    w = w - w.mean()
    if not terms:
        return w
    X = np.column_stack(terms)
    X = (X - X.mean(axis=0)) / np.maximum(np.abs(X).max(axis=0), np.finfo(float).tiny)
    return w - X @ np.linalg.lstsq(X, w, rcond=None)[0]


def _warn_unless_white(x: Array) -> None:
    if np.ptp(x) == 0:
        return  # ccf refuses a constant
    rho = autocorrelations(x, min(len(x) // 2, LONGEST_SEASON))
    lag = 1 + int(np.abs(rho[1:]).argmax())
    # Four standard errors are beyond chance, even over many lags. Below 0.25 little harm is done.
    if abs(rho[lag]) > max(4 / np.sqrt(len(x)), 0.25):
        warnings.warn(
            f"After the filter, x is not white noise: its autocorrelation at lag {lag} is "
            f"{rho[lag]:.2f}, so the cross-correlations can mislead. Pass a better model of x. "
            "For a season of length s, try model=ae.fit(x, (2, 0, 0), seasonal_dummies=s).",
            stacklevel=3,
        )


def _lagged_sums(u: np.ndarray, v: np.ndarray, n: int) -> Array:
    """Return Σ u[t] v[t-k], for k = −n, …, n."""
    return np.correlate(np.pad(u.astype(float), n), v.astype(float), "valid")


def _standardised(series: pd.Series) -> Array:
    as_series(series.dropna().to_numpy(), varying=True)
    z = (series - series.mean()) / (series.max() - series.min())  # so that no square overflows
    return (z / z.std(ddof=0)).to_numpy()
