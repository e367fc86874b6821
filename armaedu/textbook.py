"""The formulas of the lectures, as plain loops. Read this file first.

The model is y[t] = c + φ₁y[t-1] + … + φₚy[t-p] + ε[t] + θ₁ε[t-1] + … + θ_q ε[t-q], with Var ε = σ².
`ar` lists φ₁, …, φₚ and `ma` lists θ₁, …, θ_q. Python counts from 0, so φⱼ is ``ar[j - 1]``.

The rest of the package gives the same numbers, and tests hold it to these functions. It is faster,
checks its input, and knows about dates and gaps. Use it for your own data.
"""

import numpy as np
from numpy.typing import ArrayLike


def autocovariances(y: ArrayLike, lags: int) -> np.ndarray:
    """Return the sample autocovariances γ̂(0), …, γ̂(lags). Lecture 1.

    >>> ae.textbook.autocovariances([1, 3, 2, 5, 4], 2)
    array([2. , 0. , 0.2])
    """
    y = np.asarray(y, float)
    n, mean = len(y), y.mean()
    gamma = np.zeros(lags + 1)
    for h in range(lags + 1):
        # γ̂(h) = (1/n) Σ (y[t] − ȳ)(y[t-h] − ȳ)
        for t in range(h, n):
            gamma[h] += (y[t] - mean) * (y[t - h] - mean) / n
    return gamma


def acf(y: ArrayLike, lags: int) -> np.ndarray:
    """Return the sample autocorrelations ρ̂(0), …, ρ̂(lags). Lecture 1.

    >>> ae.textbook.acf([1, 3, 2, 5, 4], 2)
    array([1. , 0. , 0.1])
    """
    gamma = autocovariances(y, lags)
    # ρ̂(h) = γ̂(h) / γ̂(0)
    return gamma / gamma[0]


def psi(ar: ArrayLike, ma: ArrayLike, lags: int) -> np.ndarray:
    """Return the weights ψ₀, …, ψ_lags of y[t] = μ + Σ ψⱼ ε[t-j]. Lectures 4 and 8.

    >>> ae.textbook.psi([0.7], [0.5], 2)
    array([1.  , 1.2 , 0.84])
    """
    ar, ma = np.array(ar, float, ndmin=1), np.array(ma, float, ndmin=1)
    p, q = len(ar), len(ma)
    weights = np.zeros(lags + 1)
    weights[0] = 1
    for j in range(1, lags + 1):
        # ψⱼ = θⱼ + φ₁ψ[j-1] + … + φₚψ[j-p], where θⱼ = 0 after lag q
        if j <= q:
            weights[j] = ma[j - 1]
        for i in range(1, min(j, p) + 1):
            weights[j] += ar[i - 1] * weights[j - i]
    return weights


def arma_autocovariances(ar: ArrayLike, ma: ArrayLike, lags: int, sigma2: float = 1) -> np.ndarray:
    """Return the autocovariances γ(0), …, γ(lags) of a stationary model. Lecture 8.

    >>> ae.textbook.arma_autocovariances([], [0.2], 2, sigma2=25)
    array([26.,  5.,  0.])
    """
    ar, ma = np.array(ar, float, ndmin=1), np.array(ma, float, ndmin=1)
    for inverse_root in np.roots([1, *-ar]):
        if round(abs(inverse_root), 7) >= 1:  # rounding error must not hide a unit root
            raise ValueError("This model is not stationary, so it has no autocovariances.")
    p, q = len(ar), len(ma)
    theta, weights = [1, *ma], psi(ar, ma, q)

    # Multiply the model by y[t-h] − μ and take expectations. That gives one equation for each h:
    # γ(h) − φ₁γ(h-1) − … − φₚγ(h-p) = σ² (θ_h ψ₀ + … + θ_q ψ[q-h]), where γ(−h) = γ(h)
    size = max(lags, p) + 1
    left, right = np.eye(size), np.zeros(size)
    for h in range(size):
        for j in range(1, p + 1):
            left[h, abs(h - j)] -= ar[j - 1]
        for j in range(h, q + 1):
            right[h] += sigma2 * theta[j] * weights[j - h]
    gamma = np.linalg.solve(left, right)
    return gamma[: lags + 1]


def arma_acf(ar: ArrayLike, ma: ArrayLike, lags: int) -> np.ndarray:
    """Return the autocorrelations ρ(0), …, ρ(lags) of a stationary model. Lecture 8.

    >>> ae.textbook.arma_acf([0.7], [], 2)
    array([1.  , 0.7 , 0.49])
    """
    gamma = arma_autocovariances(ar, ma, lags)
    # ρ(h) = γ(h) / γ(0)
    return gamma / gamma[0]


def durbin_levinson(rho: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
    """Find the best linear predictor from k lags, for each k, given ρ(0), ρ(1), …. Lecture 5.

    ``phi[k, j]`` is φ_kj, the weight on lag j when k lags are used. ``v[k]`` is that predictor's
    mean squared error, divided by γ(0).

    >>> phi, v = ae.textbook.durbin_levinson([1, 0.5, 0.4])
    >>> phi[2, 1:], v
    (array([0.4, 0.2]), array([1.  , 0.75, 0.72]))
    """
    rho = np.asarray(rho, float)
    phi, v = np.zeros((len(rho), len(rho))), np.ones(len(rho))
    for k in range(1, len(rho)):
        # φ_kk = (ρ(k) − Σ φ[k-1, j] ρ(k-j)) / v[k-1]
        explained = 0.0
        for j in range(1, k):
            explained += phi[k - 1, j] * rho[k - j]
        phi[k, k] = (rho[k] - explained) / v[k - 1]
        # φ_kj = φ[k-1, j] − φ_kk φ[k-1, k-j]
        for j in range(1, k):
            phi[k, j] = phi[k - 1, j] - phi[k, k] * phi[k - 1, k - j]
        # v[k] = v[k-1] (1 − φ_kk²)
        v[k] = v[k - 1] * (1 - phi[k, k] ** 2)
    return phi, v


def pacf(rho: ArrayLike) -> np.ndarray:
    """Return the partial autocorrelations at lags 0, 1, …, given ρ(0), ρ(1), …. Lecture 5.

    >>> ae.textbook.pacf([1, 0.5, 0.4])
    array([1. , 0.5, 0.2])
    """
    phi, _ = durbin_levinson(rho)
    alpha = np.ones(len(phi))
    for k in range(1, len(phi)):
        # α(k) = φ_kk
        alpha[k] = phi[k, k]
    return alpha


def residuals(y: ArrayLike, ar: ArrayLike, ma: ArrayLike, mean: float = 0) -> np.ndarray:
    """Return the residuals after the first p values, which are taken as given. Lecture 9.

    Earlier shocks are set to zero. Conditional least squares minimises the sum of their squares.

    >>> ae.textbook.residuals([2, 3, 1], [0.5], [0.4])
    array([ 2. , -1.3])
    """
    ar, ma = np.array(ar, float, ndmin=1), np.array(ma, float, ndmin=1)
    y = np.asarray(y, float)
    n, p, q = len(y), len(ar), len(ma)
    c = mean * (1 - sum(ar))
    e = np.zeros(n)
    for t in range(p, n):
        # e[t] = y[t] − c − Σ φⱼ y[t-j] − Σ θⱼ e[t-j]
        e[t] = y[t] - c
        for j in range(1, p + 1):
            e[t] -= ar[j - 1] * y[t - j]
        for j in range(1, min(t, q) + 1):
            e[t] -= ma[j - 1] * e[t - j]
    return e[p:]


def one_step_errors(
    y: ArrayLike, ar: ArrayLike, ma: ArrayLike, mean: float = 0
) -> tuple[np.ndarray, np.ndarray]:
    """Return each value's error e[t] of prediction from all earlier values, and r[t]. Lecture 9.

    The variance of e[t] is σ² r[t]. The predictors are those of lecture 5.

    >>> ae.textbook.one_step_errors([2, 3], [0.6], [])
    (array([2. , 1.8]), array([1.5625, 1.    ]))
    """
    y = np.asarray(y, float)
    n = len(y)
    gamma = arma_autocovariances(ar, ma, n - 1, sigma2=1)
    phi, v = durbin_levinson(gamma / gamma[0])
    e = np.zeros(n)
    for t in range(n):  # t values come before y[t]
        # ŷ[t] = μ + Σ φ_tj (y[t-j] − μ)
        prediction = mean
        for j in range(1, t + 1):
            prediction += phi[t, j] * (y[t - j] - mean)
        e[t] = y[t] - prediction
    # r[t] = v[t] γ(0) / σ²
    r = v * gamma[0]
    return e, r


def loglik(y: ArrayLike, ar: ArrayLike, ma: ArrayLike, mean: float = 0, sigma2: float = 1) -> float:
    """Return the exact Gaussian log-likelihood of a stationary model. Lecture 9.

    >>> round(ae.textbook.loglik([2, 3], [0.6], [], mean=0, sigma2=1), 3)
    -4.961
    """
    e, r = one_step_errors(y, ar, ma, mean)
    total = 0.0
    for t in range(len(e)):
        # ln L = −½ Σ (ln(2πσ² r[t]) + e[t]² / (σ² r[t]))
        total += np.log(2 * np.pi * sigma2 * r[t]) + e[t] ** 2 / (sigma2 * r[t])
    return float(-total / 2)


def forecast(y: ArrayLike, ar: ArrayLike, ma: ArrayLike, mean: float, h: int) -> np.ndarray:
    """Return the forecasts 1, …, h steps after the end of y. Lecture 11.

    The residuals stand for the past shocks. That is exact for an AR model, and for an invertible
    model with a long past. `ARMA.forecast` is exact with a short past too.

    >>> ae.textbook.forecast([9, 14], [0.5], [], mean=10, h=3)
    array([12. , 11. , 10.5])
    """
    ar, ma = np.array(ar, float, ndmin=1), np.array(ma, float, ndmin=1)
    n, p, q = np.size(y), len(ar), len(ma)
    if n < p:
        raise ValueError(f"This model needs the last {p} values, and y has {n}.")
    c = mean * (1 - sum(ar))
    # A future shock is replaced by 0, and a future value by its forecast.
    e = np.zeros(n + h)
    e[p:n] = residuals(y, ar, ma, mean)
    y = np.append(y, np.zeros(h))
    for t in range(n, n + h):
        # ŷ[t] = c + Σ φⱼ ŷ[t-j] + Σ θⱼ e[t-j]
        y[t] = c
        for j in range(1, p + 1):
            y[t] += ar[j - 1] * y[t - j]
        for j in range(1, min(t, q) + 1):
            y[t] += ma[j - 1] * e[t - j]
    return y[n:]


def forecast_variances(ar: ArrayLike, ma: ArrayLike, sigma2: float, h: int) -> np.ndarray:
    """Return the variances of the forecast errors 1, …, h steps ahead. Lecture 11.

    >>> ae.textbook.forecast_variances([0.5], [], sigma2=1, h=3)
    array([1.    , 1.25  , 1.3125])
    """
    weights = psi(ar, ma, h)
    variances = np.zeros(h)
    total = 0.0
    for j in range(h):
        # σ_h² = σ² (1 + ψ₁² + … + ψ[h-1]²)
        total += weights[j] ** 2
        variances[j] = sigma2 * total
    return variances


def criteria(loglik: float, k: int, n: int) -> dict[str, float]:
    """Return −2 ln L + penalty, for k parameters (σ² included) and n observations. Lecture 6.

    >>> round(ae.textbook.criteria(232.45, k=4, n=79)["aicc"], 2)
    -456.36
    """
    if n <= k + 1:
        raise ValueError(f"The AICc of {k} parameters needs more than {k + 1} observations.")
    return {
        "aic": -2 * loglik + 2 * k,  # Akaike
        "aicc": -2 * loglik + 2 * k * n / (n - k - 1),  # Akaike, corrected for a small sample
        "hqic": float(-2 * loglik + 2 * k * np.log(np.log(n))),  # Hannan–Quinn
        "bic": float(-2 * loglik + k * np.log(n)),  # Schwarz
    }


def ljung_box(e: ArrayLike, lags: int) -> float:
    """Return the Ljung–Box statistic Q of residuals e. Lecture 12.

    If the model is right, Q is about χ², with lags − p − q degrees of freedom.

    >>> round(ae.textbook.ljung_box([1, 3, 2, 5, 4], 2), 4)
    0.1167
    """
    n, rho = np.size(e), acf(e, lags)
    total = 0.0
    for h in range(1, lags + 1):
        # Q = n (n + 2) Σ ρ̂(h)² / (n − h)
        total += rho[h] ** 2 / (n - h)
    return float(n * (n + 2) * total)
