"""The moving-average explorer."""

import numpy as np

from ..charts import Panel, hline, line, points
from ..charts.lags import correlogram_panel, pi_panel
from ..charts.paths import path_panel, time_panel
from ..charts.roots import roots_panel
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from ..theory.roots import outside
from .engine import Explorer, View, slider, switch
from .moving_roots import dragged
from .verdicts import invertibility

LAGS, SHOWN = 16, 30
LARGEST_TWIN = 10  # a larger coefficient would stretch the sliders beyond use


def ma(theta1: float = -1.4, theta2: float = 0.5, n: int = 500, seed: int = 4) -> Explorer:
    """Explore an MA(2) by its coefficients or its roots, and its equivalent model.

    σ² follows the coefficients so that the series always has variance 1. Replacing a root by its
    reciprocal then gives an observationally equivalent model: the autocovariances are the same.

    With θ₂ = 0, ρ(1) = θ₁/(1 + θ₁²), which is the same for θ₁ and 1/θ₁. Lecture 7.

    Parameters
    ----------
    theta1, theta2 : float
        The coefficients on ε[t-1] and ε[t-2].
    n, seed : int
        The length of the path, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.ma(theta1=2, theta2=0).view.verdict)
    stationary; not invertible; ρ(1) = 0.400, ρ(2) = 0.000
    """
    controls = {
        "theta1": slider("θ₁", theta1, -3, 3, stretch=True),
        "theta2": slider("θ₂", theta2, -2, 2, stretch=True),
        "n": slider("n", n, SHOWN, 1000, 10),
        "as_roots": switch("show roots, not inverses", False),
    }
    presets = {
        "The MA(2) example": {"theta1": -1.4, "theta2": 0.5},
        "MA(1)": {"theta1": 0.8, "theta2": 0.0},
        "θ = 5": {"theta1": 5.0, "theta2": 0.0},
        "Differenced noise": {"theta1": -1.0, "theta2": 0.0},
        "Small, not invertible": {"theta1": -0.6, "theta2": -0.5},
    }
    title = "MA(2) with variance 1: slide the coefficients, or drag a root"
    actions = {"Equivalent model": flip}
    return Explorer(
        "ma",
        title,
        view,
        controls,
        presets=presets,
        actions=actions,
        drag=drag,
        seed=seed,
        more=["n", "as_roots"],
    )


def view(theta1: float, theta2: float, n: int, as_roots: bool, seed: int) -> View:
    m = ARMA(ma=[theta1, theta2], sigma2=1 / (1 + theta1**2 + theta2**2))
    y = m.simulate(n, seed)
    panels = [
        roots_panel(m, not as_roots, draggable=True),
        correlogram_panel("acf", y, m, LAGS, bartlett=True),
        correlogram_panel("pacf", y, m, LAGS),
        path_panel(m, y),
        pi_panel(m, LAGS),
        _shocks_panel(m, y[:SHOWN], seed),
    ]
    panels[0].title = "Roots of θ(z)" if as_roots else "Inverse roots of θ(z)"
    panels[1].title, panels[3].ylim = "ACF, Bartlett band", (-4, 4)
    rho, other = m.acf(2), equivalent(theta1, theta2)
    words = f"stationary; {invertibility(m)}; ρ(1) = {rho[1]:.3f}, ρ(2) = {rho[2]:.3f}"
    if np.allclose(other, [theta1, theta2]):
        words += "; no other MA model is observationally equivalent"
    elif np.abs(other).max() > LARGEST_TWIN:
        words += "; the equivalent model is beyond the sliders' range"
    return View(panels, repr(m), words.replace("-", "−"), alert=not m.is_invertible)


def equivalent(theta1: float, theta2: float) -> Array:
    """Return θ₁ and θ₂ of an observationally equivalent model.

    Each inverse root outside the circle is replaced by its reciprocal. If there is none, all are.
    """
    m = ARMA(ma=[theta1, theta2])
    if outside(m.ma_inverse_roots).any():
        theta = m.invertible_twin().theta.coefficients
    else:  # reversing a polynomial replaces each root by its reciprocal
        theta = m.theta.coefficients[::-1] / m.theta.coefficients[-1]
    return np.append(theta, [0.0, 0.0])[1:3].round(12)


twin = equivalent  # its released name


def flip(values: dict) -> dict:
    other = equivalent(values["theta1"], values["theta2"])
    return {} if np.abs(other).max() > LARGEST_TWIN else {"theta1": other[0], "theta2": other[1]}


def drag(name: str, x: float, y: float, values: dict) -> dict:
    theta = np.trim_zeros([values["theta1"], values["theta2"]], "b")
    a = np.append(dragged(theta, int(name[2:]), x, y, not values["as_roots"]), 0.0)
    return {"theta1": a[0], "theta2": a[1]}


def _shocks_panel(m: ARMA, y: Array, seed: int) -> Panel:
    """Compare the shocks with those that the recursion recovers from a start at zero."""
    t, shocks = np.arange(len(y)), np.random.default_rng(seed).standard_normal(len(y))
    recovered = lfilter([1.0], m.theta.coefficients, y) / m.sigma2**0.5
    seen = np.abs(recovered) < 4.5
    marks = [
        hline(0),
        line(t, shocks, label="true"),
        points(t[seen], recovered[seen], color="orange", shape="ring", size=1.2, label="recovered"),
    ]
    panel = time_panel("Recovered shocks", marks, ylabel="ε/σ", ylim=(-4.8, 4.8))
    if not m.is_invertible:
        fate = "grows" if outside(m.ma_inverse_roots).any() else "stays"
        panel.message = f"The starting error {fate}."
    return panel
