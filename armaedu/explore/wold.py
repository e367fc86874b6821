"""The Wold explorer: a series built shock by shock."""

from collections.abc import Sequence

import numpy as np

from ..charts import handle, hline, line, points, stems, vline
from ..charts.lags import correlogram_panel, lag_panel
from ..charts.paths import time_panel, visible_path
from ..inputs.arguments import coefficients
from ..printing.formats import signed_sum
from ..theory.arma import ARMA
from ..theory.recursion import lfilter
from .engine import Explorer, View, gathering, slider

STEPS, LAGS, SAMPLE = 40, 12, 500


def wold(
    psi: Sequence[float] = (0.8, 0.64, 0.512), tail: float = 0.8, shocks: int = 10, seed: int = 3
) -> Explorer:
    """Build y[t] = ε[t] + ψ₁ε[t-1] + ψ₂ε[t-2] + … one shock at a time.

    The weights ψ are the impulse response. With σ = 1 the variance is 1 + ψ₁² + ψ₂² + …, and the
    series is stationary if that sum is finite. Lecture 1.

    Parameters
    ----------
    psi : sequence of float
        ψ₁, ψ₂ and ψ₃.
    tail : float
        Each later weight is this multiple of the one before it.
    shocks, seed : int
        How many shocks have arrived, and their seed.

    Examples
    --------
    >>> print(ae.explore.wold(psi=[0.5, 0.25, 0.125], tail=0.5).view.verdict)
    stationary; variance Σψ² = 1.33
    """
    first = coefficients(psi, "psi")
    if len(first) > 3:
        raise ValueError("Give at most three weights in psi; tail sets the rest.")
    first = np.pad(first, (0, 3 - len(first)))
    controls = {
        "shocks": slider("shocks", shocks, 1, STEPS, 1),
        **{f"psi{j + 1}": slider("ψ" + "₁₂₃"[j], first[j], -1.5, 1.5) for j in range(3)},
        "tail": slider("tail ratio", tail, -1.05, 1.05),
    }
    examples = {
        "White noise": (0, 0, 0, 0),
        "One lag": (0.8, 0, 0, 0),
        "Geometric": (0.8, 0.64, 0.512, 0.8),
        "Alternating": (-0.8, 0.64, -0.512, -0.8),
        "Hump": (1.3, 1.4, 1.1, 0.7),
        "Random walk": (1, 1, 1, 1),
    }
    names = ("psi1", "psi2", "psi3", "tail")
    presets = {label: dict(zip(names, values, strict=True)) for label, values in examples.items()}
    actions = {"Next shock": lambda values: {"shocks": min(values["shocks"] + 1, STEPS)}}
    title = "The impulse response: add shocks one at a time, and drag the weights"
    return Explorer(
        "wold",
        title,
        view,
        controls,
        presets=presets,
        actions=actions,
        drag=drag,
        seed=seed,
        arguments=gathering("psi", ["psi1", "psi2", "psi3"]),
        handle_names={"psi1": "Weight ψ₁", "psi2": "Weight ψ₂", "psi3": "Weight ψ₃"},
    )


def view(shocks: int, psi1: float, psi2: float, psi3: float, tail: float, seed: int) -> View:
    # Weights that are geometric after ψ₃ belong to an ARMA(1,3).
    ratio = tail if psi3 else 0.0
    first = np.array([1, psi1, psi2, psi3])
    m = ARMA([ratio], first[1:] - ratio * first[:-1])
    psi, t = m.psi(STEPS - 1), np.arange(1, STEPS + 1)
    e = np.random.default_rng(seed).standard_normal(STEPS)
    so_far, now = lfilter(psi, 1.0, np.where(t <= shocks, e, 0)), shocks - 1

    weights = [stems(np.arange(LAGS + 1), psi[: LAGS + 1], color="orange")]
    weights += [handle(f"psi{j}", j, first[j], color="orange") for j in (1, 2, 3)]
    arrivals = [
        hline(0),
        stems(t[shocks:], e[shocks:], color="grey", opacity=0.35, label="to come"),
        stems(t[:now], e[:now], label="arrived"),
        stems(shocks, e[now], color="green", size=1.5, label="latest"),
    ]
    built = [
        hline(0),
        vline(shocks, dashed=True),
        line(t, lfilter(psi, 1.0, e), color="grey", opacity=0.35, label="with every shock"),
        stems(
            t[now:],
            e[now] * psi[: STEPS - now],
            color="green",
            label="response to the latest shock",
        ),
        line(t, so_far, size=1.3, label="sum of responses so far"),
        points(t[:shocks], so_far[:shocks], size=0.9),
    ]
    correlations = correlogram_panel("acf", visible_path(m, SAMPLE, seed), m, LAGS)
    correlations.title = "ACF, with a long sample"
    panels = [
        time_panel("Shocks ε", arrivals, span=2),
        lag_panel("Impulse response ψ", weights, ylim=(-1.7, 1.7)),
        time_panel("The series y", built, span=2),
        correlations,
    ]
    terms = [(w, f"ε[t-{j}]" if j else "ε[t]") for j, w in enumerate(psi[:5].round(12))]
    equation = f"y[t] = {signed_sum(terms, 3)}" + (" + …" if ratio else "")
    if not m.is_stationary:
        correlations.message = "Σψ² is infinite: no theoretical ACF exists."
        return View(
            panels, equation, "not stationary: the impulse response does not die out", alert=True
        )
    return View(panels, equation, f"stationary; variance Σψ² = {m.variance:.2f}")


def drag(name: str, x: float, y: float, values: dict) -> dict:
    return {name: round(y, 2)}
