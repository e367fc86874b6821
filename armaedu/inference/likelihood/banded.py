"""The exact Gaussian likelihood of φ(L)(y[t] − x[t]′β) = θ(L) ε[t], and its gradient.

The residual recursion ε = φ(L)/θ(L) y needs a past. Put r = max(p, q) unknown values z before
the sample. The residuals are linear in z and β, so the sum of squares

    S(z, β) = |ε|² − |Dz|²

is a quadratic. (The second term gives the first r values their stationary distribution.)
Integrating z out, and maximising over β and σ², leaves

    −2 ln L = n ln(2π S/n) + n + ln|N| − ln|P|,

where S is the minimum, N is the matrix of the quadratic in z, and P is the inverse covariance
matrix of r values of the AR part. With T(a) for the r × r lower triangular Toeplitz matrix of a
polynomial, and φ* for φ written backwards, P = T(φ)′T(φ) − T(φ*)′T(φ*) and D = T(φ*/θ).

The coefficients of the dummies for gaps (see `gaps`) are integrated out along with z.
"""

from functools import lru_cache
from math import log
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dposv, dpotrf, dtrtri

from ...inputs.arguments import Array
from ...theory.recursion import lfilter

ONE = np.ones(1)
FLOOR = 1e-100  # keeps a dying impulse response out of the subnormal numbers, which are slow


class LikelihoodValue(NamedTuple):
    """A likelihood at one φ(L) and θ(L), with β and σ² at their best."""

    deviance: float  # −2 ln L, less the constant n ln(2π/n) + n
    by_phi: Array  # its derivatives in the coefficients of L, L², … in φ(L)
    by_theta: Array  # and in θ(L)
    ssr: float
    root: Array  # the inverse Cholesky factor of the filtered data's cross-products
    residuals: Array  # in units of √ssr

    @property
    def beta(self) -> Array:
        """The generalised least squares estimate of β."""
        return -self.root[-1, :-1] / self.root[-1, -1]

    @property
    def beta_cov(self) -> Array:
        """Its covariance matrix over σ², if φ and θ were known."""
        return self.root[:-1, :-1].T @ self.root[:-1, :-1]


class ExactLikelihood:
    """The likelihood of `data` (a row for each regressor, then y) for polynomials of degree r."""

    def __init__(self, data: Array, r: int, gaps: Array | None = None) -> None:
        self.gaps = 0 if gaps is None else len(gaps)
        self.data = data if gaps is None else np.concatenate([gaps, data])
        self.r, self.nobs = r, data.shape[1] - self.gaps
        self.impulse, self.lags = np.eye(1, r)[0], np.arange(1.0, r + 1)

    def __call__(self, phi: Array, theta: Array) -> LikelihoodValue | None:
        """Evaluate at two arrays of r + 1 coefficients; None if φ(L) is not stationary."""
        r, n, g = self.r, self.data.shape[1], self.gaps
        forward, backward = toeplitz(phi[:-1]), toeplitz(phi[:0:-1])
        P = forward.T.dot(forward) - backward.T.dot(backward)
        P_factor, by_P, failed = dposv(P, self.lags * phi[1:])
        if failed or P_factor[-1, -1] < 3e-7:  # so near a unit root that rounding decides
            return None
        d = lfilter(phi[::-1], theta, self.impulse)
        D = toeplitz(d)

        # Each unknown z adds a shifted copy of the π weights to the residuals.
        rows = np.zeros((1 + len(self.data), r + n)) + FLOOR
        rows[0, 0], rows[1:, r:] = 1.0, self.data
        filtered = lfilter(phi, theta, rows)
        pi, series = _until_negligible(filtered[0], r), filtered[1:]
        m = len(pi)
        Z = shifts(pi, r)
        products = np.empty((r + len(series),) * 2)
        products[:r, :r] = Z.dot(Z.T) - D.T.dot(D)
        products[r:, :r] = series[:, :m].dot(Z.T)
        products[r:, r:] = series.dot(series.T)
        factor, failed = dpotrf(products, lower=1)
        if failed:
            return None
        diagonal = factor.diagonal()
        ssr = float(diagonal[-1]) ** 2
        determinants = sum(map(log, (diagonal[:r] / P_factor.diagonal()).tolist()))
        root = dtrtri(factor, lower=1)[0]
        z, weights = root[-1, :r], root[-1, r:]
        residuals = weights.dot(series)
        residuals[:m] += z.dot(Z)

        # The gradient: carry the derivatives in ε, π and d back through the filter 1/θ(L).
        N_inverse = root[:r, :r].T.dot(root[:r, :r])
        back = np.zeros((3, n + 2 * r))
        back[0, : n + r] = (n - g) * residuals
        back[1, :m] = _unshift(N_inverse.dot(Z))
        back[2, :r] = _unshift((N_inverse + (n - g) * z[:, None] * z).dot(D.T))
        of_residuals, of_pi, of_d = lfilter(ONE, theta, back[:, ::-1])[:, ::-1]
        completed = weights.dot(rows[1:])
        completed[:r] = z
        by_phi = np.correlate(of_residuals[1:], completed) + of_pi[1 : r + 1] - of_d[r - 1 :: -1]
        by_theta = (
            np.correlate(of_d[1 : 2 * r], d)
            - np.correlate(of_residuals[1:], residuals)
            - np.correlate(of_pi[1 : m + r], pi)
        )
        if g:
            by_gaps = _gap_gradient(root[r : r + g, : r + g], rows[1:], series, Z, D, d, theta)
            by_phi, by_theta = by_phi + by_gaps[0], by_theta + by_gaps[1]
            determinants += float(np.log(diagonal[r : r + g]).sum())
        deviance = (n - g) * log(ssr) + 2 * determinants
        gradient = 2 * (by_phi + by_P), 2 * by_theta
        return LikelihoodValue(deviance, *gradient, ssr, root[r + g :, r + g :], residuals[r:])


def _gap_gradient(
    root: Array, rows: Array, series: Array, Z: Array, D: Array, d: Array, theta: Array
) -> tuple[Array, Array]:
    """Return what the gaps add to the gradient of ½ ln|N|: each counts like a series of its own."""
    (r, m), g, size = Z.shape, len(root), rows.shape[1]
    z, weights = root[:, :r], root[:, r:]
    residuals, completed = weights @ series[:g], weights @ rows[:g]
    residuals[:, :m] += z @ Z
    completed[:, :r] = z
    back = lfilter(ONE, theta, residuals[:, ::-1])[:, ::-1].copy()
    of_d = np.append(lfilter(ONE, theta, _unshift(z.T @ z @ D.T)[::-1])[::-1], np.zeros(r))
    by_phi, by_theta = (
        np.array([np.einsum("ij,ij", back[:, k:], x[:, : size - k]) for k in range(1, r + 1)])
        for x in (completed, residuals)
    )
    return by_phi - of_d[r - 1 :: -1], np.correlate(of_d[1:], d) - by_theta


def shifts(x: Array, count: int, step: int = 1, first: int = 0) -> Array:
    """Return `count` rows, each x delayed by `step` more than the last, with zeros shifted in."""
    lead = count * step
    padded = np.zeros(lead + first + len(x))
    padded[lead + first :] = x
    return np.ndarray((count, len(x)), float, padded, 8 * lead, (-8 * step, 8)).copy()


def toeplitz(a: Array) -> Array:
    """Return the lower triangular matrix that multiplies a series by a₀ + a₁L + …."""
    lag, lower = _toeplitz_pattern(len(a))
    return a[lag] * lower


@lru_cache(maxsize=32)
def _toeplitz_pattern(size: int) -> tuple[np.ndarray, Array]:
    return np.subtract.outer(np.arange(size), np.arange(size)), np.tri(size)


def _unshift(rows: Array) -> Array:
    """Undo the delays of `shifts` and add the rows up."""
    count, size = rows.shape
    if count < 4 or size > 2_000:
        for i in range(1, count):
            rows[0, :-i] += rows[i, i:]
        return rows[0]
    padded = np.zeros((count, size + count))
    padded[:, :size] = rows
    return np.add.reduce(np.ndarray(rows.shape, float, padded, 0, (8 * (size + count + 1), 8)))


def _until_negligible(pi: Array, r: int) -> Array:
    """Cut the π weights of a long series where they have died out."""
    if len(pi) < 2_000:
        return pi
    return pi[: len(pi) - (np.abs(pi[::-1]) > 1e-18).argmax() + 2 * r]
