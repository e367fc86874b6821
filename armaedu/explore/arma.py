"""The explorer of any ARMA model up to order (4, 4)."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..charts.lags import correlogram_panel, pi_panel, psi_panel
from ..charts.paths import path_panel, visible_path
from ..charts.roots import roots_panel
from ..inputs.arguments import Array, coefficients
from ..theory.arma import ARMA
from ..theory.roots import from_inverse_roots, inverse_roots
from .engine import Explorer, View, slider, switch
from .moving_roots import dragged
from .verdicts import verdict

MOST = 4
SIDES = {"ar": ("phi", "φ", -1), "ma": ("theta", "θ", 1)}  # control, symbol, sign in the polynomial
NEW_ROOTS = {"ar": [0.6, -0.6, 0.3, -0.3], "ma": [-0.5, 0.45, -0.8, 0.8]}


def arma(
    ar: Sequence[float] = (1.144123, -0.5), ma: Sequence[float] = (), n: int = 150, seed: int = 7
) -> Explorer:
    """Build an ARMA model by adding, removing and dragging roots, or by sliding coefficients.

    The model is φ(L) y[t] = θ(L) ε[t]. The AR roots decide stationarity, and the MA roots decide
    invertibility. Lecture 8.

    Parameters
    ----------
    ar, ma : sequence of float
        The opening coefficients: four of each at most.
    n, seed : int
        The length of the path, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.arma(ar=[0.5], ma=[-0.5]).view.verdict)
    ARMA(1,1): stationary; invertible; an AR and an MA root cancel
    """
    opening = _setting(coefficients(ar, "ar"), coefficients(ma, "ma"))
    controls = {
        f"{name}{k}": slider(symbol + "₁₂₃₄"[k - 1], opening[f"{name}{k}"], -2, 2, stretch=True)
        for name, symbol, _ in SIDES.values()
        for k in range(1, MOST + 1)
    }
    controls["n"] = slider("n", n, 30, 1000, 10)
    controls["as_roots"] = switch("show roots, not inverses", False)
    presets = {
        "White noise": _setting([], []),
        "AR(1)": _setting([0.8], []),
        "Sunspot cycle": _setting([1.39, -0.69], []),
        "MA(2)": _setting([], [-1.4, 0.5]),
        "ARMA(1,1)": _setting([0.7], [0.5]),
        "Random walk": _setting([1], []),
    }
    actions = {
        f"{sign} {side.upper()} root": partial(change, side)
        for side in SIDES
        for sign, change in (("+", add_root), ("−", remove_root))
    }
    title = "ARMA(p, q): drag a root and watch the series change"
    return Explorer(
        "arma",
        title,
        view,
        controls,
        presets=presets,
        actions=actions,
        drag=drag,
        seed=seed,
        more=["n", "as_roots"],
        arguments=arguments,
    )


def view(n: int, as_roots: bool, seed: int, **values: float) -> View:
    m = ARMA(-_side("ar", values), _side("ma", values))
    y = visible_path(m, n, seed)
    panels = [
        roots_panel(m, not as_roots, draggable=True, span=4),
        path_panel(m, y, h=max(20, n // 8), n=n, span=8),
        correlogram_panel("acf", y, m, 14, span=3),
        correlogram_panel("pacf", y, m, 14, span=3),
        psi_panel(m, 14, span=3),
        pi_panel(m, 14, span=3),
    ]
    p, q = m.phi.degree, m.theta.degree
    # One slider beyond the order stays in sight, so that a coefficient can slide through zero.
    hidden = [f"phi{k}" for k in range(p + 2, MOST + 1)]
    hidden += [f"theta{k}" for k in range(q + 2, MOST + 1)]
    alert = not (m.is_stationary and m.is_invertible)
    words = f"ARMA({p},{q}): {verdict(m)}"
    return View(panels, m.equation(3), words, alert, hidden=hidden, columns=12)


def drag(handle: str, x: float, y: float, values: dict) -> dict:
    side, index = handle[:2], int(handle[2:])
    return _changes(side, dragged(_side(side, values), index, x, y, not values["as_roots"]))


def arguments(values: dict) -> dict:
    rest = {name: values[name] for name in ("n", "seed", "as_roots")}
    return {"ar": -_side("ar", values), "ma": _side("ma", values), **rest}


def add_root(side: str, values: dict) -> dict:
    """Add a real root in the clearest spot. Dragged off the axis, two real roots become a pair."""
    roots = inverse_roots(np.append(1.0, _side(side, values)))
    if len(roots) == MOST:
        return {}
    new = max(NEW_ROOTS[side], key=lambda spot: np.abs(roots - spot).min(initial=0.25))
    return _changes(side, from_inverse_roots([*roots, new])[1:])


def remove_root(side: str, values: dict) -> dict:
    """Remove the inverse root nearest the origin. Of a pair, one stays behind on the axis."""
    roots = inverse_roots(np.append(1.0, _side(side, values))).astype(complex)
    if len(roots) and roots[-1].imag:
        roots[np.abs(roots - roots[-1].conjugate()).argmin()] = roots[-1].real
    return _changes(side, from_inverse_roots(roots[:-1])[1:])


def _side(side: str, values: dict) -> Array:
    """Return a₁, a₂, … of the AR or MA polynomial, up to its last non-zero term."""
    name, _, sign = SIDES[side]
    return np.trim_zeros(sign * np.array([values[f"{name}{k + 1}"] for k in range(MOST)]), "b")


def _changes(side: str, a: Array) -> dict:
    name, _, sign = SIDES[side]
    if len(a) > MOST:
        raise ValueError(f"{side} has {len(a)} coefficients, and this explorer takes {MOST}.")
    return {f"{name}{k + 1}": sign * a[k] + 0.0 if k < len(a) else 0.0 for k in range(MOST)}


def _setting(ar: Array | list[float], ma: Array | list[float]) -> dict:
    return _changes("ar", -np.array(ar, float)) | _changes("ma", np.array(ma, float))
