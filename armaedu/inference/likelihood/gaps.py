"""Gaps: values that were not observed.

Fill each gap with any number, and give it a dummy. The dummy's coefficient is the unknown error
of that number. Integrating the coefficients out of the likelihood of the filled series leaves the
exact likelihood of what was observed. Estimating them by least squares estimates the gaps.
"""

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from ...inputs.arguments import Array

MAX_CELLS, MAX_WORK = 10_000_000, 1_000_000_000  # gaps × n, and gaps² × n
BLOCK = 100


def most_gaps(n: int) -> int:
    """Return the largest number of gaps that can be skipped in a series of length n."""
    return int(min(MAX_CELLS / n, (MAX_WORK / n) ** 0.5))


def dummies(is_gap: np.ndarray) -> Array:
    """Return a row for each gap, with 1 there and 0 elsewhere."""
    at, n = np.flatnonzero(is_gap), len(is_gap)
    if len(at) > most_gaps(n):
        raise ValueError(
            f"The series has {len(at):,} gaps, and at most {most_gaps(n):,} can be skipped in "
            f'{n:,} periods. Fit the latest part of it, or pass missing="drop" if they are days '
            "when a market was shut."
        )
    rows = np.zeros((len(at), n))
    rows[np.arange(len(at)), at] = 1.0
    return rows


def estimate(u: Array, U: Array) -> tuple[Array, Array]:
    """Return the dummies' coefficients, and their covariance over σ².

    `u` and the rows of `U` are the scaled one-step errors of the filled series and the dummies.
    """
    covariance = np.linalg.inv(U @ U.T).astype(float)
    return covariance @ (U @ u), covariance


def staircase(rows: Array) -> Array:
    """Combine differenced dummies so that each starts later than the one before it."""
    rows = rows.copy()
    for j in range(len(rows)):
        starts = (np.abs(rows[j:]) > 1e-9).argmax(axis=1)
        first, *alike = (j + np.flatnonzero(starts == (t := starts.min()))).tolist()
        rows[alike] -= np.outer(rows[alike, t] / rows[first, t], rows[first])
        rows[[j, first]] = rows[[first, j]]
    return np.where(np.abs(rows) > 1e-9, rows, 0.0)


def one_step_errors(u: Array, U: Array) -> Array:
    """Return the scaled one-step errors given only the observed past, with NaN for each gap.

    These are the recursive residuals of `u` on the rows of `U`, which form a `staircase`. The
    period at which a dummy starts serves only to give its coefficient a first estimate.
    """
    errors, starts = np.full(len(u), np.nan), (U != 0).argmax(axis=1).tolist()
    b, P = np.zeros(len(U)), np.zeros((len(U), len(U)))  # the estimates, and their covariance
    for j, (begin, end) in enumerate(zip([-1, *starts], [*starts, len(u)], strict=True)):
        for t in range(begin + 1, end, BLOCK):
            block = slice(t, min(t + BLOCK, end))
            X = U[:j, block].T
            XP = X @ P[:j, :j]
            factor = cholesky(np.eye(len(X)) + XP @ X.T, lower=True)
            errors[block] = solve_triangular(factor, u[block] - X @ b[:j], lower=True)
            gain = solve_triangular(factor, XP, lower=True) if j else XP
            b[:j] += errors[block] @ gain
            P[:j, :j] -= gain.T @ gain
        if j < len(U):
            x, size = U[:j, end], U[j, end]
            b[j] = (u[end] - x @ b[:j]) / size
            P[j, :j] = P[:j, j] = -P[:j, :j] @ x / size
            P[j, j] = (1 + x @ P[:j, :j] @ x) / size**2
    return errors
