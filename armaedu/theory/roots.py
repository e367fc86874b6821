"""Inverse roots of a lag polynomial, cleared of rounding error.

An eigenvalue routine splits a triple root into three that lie 1e-5 apart, which is enough to
push a unit root inside the circle. So roots that the coefficients cannot tell apart are merged,
and a root that they cannot tell from the unit circle is put on it.
"""

import cmath

import numpy as np

from ..inputs.arguments import Array

ROUNDING = 2e-15  # relative error in the value of a polynomial
ON_CIRCLE = 1e-11


def inverse_roots(a: Array) -> np.ndarray:
    """Return the λ in a₀ + a₁z + … = a₀(1 − λ₁z)(1 − λ₂z)…, largest first."""
    if len(a) < 3:
        return -a[1:] / a[0]
    if len(a) == 3 and (pair := _plain_pair(*a.tolist())):
        return np.array(pair)
    roots = np.roots(a).astype(complex)
    crowded = np.count_nonzero(np.abs(roots[:, None] - roots) < 1e-1) > len(roots)
    for reach in (1e-1, 1e-2, 1e-3, 1e-5) if crowded else ():
        for near in np.abs(roots[:, None] - roots) < reach:
            if 1 < near.sum() <= 12 and _is_root(a, roots[near].mean(), times=near.sum()):
                roots[near] = roots[near].mean()
    roots = np.where(np.abs(roots.imag) < 1e-14, roots.real, roots)
    for root in roots[np.abs(np.abs(roots) - 1) < 1e-3]:
        rim = root / abs(root)
        if abs(root - rim) <= np.abs(roots - rim).min() and _is_root(a, rim):
            roots[roots == root] = rim
    return in_order(roots)


def seasonal_inverse_roots(regular: Array, seasonal: Array, period: int) -> np.ndarray:
    """Return the inverse roots of (1 + a₁z + …)(1 + A₁zˢ + …): each seasonal one gives a ring."""
    plain = inverse_roots(_after_one(regular))
    if not seasonal.any():
        return plain
    yearly = inverse_roots(_after_one(seasonal))
    turns = np.exp(2j * np.pi * np.arange(period) / period)
    rings = np.outer(yearly.astype(complex) ** (1 / period), turns).ravel()
    return in_order(np.append(plain, np.where(np.abs(rings.imag) < 1e-14, rings.real, rings)))


def in_order(roots: np.ndarray) -> np.ndarray:
    """Sort by falling modulus, with each complex root before its conjugate; real if all are."""
    roots = roots[np.lexsort((-roots.imag, -roots.real.round(9), -np.abs(roots).round(9)))]
    return roots if roots.imag.any() else roots.real


def inside(roots: np.ndarray) -> bool:
    """Say whether every inverse root lies strictly inside the unit circle."""
    return bool((np.abs(roots) < 1 - ON_CIRCLE).all())


def outside(roots: np.ndarray) -> np.ndarray:
    """Mark the inverse roots that lie strictly outside the unit circle."""
    return np.abs(roots) > 1 + ON_CIRCLE


def from_inverse_roots(roots: np.ndarray | list[complex]) -> Array:
    """Multiply out (1 − λ₁z)(1 − λ₂z)… and return its coefficients."""
    return np.atleast_1d(np.poly(roots)).real


def flip_inside(ma: Array) -> tuple[Array, float]:
    """Replace each MA inverse root outside the circle by its reciprocal.

    Returns the new coefficients, and the factor on σ² that keeps the autocovariances as they were.
    """
    roots = inverse_roots(np.append(1.0, ma))
    flip = outside(roots)
    if not flip.any():
        return ma, 1.0
    scale = float(np.prod(np.abs(roots[flip]) ** 2))
    roots[flip] = 1 / roots[flip]
    return from_inverse_roots(roots)[1:], scale


def close_pairs(first: np.ndarray, second: np.ndarray, tolerance: float) -> list[tuple[int, int]]:
    """Match roots that lie within `tolerance`, closest first and each at most once."""
    distance, pairs = np.abs(first[:, None] - second), []
    while distance.size and distance.min() <= tolerance:
        i, j = np.unravel_index(distance.argmin(), distance.shape)
        pairs.append((int(i), int(j)))
        distance[i, :] = distance[:, j] = np.inf
    return pairs


def _plain_pair(a: float, b: float, c: float) -> list[complex] | None:
    """Solve aλ² + bλ + c = 0 by the formula, unless a root is near the other or near the circle."""
    gap = cmath.sqrt(b * b - 4 * a * c)
    if not (a and 1e-1 * abs(a) < abs(gap) < 1e100):
        return None
    if gap.imag:
        first = complex(-b / (2 * a) + 0.0, abs(gap / (2 * a)))
        pair = [first, first.conjugate()]
    else:  # the smaller root comes from the product, since a difference would lose its digits
        first = -(b + gap.real if b > 0 else b - gap.real) / (2 * a)
        pair = sorted([first, c / a / first + 0.0], key=lambda z: (-round(abs(z), 9), -z.real))
    return pair if all(abs(abs(z) - 1) > 1e-3 for z in pair) else None


def _after_one(a: Array) -> Array:
    """Return 1, a₁, a₂, … as far as the last that is not zero."""
    whole = np.concatenate([[1.0], a])
    return whole[: whole.nonzero()[0][-1] + 1]


def _is_root(a: Array, x: complex, times: int = 1) -> bool:
    """Say whether x is an inverse root `times` over, as far as rounding lets one tell."""
    for _ in range(times):
        if abs(np.polyval(a, x)) > ROUNDING * np.polyval(np.abs(a), abs(x)):
            return False
        a = np.asarray(np.polyder(a), dtype=float)
    return True
