"""The likelihood and the residuals of a given model, as lecture 9 writes them.

`fit` maximises `loglik`. It does so through `banded`, which gives the same value and its gradient.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dtbtrs

from ...inputs.arguments import Array
from ...inputs.series import as_series, require_ordinary_size, warn_if_shifted
from ...theory.arma import ARMA
from ...theory.prediction import banded_covariance
from ...theory.recursion import lfilter


def loglik(y: Any, model: ARMA, *, missing: str = "raise") -> float:
    """Return the exact Gaussian log-likelihood of a stationary model, at its own mean and σ².

        ln L = −½ Σ (ln(2πσ² r[t]) + e[t]² / (σ² r[t]))

    e[t] is the error in predicting y[t] from all earlier values, and σ² r[t] is its variance.
    Lecture 9. `textbook.loglik` is the same as a plain loop, and shows where e and r come from.

    Examples
    --------
    >>> round(ae.loglik([2, 3], ae.ARMA(ar=[0.6])), 3)
    -4.961
    """
    if not checked_model(model).is_stationary:
        raise ValueError("Only a stationary model has an exact likelihood. Difference the series.")
    y = as_series(y, missing)
    require_ordinary_size(y)
    warn_if_shifted(y.index, model.period)
    x = y.to_numpy() - model.mean
    scaled, root_r = innovations(x, model.phi.coefficients, model.theta.coefficients)
    e, r = scaled * root_r, root_r**2
    sigma2 = model.sigma2
    return float(-0.5 * np.sum(np.log(2 * np.pi * sigma2 * r) + e**2 / (sigma2 * r)))


def innovations(x: Array, phi: Array, theta: Array) -> tuple[Array, Array]:
    """Return e[t]/√r[t] and √r[t] of lecture 9, for a series with mean zero.

    The first are the one-step errors scaled to variance σ². r[t] falls to 1 as the known past
    grows. `x` may hold several series, one in each row.
    """
    # After its first p values φ(L) x is an MA, so its covariance matrix is banded. Dividing by
    # the Cholesky factor of that matrix leaves uncorrelated errors.
    p = len(phi) - 1
    z = lfilter(phi, 1.0, x)
    z[..., :p] = x[..., :p]
    band = banded_covariance(phi, theta, x.shape[-1])
    factor = cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False)
    return dtbtrs(factor, z.T, uplo="L")[0].T, factor[0]


def residuals(y: Any, model: ARMA, *, missing: str = "raise") -> pd.Series:
    """Return ε[t] = y[t] − c − φ₁y[t-1] − … − θ₁ε[t-1] − …, by recursion.

    The first p values of `y` are taken as given and earlier shocks as zero, so there are n − p
    residuals. Conditional least squares minimises their sum of squares. Lecture 9;
    `textbook.residuals` is the same as a plain loop.

    Examples
    --------
    >>> ae.residuals([2, 3, 1], ae.ARMA(ar=[0.5])).tolist()
    [2.0, -0.5]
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
    """Return `model` if it is an ARMA, and otherwise say what to use."""
    if not isinstance(model, ARMA):
        raise TypeError(
            f"model must be an ae.ARMA, but it is a {type(model).__name__}. A fit has its own "
            "fit.residuals, fit.loglik and fit.forecast(h), which allow for its differences and "
            "regressors. If it has neither, fit.process is its ARMA."
        )
    return model
