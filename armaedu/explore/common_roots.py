"""An MA root slides onto an AR root, and the model is refitted as it goes."""

import numpy as np
import pandas as pd

from ..charts import Panel, line, points
from ..charts.lags import correlogram_panel
from ..charts.roots import root_marks, unit_circle
from ..inference.fitting.estimation import fit
from ..inference.fitting.fitted import Fit
from ..theory.arma import ARMA
from .engine import Explorer, View, slider
from .likelihood import surface_marks
from .verdicts import verdict


def common_roots(theta: float = 0.5, phi: float = 0.5, n: int = 200, seed: int = 5) -> Explorer:
    """Bring the two roots of an ARMA(1,1) together, and watch its standard errors grow.

    At θ = −φ the factors 1 − φL and 1 + θL cancel, and the series is white noise. Lecture 10.

    Parameters
    ----------
    theta, phi : float
        The true coefficients. The inverse roots are −θ and φ, so they meet at θ = −φ.
    n, seed : int
        The sample size, and the seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.common_roots(theta=-0.5, phi=0.5).view.verdict)
    stationary; invertible; an AR and an MA root cancel; BIC prefers white noise to ARMA(1,1)
    """
    controls = {
        "theta": slider("θ", theta, -1.2, 1.2),
        "phi": slider("φ", phi, -1, 1),
        "n": slider("n", n, 30, 1000, 10),
    }
    presets = {
        "Far apart": {"phi": 0.5, "theta": 0.5},
        "Close": {"phi": 0.5, "theta": -0.3},
        "Cancelled": {"phi": 0.5, "theta": -0.5},
        "Close, near the circle": {"phi": 0.95, "theta": -0.75},
    }
    title = "Common roots: slide the MA root onto the AR root"
    return Explorer("common_roots", title, view, controls, presets=presets, drag=drag, seed=seed)


def view(theta: float, phi: float, n: int, seed: int) -> View:
    m = ARMA([phi], [theta])
    y = m.simulate(n, seed)
    fitted = fit(y, (1, 0, 1))
    roots = [
        *root_marks(np.array([phi]), "ar", "AR", "orange", "dot"),
        *root_marks(np.array([-theta]), "ma", "MA", "green", "diamond"),
    ]
    ground = [
        *surface_marks(y, fitted.loglik),
        line([-1, 1], [1, -1], color="grey", dashed=True),
        points(phi, theta, color="orange", shape="ring", size=1.6, label="true values"),
        points(*fitted.params[["ar1", "ma1"]], color="ink", shape="cross", size=1.4, label="fit"),
    ]
    panels = [
        unit_circle("True inverse roots", roots),
        Panel("ln L, and the line θ = −φ", ground, "φ", "θ", (-1.05, 1.05), (-1.25, 1.25)),
        correlogram_panel("acf", y, m, 12),
        Panel("Fitted ARMA(1,1)", table=_estimates(fitted, phi, theta)),
    ]
    gain = fit(y, (0, 0, 0)).bic - fitted.bic
    choice = "ARMA(1,1) to white noise" if gain > 0 else "white noise to ARMA(1,1)"
    words = f"{verdict(m)}; BIC prefers {choice}"
    alert = gain <= 0 or abs(phi + theta) < 0.1 or not (m.is_stationary and m.is_invertible)
    return View(panels, m.equation(3), words, alert, columns=2)


def drag(handle: str, x: float, y: float, values: dict) -> dict:
    return {"phi": round(x, 2)} if handle.startswith("ar") else {"theta": round(-x, 2)}


def _estimates(fitted: Fit, phi: float, theta: float) -> pd.DataFrame:
    """Tabulate φ, θ and their sum ψ₁, which is well estimated even when the roots cancel."""
    names, weights = ["ar1", "ma1"], np.array([[1, 0], [0, 1], [1, 1]])
    estimate = weights @ fitted.params[names].to_numpy()
    variance = np.diag(weights @ fitted.cov.loc[names, names].to_numpy() @ weights.T)
    se = np.sqrt(np.where(variance > 0, variance, np.nan))
    columns = {"true": weights @ [phi, theta], "estimate": estimate, "s.e.": se, "t": estimate / se}
    table = pd.DataFrame(columns, ["φ", "θ", "φ + θ"])
    return table.map(lambda v: "none" if np.isnan(v) else f"{v:z.2f}".replace("-", "−"))
