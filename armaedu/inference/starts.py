"""Starting values for the optimiser. None is random, so a fit is the same every time."""

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft
from scipy.linalg import solve_toeplitz
from scipy.optimize import minimize

from ..common.arguments import Array
from .likelihood import shifts
from .objective import SIGNS, Objective, shrunk, within


def autocorrelations(x: Array) -> Array:
    """Return the autocorrelations about zero at every lag."""
    size = next_fast_len(2 * len(x), real=True)
    gamma = irfft(np.abs(rfft(x, size)) ** 2, size)[: len(x)]
    return gamma / gamma[0]


def long_ar_residuals(y: Array, period: int) -> Array:
    """Estimate the shocks by the residuals of a long autoregression, fitted by Yule–Walker."""
    lags = max(min(max(int(np.log(len(y)) ** 1.7), 2 * period + 2), len(y) // 3), 1)
    rho = np.correlate(np.append(y, np.zeros(lags)), y)
    ar = solve_toeplitz(np.append(rho[0] * (1 + 1e-9), rho[1:-1]), rho[1:], check_finite=False)
    return np.convolve(y, np.append(1.0, -ar))[: len(y)]


def hannan_rissanen(objective: Objective, shocks: Array) -> Array:
    """Regress y on its own lags and on lags of the estimated shocks; with no MA part, OLS."""
    (p, q, P, Q), s, y = objective.orders, objective.period, objective.data[-1]
    shocks = shocks[-len(y) :]
    lags = [
        shifts(y, p, 1, 1),
        shifts(shocks, q, 1, 1),
        shifts(y, P, s, s),
        shifts(shocks, Q, s, s),
    ]
    X = np.concatenate([*lags, objective.data[:-1]])[:, p + P * s :]
    products = X @ X.T
    products += np.diag(1e-12 * products.diagonal() + 1e-12)
    return np.linalg.solve(products, X @ y[p + P * s :])[: p + q + P + Q]


def allowed(objective: Objective, coefficients: Array) -> Array:
    """Return free coefficients near those given that are stationary and invertible, if any are."""
    c = np.where(objective.free, coefficients, objective.fixed)
    for block, sign in zip(objective.blocks, SIGNS, strict=True):
        free = objective.free[block]
        if (sign < 0 and not objective.exact) or within(sign * c[block], 0.995):
            continue
        if free.all():
            c[block] = sign * shrunk(sign * c[block], 0.995)
        elif free.any():
            c[block] = sign * _smallest_roots(sign * c[block], free)
    return c[objective.free]


def _smallest_roots(a: Array, free: np.ndarray) -> Array:
    """Move the free coefficients of 1 + a₁z + … to make its largest inverse root small."""

    def largest(values: Array) -> float:
        a[free] = values
        return max(np.abs(np.roots(np.append(1.0, a))).max(), 0.9)

    a[free] = minimize(largest, a[free], method="Powell").x
    return a


def cancelling_pairs(residuals: Array, degree: int) -> list[tuple[float, Array, Array]]:
    """Return promising AR and MA factors that nearly cancel: (gain in 2 ln L, φ, θ), best first.

    Such a pair puts a narrow peak or notch in the spectrum. An over-fitted model has a local
    optimum for each frequency ω at which the residuals happen to have one. With inverse roots
    α e^{±iω} (AR) and β e^{±iω} (MA), and residual autocorrelations ρ, each root multiplies the
    sum of squares by about

        1 + [(β − α)² + 2(β − α)(1 − αβ) Σ βʰ⁻¹ ρ(h) cos ωh] / (1 − β²).
    """
    n, rho = len(residuals), autocorrelations(residuals)
    beta = 1 - np.geomspace(0.6, min(1.5 / n, 0.3), 7)[:, None]
    weighted = beta ** np.arange(-1, n - 1) * rho
    weighted[:, 0] = 0
    size = 2 * next_fast_len(2 * n, real=True) if degree == 2 else 2
    if degree == 2:
        sums = rfft(weighted, size).real
    else:
        sums = np.column_stack(
            [weighted.sum(1), weighted[:, ::2].sum(1) - weighted[:, 1::2].sum(1)]
        )
    gap = -(1 - beta**2) * sums / np.maximum(1 + 2 * beta * sums, 1e-3)  # the best β − α
    alpha = np.clip(beta - gap, -0.9, 1 - 0.5 / n)
    gap = beta - alpha
    gain = -degree * n * (gap**2 + 2 * gap * (1 - alpha * beta) * sums) / (1 - beta**2)
    pairs = []
    if degree == 1:
        for column, sign in enumerate((1, -1)):
            g = np.concatenate([[-np.inf], gain[:, column], [-np.inf]])
            for row in np.flatnonzero(
                (g[1:-1] >= g[:-2]) & (g[1:-1] >= g[2:]) | (np.arange(7) == 6)
            ):
                a, b = sign * alpha[row, column], sign * beta[row, 0]
                pairs.append((gain[row, column], np.array([1, -a]), np.array([1, -b])))
    else:
        rows, top = gain.argmax(0), gain.max(0)
        peaks = 1 + np.flatnonzero((top[1:-1] > top[:-2]) & (top[1:-1] >= top[2:]))
        for column in peaks[np.argsort(-top[peaks])[:8]]:
            a, b = alpha[rows[column], column], beta[rows[column], 0]
            twice_cos = 2 * np.cos(2 * np.pi * column / size)
            factors = (np.array([1, -twice_cos * radius, radius**2]) for radius in (a, b))
            pairs.append((top[column], *factors))
    return sorted(pairs, key=lambda pair: -pair[0])
