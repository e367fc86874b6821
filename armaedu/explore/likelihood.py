"""The likelihood of an ARMA(1,1) as a surface, and the residuals at each point of it."""

from functools import lru_cache

import numpy as np

from ..charts import Panel, contours, handle, hline, line, points
from ..charts.lags import correlogram_panel
from ..charts.marks import Mark
from ..charts.paths import time_panel
from ..inference.fitting.estimation import fit
from ..inference.likelihood.formula import residuals
from ..inference.likelihood.surface import loglik_surface
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from .engine import Explorer, View, menu, slider

METHODS = {"exact": "ml", "conditional": "css"}
GRID = np.sin(np.linspace(-1.53, 1.53, 61))  # finer near ±1, where the surface is steep
REGION = -np.log(0.05)  # half the 95% point of χ² on 2 df
DROPS = np.array([300, 100, 30, 10, REGION, 1])  # contours, in units of ln L below the maximum
GROWTH = 200  # an exploding recursion is shown until its errors have grown by this factor


def likelihood(
    phi: float = 0.0,
    theta: float = 0.0,
    true_phi: float = 0.7,
    true_theta: float = 0.5,
    n: int = 200,
    method: str = "exact",
    seed: int = 5,
) -> Explorer:
    """Estimate an ARMA(1,1) by hand: drag a guess over the likelihood and watch the residuals.

    The 95% region is where ln L is less than 3.0 below its maximum. Lecture 9; `textbook.loglik`
    has the exact likelihood.

    Parameters
    ----------
    phi, theta : float
        The opening guess.
    true_phi, true_theta : float
        The coefficients that generate the data.
    n : int
        The sample size.
    method : {"exact", "conditional"}
        Which likelihood to draw.
    seed : int
        The seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.likelihood(phi=0.7, theta=0.5).view.verdict)
    ln L = −276.8, which is 0.5 below the maximum: inside the 95% region
    """
    controls = {
        "phi": slider("guess φ", phi, -1.1, 1.1),
        "theta": slider("guess θ", theta, -1.2, 1.2),
        "true_phi": slider("true φ", true_phi, -0.95, 0.95),
        "true_theta": slider("true θ", true_theta, -1, 1),
        "n": slider("n", n, 30, 1000, 10),
        "method": menu("likelihood", method, list(METHODS)),
    }
    example = {"true_phi": 0.7, "true_theta": 0.5, "n": 200}
    presets = {
        "The true values": example | {"phi": 0.7, "theta": 0.5},
        "The OLS slope": example | {"phi": 0.83, "theta": 0.0},
        "Short sample": example | {"n": 30},
        "White noise": {"true_phi": 0.0, "true_theta": 0.0, "n": 60},
    }
    title = "Maximum likelihood: drag the guess until the residuals are white noise"
    return Explorer(
        "likelihood",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=["true_phi", "true_theta"],
        handle_names={"guess": "Your guess of φ and θ"},
    )


def view(
    phi: float, theta: float, true_phi: float, true_theta: float, n: int, method: str, seed: int
) -> View:
    y, ground, top = _landscape(true_phi, true_theta, n, METHODS[method], seed)
    guess = ARMA([phi], [theta])
    height = loglik_surface(y, [phi], [theta], METHODS[method]).item()
    if abs(theta) > 1:
        steps = min(n, int(np.log(GROWTH) / np.log(abs(theta))))
        e = residuals(y[:steps] - y.mean(), guess).to_numpy()
        acf = Panel("Residual ACF", message="Not invertible: the recursion explodes.")
    else:
        e = residuals(y - y.mean(), guess).to_numpy()
        acf = correlogram_panel("acf", e, lags=12)
        acf.title = "Residual ACF"
    path = time_panel("Residuals", [hline(0), line(np.arange(len(e)) + 1, e)], ylim=(-6, 6))
    path.message = f"The first {len(e)} only." if len(e) < n - 1 else ""
    marks = [*ground, handle("guess", phi, theta, color="orange", label="guess")]
    panels = [
        Panel("ln L: bluer is higher", marks, "φ", "θ", (-1.25, 1.25), (-1.25, 1.25), equal=True),
        acf,
        time_panel("The data", [hline(0), line(np.arange(n), y)], ylim=(-6, 6)),
        path,
    ]
    alert = bool(np.isnan(height)) or abs(theta) > 1
    tone = "good" if top - height < REGION else "plain"
    words = _words(height, top, method)
    return View(panels, guess.equation(3), words, alert, columns=2, tone=tone, lead=True)


def drag(handle: str, x: float, y: float, values: dict) -> dict:
    return {"phi": round(x, 2), "theta": round(y, 2)}


def surface_marks(y: Array, top: float, method: str = "ml") -> list[Mark]:
    """Shade the ARMA(1,1) likelihood of `y`, whose top is `top`, and outline the 95% region."""
    heights = loglik_surface(y, GRID, GRID, method)
    region = contours(GRID, GRID, heights, [top - REGION])
    outline = [line(edge.x, edge.y, color="green", label="95% region") for edge in region]
    return contours(GRID, GRID, heights, top - DROPS, opacity=0.13) + outline


@lru_cache(maxsize=8)
def _landscape(
    phi: float, theta: float, n: int, method: str, seed: int
) -> tuple[Array, list[Mark], float]:
    """Return the sample, its map and the height of the top, none of which moves with the guess."""
    y = ARMA([phi], [theta]).simulate(n, seed)
    best = fit(y, (1, 0, 1), method=method).params
    top = loglik_surface(y, [best["ar1"]], [best["ma1"]], method).item()
    marks = [
        *surface_marks(y, top, method),
        points(phi, theta, color="ink", shape="ring", size=1.6, label="true"),
        points(best["ar1"], best["ma1"], color="ink", shape="cross", size=1.4, label="maximum"),
    ]
    return y, marks, top


def _words(height: float, top: float, method: str) -> str:
    if np.isnan(height):
        needs = "|φ| < 1, to give the first value a variance" if method == "exact" else "|θ| ≤ 1"
        return f"no likelihood here: the {method} likelihood needs {needs}"
    drop = max(top - height, 0.0)
    place = "inside" if drop < REGION else "outside"
    words = f"ln L = {height:.1f}, which is {drop:.1f} below the maximum: {place} the 95% region"
    return words.replace("-", "−")
