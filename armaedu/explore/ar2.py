"""The AR(2) explorer."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..charts import handle, line
from ..charts.lags import correlogram_panel, psi_panel
from ..charts.paths import path_panel, time_panel, visible_path
from ..charts.roots import roots_panel, triangle_panel
from ..data import datasets
from ..inference.correlogram import acf
from ..inputs.series import as_series
from ..theory.arma import ARMA
from .engine import Explorer, View, slider, switch
from .moving_roots import dragged
from .verdicts import verdict

LAGS = 18
PHI1_LIMIT, PHI2_LIMIT = 2.4, 1.5  # the edges of the triangle's panel


def ar2(
    phi1: float = 1.144123, phi2: float = -0.5, n: int = 150, seed: int = 7, data: Any = None
) -> Explorer:
    """Explore an AR(2) by its coefficients, its place in the triangle, or its roots.

    The model is stationary if both solutions of λ² − φ₁λ − φ₂ = 0, the inverse roots, lie inside
    the unit circle. Complex ones give a cycle. Lecture 4.

    Parameters
    ----------
    phi1, phi2 : float
        The coefficients on y[t-1] and y[t-2].
    n, seed : int
        The length of the path, and the seed of its shocks.
    data : series or str, optional
        A real series to imitate, or the name of a bundled one. It is drawn beside the path, and
        its ACF under the model's.

    Examples
    --------
    >>> print(ae.explore.ar2(phi1=0.5, phi2=0.24).view.verdict)
    stationary; real inverse roots 0.800 and −0.300
    """
    series = None if data is None else to_imitate(data)
    controls = {
        "phi1": slider("φ₁", phi1, -PHI1_LIMIT, PHI1_LIMIT, stretch=True),
        "phi2": slider("φ₂", phi2, -PHI2_LIMIT, PHI2_LIMIT, stretch=True),
        "n": slider("n", n, 30, 1000, 10),
        "as_roots": switch("show roots, not inverses", False),
    }
    presets = {
        "Ten-period cycle": {"phi1": 1.144123, "phi2": -0.5},
        "Sunspots": {"phi1": 1.39, "phi2": -0.69},
        "Real roots": {"phi1": 0.5, "phi2": 0.24},
        "Repeated root": {"phi1": 1.4, "phi2": -0.49},
        "Unit root": {"phi1": 1.5, "phi2": -0.5},
        "Small but explosive": {"phi1": 0.6, "phi2": 0.5},
    }
    title = "AR(2): slide the coefficients, or drag the point or a root"
    show = partial(view, data=series)
    return Explorer(
        "ar2",
        title,
        show,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=["n", "as_roots"],
        handle_names={"point": "The point (φ₁, φ₂) in the triangle"},
    )


def view(
    phi1: float, phi2: float, n: int, as_roots: bool, seed: int, data: pd.Series | None
) -> View:
    m = ARMA([phi1, phi2])
    y, words = visible_path(m, n, seed), f"{verdict(m)}{_roots_in_words(m)}"
    panels = [
        triangle_panel([handle("point", phi1, phi2, color="orange", label="model")], span=3),
        roots_panel(m, not as_roots, draggable=True, span=3),
    ]
    if data is None:
        panels += [
            psi_panel(m, LAGS, span=3),
            path_panel(m, y, h=max(20, n // 8), n=n, span=4),
            correlogram_panel("acf", y, m, LAGS, span=3),
            correlogram_panel("pacf", y, m, LAGS, span=3),
        ]
    else:
        panels += [
            correlogram_panel("acf", data.to_numpy(), m, LAGS, span=4),
            time_panel("The real series", [line(data.index, data)], span=5),
            path_panel(m, y, n=n, span=5),
        ]
        panels[2].title = "ACF of the real series, and the model's"
        if m.is_stationary:
            words += f"; mean absolute ACF difference {acf_gap(m, data):.2f}"
    return View(panels, m.equation(), words, alert=not m.is_stationary, columns=10)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    if name == "point":
        phi1 = min(max(x, -PHI1_LIMIT), PHI1_LIMIT)
        phi2 = min(max(y, -PHI2_LIMIT), PHI2_LIMIT)
        return {"phi1": round(phi1, 2), "phi2": round(phi2, 2)}
    a = dragged([-values["phi1"], -values["phi2"]], int(name[2:]), x, y, not values["as_roots"])
    return {"phi1": -a[0], "phi2": -a[1]}


def to_imitate(data: Any) -> pd.Series:
    """Return a series, or the bundled one of this name, if it is long enough to have an ACF."""
    data = datasets.load(data) if isinstance(data, str) else data
    return as_series(data, minimum=2 * LAGS, varying=True)


def acf_gap(m: ARMA, data: pd.Series) -> float:
    """Return the average distance between the ACF of a model and that of a series."""
    return float(np.abs(m.acf(LAGS) - acf(data.to_numpy(), LAGS))[1:].mean())


def _roots_in_words(m: ARMA) -> str:
    first, second = [*m.ar_inverse_roots, 0, 0][:2]  # a zero coefficient leaves fewer roots
    if first.imag:
        return f"; complex inverse roots of modulus {abs(first):.3f}"
    return f"; real inverse roots {first:.3f} and {second:.3f}".replace("-", "−")
