"""Forecasts from the AR(∞) form of a given model."""

from typing import Any

import numpy as np

from ...inputs.arguments import MAX_HORIZON, integer
from ...inputs.series import as_series, warn_if_shifted
from ...theory.arma import ARMA
from ...theory.forecast import Forecast
from ...theory.recursion import lfilter
from ..likelihood.formula import checked_model


def ar_forecast(y: Any, model: ARMA, h: int, *, missing: str = "raise") -> Forecast:
    """Forecast `h` steps from the AR(∞) form, with the unseen past set to the sample mean.

    The error variance is that for an infinite past, σ²(ψ₀² + … + ψ²ₕ₋₁). `ARMA.forecast` is the
    exact counterpart, and the two agree once the π weights have died out within the sample.
    See lecture 11.

    Examples
    --------
    >>> ae.ar_forecast([9, 14], ae.ARMA(ar=[0.5], mean=10), h=2).mean.round(2).tolist()
    [12.0, 11.0]
    """
    h, y = integer(h, "h", 1, MAX_HORIZON), as_series(y, missing)
    if not checked_model(model).is_invertible:
        raise ValueError(
            "This model is not invertible, so it has no AR(∞) form. Use model.forecast(y, h)."
        )
    warn_if_shifted(y.index, model.period)
    phi, theta, average = model.phi.coefficients, model.theta.coefficients, y.mean()
    # π(L)(y[t] − ȳ) = constant + ε[t]. The past gives the left side; future shocks are zero.
    constant = (model.intercept - phi.sum() * average) / theta.sum()
    left = np.append(lfilter(phi, theta, y.to_numpy() - average), np.full(h, constant))
    mean = average + lfilter(theta, phi, left)[-h:]
    se = np.sqrt(model.sigma2 * np.cumsum(model.psi(h - 1) ** 2))
    return Forecast.after(y, mean, se, model.mean if model.is_stationary else None)
