"""The explorer of information criteria."""

from itertools import combinations_with_replacement

import numpy as np
from scipy.linalg import toeplitz

from ..charts import Panel, band, bars, hline, line, points, text, vline
from ..charts.marks import Mark
from ..inference.choosing.criteria import NAMES, penalties
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from ..theory.roots import outside
from .engine import Explorer, View, slider
from .verdicts import stability

MAX_P, SAMPLES, BURN_IN = 8, 1000, 200
ORDERS = np.arange(MAX_P + 1)
STYLES = {"aic": ("orange", "dot"), "hqic": ("green", "diamond"), "bic": ("purple", "ring")}
VARIANCE = "One sample: residual variance"
CURVES = "One sample: criteria"
COST = "Extra forecast error"
CHOICES = {name: f"{NAMES[name]} in {SAMPLES:,} samples" for name in STYLES}


def criteria(
    n: int = 500, phi1: float = 1.144123, phi2: float = -0.5, theta: float = 0.0, seed: int = 1
) -> Explorer:
    """Let Akaike, Hannan–Quinn and Schwarz choose among AR(0) to AR(8), in 1,000 samples.

    Each criterion is ln(SSR/n) plus a penalty for each coefficient: 2/n for AIC, 2 ln(ln n)/n for
    HQIC, and ln(n)/n for BIC. Lecture 6.

    Parameters
    ----------
    n : int
        The number of observations in each regression.
    phi1, phi2 : float
        The AR coefficients of the true model.
    theta : float
        Its coefficient on ε[t-1]. Unless this is zero, no finite AR is true.
    seed : int
        The seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.criteria(n=100).view.verdict)
    the true order, 2, is found by AIC 70%, HQIC 89%, BIC 96%
    """
    controls = {
        "n": slider("n", n, 30, 2000, 10),
        "phi1": slider("φ₁", phi1, -2, 2),
        "phi2": slider("φ₂", phi2, -1.2, 1.2),
        "theta": slider("θ", theta, -1.2, 1.2),
    }
    presets = {
        "Ten-period cycle": {"n": 500, "phi1": 1.144123, "phi2": -0.5, "theta": 0.0},
        "Weak second lag": {"n": 200, "phi1": 0.5, "phi2": 0.15, "theta": 0.0},
        "White noise": {"n": 100, "phi1": 0.0, "phi2": 0.0, "theta": 0.0},
        "No true order": {"n": 500, "phi1": 0.0, "phi2": 0.0, "theta": 0.8},
    }
    title = "Information criteria: which order does each choose, and how often?"
    return Explorer("criteria", title, view, controls, presets=presets, seed=seed, slow=True)


def view(n: int, phi1: float, phi2: float, theta: float, seed: int) -> View:
    m = ARMA([phi1, phi2], [theta])
    if outside(m.ar_inverse_roots).any():
        reason = "Explosive: the last few values would dominate the regression."
        titles = [VARIANCE, CURVES, COST, *CHOICES.values()]
        return View([Panel(t, message=reason) for t in titles], m.equation(), stability(m), True)

    shocks = np.random.default_rng(seed).standard_normal((BURN_IN + MAX_P + n, SAMPLES))
    y = lfilter(m.theta.coefficients, m.phi.coefficients, shocks.T)[:, BURN_IN:]
    ssr, coefficients = nested_fits(y)
    log_variance = np.log(ssr / n)
    scores = {name: n * log_variance + penalties(1, n)[name] * (ORDERS + 1) for name in STYLES}
    chosen = {name: score.argmin(axis=1) for name, score in scores.items()}
    simplest = m.reduced()
    truth = None if simplest.theta.degree else simplest.phi.degree

    fit = [line(ORDERS, log_variance[0]), points(ORDERS, log_variance[0])]
    panels = [
        _by_order(VARIANCE, fit, truth, ylabel="ln(SSR/n)"),
        _by_order(CURVES, _curves(scores), truth, "n × (IC − lowest)", (-2, 25), clip=True),
        _cost_panel(m, n, coefficients, chosen, truth),
        *(_choices_panel(name, chosen[name], truth) for name in STYLES),
    ]
    if truth is None:
        words = "no finite AR is true; average order chosen: "
        words += ", ".join(f"{NAMES[name]} {p.mean():.1f}" for name, p in chosen.items())
    else:
        words = f"the true order, {truth}, is found by "
        words += ", ".join(f"{NAMES[name]} {np.mean(p == truth):.0%}" for name, p in chosen.items())
    if not m.is_stationary:
        words = f"unit root; {words}"
    return View(panels, m.equation(), words, alert=not m.is_stationary)


def nested_fits(y: Array) -> tuple[Array, Array]:
    """Fit AR(0) to AR(MAX_P) to each row of y, on one common sample.

    Returns the SSR by row and order, and the coefficients (c, φ₁, …) likewise. A Cholesky factor
    orthogonalises the regressors in turn, so one factor serves every order.
    """
    now = y[:, MAX_P:]
    columns = [np.ones_like(now), *(y[:, MAX_P - j : -j] for j in ORDERS[1:]), now]
    gram = np.empty((len(y), len(columns), len(columns)))
    for i, j in combinations_with_replacement(range(len(columns)), 2):
        gram[:, i, j] = gram[:, j, i] = np.einsum("st,st->s", columns[i], columns[j])
    factor = np.linalg.cholesky(gram)
    parts = factor[:, -1]  # of y, along each orthogonalised regressor and then the residual
    ssr = np.cumsum(parts[:, :0:-1] ** 2, axis=1)[:, ::-1]
    return ssr, np.cumsum(parts[:, :-1, None] * np.linalg.inv(factor[:, :-1, :-1]), axis=1)


def excess_error(m: ARMA, coefficients: Array) -> Array:
    """Return the one-step mean squared error of fitted ARs, in % above the least possible."""
    weights = -coefficients
    weights[..., 0] = 1  # the error is y[t] − φ₁y[t-1] − … − c, and y has mean zero
    mse = np.sum(weights @ toeplitz(m.acovf(MAX_P)) * weights, axis=-1) + coefficients[..., 0] ** 2
    return 100 * (mse / m.invertible_twin().sigma2 - 1)


def _by_order(
    title: str,
    marks: list[Mark],
    truth: int | None,
    ylabel: str,
    ylim: tuple[float, float] | None = None,
    clip: bool = False,
) -> Panel:
    marks = marks if truth is None else [vline(truth, dashed=True), *marks]
    ticks = {float(p): str(p) for p in ORDERS}
    xlim = (-0.6, MAX_P + 0.6)
    return Panel(title, marks, "order p", ylabel, xlim, ylim, clip=clip, xticks=ticks)


def _curves(scores: dict[str, Array]) -> list[Mark]:
    """Mark each criterion in the first sample, measured from its own minimum."""
    marks = [hline(0)]
    for name, (color, shape) in STYLES.items():
        gap = scores[name][0] - scores[name][0].min()
        label = f"{NAMES[name]} picks {gap.argmin()}"
        marks += [
            line(ORDERS, np.minimum(gap, 1000), color=color),
            points(ORDERS[gap < 25], gap[gap < 25], color=color, shape=shape, label=label),
        ]
    return marks


def _cost_panel(
    m: ARMA, n: int, coefficients: Array, chosen: dict[str, np.ndarray], truth: int | None
) -> Panel:
    """Show the cost of each fixed order, and of each criterion at its average choice."""
    if not m.is_stationary:
        return Panel(COST, message="Unit root: this needs autocovariances, and none exist.")
    excess = excess_error(m, coefficients)
    marks, top = [line(ORDERS, excess.mean(axis=0), color="grey", label="fixed order")], 1500 / n
    for name, (color, shape) in STYLES.items():
        cost = excess[np.arange(SAMPLES), chosen[name]].mean()
        label = f"{NAMES[name]} {cost:.1f}%"
        marks.append(points(chosen[name].mean(), cost, color=color, shape=shape, label=label))
        top = max(top, 1.5 * cost)
    return _by_order(COST, marks, truth, "% extra MSE", (0, top), clip=True)


def _choices_panel(name: str, chosen: np.ndarray, truth: int | None) -> Panel:
    share = 100 * np.bincount(chosen, minlength=MAX_P + 1) / SAMPLES
    marks = [] if truth is None else [band([truth - 0.5, truth + 0.5], 0, 116, color="grey")]
    marks.append(bars(ORDERS, share, color=STYLES[name][0], opacity=0.8))
    marks += [text(p, s + 7, f"{s:.0f}") for p, s in enumerate(share) if s > 0.5]
    return _by_order(CHOICES[name], marks, None, "% of samples", (0, 116))
