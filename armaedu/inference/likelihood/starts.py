"""Starting values for the optimiser. None is random, so a fit is the same every time."""

from collections.abc import Iterator

import numpy as np
from scipy.linalg import solve_toeplitz

from ...inputs.arguments import Array
from ...theory.roots import from_inverse_roots
from .objective import Objective
from .shifted import shifts
from .stationary_region import shrunk, within

INSIDE = 0.995  # the largest inverse root of a start, so that its first step is allowed
WELL_INSIDE = 0.9  # with fixed coefficients, a search for smaller roots can stop here

# An MA root is estimated to within a few times 1/n of the circle, so distances are counted in 1/n.
NEAR_CIRCLE, OFF_CIRCLE = 16, 8
ON_CIRCLE, DEEPEST = 0.99, 0.3  # the modulus that counts as 1, and the furthest move inwards

# A broad dip: the moduli of its AR and MA inverse roots, and how many frequencies to try.
WIDE_AR, WIDE_MA = 0.8, 0.88
VALUES_PER_DIP, MOST_DIPS = 22, 4


def autocorrelations(x: Array, lags: int) -> Array:
    """Return the autocorrelations about zero at lags 0 to `lags`."""
    gamma = np.correlate(np.append(x, np.zeros(lags)), x)
    return gamma / gamma[0]


def long_ar_residuals(y: Array, period: int) -> Array:
    """Estimate the shocks by the residuals of a long autoregression, fitted by Yule–Walker."""
    lags = max(min(max(int(np.log(len(y)) ** 1.7), 2 * period + 2), len(y) // 3), 1)
    rho = autocorrelations(y, lags)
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
    """Return coefficients near those given that are stationary and invertible, if any are."""
    a = objective.signs * np.where(objective.free, coefficients, objective.fixed)
    for block in objective.blocks if objective.exact else objective.blocks[1::2]:
        free = objective.free[block]
        if free.any() and not within(a[block].tolist(), INSIDE):
            inside = shrunk(a[block].tolist(), INSIDE) if free.all() else None
            a[block] = inside or _smallest_roots(a[block], free)
    return objective.signs * a


def _smallest_roots(a: Array, free: np.ndarray) -> Array:
    """Move the free coefficients of 1 + a₁z + … to make its largest inverse root small."""
    from scipy.optimize import minimize  # slow to import, and seldom needed

    def largest(values: Array) -> float:
        a[free] = values
        return max(np.abs(np.roots(np.append(1.0, a))).max(), WELL_INSIDE)

    a[free] = minimize(largest, a[free], method="Powell").x
    return a


def across_the_valley(coefficients: list[Array], n: int) -> Iterator[Array]:
    """Move an MA root that is near the circle onto it, and one that is on it inside.

    The circle is always a level ridge of the likelihood, so there is often a peak at both places.
    """
    ar, ma, *seasonal = coefficients
    roots = np.roots(np.append(1.0, ma))
    for root in roots[(roots.imag >= 0) & (np.abs(roots) > 1 - NEAR_CIRCLE / n)]:
        size = 1.0 if abs(root) < ON_CIRCLE else 1 - min(OFF_CIRCLE / n, DEEPEST)
        moved = np.where((roots == root) | (roots == root.conjugate()), size / abs(root), 1) * roots
        yield np.concatenate([ar, from_inverse_roots(moved)[1:], *seasonal])


def cancelling_pairs(residuals: Array, degree: int, step: int) -> list[tuple[float, Array, Array]]:
    """Return the best few AR and MA factors in Lˢᵗᵉᵖ that nearly cancel: (gain in 2 ln L, φ, θ).

    Such a pair puts a narrow peak or notch in the spectrum. An over-fitted model has a local
    optimum for each frequency ω at which the residuals happen to have one. With inverse roots
    α e^{±iω} (AR) and β e^{±iω} (MA), and residual autocorrelations ρ, each root multiplies the
    sum of squares by about

        1 + [(β − α)² + 2(β − α)(1 − αβ) Σ βʰ⁻¹ ρ(h) cos ωh] / (1 − β²).
    """
    from scipy.fft import next_fast_len, rfft

    rho = autocorrelations(residuals, len(residuals) - 1)[::step]
    m, size = len(rho), 2 * next_fast_len(2 * len(rho), real=True)
    beta = 1 - 0.6 * min(2.5 / m, 0.5) ** np.linspace(0, 1, 7)[:, None]  # from wide to narrow
    weighted = rho * np.exp(np.maximum(np.log(beta) * np.arange(-1, m - 1), -50))
    weighted[:, 0] = 0
    if degree == 2:
        sums = rfft(weighted, size).real  # a column for each ω from 0 to π
    else:
        sums = weighted @ np.column_stack([np.ones(m), 1 - 2 * (np.arange(m) % 2)])  # 0 and π
    best_gap = -(1 - beta**2) * sums / np.maximum(1 + 2 * beta * sums, 1e-3)
    alpha = np.clip(beta - best_gap, -0.9, 1 - 0.5 / m)
    change = ((beta - alpha) ** 2 + 2 * (beta - alpha) * (1 - alpha * beta) * sums) / (1 - beta**2)
    gain = -degree * len(residuals) * change

    if degree == 2:  # the best width at each frequency that beats its neighbours
        columns = 1 + np.flatnonzero(_is_peak(gain.max(axis=0))[1:-1])
        rows = gain[:, columns].argmax(axis=0)
    else:  # each width that beats its neighbours, and the narrowest
        rows, columns = np.nonzero(_is_peak(gain) | (beta == beta[-1]))
    pairs, count = [], min(max(m // 15, 2), 8) if degree == 2 else 3
    for k in np.argsort(-gain[rows, columns], kind="stable")[:count]:
        i, j = rows[k], columns[k]
        unit = [1, -2 * np.cos(2 * np.pi * j / size), 1] if degree == 2 else [1, 2 * j - 1]
        powers = np.arange(degree + 1)
        pairs.append((gain[i, j], unit * alpha[i, j] ** powers, unit * beta[i, 0] ** powers))
    return pairs


def wide_pairs(n: int) -> list[tuple[Array, Array]]:
    """Return AR and MA factors for a broad dip at each of a few frequencies.

    They matter where the smaller model fits too badly for its residuals to show the way.
    """
    count, powers = min(n // VALUES_PER_DIP, MOST_DIPS), np.arange(3)
    pairs = []
    for k in range(count):
        angle = (k + 0.6) * 2.9 / count  # spread over 0 to π, and clear of both ends
        unit = np.array([1, -2 * np.cos(angle), 1])  # the factor with its roots on the circle
        pairs.append((unit * WIDE_AR**powers, unit * WIDE_MA**powers))
    return pairs


def _is_peak(values: Array) -> np.ndarray:
    """Mark the local maxima along the first axis."""
    rising, edge = values[1:] > values[:-1], np.ones_like(values[:1], dtype=bool)
    return np.concatenate([edge, rising]) & np.concatenate([~rising, edge])
