"""The covariance of the estimates: the inverse of the observed Hessian of −ln L.

β and σ² are maximised out, so only the ARMA coefficients a need differencing. If V is the inverse
Hessian in a, W is the covariance of β for known a, and J = ∂β/∂a, the whole inverse is

    [ V     VJ′      ]
    [ JV    W + JVJ′ ].
"""

import numpy as np

from ..common.arguments import Array
from .objective import Objective, Point
from .optimiser import first_inverse


def covariance(objective: Objective, point: Point) -> Array:
    """Return the covariance of the free a and then β; NaN if the point is no smooth peak."""
    found, k = point.details, len(point.x)
    W = found.beta_cov * found.ssr / objective.nobs
    if k == 0:
        return W
    unknown = np.full((k + len(W),) * 2, np.nan)
    # Differences along these directions, each about a standard error long, are equally accurate.
    directions = np.linalg.cholesky(first_inverse(objective, point))
    slopes = [_slope(objective, point.x, direction) for direction in directions.T]
    hessian, J = np.split(np.transpose(slopes), [k])
    hessian = directions.T @ hessian
    hessian = (hessian + hessian.T) / 4  # the objective is −2 ln L
    if not np.isfinite(hessian).all() or np.linalg.eigvalsh(hessian)[0] <= 1e-9:
        return unknown
    by_position = (objective.signs[:, None] * objective.jacobian(point.x))[objective.free]
    both = np.concatenate([by_position @ directions, J])
    cov = both @ np.linalg.solve(hessian, both.T)
    cov[k:, k:] += W
    return (cov + cov.T) / 2


def _slope(objective: Objective, x: Array, direction: Array) -> Array:
    """Differentiate the gradient and β along a direction, by a central difference."""
    for h in (1e-4, 1e-6):
        up, down = objective(x + h * direction), objective(x - h * direction)
        if up and down:
            change = up.gradient - down.gradient, up.details.beta - down.details.beta
            return np.concatenate(change) / (2 * h)
    return np.full(len(x) + len(objective.data) - 1, np.nan)
