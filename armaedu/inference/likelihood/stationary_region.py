"""Stationarity through partial autocorrelations.

An AR polynomial is stationary exactly when its p partial autocorrelations lie between −1 and 1.
So if each is written as the sine of an angle, the optimiser can move the angles freely.
Polynomials here are 1 + a₁z + …, given by the list of their a.
"""

from math import asin, cos, sin
from operator import mul

LIMIT = 1 - 1e-10  # the largest partial autocorrelation


def partials(a: list[float]) -> list[float] | None:
    """Run Durbin–Levinson backwards. Return None if a root is on or inside the unit circle."""
    found = []
    while a:
        *a, last = a
        if not -1 < last < 1:
            return None
        scale = 1 - last * last
        a = [(value - last * a[-k]) / scale for k, value in enumerate(a, 1)]
        found.append(last)
    return found[::-1]


def within(a: list[float], radius: float) -> bool:
    """Say whether every inverse root lies inside `radius`."""
    if len(a) == 1:
        return abs(a[0]) < radius
    if len(a) == 2:  # the triangle of lecture 4
        return abs(a[0]) / radius - 1 < a[1] / radius**2 < 1
    return partials([value / radius**k for k, value in enumerate(a, 1)]) is not None


def shrunk(a: list[float], radius: float) -> list[float]:
    """Pull the inverse roots towards zero until they are inside `radius`."""
    factor = 0.99
    while not within(a, radius):
        a, factor = [value * factor**k for k, value in enumerate(a, 1)], max(factor**2, 0.5)
    return a


def to_angles(a: list[float]) -> list[float] | None:
    """Return the angles of a polynomial, or None if it is not stationary."""
    found = partials(a)
    return found and [asin(max(-1, min(value / LIMIT, 1))) for value in found]


def from_angles(angles: list[float]) -> list[list[float]]:
    """Run Durbin–Levinson forwards, and return the polynomial of each order from 0 to p."""
    stages: list[list[float]] = [[]]
    for angle in angles:
        a, last = stages[-1], LIMIT * sin(angle)
        stages.append([value + last * a[-k] for k, value in enumerate(a, 1)] + [last])
    return stages


def by_angles(gradient: list[float], angles: list[float], stages: list[list[float]]) -> list[float]:
    """Apply the chain rule: turn derivatives in the coefficients into derivatives in the angles."""
    result = []
    for k in reversed(range(len(angles))):
        *gradient, by_last = gradient
        if k:
            by_last += sum(map(mul, gradient, stages[k][::-1]))
            last = stages[k + 1][-1]
            gradient = [g + last * gradient[-j] for j, g in enumerate(gradient, 1)]
        result.append(by_last * LIMIT * cos(angles[k]))
    return result[::-1]
