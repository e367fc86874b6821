"""The likelihood and the residuals of a given model, as lecture 9 writes them.

`fit` maximises `loglik`. It does so through `banded`, which gives the same value and its gradient.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dtbtrs

from ...inputs.arguments import Array
from ...inputs.series import as_series, warn_if_shifted
from ...theory.arma import ARMA
from ...theory.prediction import banded_covariance
from ...theory.recursion import lfilter


def loglik(y: Any, model: ARMA, *, missing: str = "raise") -> float:
    """Return the exact Gaussian log-likelihood of a stationary model, at its own mean and σ².

    With one-step errors e[t] of variance v[t], ln L = −½ Σ (ln 2πv[t] + e[t]²/v[t]).
    """
    if not checked_model(model).is_stationary:
        raise ValueError("Only a stationary model has an exact likelihood. Difference the series.")
    y = as_series(y, missing)
    warn_if_shifted(y.index, model.period)
    x = y.to_numpy() - model.mean
    scaled, ratio = innovations(x, model.phi.coefficients, model.theta.coefficients)
    variance = model.sigma2 * ratio**2
    return float(-0.5 * np.sum(np.log(2 * np.pi * variance) + scaled**2 / model.sigma2))


def innovations(x: Array, phi: Array, theta: Array) -> tuple[Array, Array]:
    """Return the exact one-step errors of a series with mean zero, scaled to have variance σ².

    Also returns what each was divided by, which falls to 1 as the known past grows. `x` may hold
    several series, one in each row.
    """
    z, p = lfilter(phi, 1.0, x), len(phi) - 1
    z[..., :p] = x[..., :p]
    band = banded_covariance(phi, theta, x.shape[-1])
    factor = cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False)
    return dtbtrs(factor, z.T, uplo="L")[0].T, factor[0]


def residuals(y: Any, model: ARMA, *, missing: str = "raise") -> pd.Series:
    """Return ε[t] = y[t] − c − φ₁y[t-1] − … − θ₁ε[t-1] − …, by recursion.

    The first p values of `y` are taken as given and earlier shocks as zero, so there are n − p
    residuals. Conditional least squares minimises their sum of squares.
    """
    phi, theta = checked_model(model).phi.coefficients, model.theta.coefficients
    y = as_series(y, missing, minimum=len(phi))
    warn_if_shifted(y.index, model.period)
    shocks = lfilter([1.0], theta, np.convolve(y.to_numpy(), phi, "valid") - model.intercept)
    if not np.isfinite(shocks).all():
        raise ValueError(
            "The residuals overflow, because the model is not invertible. "
            "Use model.invertible_twin()."
        )
    return pd.Series(shocks, y.index[len(phi) - 1 :], name="residual")


def checked_model(model: Any) -> ARMA:
    if not isinstance(model, ARMA):
        raise TypeError(
            f"model must be an ae.ARMA, but it is a {type(model).__name__}. A fit has its own "
            "fit.residuals, fit.loglik and fit.forecast(h), which allow for its differences and "
            "regressors. If it has neither, fit.process is its ARMA."
        )
    return model
