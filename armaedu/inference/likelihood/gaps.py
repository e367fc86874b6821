"""Gaps: values that were not observed.

Fill each gap with any number, and give it a dummy. The dummy's coefficient is the unknown error
of that number. Integrating the coefficients out of the likelihood of the filled series leaves the
exact likelihood of what was observed. Estimating them by least squares estimates the gaps.

The dummies are never written out, as that would take gaps × n numbers. This file says where they
are, `gap_likelihood` integrates them out, and `gap_residuals` gives the one-step errors.
"""

from functools import cached_property
from itertools import product

import numpy as np
from scipy.linalg import cholesky, solve_triangular
from scipy.linalg.lapack import dpbtrf, dpbtrs

from ...inputs.arguments import Array
from ...theory.recursion import lfilter

COLLINEAR = 1e-9  # a column of length 1 is in the span of others if only this much of it is left
RIDGE = 1e-14  # keeps G′G positive definite in rounding, when a very long gap is differenced twice
REFINEMENTS = 3  # least squares by G′G loses digits, and each repeat wins some back


class Gaps:
    """The gaps of a series, as they appear after the differences δ(L).

    G is the matrix that has a column for each gap: its dummy, differenced.

    Attributes
    ----------
    at : array of int
        The position of each gap in the series.
    starts : array of int
        Where the column of G, a copy of δ, starts in the differenced series, for each gap that is
        not early.
    early : array
        A row for each gap among the first values, which differencing uses up. It holds the start
        of the gap's column, which is only the end of δ.
    """

    def __init__(self, is_gap: np.ndarray, delta: Array) -> None:
        self.is_gap, self.delta = is_gap, delta
        self.lost = len(delta) - 1
        self.at = np.flatnonzero(is_gap)
        self.starts = self.at[self.at >= self.lost] - self.lost
        early = self.at[self.at < self.lost]
        self.early = np.zeros((len(early), self.lost))
        for row, t in zip(self.early, early, strict=True):
            row[: t + 1] = delta[self.lost - t :]

    def undetermined(self) -> int | None:
        """Return the position of a gap about which the observed values say nothing, if any.

        That happens if some solution of δ(L) y = 0, such as the dummy of one season, is zero at
        every observed time. Such a solution is fixed by its values at the early gaps.
        """
        if not len(self.early):
            return None
        inputs = np.zeros((len(self.early), len(self.is_gap)))
        inputs[:, : self.lost] = self.early
        observed = np.flatnonzero(~self.is_gap[self.lost :])
        solutions = lfilter([1.0], self.delta, inputs)[:, observed]
        lengths = np.maximum(np.linalg.norm(solutions, axis=1), 1)
        left = np.abs(np.diagonal(np.linalg.qr(solutions.T / lengths, mode="r")))
        return int(self.at[left.argmin()]) if left.min() < COLLINEAR else None

    @property
    def log_volume(self) -> float:
        """½ ln|G′G|."""
        return float(np.log(self._factor[0]).sum())

    def removed_from(self, w: Array) -> Array:
        """Return the residuals of a differenced series, regressed on G."""
        for _ in range(REFINEMENTS):
            products = np.convolve(w, self.delta[::-1])[self.at]  # G′w
            excess = np.zeros(len(self.is_gap))
            excess[self.at] = dpbtrs(self._factor, products, lower=1)[0]
            w = w - np.convolve(excess, self.delta, "valid")
        return w

    @cached_property
    def _factor(self) -> Array:
        """The Cholesky factor of G′G, in LAPACK's form: entry [k, i] joins gaps i and i + k."""
        n, number = len(self.is_gap), np.arange(len(self.at))
        last_in_reach = np.searchsorted(self.at, self.at + self.lost, side="right") - 1
        band = np.zeros((1 + (last_in_reach - number).max(), len(self.at)))
        for long, short in product(np.flatnonzero(self.delta), repeat=2):
            if long < short:
                continue
            # The difference at time t has gap i at the long lag, and maybe another at the short.
            t = self.at + long
            i = number[(self.lost <= t) & (t < n)]
            i = i[self.is_gap[t[i] - short]]
            other = np.searchsorted(self.at, t[i] - short)
            band[other - i, i] += self.delta[long] * self.delta[short]
        band[0] *= 1 + RIDGE
        return dpbtrf(band, lower=1)[0]


# The dense form of the same idea. A fit does not use it; the tests hold the two equal.


def dummies(is_gap: np.ndarray) -> Array:
    """Return a row for each gap, with 1 there and 0 elsewhere."""
    at = np.flatnonzero(is_gap)
    rows = np.zeros((len(at), len(is_gap)))
    rows[np.arange(len(at)), at] = 1.0
    return rows


def estimate(u: Array, U: Array) -> tuple[Array, Array]:
    """Return the dummies' coefficients, and their covariance over σ².

    `u` and the rows of `U` are the scaled one-step errors of the filled series and the dummies.
    """
    covariance = np.linalg.inv(U @ U.T).astype(float)
    return covariance @ (U @ u), covariance


def most_gaps(n: int) -> int:
    """Return how many of n values can be gaps: all but the first and the last."""
    return max(n - 2, 0)


# Regression on a few dummies, one period at a time. `gap_residuals` needs it for the early gaps.

BLOCK = 100  # periods taken at once: more need a larger factor, and fewer need more calls


def staircase(rows: Array) -> Array:
    """Combine the rows so that each starts later than the one before it."""
    rows = rows.copy()
    for j in range(len(rows)):
        starts = (np.abs(rows[j:]) > COLLINEAR).argmax(axis=1)
        t = starts.min()
        earliest = j + np.flatnonzero(starts == t)
        first = earliest[np.abs(rows[earliest, t]).argmax()]
        others = earliest[earliest != first]
        rows[others] -= np.outer(rows[others, t] / rows[first, t], rows[first])
        rows[[j, first]] = rows[[first, j]]
        rows[j, :t] = 0.0
    return rows


def one_step_errors(u: Array, U: Array) -> Array:
    """Return the recursive residuals of `u` on the rows of `U`, which form a `staircase`.

    The period at which a row starts serves only to give its coefficient a first estimate, and
    has NaN.
    """
    errors, starts = np.full(len(u), np.nan), (U != 0).argmax(axis=1).tolist()
    b, P = np.zeros(len(U)), np.zeros((len(U), len(U)))  # the estimates, and their covariance
    for j, (begin, end) in enumerate(zip([-1, *starts], [*starts, len(u)], strict=True)):
        for t in range(begin + 1, end, BLOCK):  # here the first j rows have started
            block = slice(t, min(t + BLOCK, end))
            X = U[:j, block].T
            XP = X @ P[:j, :j]
            factor = cholesky(np.eye(len(X)) + XP @ X.T, lower=True)
            errors[block] = solve_triangular(factor, u[block] - X @ b[:j], lower=True)
            gain = solve_triangular(factor, XP, lower=True) if j else XP
            b[:j] += errors[block] @ gain
            P[:j, :j] -= gain.T @ gain
        if j < len(U):  # row j starts
            x, size = U[:j, end], U[j, end]
            b[j] = (u[end] - x @ b[:j]) / size
            P[j, :j] = P[:j, j] = -P[:j, :j] @ x / size
            P[j, j] = (1 + x @ P[:j, :j] @ x) / size**2
    return errors
