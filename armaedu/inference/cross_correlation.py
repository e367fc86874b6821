"""The cross-correlation of two series, and the prewhitening that makes it readable."""

from typing import Any

import numpy as np
import pandas as pd

from ..inputs.arguments import Array, longest_lag
from ..inputs.did_you_mean import with_our_words
from ..inputs.match_by_date import paired
from ..inputs.series import as_series
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from .choosing.order_search import select_order
from .fitting.fitted import Fit


@with_our_words
def ccf(
    y: Any, x: Any, n: int | None = None, *, lags: int | None = None, missing: str = "raise"
) -> pd.Series:
    """Return the sample correlation of y[t] with x[t-k], for k = −n, …, n.

    A peak at k > 0 says that x leads y. The result is indexed by k, so ``ccf(y, x, 5)[3]`` is
    lag 3. Every covariance has the number of dates as its divisor, as in R's ``ccf(y, x)``.

    Parameters
    ----------
    y, x : list, array or Series
        Matched by date if both have dates. See `prewhiten` if both are autocorrelated.
    n, lags : int
        The longest lag, under either name.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside either series.
    """
    n = longest_lag(n, lags)
    u, v = (_standardised(s) for s in paired(y, x, ("y", "x"), missing, n + 2))
    sums = np.correlate(np.pad(u, n), v, "valid")  # Σ u[t] v[t-k]
    return pd.Series(sums / len(u), pd.RangeIndex(-n, n + 1, name="lag"), name="ccf")


def prewhiten(
    y: Any, x: Any, model: ARMA | Fit | None = None, *, missing: str = "raise"
) -> tuple[pd.Series, pd.Series]:
    """Pass y and x through the one filter, φ(L)/θ(L), that turns x into white noise.

    If y[t] = Σ βₖ x[t-k] + error, the same holds after the filter, and the `ccf` of the two
    results is then proportional to βₖ.

    Parameters
    ----------
    y, x, missing
        As for `ccf`. The first dates, whose past is too short for the filter, are left out.
    model : ARMA or Fit, optional
        A model of x. The differences of a fit are taken too. The default is the AR of up to
        12 lags that AIC chooses.
    """
    y, x = paired(y, x, ("y", "x"), missing, 8)
    if model is None:
        model = select_order(x.to_numpy(), min(12, len(x) // 4), 0, "aic", method="ols").best
    if not isinstance(model, ARMA | Fit):
        raise TypeError(f"model must be a model of x, such as ae.fit(x, (0, 1, 1)), not {model!r}.")
    process, delta = (
        (model, [1.0]) if isinstance(model, ARMA) else (model.process, model._spec.delta)
    )
    phi, theta = process.phi.coefficients, process.theta.coefficients
    if not process.is_invertible:
        raise ValueError("The model is not invertible, so its filter never dies out. Use another.")
    lost = len(phi) + len(delta) - 2
    as_series(x.to_numpy(), minimum=lost + 2)

    def filtered(series: pd.Series) -> pd.Series:
        w = np.convolve(series, np.convolve(phi, delta), "valid")
        return pd.Series(lfilter([1.0], theta, w - w.mean()), x.index[lost:], name=series.name)

    return filtered(y), filtered(x)


def _standardised(series: pd.Series) -> Array:
    values = as_series(series.to_numpy(), varying=True).to_numpy()
    z = (values - values.mean()) / np.ptp(values)  # so that no square overflows
    return z / z.std()
