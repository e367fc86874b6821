"""How often forecast intervals contain the outcome, when an AR(1) has to be estimated.

Time runs down the first axis of every array, and the samples along the last.
"""

from typing import Any

import numpy as np
from scipy.special import ndtri

from ..charts import Panel, bars, hline, points, segments, text, vline
from ..charts.residuals import histogram, qq_panel
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from .engine import Explorer, View, menu, slider

SAMPLES, SHOWN, OUTCOMES = 400, 50, 60  # each sample has many outcomes, to steady the shares
REFITS, FUTURES = 80, 5  # the bootstrap draws several futures from each refit
BURN_IN, LONGEST = 300, 200
SHAPES = ("normal", "heavy-tailed", "skewed")
COLORS = {"known": "grey", "usual": "orange", "plain": "purple", "corrected": "green"}
NAMES = {
    "known": "Intervals from the true coefficients",
    "usual": "Usual intervals",
    "plain": "Plain bootstrap intervals",
    "corrected": "Bias-corrected bootstrap intervals",
}


def coverage(
    phi: float = 0.9,
    n: int = 50,
    h: int = 10,
    shocks: str = "normal",
    method: str = "usual",
    level: int = 95,
    shift: float = 0.0,
    seed: int = 1,
) -> Explorer:
    """Fit an AR(1) to 400 samples, and count the outcomes inside four kinds of interval.

    The coverage is the share of outcomes that lie inside their intervals. Lecture 20.

    Parameters
    ----------
    phi : float
        The true coefficient. The mean is 0 and σ is 1.
    n, h : int
        The length of each sample, and the horizon.
    shocks : {"normal", "heavy-tailed", "skewed"}
        Their distribution: normal, Student's t with 4 degrees of freedom, or exponential.
    method : {"known", "usual", "plain", "corrected"}
        Which intervals to draw: normal ones from the true coefficients or from the estimates, or
        the bootstrap without or with its bias correction.
    level : int
        The level of the intervals, in per cent.
    shift : float
        A break: what is added to the series once the sample has ended.
    seed : int
        The seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.coverage(phi=0.9, n=50).view.verdict)
    nominal coverage 95%; actual: usual 84%, plain bootstrap 84%, bias-corrected 93%
    """
    controls = {
        "phi": slider("φ", phi, -0.95, 1.02),
        "n": slider("n", n, 20, LONGEST, 10),
        "h": slider("horizon", h, 1, 20, 1),
        "shocks": menu("shocks", shocks, SHAPES),
        "method": menu("draw", method, list(NAMES)),
        "level": slider("level, %", level, 50, 99, 1),
        "shift": slider("break", shift, -6, 6, 0.1),
    }
    base = {"phi": 0.9, "n": 50, "h": 10, "shocks": "normal", "level": 95, "shift": 0.0}
    presets = {
        "Short and persistent": base,
        "Low persistence": base | {"phi": 0.3},
        "Skewed shocks": base | {"phi": 0.5, "n": 200, "h": 1, "shocks": "skewed"},
        "A break": base | {"phi": 0.5, "n": 200, "shift": 2.0},
    }
    title = "Coverage: how often does an interval contain the outcome?"
    more = ["level", "shift"]
    return Explorer(
        "coverage", title, view, controls, presets=presets, seed=seed, slow=True, more=more
    )


def view(
    phi: float, n: int, h: int, shocks: str, method: str, level: int, shift: float, seed: int
) -> View:
    m = ARMA([phi])
    past, ahead, resampling = np.random.default_rng(seed).spawn(3)
    start = 0 if m.is_stationary else BURN_IN  # with no stationary law to reach, begin at zero
    history = draw(shocks, past, (BURN_IN + n, SAMPLES))[start:]
    y = lfilter([1], [1, -phi], history.T).T[-n:]
    news = draw(shocks, ahead, (OUTCOMES, SAMPLES, h)) @ phi ** np.arange(h)
    outcomes = phi**h * y[-1] + news + shift

    mu, phi_hat, residuals = estimate(y)
    ends = {
        "known": normal_interval(y[-1], 0, phi, 1, h, level),
        "usual": normal_interval(y[-1], mu, phi_hat, residuals.std(axis=0), h, level),
        **bootstrap_intervals(y, h, level, resampling),
    }
    below = {name: np.mean(outcomes < lower) for name, (lower, _) in ends.items()}
    above = {name: np.mean(outcomes > upper) for name, (_, upper) in ends.items()}
    held = {name: 1 - below[name] - above[name] for name in ends}
    panels = [
        _intervals_panel(method, ends[method], outcomes[0], phi**h * y[-1]),
        _held_panel(held, level),
        _estimates_panel(phi, phi_hat),
        qq_panel(residuals[:, 0], "QQ plot of one sample's residuals"),
        _misses_panel(below, above, level),
    ]
    words = (
        f"nominal coverage {level}%; actual: usual {held['usual']:.0%}, "
        f"plain bootstrap {held['plain']:.0%}, bias-corrected {held['corrected']:.0%}"
    )
    if not m.is_stationary:
        words = f"{'unit root' if phi == 1 else 'explosive'}, so there is no mean; {words}"
    return View(panels, m.equation(), words, alert=not m.is_stationary)


def draw(shape: str, rng: np.random.Generator, size: tuple[int, ...]) -> Array:
    """Draw shocks with mean 0 and variance 1."""
    if shape == "heavy-tailed":
        return rng.standard_t(4, size) / np.sqrt(2)
    return rng.exponential(size=size) - 1 if shape == "skewed" else rng.standard_normal(size)


def estimate(y: Array) -> tuple[Array, Array, Array]:
    """Return the mean, the least-squares φ of the deviations from it, and the residuals."""
    mu, phi = _coefficients(y)
    residuals = y[1:] - mu - phi * (y[:-1] - mu)
    return mu, phi, residuals - residuals.mean(axis=0)


def normal_interval(last: Array, mu: Any, phi: Any, sigma: Any, h: int, level: int) -> Array:
    """Return the lower and upper ends of forecast ± z × standard error."""
    centre = mu + phi**h * (last - mu)
    half = ndtri(0.5 + level / 200) * sigma * np.sqrt(sum(phi ** (2 * j) for j in range(h)))
    return np.array([centre - half, centre + half])


def bootstrap_intervals(y: Array, h: int, level: int, rng: np.random.Generator) -> dict[str, Array]:
    """Return the ends of the residual bootstrap's intervals, plain and corrected for bias."""
    mu, phi, residuals = estimate(y)
    rebuilding = residuals[rng.integers(len(residuals), size=(len(y) - 1, REFITS))]
    coming = residuals[rng.integers(len(residuals), size=(h, FUTURES, REFITS))]
    tails = 0.5 + np.array([-level, level]) / 200

    def ends(mus: Array, phis: Array) -> Array:
        futures = _run(y[-1], mus, phis, coming)[-1].reshape(FUTURES * REFITS, -1)
        return np.quantile(futures, tails, axis=0, method="weibull")  # unbiased in probability

    mus, phis = _coefficients(_run(y[0], mu, phi, rebuilding))
    plain, bias = ends(mus, phis), phis.mean(axis=0) - phi
    mus, phis = _coefficients(_run(y[0], mu, _less(phi, bias), rebuilding))
    return {"plain": plain, "corrected": ends(mus, _less(phis, bias))}


def _coefficients(y: Array) -> tuple[Array, Array]:
    mu = y.mean(axis=0)
    d, sums = y - mu, "t...,t...->..."
    return mu, np.einsum(sums, d[:-1], d[1:]) / np.einsum(sums, d[:-1], d[:-1])


def _run(start: Array, mu: Array, phi: Array, shocks: Array) -> Array:
    """Return `start` and the values that follow it."""
    y, c = np.empty((len(shocks) + 1, *shocks.shape[1:])), mu * (1 - phi)
    y[0] = start
    for t, shock in enumerate(shocks):
        y[t + 1] = c + phi * y[t] + shock
    return y


def _less(phi: Array, bias: Array) -> Array:
    """Subtract the bias, but never so as to make a stationary estimate explode."""
    return np.where(np.abs(phi) < 1, np.clip(phi - bias, -1, 1), phi)


def _intervals_panel(method: str, ends: Array, outcome: Array, best: Array) -> Panel:
    """Show the first samples, each measured from the forecast of the true model."""
    x = np.arange(1, SHOWN + 1)
    lower, upper, outcome = (np.vstack([ends, outcome]) - best)[:, :SHOWN]
    out = (outcome < lower) | (outcome > upper)
    marks = [
        segments(x, lower, x, upper, color=COLORS[method], size=2.2, opacity=0.5),
        points(x[~out], outcome[~out], label="outcome"),
        points(x[out], outcome[out], color="ink", shape="cross", size=1.5, label="missed"),
    ]
    title = f"{NAMES[method]}: {out.sum()} of the first {SHOWN} miss"
    return Panel(title, marks, "sample", "y − true forecast", (0, SHOWN + 1), (-6, 6), span=2)


def _by_method(title: str, marks: list, ylim: tuple[float, float]) -> Panel:
    ticks = {float(i): name for i, name in enumerate(NAMES)}
    return Panel(title, marks, "", "% of outcomes", (-0.6, 3.6), ylim, xticks=ticks)


def _held_panel(held: dict[str, float], level: int) -> Panel:
    marks = [hline(level, dashed=True, label="nominal")]
    for i, (name, share) in enumerate(held.items()):
        marks.append(bars([i], [100 * share], color=COLORS[name]))
        marks.append(text(i, max(100 * share - 9, 6), f"{share:.0%}"))
    return _by_method(f"Coverage in {SAMPLES} samples", marks, (0, 104))


def _misses_panel(below: dict[str, float], above: dict[str, float], level: int) -> Panel:
    x = np.arange(len(NAMES))
    low = 100 * np.array(list(below.values()))
    high = 100 * np.array(list(above.values()))
    top = max(12, 1.4 * low.max(), 1.4 * high.max())
    marks = [
        hline((100 - level) / 2, dashed=True, label="nominal"),
        bars(x - 0.2, low, 0.38, color="sky", label="below"),
        bars(x + 0.2, high, 0.38, color="gold", label="above"),
    ]
    return _by_method("Outcomes below and above", marks, (0, top))


def _estimates_panel(phi: float, phi_hat: Array) -> Panel:
    marks = [
        histogram(phi_hat, phi + np.linspace(-0.8, 0.6, 57)),
        vline(phi, color="orange", size=1.4, label=f"true {phi:.2f}".replace("-", "−")),
        vline(phi_hat.mean(), color="ink", label=f"mean {phi_hat.mean():.2f}".replace("-", "−")),
    ]
    xlim = (phi - 0.5, phi + 0.3)
    return Panel("Estimates of φ", marks, "estimate", "density", xlim, clip=True)
