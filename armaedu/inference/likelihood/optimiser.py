"""Descend from one start to a local minimum of −2 ln L, by the BFGS quasi-Newton method.

Each step is Newton's, −H⁻¹g. H starts as the information matrix and then learns the true
curvature from how the gradient changes.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from ...inputs.arguments import Array
from .objective import Objective, Point

MAX_STEPS = 300
LONGEST_STEP = 0.6  # in any one coefficient
TOLERANCE = 1e-11  # on the fall in −2 ln L that the next step promises
ROUGH = 1e-3  # enough to tell one peak from another


def descend(
    objective: Objective, point: Point, known: Sequence[Point] = (), tolerance: float = TOLERANCE
) -> tuple[Point, bool]:
    """Return the lowest point reached, and whether it is a minimum.

    The descent stops early if it is heading for one of the `known` minima, or cannot beat them.
    """
    if not len(point.x):
        return point, True
    inverse, fresh = first_inverse(objective, point), True
    best = min((other.value for other in known), default=np.inf)
    values = []
    for count in range(MAX_STEPS):
        values.append(point.value)
        if count >= 12 and values[-13] - point.value < max(
            1e-5, 10 * tolerance
        ):  # at the flat end of a ridge
            return point, True
        step = -inverse @ point.gradient
        promised = -float(step @ point.gradient)
        if promised < tolerance:
            return point, True
        if known and count >= 2 and _is_futile(point, promised, best, known):
            return point, False
        reached = _line_search(objective, point, step, promised, tolerance)
        if reached is None:
            if fresh or promised < 1e-6 or tolerance == ROUGH:  # rounding error has the last word
                return point, promised < 1e-3
            inverse, fresh = first_inverse(objective, point), True
            continue
        x = objective.folded(reached.x)
        if x is not reached.x and (twin := objective(x)):
            point, inverse, fresh = twin, first_inverse(objective, twin), True
            continue
        inverse = _updated(inverse, reached.x - point.x, reached.gradient - point.gradient)
        point, fresh = reached, False
    return point, promised < 1e-3


def _is_futile(point: Point, promised: float, best: float, known: Sequence[Point]) -> bool:
    if point.value - best > 0.5 + 50 * promised:
        return True
    return any(
        other.value <= point.value < other.value + 0.3 and _distance(point, other) < 0.04
        for other in known
    )


def _distance(a: Point, b: Point) -> float:
    return max(abs(u - v) for u, v in zip(chain(*a.factors), chain(*b.factors), strict=True))


def first_inverse(objective: Objective, point: Point) -> Array:
    """Invert the information matrix, with a ridge because common roots make it singular."""
    J = objective.jacobian(point.x)
    information = J.T @ objective.information(point) @ J
    ridge = np.diag(4 + 1e-10 * information.diagonal())
    return np.asarray(np.linalg.inv(information + ridge), dtype=float)


def _updated(inverse: Array, moved: Array, change: Array) -> Array:
    """Apply the BFGS formula, so that H · (change in x) = change in gradient."""
    curvature = float(moved @ change)
    if curvature <= 0:
        return inverse
    image = inverse @ change / curvature
    half = moved[:, None] * ((1 + float(change @ image)) / (2 * curvature) * moved - image)
    return inverse + half + half.T


def _line_search(
    objective: Objective, start: Point, step: Array, promised: float, tolerance: float
) -> Point | None:
    """Find a multiple of the step at which the value has fallen and the slope has eased (Wolfe)."""
    low, high, accepted = 0.0, np.inf, None
    length = min(1.0, LONGEST_STEP / max(map(abs, step.tolist())))
    noise = 2e-15 * (abs(start.value) + objective.nobs)
    for attempt in range(25):
        trial = objective(start.x + length * step)
        if trial is None:
            high, length = length, (low + length) / 2
        elif (rise := trial.value - start.value) > noise - 1e-4 * length * promised:
            parabola = length**2 * promised / (2 * (rise + length * promised))
            high, length = length, (low + length) / 2 if low else max(parabola, length / 10)
        elif -trial.gradient @ step > 0.9 * promised and high == np.inf:
            accepted, low, length = trial, length, 4 * length
        else:
            return trial
        if (accepted and high < np.inf) or (promised < 1e-8 and attempt >= 2):
            break
        if length * promised < tolerance / 10 or (tolerance == ROUGH and attempt >= 5):
            break
    return accepted
