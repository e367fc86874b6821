"""The VAR explorer: two series, each driven by the last values of both."""

import re
from typing import Any

import numpy as np

from ..charts import line
from ..charts.lags import lag_panel
from ..charts.paths import LARGEST_GROWTH, time_panel
from ..charts.vector import cross_correlation_panel, dotted_line, eigenvalue_panel
from ..theory.varma import VARMA
from .engine import Explorer, View, gathering, slider, switch

LAGS = 12
SERIES = (("y₁", "blue"), ("y₂", "green"))
ENTRIES = {"phi11": "Φ₁₁", "phi12": "Φ₁₂", "phi21": "Φ₂₁", "phi22": "Φ₂₂"}
ROWS = [["phi11", "phi12"], ["phi21", "phi22"]]
ON_CIRCLE = 1e-6  # a repeated eigenvalue is found to about half the usual digits


def var(
    Phi: Any = ((0.5, 0.3), (0.0, 0.4)), correlation: float = -0.5, n: int = 120, seed: int = 1
) -> Explorer:
    """Explore the VAR(1) y[t] = Φ y[t-1] + ε[t] of two series.

    It is stable if both eigenvalues of Φ lie inside the unit circle. Lecture 16.

    Parameters
    ----------
    Phi : 2 × 2 matrix
        Row i is the equation of series i.
    correlation : float
        That of the two shocks, from −0.95 to 0.95. Each has variance 1.
    n, seed : int
        The length of the paths, and the seed of their shocks.

    Examples
    --------
    >>> print(ae.explore.var(Phi=[[0.5, 0.3], [0, 0.4]]).view.verdict)
    stable; largest modulus 0.500; y₂ helps to predict y₁, but not the reverse
    """
    matrices = VARMA(Phi).ar
    if matrices.shape != (1, 2, 2):
        raise ValueError("Phi must be one 2 × 2 matrix, such as [[0.5, 0.3], [0, 0.4]].")
    opening = dict(zip(ENTRIES, matrices.ravel().tolist(), strict=True))
    controls = {name: slider(label, opening[name], -1.2, 1.2) for name, label in ENTRIES.items()}
    controls |= {
        "correlation": slider("correlation", correlation, -0.95, 0.95, 0.05),
        "n": slider("n", n, 30, 500, 10),
        "orthogonal": switch("orthogonal shocks, y₁ first", False),
    }
    presets = {
        "One-way": _setting(0.5, 0.3, 0, 0.4, -0.5),
        "Unrelated": _setting(0.8, 0, 0, 0.4),
        "Cycle": _setting(0.7, -0.5, 0.5, 0.7),
        "Shared random walk": _setting(0.7, 0.3, 0.3, 0.7),
        "Explosive feedback": _setting(0.6, 0.45, 0.45, 0.6),
    }
    title = "VAR(1): Φ₁₂ is the effect of y₂ on the next y₁, and Φ₂₁ the reverse"
    return Explorer(
        "var",
        title,
        view,
        controls,
        presets=presets,
        seed=seed,
        more=["n"],
        arguments=gathering("Phi", ROWS),
    )


def view(correlation: float, n: int, orthogonal: bool, seed: int, **entries: float) -> View:
    Phi = np.reshape([entries[name] for name in ENTRIES], (2, 2))
    m = VARMA(Phi, sigma=[[1, correlation], [correlation, 1]])
    largest = complex(m.eigenvalues[0])
    steps = n
    if abs(largest) > 1 + ON_CIRCLE:
        steps = min(n, max(int(np.log(LARGEST_GROWTH) / np.log(abs(largest))), 2 * LAGS))
    y, responses = m.simulate(steps, seed), m.impulse_response(LAGS, orthogonal)
    paths = [
        line(np.arange(steps), y[:, i], color=color, label=name, size=0.9)
        for i, (name, color) in enumerate(SERIES)
    ]
    title = "Paths" if steps == n else f"Paths: first {steps} steps only"
    panels = [time_panel(title, paths, span=2), eigenvalue_panel(m)]
    for j in range(2):
        marks = []
        for i, (name, color) in enumerate(SERIES):
            marks += dotted_line(responses[:, i, j], color, name)
        panel = lag_panel(f"Responses to shock {j + 1}", marks, ylim=(-1.1, 1.1))
        panel.message = "" if m.is_stationary else "Not stable: some responses do not decay."
        panels.append(panel)
    panels.append(cross_correlation_panel(y, m, 8))
    equation = re.sub(r"(\d)\[", r"[\1,", m.equation()).replace("\n", ",\N{EM SPACE}")
    return View(panels, equation, _verdict(m, largest), alert=not m.is_stationary)


def _setting(a: float, b: float, c: float, d: float, correlation: float = 0.0) -> dict[str, float]:
    return dict(zip(ENTRIES, (a, b, c, d), strict=True)) | {"correlation": correlation}


def _verdict(m: VARMA, largest: complex) -> str:
    state = "explosive" if abs(largest) > 1 + ON_CIRCLE else "unit root"
    words = ["stable" if m.is_stationary else state, f"largest modulus {abs(largest):.3f}"]
    if abs(largest.imag) > ON_CIRCLE:
        words.append(f"cycle of {2 * np.pi / abs(np.angle(largest)):.1f} periods")
    links = {
        (True, True): "each series helps to predict the other",
        (True, False): "y₂ helps to predict y₁, but not the reverse",
        (False, True): "y₁ helps to predict y₂, but not the reverse",
        (False, False): "neither series helps to predict the other",
    }
    return "; ".join([*words, links[bool(m.ar[0, 0, 1]), bool(m.ar[0, 1, 0])]])
