"""The AR(1) explorer."""

import numpy as np

from ..charts.lags import correlogram_panel, psi_panel
from ..charts.paths import path_panel, visible_path
from ..charts.roots import roots_panel
from ..theory.arma import ARMA
from .engine import Explorer, View, slider, switch
from .moving_roots import dragged
from .verdicts import stability


def ar1(
    phi: float = 0.7, c: float = 0.0, sigma: float = 1.0, n: int = 150, seed: int = 7
) -> Explorer:
    """Explore y[t] = c + φ y[t-1] + ε[t]: its path, forecast, root, correlograms and ψ weights.

    For |φ| < 1 the mean is c/(1 − φ), and the variance is σ²/(1 − φ²). Lecture 2.

    Parameters
    ----------
    phi, c, sigma : float
        The coefficient, the intercept, and the standard deviation of the shocks.
    n, seed : int
        The length of the path, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.ar1(phi=0.5, c=1).view.verdict)
    stationary; mean 2.00, variance 1.33; half-life 1.0 periods
    """
    controls = {
        "phi": slider("φ", phi, -1.2, 1.2),
        "c": slider("c", c, -3, 3, 0.05),
        "sigma": slider("σ", sigma, 0.1, 3, 0.05),
        "n": slider("n", n, 30, 1000, 10),
        "as_roots": switch("show root, not inverse", False),
    }
    presets = {
        "White noise": {"phi": 0.0, "c": 0.0},
        "Persistent": {"phi": 0.9, "c": 0.0},
        "Alternating": {"phi": -0.8, "c": 0.0},
        "Random walk": {"phi": 1.0, "c": 0.0},
        "Random walk with drift": {"phi": 1.0, "c": 0.3},
        "Explosive": {"phi": 1.03, "c": 0.0},
    }
    title = "AR(1): slide φ, or drag its root"
    return Explorer(
        "ar1", title, view, controls, presets=presets, drag=drag, seed=seed, more=["as_roots"]
    )


def view(phi: float, c: float, sigma: float, n: int, as_roots: bool, seed: int) -> View:
    m = ARMA([phi], intercept=c, sigma2=sigma**2)
    y = visible_path(m, n, seed)
    panels = [
        path_panel(m, y, h=max(20, n // 8), n=n, span=2),
        roots_panel(m, not as_roots, draggable=True),
        correlogram_panel("acf", y, m),
        correlogram_panel("pacf", y, m),
        psi_panel(m),
    ]
    panels[0].ylim = (-11, 11)  # room for a large σ, which an axis that followed it would hide
    words = stability(m)
    if m.is_stationary:
        words += f"; mean {m.mean:.2f}, variance {m.variance:.2f}; "
        if phi == 0:
            words += "no autocorrelation"
        else:
            words += f"half-life {np.log(0.5) / np.log(abs(phi)):.1f} periods"
    return View(panels, repr(m), words, alert=not m.is_stationary)


def drag(handle: str, x: float, y: float, values: dict) -> dict:
    return {"phi": -dragged([-values["phi"]], 0, x, y, not values["as_roots"])[0]}
