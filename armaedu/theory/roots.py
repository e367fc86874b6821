"""Inverse roots of a lag polynomial, cleared of rounding error.

An eigenvalue routine splits a triple root into three that lie 1e-5 apart, which is enough to
push a unit root inside the circle. So roots that the coefficients cannot tell apart are merged,
and a root that they cannot tell from the unit circle is put on it.
"""

import cmath

import numpy as np

from ..inputs.arguments import Array

ROUNDING = 2e-15  # relative error in the value of a polynomial
ON_CIRCLE = 1e-11  # a modulus this close to 1 counts as 1
NEAR_CIRCLE = 1e-3  # rounding cannot move a unit root further than this, once repeats are merged
TRUE_DECIMALS = 14  # the later decimals of a root or a coefficient are rounding error
SORT_DECIMALS = 9  # roots that agree this far are sorted as equal
# Rounding splits a root that is repeated m times by about ROUNDING^(1/m). So repeats are looked for
# at several distances. Beyond MOST_REPEATS the split is wider than the first of them.
SPLITS = (1e-1, 1e-2, 1e-3, 1e-5)
MOST_REPEATS = 12
HUGE = 1e100  # near here the quadratic formula may overflow


def inverse_roots(a: Array) -> np.ndarray:
    """Return the λ in a₀ + a₁z + … = a₀(1 − λ₁z)(1 − λ₂z)…, largest first."""
    degree = len(a) - 1
    if degree <= 1:
        return -a[1:] / a[0]
    if degree == 2:
        pair = _quadratic_formula(*a.tolist())
        if pair:
            return np.array(pair)
    roots = np.roots(a).astype(complex)
    _merge_repeats(a, roots)
    roots = _real_where_nearly(roots)
    _put_on_circle(a, roots)
    return in_order(roots)


def _merge_repeats(a: Array, roots: np.ndarray) -> None:
    """Replace each cluster that is really one repeated root by its mean, in place."""
    for split in SPLITS:
        neighbours = np.abs(roots[:, None] - roots) < split
        if np.count_nonzero(neighbours) == len(roots):  # each root is near only to itself
            return
        for cluster in neighbours:
            size = int(np.count_nonzero(cluster))
            if 1 < size <= MOST_REPEATS and _is_root(a, roots[cluster].mean(), times=size):
                roots[cluster] = roots[cluster].mean()


def _put_on_circle(a: Array, roots: np.ndarray) -> None:
    """Move onto the unit circle each root that is off it only by rounding, in place."""
    for root in roots[np.abs(np.abs(roots) - 1) < NEAR_CIRCLE]:
        on_circle = root / abs(root)
        is_nearest = abs(root - on_circle) <= np.abs(roots - on_circle).min()
        if is_nearest and _is_root(a, on_circle):
            roots[roots == root] = on_circle


def _real_where_nearly(roots: np.ndarray) -> np.ndarray:
    return np.where(np.abs(roots.imag) < 10.0**-TRUE_DECIMALS, roots.real, roots)


def seasonal_inverse_roots(regular: Array, seasonal: Array, period: int) -> np.ndarray:
    """Return the inverse roots of (1 + a₁z + …)(1 + A₁zˢ + …): each seasonal one gives a ring."""
    plain = inverse_roots(_after_one(regular))
    if not seasonal.any():
        return plain
    yearly = inverse_roots(_after_one(seasonal))
    turns = np.exp(2j * np.pi * np.arange(period) / period)
    rings = np.outer(yearly.astype(complex) ** (1 / period), turns).ravel()
    return in_order(np.append(plain, _real_where_nearly(rings)))


def in_order(roots: np.ndarray) -> np.ndarray:
    """Sort by falling modulus, with each complex root before its conjugate; real if all are."""
    modulus, real = np.abs(roots).round(SORT_DECIMALS), roots.real.round(SORT_DECIMALS)
    roots = roots[np.lexsort((-roots.imag, -real, -modulus))]  # the last key counts first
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


def _quadratic_formula(a: float, b: float, c: float) -> list[complex] | None:
    """Solve aλ² + bλ + c = 0. Return None if a root is near the other, or near the circle."""
    gap = cmath.sqrt(b * b - 4 * a * c)  # the roots lie gap/a apart
    if a == 0 or not SPLITS[0] * abs(a) < abs(gap) < HUGE:
        return None
    # Below, adding 0.0 turns −0 into 0.
    if gap.imag:
        upper = complex(-b / (2 * a) + 0.0, abs(gap / (2 * a)))
        pair = [upper, upper.conjugate()]
    else:
        larger = -(b + gap.real if b > 0 else b - gap.real) / (2 * a)
        smaller = c / a / larger + 0.0  # from the product, since a difference would lose digits
        pair = sorted([larger, smaller], key=lambda z: (-round(abs(z), SORT_DECIMALS), -z.real))
    if any(abs(abs(root) - 1) <= NEAR_CIRCLE for root in pair):
        return None
    return pair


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
