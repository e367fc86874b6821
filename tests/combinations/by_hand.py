"""Slow, direct forms of the formulas, from NumPy and SciPy alone. NaN is a value not observed."""

import numpy as np
from scipy.linalg import solve_discrete_lyapunov, toeplitz
from scipy.optimize import minimize_scalar
from scipy.stats import multivariate_normal


def interpolated(y):
    t, known = np.arange(len(y)), np.isfinite(y)
    return np.interp(t, t[known], y[known])


def cross_correlation(y, x, k):
    """R's estimate: the sum over observed pairs, divided by their number plus the lag."""
    u, v = ((z - np.nanmean(z)) / np.nanstd(z) for z in (y, x))
    products = u[k:] * v[: len(v) - k] if k >= 0 else u[:k] * v[-k:]
    return np.nansum(products) / (np.isfinite(products).sum() + abs(k))


def acf(y, lags):
    return np.array([cross_correlation(y, y, k) for k in range(lags + 1)])


def pacf(y, lags):
    rho = acf(y, lags)
    last = [np.linalg.solve(toeplitz(rho[:k]), rho[1 : k + 1])[-1] for k in range(1, lags + 1)]
    return np.array([1, *last])


def lagged_products(y, lags):
    """Σ e[t] e[t-k] / Σ e[t]² over the observed pairs, for k = 1, …, lags."""
    u = np.nan_to_num(y - np.nanmean(y))
    return np.array([u[k:] @ u[:-k] for k in range(1, lags + 1)]) / (u @ u)


def pairs(y, lags):
    return np.array([np.isfinite(y[k:] * y[:-k]).sum() for k in range(1, lags + 1)])


def ljung_box(y, lags):
    n = np.isfinite(y).sum()
    return n * (n + 2) * np.sum(lagged_products(y, lags) ** 2 / pairs(y, lags))


def box_pierce(y, lags):
    n = np.isfinite(y).sum()
    return n * np.sum(lagged_products(y, lags) ** 2 * (n - np.arange(1, lags + 1)) / pairs(y, lags))


def ols(y, *columns):
    """Coefficients, t-ratios and residuals, with a constant first, from the complete rows."""
    X = np.column_stack([np.ones(len(y)), *columns])
    whole = np.isfinite(y + X.sum(axis=1))
    y, X = y[whole], X[whole]
    b = np.linalg.lstsq(X, y, rcond=None)[0]
    u = y - X @ b
    variances = np.diag(np.linalg.inv(X.T @ X)) * (u @ u) / (len(y) - len(b))
    return b, b / np.sqrt(variances), u


def adf(y):
    """The statistic with one lagged difference."""
    change = np.diff(y)
    return ols(change[1:], y[1:-1], change[:-1])[1][1]


def kpss(y, lags):
    u = y[np.isfinite(y)] - np.nanmean(y)
    sums = [u[k:] @ u[: len(u) - k] * (1 - k / (lags + 1)) for k in range(lags + 1)]
    long_run = (2 * sum(sums) - sums[0]) / len(u)
    return np.sum(np.cumsum(u) ** 2) / len(u) ** 2 / long_run


def periodogram(y):
    t, u = np.arange(len(y)), np.nan_to_num(y - np.nanmean(y))
    waves = np.exp(-2j * np.pi * np.outer(t[1 : len(y) // 2 + 1] / len(y), t))
    return np.abs(waves @ u) ** 2 / np.isfinite(y).sum()


def seasonal_strength(y, period):
    seasons = np.arange(len(y)) % period
    window = np.ones(period) / period
    if period % 2 == 0:
        window = np.convolve(window, [0.5, 0.5])
    edge = len(window) // 2
    rest = y[edge:-edge] - np.convolve(interpolated(y), window, "valid")
    dummies = [seasons[edge:-edge] == s for s in range(1, period)]
    u, rest = ols(rest, *dummies)[2], rest[np.isfinite(rest)]
    return max(0, 1 - (u @ u) / (len(u) - period) / rest.var(ddof=1))


def ar_covariance(phi, n, lag=1):
    """The covariance of n values of y[t] = φ y[t-lag] + ε[t], with σ² = 1."""
    h = np.arange(n)
    return toeplitz(np.where(h % lag == 0, phi ** (h // lag), 0) / (1 - phi**2))


def ar_loglik(y, phi, mean, sigma2):
    known = np.isfinite(y)
    covariance = sigma2 * ar_covariance(phi, len(y))[np.ix_(known, known)]
    return multivariate_normal.logpdf(y[known] - mean, cov=covariance)


def gls(y, columns, covariance):
    """The highest ln L over the coefficients and σ², and those coefficients."""
    known = np.isfinite(y)
    root = np.linalg.cholesky(covariance[np.ix_(known, known)])
    white = np.linalg.solve(root, np.column_stack([y, np.ones(len(y)), *columns])[known])
    b, ssr = np.linalg.lstsq(white[:, 1:], white[:, 0], rcond=None)[:2]
    n = known.sum()
    return -n / 2 * (np.log(2 * np.pi * ssr[0] / n) + 1) - np.log(np.diag(root)).sum(), b


def ar_fit(y, *columns, lag=1):
    """φ, ln L and the coefficients of a regression with AR errors, by exact likelihood."""

    def at(phi):
        return gls(y, columns, ar_covariance(phi, len(y), lag))

    phi = minimize_scalar(lambda phi: -at(phi)[0], bounds=(-0.95, 0.95), method="bounded").x
    return phi, *at(phi)


def ar_forecast(y, h, x=None, future_x=None):
    """Forecasts from `ar_fit`, where the last value of y was observed."""
    phi, _, b = ar_fit(y) if x is None else ar_fit(y, x)
    now, ahead = (b[0], b[0]) if x is None else (b[0] + b[1] * x[-1], b[0] + b[1] * future_x)
    return ahead + phi ** np.arange(1, h + 1) * (y[-1] - now)


def var_loglik(data, Phi, sigma):
    """The exact ln L of a VAR(1) with mean zero."""
    first = multivariate_normal.logpdf(data[0], cov=solve_discrete_lyapunov(Phi, sigma))
    return first + multivariate_normal.logpdf(data[1:] - data[:-1] @ Phi.T, cov=sigma).sum()


def guerrero(y, period):
    blocks = y[len(y) % period :].reshape(-1, period)
    mean, sd = np.nanmean(blocks, axis=1), np.nanstd(blocks, axis=1, ddof=1)

    def variation(lam):
        ratios = sd / mean ** (1 - lam)
        return ratios.std() / ratios.mean()

    return minimize_scalar(variation, bounds=(-1, 2), method="bounded").x
