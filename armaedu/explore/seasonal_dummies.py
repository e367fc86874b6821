"""The seasonal-dummies explorer: four quarterly means under AR(1) noise."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..charts import Panel, handle, line, points
from ..charts.lags import correlogram_panel, why_not_stationary
from ..charts.paths import time_panel, visible_path
from ..inputs.arguments import Array, coefficients
from ..printing.formats import signed_sum
from ..theory.arma import ARMA
from .engine import Explorer, View, gathering, slider
from .verdicts import stability

LAGS = 20
SHOWN = 60  # more quarters than this would blur the pattern
REACH = (-6.5, 6.5)
MEANS = ["mu1", "mu2", "mu3", "mu4"]
TERMS = ["constant", "S₁", "S₂", "S₃"]


def seasonal_dummies(
    means: Sequence[float] = (3, 0, -1, 1),
    sigma: float = 1.0,
    phi: float = 0.0,
    n: int = 225,
    seed: int = 2,
) -> Explorer:
    """Explore a series with a mean for each quarter, before and after dummies remove them.

    At lags 4, 8, 12, … the sample ACF tends to the share of the variance that the means explain.
    Lecture 14.

    Parameters
    ----------
    means : four floats
        The means of the quarters, each from −5 to 5.
    sigma, phi : float
        The noise is u[t] = φ u[t-1] + ε[t], and σ is the standard deviation of ε.
    n, seed : int
        The length of the path, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.seasonal_dummies(means=(1, -1, 1, -1)).view.verdict)
    the seasons make 50% of the variance, so the ACF at lags 4, 8, 12, … settles at 0.50, not at
    zero
    """
    opening = coefficients(means, "means").tolist()
    if len(opening) != 4:
        raise ValueError(f"means needs one number for each of 4 quarters, but has {len(opening)}.")
    controls = {
        "sigma": slider("σ", sigma, 0.1, 5, 0.05),
        "phi": slider("φ", phi, -1.05, 1.05),
        "n": slider("n", n, 40, 1000, 5),
        **{f"mu{j + 1}": slider(f"μ{'₁₂₃₄'[j]}", opening[j], -5, 5, 0.1) for j in range(4)},
    }
    presets = {
        "The example": _setting([3, 0, -1, 1]),
        "No seasons": _setting([1, 1, 1, 1]),
        "High fourth quarter": _setting([0, 0, 0, 4]),
        "Large noise": _setting([3, 0, -1, 1], sigma=4.0),
        "Persistent noise": _setting([3, 0, -1, 1], phi=0.8),
    }
    title = "Seasonal means: drag them, and watch the two ACFs"
    return Explorer(
        "seasonal_dummies",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=MEANS,
        handle_names={name: f"Mean of quarter {j}" for j, name in enumerate(MEANS, 1)},
        arguments=gathering("means", MEANS),
    )


def view(
    sigma: float, phi: float, n: int, mu1: float, mu2: float, mu3: float, mu4: float, seed: int
) -> View:
    means, noise = np.array([mu1, mu2, mu3, mu4]), ARMA([phi], sigma2=sigma**2)
    u = visible_path(noise, n, seed)
    quarter = np.arange(len(u)) % 4
    y = means[quarter] + u
    averages = np.bincount(quarter, y) / np.bincount(quarter)  # least squares on four dummies
    before = correlogram_panel("acf", y, lags=LAGS, span=3)
    after = correlogram_panel("acf", y - averages[quarter], noise, LAGS, span=3)
    before.title, after.title = "ACF before the dummies", "ACF after the dummies"
    if noise.is_stationary:
        gamma = _pattern_acovf(means) + noise.acovf(LAGS)
        h, limit = np.arange(1, LAGS + 1), gamma[1:] / gamma[0]
        before.marks = [
            *before.marks,
            points(h, limit, color="orange", shape="ring", label="limit"),
        ]
        share = means.var() / gamma[0]
        words = f"the seasons make {share:.0%} of the variance, so the ACF at "
        words += f"lags 4, 8, 12, … settles at {share:.2f}, not at zero"
        if np.ptp(means) == 0:
            words = "equal means: no seasons, so the ACF dies out"
    else:
        before.message = f"{why_not_stationary(noise)}: the noise hides the seasons."
        words = f"dummies do not make this noise stationary ({stability(noise)})"
    table = pd.DataFrame({"true": _gaps(means), "estimate": _gaps(averages)}, TERMS)
    panels = [
        _means_panel(means, y[:SHOWN]),
        _series_panel(means, y[:SHOWN]),
        before,
        after,
        Panel("Regression", table=table.map(lambda b: f"{b:z.2f}".replace("-", "−")), span=3),
    ]
    terms = zip(_gaps(means).round(10), ["", "S[1t]", "S[2t]", "S[3t]"], strict=True)
    equation = f"y[t] = {signed_sum([*terms, (1, 'u[t]')])},\N{EM SPACE}"
    equation += repr(noise).replace("y", "u")
    return View(panels, equation, words, alert=not noise.is_stationary, columns=9)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    return {name: round(y, 1)}


def _setting(means: list[float], sigma: float = 1.0, phi: float = 0.0) -> dict[str, float]:
    return {"sigma": sigma, "phi": phi} | {f"mu{j}": mu for j, mu in enumerate(means, 1)}


def _gaps(means: Array) -> Array:
    """Return the constant and three dummies' coefficients, with quarter 4 as the base."""
    return np.append(means[3], means[:3] - means[3])


def _pattern_acovf(means: Array) -> Array:
    """Return what a repeating pattern adds to the sample autocovariances of a long series."""
    a = means - means.mean()
    return np.resize([a @ np.roll(a, h) / 4 for h in range(4)], LAGS + 1)


def _means_panel(means: Array, y: Array) -> Panel:
    marks = [
        points(np.arange(len(y)) % 4 + 1.18, y, size=0.7, opacity=0.5),
        line([1, 2, 3, 4], means, color="orange"),
        *(handle(f"mu{j}", j, mu, color="orange", label="μ") for j, mu in enumerate(means, 1)),
    ]
    return Panel("Four means", marks, "quarter", "", (0.6, 4.6), REACH, span=3, whole_x=True)


def _series_panel(means: Array, y: Array) -> Panel:
    t = np.arange(1, len(y) + 1)
    marks = [
        line(t, np.resize(means, len(y)), color="orange", size=0.7, label="mean"),
        line(t, y, label="series"),
    ]
    return time_panel(f"The first {len(y) // 4} years", marks, ylim=REACH, span=6)
