"""Matrices whose rows or columns are shifted copies of one series."""

from functools import lru_cache

import numpy as np

from ...inputs.arguments import Array

ONE = np.ones(1)  # the polynomial 1
FLOOR = 1e-100  # added to a filter's input, so that its output never becomes subnormal, and slow
BYTES = 8  # in one float
FEW_ROWS, LONG_ROWS = 4, 2_000  # for fewer or longer rows, a loop is faster than a padded copy


def delays(x: Array, count: int, step: int = 1, first: int = 0) -> Array:
    """Return `shifts` as a view, whose rows share one copy of x. Do not write to it."""
    lead = count * step
    padded = np.zeros(lead + first + len(x))
    padded[lead + first :] = x
    return np.ndarray((count, len(x)), float, padded, BYTES * lead, (-BYTES * step, BYTES))


def shifts(x: Array, count: int, step: int = 1, first: int = 0) -> Array:
    """Return `count` rows, each x delayed by `step` more than the last, with zeros shifted in."""
    return delays(x, count, step, first).copy()


def unshift(rows: Array) -> Array:
    """Undo the delays of `shifts` and add the rows up. This may overwrite the first row."""
    count, size = rows.shape
    if count < FEW_ROWS or size > LONG_ROWS:
        for i in range(1, count):
            rows[0, :-i] += rows[i, i:]
        return rows[0]
    padded = np.zeros((count, size + count))
    padded[:, :size] = rows
    aligned = np.ndarray(rows.shape, float, padded, 0, (BYTES * (size + count + 1), BYTES))
    return np.add.reduce(aligned)


def unshift_by(rows: Array, offsets: np.ndarray) -> Array:
    """Move row i earlier by offsets[i], and add the rows up."""
    count, size = rows.shape
    padded = np.zeros((count, 2 * size))
    padded[:, :size] = rows
    windows = np.ndarray((count, size, size), float, padded, 0, (2 * size * BYTES, BYTES, BYTES))
    return np.add.reduce(windows[np.arange(count), offsets])


def lagged_products(a: Array, b: Array, count: int) -> Array:
    """Return Σ a[t + k] b[t] for k = 0, …, count − 1, taking a as zero after its end."""
    padded = np.zeros(len(b) + count - 1)
    padded[: len(a)] = a
    return np.correlate(padded, b)


def toeplitz(a: Array) -> Array:
    """Return the lower triangular matrix that multiplies a series by a₀ + a₁L + …."""
    lag, lower = _toeplitz_pattern(len(a))
    return a[lag] * lower


@lru_cache(maxsize=32)
def _toeplitz_pattern(size: int) -> tuple[np.ndarray, Array]:
    return np.subtract.outer(np.arange(size), np.arange(size)), np.tri(size)


def with_length(a: Array, length: int) -> Array:
    """Cut a polynomial to so many coefficients, or pad it with zeros."""
    padded = np.zeros(length)
    padded[: len(a)] = a[:length]
    return padded
