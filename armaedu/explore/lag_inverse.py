"""The explorer of 1/(1 − φL)."""

import numpy as np

from ..charts import Panel, handle, hline, line, points, stems
from ..charts.lags import lag_panel
from ..charts.paths import time_panel
from ..printing.formats import signed_sum
from ..theory.recursion import lfilter
from .engine import Explorer, View, slider

MOST, SHOWN = 30, 50


def lag_inverse(phi: float = 0.8, terms: int = 3, seed: int = 1) -> Explorer:
    """Undo x[t] = (1 − φL) ε[t] with the first terms of 1 + φL + φ²L² + ….

    With k terms the result is ε[t] − φᵏ ε[t-k], which tends to ε[t] only if |φ| < 1. Lecture 3.

    Parameters
    ----------
    phi : float
        The coefficient.
    terms, seed : int
        How many terms of the series to keep, and the seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.lag_inverse(phi=0.5, terms=3).view.verdict)
    converges: the error's standard deviation is 12.5% of a shock's
    """
    controls = {"phi": slider("φ", phi, -1.2, 1.2), "terms": slider("terms k", terms, 1, MOST, 1)}
    presets = {
        "Quick": {"phi": 0.5, "terms": 7},
        "Slow": {"phi": 0.95, "terms": 7},
        "Alternating": {"phi": -0.8, "terms": 10},
        "A difference": {"phi": 1.0, "terms": 20},
        "Diverging": {"phi": 1.1, "terms": 20},
    }
    title = "The inverse of 1 − φL: how many terms are needed?"
    names = {"terms": "Number of terms"}
    return Explorer(
        "lag_inverse",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        handle_names=names,
    )


def view(phi: float, terms: int, seed: int) -> View:
    j = np.arange(MOST + 1)
    weights, remainder = phi**j, abs(phi) ** terms
    e = np.random.default_rng(seed).standard_normal(MOST + SHOWN)
    recovered = lfilter(weights[:terms], 1.0, lfilter([1, -phi], 1.0, e))

    kept = [
        stems(j[:terms], weights[:terms], color="orange", label="kept"),
        stems(j[terms:], weights[terms:], color="grey", opacity=0.5, label="left out"),
    ]
    left = [
        hline(0),
        line(j[1:], np.abs(weights[1:]), color="orange"),
        handle("terms", terms, remainder, color="orange"),
    ]
    t = np.arange(1, SHOWN + 1)
    shocks = [
        hline(0),
        line(t, e[MOST:], label="true ε"),
        points(t, recovered[MOST:], color="orange", shape="ring", size=1.2, label="recovered"),
    ]
    panels = [
        lag_panel("Weights φʲ", kept, xlabel="power j", ylim=(-1.15, 1.15)),
        Panel("Size of the remainder, |φ|ᵏ", left, "terms k", ylim=(-0.1, 1.15), whole_x=True),
        time_panel("Shocks recovered from x = (1 − φL) ε", shocks, span=2),
    ]
    error = signed_sum([(1, "ε[t]"), (-(phi**terms), f"ε[t-{terms}]")], 3)
    size = f"the error's standard deviation is {remainder:.1%} of a shock's"
    if abs(phi) < 1:
        words = f"converges: {size}"
    else:
        fate = "never shrinks" if abs(phi) == 1 else "grows with every term"
        words, panels[1].message = f"no inverse in past values: {size}", f"The remainder {fate}."
    return View(panels, f"recovered[t] = {error}", words, alert=abs(phi) >= 1, columns=2)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    return {"terms": x}
