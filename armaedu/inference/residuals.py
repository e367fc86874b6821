"""Residuals of a fitted model, and how they move with its coefficients."""

import numpy as np
from scipy.linalg import cholesky_banded
from scipy.linalg.lapack import dtbtrs
from scipy.signal import lfilter

from ..common.arguments import Array
from ..theory.prediction import banded_covariance
from .likelihood import ONE, shifts
from .objective import spread
from .peaks import Peak


def innovations(x: Array, phi: Array, theta: Array) -> tuple[Array, Array]:
    """Return the exact one-step errors of a series with mean zero, scaled to have variance σ².

    Also returns what each was divided by, which falls to 1 as the known past grows.
    """
    z, p = np.convolve(x, phi)[: len(x)], len(phi) - 1
    z[:p] = x[:p]
    band = banded_covariance(phi, theta, len(x))
    factor = cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False)
    return dtbtrs(factor, z, uplo="L")[0], factor[0]


def fits_exactly(peak: Peak) -> bool:
    """Say whether the model's lags leave only rounding error, so that ln L has no maximum."""
    objective, share = peak.objective, peak.point.details.ssr / peak.objective.nobs
    if share < 1e-13 or share > 1e-6:
        return share < 1e-13
    *X, y = objective.data
    lags = objective.orders[0] + objective.orders[2] * objective.period
    Z = np.vstack([shifts(y, lags, 1, 1), *X])[:, lags:].T
    left = y[lags:] - Z @ np.linalg.lstsq(Z, y[lags:], rcond=None)[0]
    return len(Z) > Z.shape[1] and bool(left @ left < 1e-18 * len(y))


def derivatives(peak: Peak, errors: Array, residuals: Array) -> Array:
    """Return −∂ε[t]/∂(coefficient), a column for each free one. In an AR these are the lags."""
    objective, n = peak.objective, len(residuals)
    (p, q, P, Q), s = objective.orders, objective.period
    phi, theta, Phi, Theta = map(spread, peak.point.factors, (1, 1, s, s))
    X = [np.convolve(x, np.convolve(phi, Phi))[: len(x)] for x in objective.data[:-1]]

    def over_ma(rows: Array) -> Array:
        return lfilter(ONE, np.convolve(theta, Theta), rows[:, -n:]) if len(rows) else rows[:, -n:]

    rows = [
        over_ma(shifts(np.convolve(errors, Phi)[: len(errors)], p, 1, 1)),
        shifts(lfilter(ONE, theta, residuals), q, 1, 1),
        over_ma(shifts(np.convolve(errors, phi)[: len(errors)], P, s, s)),
        shifts(lfilter(ONE, Theta, residuals), Q, s, s),
    ]
    regression = over_ma(np.reshape(X, (-1, objective.data.shape[1])))
    return np.concatenate([np.concatenate(rows)[objective.free], regression]).T
