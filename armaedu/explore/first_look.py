"""The first explorer of the course: one circle and one path, which other panels join."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from ..charts import line
from ..charts.lags import correlogram_panel, psi_panel
from ..charts.paths import path_panel, time_panel, visible_path
from ..charts.roots import roots_panel
from ..inputs.arguments import choice
from ..theory.arma import ARMA
from ..theory.roots import outside
from .ar2 import LAGS, acf_gap, to_imitate
from .ar2 import drag as drag_ar2
from .engine import Explorer, View, slider

LENGTH = 150
HORIZON = 30
CLOSE = 0.15  # a mean ACF difference below this turns the verdict green


def first_look(
    phi1: float = 1.3,
    phi2: float = -0.64,
    echo: bool = False,
    data: Any = None,
    seed: int = 7,
    *,
    impulse_response: bool = False,
) -> Explorer:
    """Drag the roots of an AR(2) and watch its path.

    Shocks fade if the inverse roots are inside the circle. Roots at an angle ω give a cycle of
    2π/ω steps. Lecture 0 uses this explorer, and lecture 4 explains it.

    Parameters
    ----------
    phi1, phi2 : float
        The coefficients on y[t-1] and y[t-2].
    echo : bool
        Another name for `impulse_response`.
    data : series or str, optional
        A real series to imitate, or the name of a bundled one. It joins with its ACF.
    seed : int
        The seed of the shocks.
    impulse_response : bool
        Whether to add the equation, the impulse response and the forecast.

    Examples
    --------
    >>> print(ae.explore.first_look(phi1=1.0, phi2=-0.5).view.verdict)
    Inside the circle: shocks fade, and a cycle takes about 8.0 steps.
    """
    series = None if data is None else to_imitate(data)
    choice(echo, "echo", (False, True))
    choice(impulse_response, "impulse_response", (False, True))
    echo = echo or impulse_response
    show = partial(view, echo=echo, data=series)
    controls = {
        "phi1": slider("φ₁", phi1, -2.4, 2.4, stretch=True),
        "phi2": slider("φ₂", phi2, -1.5, 1.5, stretch=True),
    }
    presets = {
        "Long cycle": {"phi1": 1.85, "phi2": -0.94},
        "Alternating": {"phi1": -1.6, "phi2": -0.72},
        "Low persistence": {"phi1": 0.3, "phi2": -0.05},
    }
    return Explorer(
        "first_look",
        "Drag an orange dot, and watch the series change",
        show,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=[*controls, *presets, "New sample"],
        height=1.0 if echo or series is not None else 0.6,
    )


def view(phi1: float, phi2: float, seed: int, echo: bool, data: pd.Series | None) -> View:
    m = ARMA([phi1, phi2])
    n = LENGTH if data is None else len(data)
    h = HORIZON if echo and data is None else 0
    circle = roots_panel(m, draggable=True)
    path = path_panel(m, visible_path(m, n, seed), h=h, n=n, span=2)
    words, unstable = _in_words(m), not m.is_stationary
    if data is not None:
        real = time_panel("The real series", [line(data.index, data)], span=2)
        both = correlogram_panel("acf", data.to_numpy(), m, LAGS)
        both.title, path.title = "ACF of the real series", f"The model's {path.title.lower()}"
        close = m.is_stationary and acf_gap(m, data) < CLOSE
        if m.is_stationary:
            words += f" The two ACFs differ by {acf_gap(m, data):.2f} on average."
        tone = "good" if close else "plain"
        return View([circle, real, both, path], m.equation(3), words, unstable, tone=tone)
    if echo:
        response = psi_panel(m, HORIZON)
        response.title = "Impulse response"
        return View([circle, path, response], m.equation(3), words, unstable, lead=True)
    circle.title, circle.xlabel, circle.ylabel = "The model", "", ""
    circle.xticks = circle.yticks = {}
    circle.marks = [replace(mark, label="") for mark in circle.marks if mark.kind != "text"]
    return View([circle, path], "", words, unstable)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    return drag_ar2(name, x, y, values | {"as_roots": False})


def _in_words(m: ARMA) -> str:
    roots = m.ar_inverse_roots
    if not m.is_stationary:
        if outside(roots).any():
            return "Outside the circle: the series explodes."
        return "On the circle: shocks never fade."
    turn = abs(np.angle(roots[0])) if len(roots) else 0
    cycle = f"a cycle takes about {2 * np.pi / turn:.1f} steps" if turn else "there is no cycle"
    return f"Inside the circle: shocks fade, and {cycle}."
