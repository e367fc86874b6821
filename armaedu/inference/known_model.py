"""What a series says of a model whose coefficients are given: residuals, likelihood, forecasts."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from ..common.arguments import MAX_HORIZON, integer
from ..common.series import as_series
from ..theory.arma import ARMA
from ..theory.forecast import Forecast
from .residuals import innovations


def residuals(y: Any, model: ARMA, *, missing: str = "raise") -> pd.Series:
    """Return ε[t] = y[t] − c − φ₁y[t-1] − … − θ₁ε[t-1] − …, by recursion.

    The first p values of `y` are taken as given and earlier shocks as zero, so there are n − p
    residuals. Conditional least squares minimises their sum of squares.
    """
    phi, theta = _checked(model).phi.coefficients, model.theta.coefficients
    y = as_series(y, missing, minimum=len(phi))
    shocks = lfilter([1.0], theta, np.convolve(y.to_numpy(), phi, "valid") - model.intercept)
    if not np.isfinite(shocks).all():
        raise ValueError(
            "The residuals overflow, because the model is not invertible. "
            "Use model.invertible_twin()."
        )
    return pd.Series(shocks, y.index[len(phi) - 1 :], name="residual")


def loglik(y: Any, model: ARMA, *, missing: str = "raise") -> float:
    """Return the exact Gaussian log-likelihood of a stationary model, at its own mean and σ².

    With one-step errors e[t] of variance v[t], ln L = −½ Σ (ln 2πv[t] + e[t]²/v[t]).
    """
    if not _checked(model).is_stationary:
        raise ValueError("Only a stationary model has an exact likelihood. Difference the series.")
    x = as_series(y, missing).to_numpy() - model.mean
    scaled, ratio = innovations(x, model.phi.coefficients, model.theta.coefficients)
    variance = model.sigma2 * ratio**2
    return float(-0.5 * np.sum(np.log(2 * np.pi * variance) + scaled**2 / model.sigma2))


def ar_forecast(y: Any, model: ARMA, h: int, *, missing: str = "raise") -> Forecast:
    """Forecast `h` steps from the AR(∞) form, with the unseen past set to the sample mean.

    The error variance is that for an infinite past, σ²(ψ₀² + … + ψ²ₕ₋₁). `ARMA.forecast` is the
    exact counterpart, and the two agree once the π weights have died out within the sample.
    """
    h, y = integer(h, "h", 1, MAX_HORIZON), as_series(y, missing)
    if not _checked(model).is_invertible:
        raise ValueError(
            "This model is not invertible, so it has no AR(∞) form. Use model.forecast(y, h)."
        )
    phi, theta, average = model.phi.coefficients, model.theta.coefficients, y.mean()
    # π(L)(y[t] − ȳ) = constant + ε[t]. The past gives the left side; future shocks are zero.
    constant = (model.intercept - phi.sum() * average) / theta.sum()
    left = np.append(lfilter(phi, theta, y.to_numpy() - average), np.full(h, constant))
    mean = average + lfilter(theta, phi, left)[-h:]
    se = np.sqrt(model.sigma2 * np.cumsum(model.psi(h - 1) ** 2))
    return Forecast.after(y, mean, se, model.mean if model.is_stationary else None)


def _checked(model: Any) -> ARMA:
    if not isinstance(model, ARMA):
        raise TypeError(
            f"model must be an ae.ARMA, but it is a {type(model).__name__}. "
            "For a fit, pass fit.process."
        )
    return model
