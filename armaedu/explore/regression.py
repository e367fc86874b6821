"""The regression explorer: how far a t-ratio can be trusted when the errors are autocorrelated."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..charts import Panel, bars, line, points, vline
from ..charts.paths import time_panel
from ..inputs.arguments import Array
from ..printing.formats import signed_sum
from ..theory.recursion import lfilter
from .engine import Explorer, View, slider

SAMPLES = 500
PHIS = np.sin(np.linspace(-1.53, 1.53, 61))  # where the likelihood is tried: closer near ±1
EDGES = np.linspace(-10, 10, 51)  # of the bars of t
METHODS = {"OLS": "purple", "AR(1) errors": "green"}


class Slopes(NamedTuple):
    """One method's result in each sample."""

    slope: Array
    se: Array


def regression(
    phi_x: float = 0.9, phi_u: float = 0.9, beta: float = 0.0, n: int = 100, seed: int = 11
) -> Explorer:
    """Explore y[t] = β x[t] + u[t], where x and u are independent AR(1) series.

    In a long sample, the variance of the OLS slope is (1 + φₓφᵤ)/(1 − φₓφᵤ) times the variance
    that OLS reports. Lecture 18.

    Parameters
    ----------
    phi_x, phi_u : float
        The persistence of the regressor and of the error. At 1 they are random walks.
    beta : float
        The true slope, which is also the value tested.
    n, seed : int
        The length of each sample, and the seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.regression(phi_x=0.9, phi_u=0.9).view.verdict)
    in a long sample, the true s.e. of OLS's slope is 3.1 times the reported one
    """
    controls = {
        "phi_u": slider("φ of the error", phi_u, -0.9, 1),
        "phi_x": slider("φ of x", phi_x, -0.9, 1),
        "beta": slider("true β", beta, -1, 1, 0.05),
        "n": slider("n", n, 30, 400, 10),
    }
    presets = {
        "White-noise errors": {"phi_x": 0.9, "phi_u": 0.0, "beta": 0.0, "n": 100},
        "Both persistent": {"phi_x": 0.9, "phi_u": 0.9, "beta": 0.0, "n": 100},
        "Two random walks": {"phi_x": 1.0, "phi_u": 1.0, "beta": 0.0, "n": 100},
        "A real effect": {"phi_x": 0.9, "phi_u": 0.9, "beta": 1.0, "n": 100},
    }
    title = "Regression on a time series: is the t-test valid?"
    return Explorer("regression", title, view, controls, presets=presets, seed=seed)


def view(phi_x: float, phi_u: float, beta: float, n: int, seed: int) -> View:
    x, u = samples(phi_x, phi_u, n, seed)
    y = beta * x + u
    results = dict(zip(METHODS, both_fits(y, x), strict=True))
    ratios = {name: (slope - beta) / se for name, (slope, se) in results.items()}
    rates = {name: float(np.mean(np.abs(t) > 1.96)) for name, t in ratios.items()}
    t = np.arange(n)
    paths = [line(t, y[0], size=0.9, label="y"), line(t, x[0], color="grey", size=0.9, label="x")]
    panels = [
        time_panel(f"The first of {SAMPLES} samples", paths),
        _scatter_panel(y[0], x[0], results),
        *(_ratio_panel(name, ratios[name], rates[name]) for name in METHODS),
    ]
    equation = f"y[t] = {beta:g} x[t] + u[t],\N{EM SPACE}"
    equation += f"u[t] = {signed_sum([(phi_u, 'u[t-1]'), (1, 'ε[t]')])}"
    return View(panels, equation, *_verdict(phi_x, phi_u, rates["OLS"]), columns=2)


def samples(phi_x: float, phi_u: float, n: int, seed: int) -> list[Array]:
    """Return x and u, with a sample in each row."""
    series = []
    for phi, shocks in zip((phi_x, phi_u), _shocks(seed)[:, :, :n].copy(), strict=True):
        if phi < 1:
            shocks[:, 0] /= np.sqrt(1 - phi**2)  # start in the stationary distribution
        series.append(lfilter([1], [1, -phi], shocks))
    return series


def both_fits(y: Array, x: Array) -> tuple[Slopes, Slopes]:
    """Fit every row by OLS, and by maximum likelihood with AR(1) errors.

    At a given φ the second is OLS on data filtered by 1 − φL, so only φ needs a search.
    """
    n = y.shape[1]
    z = np.stack([np.ones_like(x), x, y], axis=1)
    whole, lagged = z @ z.swapaxes(1, 2), z[..., 1:] @ z[..., :-1].swapaxes(1, 2)
    inner = z[..., 1:-1] @ z[..., 1:-1].swapaxes(1, 2)
    terms = np.stack([whole, -lagged - lagged.swapaxes(1, 2), inner], axis=-1)

    def filtered_ols(phi: Array) -> tuple[Array, Array, Array]:
        """Return the slope, SSR and Σx², with the first date scaled by √(1 − φ²) and kept."""
        m = terms.reshape(-1, 9, 3) @ np.stack([phi**0, phi, phi**2], axis=-2)
        one, sx, sy, _, xx, xy, _, _, yy = m.swapaxes(0, 1)
        xx, xy, yy = xx - sx**2 / one, xy - sx * sy / one, yy - sy**2 / one
        return xy / xx, yy - xy**2 / xx, xx

    def slopes(phi: Array) -> Slopes:
        slope, ssr, xx = (part[:, 0] for part in filtered_ols(phi[:, None]))
        return Slopes(slope, np.sqrt(ssr / (n - 2) / xx))

    deviance = n * np.log(filtered_ols(PHIS)[1]) - np.log(1 - PHIS**2)
    return slopes(np.zeros(len(y))), slopes(PHIS[deviance.argmin(axis=1)])


@lru_cache(1)
def _shocks(seed: int) -> Array:
    return np.random.default_rng(seed).standard_normal((2, SAMPLES, 400))


def _scatter_panel(y: Array, x: Array, results: dict[str, Slopes]) -> Panel:
    ends = np.array([x.min(), x.max()])
    marks = [points(x, y, opacity=0.5, size=0.8)]
    for name, (slope, se) in results.items():
        label = f"{name}: {slope[0]:z.2f} ± {1.96 * se[0]:.2f}".replace("-", "−")
        heights = y.mean() + slope[0] * (ends - x.mean())
        marks.append(line(ends, heights, color=METHODS[name], size=1.4, label=label))
    return Panel("Its slope, with a 95% margin", marks, "x", "y")


def _ratio_panel(name: str, t: Array, rate: float) -> Panel:
    middles, width = (EDGES[1:] + EDGES[:-1]) / 2, EDGES[1] - EDGES[0]
    density = np.histogram(t.clip(middles[0], middles[-1]), EDGES, density=True)[0]
    grid = np.linspace(-4, 4, 41)
    marks = [
        bars(middles, density, width, color=METHODS[name]),
        line(grid, np.exp(-(grid**2) / 2) / np.sqrt(2 * np.pi), color="grey", label="N(0, 1)"),
        *(vline(edge, dashed=True, label="±1.96") for edge in (-1.96, 1.96)),
    ]
    xlabel = "t-ratio"
    if np.abs(t).max() > EDGES[-1]:
        xlabel += " (end bars include larger values)"
    title = f"{name}: the true β is rejected in {rate:.0%}"
    return Panel(title, marks, xlabel, "density", (EDGES[0], EDGES[-1]), (0, 0.5))


def _verdict(phi_x: float, phi_u: float, rate: float) -> tuple[str, bool]:
    """Set OLS's standard error against the large-sample formula, and say if it misleads."""
    if phi_u == 1:
        words = "spurious regression" if phi_x == 1 else "the error is a random walk"
        return f"{words}: u is not stationary, so take differences", True
    product = phi_x * phi_u
    factor = np.sqrt((1 + product) / (1 - product))
    words = f"in a long sample, the true s.e. of OLS's slope is {factor:.1f} times the reported one"
    if abs(factor - 1) < 0.05:
        words = "OLS's standard error is about right"
    return words, bool(factor > 1.05 and rate > 0.08)
