"""The likelihood of an ARMA(1,1) over a whole grid of φ and θ at once."""

from typing import Any

import numpy as np

from ...inputs.arguments import Array, choice, coefficients
from ...inputs.series import as_series, require_ordinary_size
from ...theory.recursion import lfilter
from .shifted import FLOOR

SERIES, MEAN, IMPULSE = (
    0,
    2,
    4,
)  # rows of the filtered data; the first two are followed by their lags


def loglik_surface(
    y: Any, ar: Any, ma: Any, method: str = "ml", *, missing: str = "raise"
) -> Array:
    """Return ln L of an ARMA(1,1) on a grid, with the mean and σ² at their best at each point.

    That is ln L = −½ (n ln(2π S/n) + n + Σ ln r[t]), where S = Σ e[t]²/r[t]. Lectures 9 and 10.

    Parameters
    ----------
    y : list, array or Series
    ar, ma : sequence of float
        The values of φ and of θ.
    method : {"ml", "css"}
        The exact likelihood, or the one conditional on the first observation.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside the series.

    Returns
    -------
    array of shape (len(ma), len(ar))
        Ready for ``contour(ar, ma, surface)``. It is NaN where there is no likelihood: for "ml"
        where |φ| ≥ 1, and for "css" where |θ| > 1.

    Examples
    --------
    >>> ae.loglik_surface(ae.datasets.load("lake_huron"), ar=[0.7449], ma=[0.3206]).round(2)
    array([[-103.25]])
    """
    exact = choice(method, "method", ("ml", "css")) == "ml"
    phi, thetas = coefficients(ar, "ar"), coefficients(ma, "ma")
    values = as_series(y, missing, minimum=5, varying=True).to_numpy()
    require_ordinary_size(values)
    x, scale = (values - values.mean()) / values.std(), values.std()
    # The residuals are [(x − φLx) − μ(1 − φL1) − presample · impulse] / (1 + θL).
    ones = np.ones(len(x))
    lagged_x, lagged_ones = np.append(0, x[:-1]), np.append(0, ones[1:])
    impulse = np.eye(1, len(x))[0]
    rows = np.array([x, lagged_x, ones, lagged_ones, impulse])
    rows = FLOOR + (rows if exact else rows[:, 1:])
    phi = np.where(np.abs(phi) < 1, phi, np.nan) if exact else phi
    surface, n = np.full((len(thetas), len(phi)), np.nan), rows.shape[1]
    for i, theta in enumerate(thetas):
        if exact or abs(theta) <= 1:
            twin = 1 / theta if abs(theta) > 1 else theta
            filtered = lfilter([1.0], [1.0, twin], rows)
            presample = (phi + twin) ** 2 / (1 - phi**2) if exact else 0 * phi  # its variance
            ssr, determinant = _least_squares(filtered @ filtered.T, phi, presample)
            surface[i] = -(n * np.log(2 * np.pi * ssr / n) + n + np.log(determinant)) / 2
    return surface - n * np.log(scale)


def _least_squares(products: Array, phi: Array, presample: Array) -> tuple[Array, Array]:
    """Return S, with the presample and the mean at their best, and the determinant, for each φ."""
    determinant = 1 + presample * products[IMPULSE, IMPULSE]

    def product(i: int, j: int) -> Array:
        plain = products[i, j] - phi * (products[i + 1, j] + products[i, j + 1])
        plain += phi**2 * products[i + 1, j + 1]
        left, right = (products[k, IMPULSE] - phi * products[k + 1, IMPULSE] for k in (i, j))
        return plain - left * right * presample / determinant

    explained_by_mean = product(SERIES, MEAN) ** 2 / np.maximum(product(MEAN, MEAN), FLOOR)
    return product(SERIES, SERIES) - explained_by_mean, determinant
