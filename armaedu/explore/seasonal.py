"""The seasonal ARMA explorer: one regular and one seasonal factor on each side."""

import numpy as np

from ..charts import Panel, points, vline
from ..charts.lags import correlogram_panel
from ..charts.paths import path_panel, visible_path
from ..charts.roots import circle_panel
from ..theory.arma import ARMA
from ..theory.roots import inside, outside
from .engine import Explorer, View, slider, switch
from .verdicts import invertibility, stability


def seasonal(
    phi: float = 0.5,
    theta: float = 0.0,
    Phi: float = 0.7,
    Theta: float = 0.0,
    s: int = 12,
    n: int = 240,
    seed: int = 2,
) -> Explorer:
    """Explore (1 − φL)(1 − ΦLˢ) y[t] = (1 + θL)(1 + ΘLˢ) ε[t].

    The factor 1 − ΦLˢ has s inverse roots, each of modulus |Φ|^(1/s). Lecture 15.

    Parameters
    ----------
    phi, theta, Phi, Theta : float
        The regular and the seasonal coefficients. φ = 1 is a difference, Φ = 1 a seasonal one.
    s : int
        The number of seasons in a year, from 2 to 12.
    n, seed : int
        The length of the path, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.seasonal(phi=0, Phi=0.8, s=4).view.verdict)
    stationary; a ring of 4 AR inverse roots of modulus 0.946
    """
    controls = {
        "Phi": slider("seasonal Φ", Phi, -1.1, 1.1),
        "Theta": slider("seasonal Θ", Theta, -1.1, 1.1),
        "phi": slider("φ", phi, -1.1, 1.1),
        "theta": slider("θ", theta, -1.1, 1.1),
        "s": slider("s", s, 2, 12, 1),
        "n": slider("n", n, 60, 600, 12),
        "differenced": switch("difference before the ACF", False),
    }
    presets = {
        "Seasonal AR": _setting(Phi=0.8, s=4),
        "Both AR factors": _setting(phi=0.5, Phi=0.7),
        "Both MA factors": _setting(theta=0.6, Theta=0.8),
        "Seasonal random walk": _setting(Phi=1.0, s=4),
        "Airline": _setting(1.0, -0.4018, 1.0, -0.5569),
    }
    title = "Seasonal ARMA: dependence on the last period, and on last year"
    return Explorer("seasonal", title, view, controls, presets=presets, seed=seed, more=["n"])


def view(
    Phi: float, Theta: float, phi: float, theta: float, s: int, n: int, differenced: bool, seed: int
) -> View:
    m = ARMA([phi], [theta], seasonal_ar=[Phi], seasonal_ma=[Theta], period=s)
    y, lags = visible_path(m, n, seed), max(3 * s + 2, 18)
    w, of_w, name = y, m, ""
    if differenced and 1 in (phi, Phi):  # take out each factor that is a difference
        ar, sar = [phi], [Phi]
        if phi == 1:
            w, ar = np.diff(w), [0.0]
        if Phi == 1:
            w, sar = w[s:] - w[:-s], [0.0]
        of_w = ARMA(ar, [theta], seasonal_ar=sar, seasonal_ma=[Theta], period=s)
        name = " after differencing"
    panels = [path_panel(m, y, h=max(2 * s, 16), n=n, span=4), _rings_panel(m)]
    for kind in ("acf", "pacf"):
        panel = correlogram_panel(kind, w, of_w, lags, span=3)
        years = range(s, lags + 1, s)
        panel.marks = [*(vline(h, size=0.4, dashed=True) for h in years), *panel.marks]
        panel.title, panel.xticks = panel.title + name, {h: str(h) for h in (1, *years)}
        panels.append(panel)
    words = f"{stability(m)}; {invertibility(m)}" if m.theta.degree else stability(m)
    if Phi and Phi == -Theta:  # shocks then pass through the regular factors alone
        words = f"the two seasonal factors cancel; the rest: {stability(ARMA([phi]))}"
    elif Phi:
        words += f"; a ring of {s} AR inverse roots of modulus {abs(Phi) ** (1 / s):.3f}"
    hidden = () if 1 in (phi, Phi) else ("differenced",)
    alert = not (m.is_stationary and m.is_invertible)
    return View(panels, m.equation(), words, alert=alert, hidden=hidden, columns=6)


def _rings_panel(m: ARMA) -> Panel:
    """Show the inverse roots. They lie very near the circle, so markers say on which side."""
    ar = m.ar_inverse_roots
    stable, explosive = np.array([inside(z) for z in ar], bool), outside(ar)
    panel = circle_panel(ar[stable], m.ma_inverse_roots, span=2)
    for roots, label, color, shape in (
        (ar[~stable & ~explosive], "unit AR", "ink", "ring"),
        (ar[explosive], "explosive AR", "purple", "cross"),
    ):
        if len(roots):
            mark = points(roots.real, roots.imag, label=label, color=color, shape=shape, size=1.3)
            panel.marks, panel.message = [*panel.marks, mark], ""
    panel.xlim = panel.ylim = (-1.15, 1.15)
    return panel


def _setting(
    phi: float = 0.0, theta: float = 0.0, Phi: float = 0.0, Theta: float = 0.0, s: int = 12
) -> dict[str, float]:
    return {"phi": phi, "theta": theta, "Phi": Phi, "Theta": Theta, "s": s, "differenced": False}
