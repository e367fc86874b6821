"""The covariance of the estimates: the inverse of the observed Hessian of −ln L.

β and σ² are maximised out, so only the ARMA coefficients a need differencing. If V is the inverse
Hessian in a, W is the covariance of β for known a, and J = ∂β/∂a, the whole inverse is

    [ V     VJ′      ]
    [ JV    W + JVJ′ ].
"""

import numpy as np
from scipy.linalg import block_diag

from ...inputs.arguments import Array
from .objective import Objective, Point
from .optimiser import first_inverse
from .stationary_region import within


def covariance(objective: Objective, point: Point) -> tuple[Array, bool]:
    """Return the covariance of the free a and then β, and whether it is the observed one.

    At the edge of the models allowed, or on a flat ridge, the observed Hessian cannot be
    inverted, and the expected one stands in for it.
    """
    k, free, signs = len(point.x), objective.free, objective.signs
    W = point.details.beta_cov * point.details.ssr / objective.nobs
    if k == 0:
        return W, True
    if (cov := _observed(objective, point)) is not None:
        cov[k:, k:] += W
        return (cov + cov.T) / 2, True
    expected = (objective.information(point) * np.outer(signs, signs))[np.ix_(free, free)] / 2
    ridge = np.diag(1 + 1e-10 * expected.diagonal())  # along an exact ridge, se is about 1
    return block_diag(np.linalg.inv(expected + ridge), W), False


def _observed(objective: Objective, point: Point) -> Array | None:
    """Return the matrix above, without W."""
    if _at_edge(objective, point):
        return None
    # Differences along these directions, each about a standard error long, are equally accurate.
    directions = np.linalg.cholesky(first_inverse(objective, point))
    slopes = [_slope(objective, point.x, direction) for direction in directions.T]
    hessian, J = np.split(np.transpose(slopes), [len(point.x)])
    hessian = directions.T @ hessian
    hessian = (hessian + hessian.T) / 4  # the objective is −2 ln L
    if not np.isfinite(hessian).all() or np.linalg.eigvalsh(hessian)[0] <= 1e-9:
        return None
    by_position = (objective.signs[:, None] * objective.jacobian(point.x))[objective.free]
    both = np.concatenate([by_position @ directions, J])
    return both @ np.linalg.solve(hessian, both.T)


def _at_edge(objective: Objective, point: Point) -> bool:
    """Say whether an MA part has drawn a factor to its limit, so that the peak is not smooth."""
    radius = 1 - 1e-4 / objective.nobs
    inside = all(within(point.factors[i], radius) for i in objective.angular)
    return any(objective.orders[1::2]) and not inside


def _slope(objective: Objective, x: Array, direction: Array) -> Array:
    """Differentiate the gradient and β along a direction, by a central difference."""
    for h in (1e-4, 1e-6):
        up, down = objective(x + h * direction), objective(x - h * direction)
        if up and down:
            change = up.gradient - down.gradient, up.details.beta - down.details.beta
            return np.concatenate(change) / (2 * h)
    return np.full(len(x) + len(objective.data) - 1, np.nan)
