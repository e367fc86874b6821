"""The explorer of the partial autocorrelation."""

import numpy as np

from ..charts import Panel, band, bars, handle, hline, line, points, vline
from ..charts.lags import correlogram_panel, lag_panel
from ..charts.paths import path_panel, visible_path
from ..inference.ols import Regression, lag_matrix, ols
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.roots import outside
from .engine import Explorer, View, slider
from .verdicts import stability

LAGS = 12
PLAIN, PARTIAL, REGRESSION = "Plain scatter", "Partial scatter", "Regression, ± 2 s.e."


def pacf(
    k: int = 2,
    phi1: float = 1.144123,
    phi2: float = -0.5,
    phi3: float = 0.0,
    n: int = 500,
    seed: int = 3,
) -> Explorer:
    """See what lag k adds to the lags before it: its regression, its partial scatter, the PACF.

    The partial autocorrelation α(k) is the last coefficient in the regression of y[t] on its
    first k lags. Lecture 5; `textbook.pacf` has the recursion.

    Parameters
    ----------
    k : int
        The lag to examine.
    phi1, phi2, phi3 : float
        The coefficients of the true model.
    n, seed : int
        The length of the sample, and the seed of its shocks.

    Examples
    --------
    >>> print(ae.explore.pacf(k=2).view.verdict)
    lag 2 has coefficient −0.476 (s.e. 0.039), beyond two s.e. of zero; true α(2) = −0.500
    """
    controls = {
        "k": slider("lag k", k, 1, LAGS, 1),
        "phi1": slider("φ₁", phi1, -2, 2),
        "phi2": slider("φ₂", phi2, -1.2, 1.2),
        "phi3": slider("φ₃", phi3, -1.2, 1.2),
        "n": slider("n", n, 40, 1000, 10),
    }
    presets = {
        "Ten-period cycle": {"k": 2, "phi1": 1.144123, "phi2": -0.5, "phi3": 0.0},
        "AR(1)": {"k": 2, "phi1": 0.8, "phi2": 0.0, "phi3": 0.0},
        "A skipped lag": {"k": 2, "phi1": 0.5, "phi2": 0.0, "phi3": 0.4},
        "White noise": {"k": 1, "phi1": 0.0, "phi2": 0.0, "phi3": 0.0},
        "Random walk": {"k": 1, "phi1": 1.0, "phi2": 0.0, "phi3": 0.0},
    }
    title = "Partial autocorrelation: what does lag k add?"
    return Explorer(
        "pacf",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=["phi3"],
        handle_names={"k": "The lag k"},
    )


def view(k: int, phi1: float, phi2: float, phi3: float, n: int, seed: int) -> View:
    m = ARMA([phi1, phi2, phi3])
    y = visible_path(m, n, seed)
    path, acf_panel = path_panel(m, y, n=n), correlogram_panel("acf", y, m, LAGS)
    acf_panel.marks = [vline(k, dashed=True), *acf_panel.marks]
    if outside(m.ar_inverse_roots).any():
        reason = "Explosive: the last few values would dominate the regression."
        top = [Panel(title, message=reason) for title in (PLAIN, PARTIAL, REGRESSION)]
        bottom = [path, acf_panel, correlogram_panel("pacf", y, m, LAGS)]
        return View(top + bottom, m.equation(), stability(m), alert=True)

    X = lag_matrix(y, k, constant=True)
    fit, pair = ols(y[k:], X), np.column_stack([y[k:], X[:, -1]])
    unexplained = pair - X[:, :-1] @ np.linalg.lstsq(X[:, :-1], pair, rcond=None)[0]
    last, se = fit.params[-1], fit.se[-1]
    panels = [
        _scatter(PLAIN, pair - pair.mean(axis=0), f"y, {k} back", "y now"),
        _scatter(PARTIAL, unexplained, f"y, {k} back: residual", "y now: residual"),
        _coefficients(fit),
        path,
        acf_panel,
        _pacf_panel(y, m, k, last),
    ]
    words = f"lag {k} has coefficient {last:.3f} (s.e. {se:.3f})"
    if m.is_stationary:
        words += f", {'beyond' if abs(last) > 2 * se else 'within'} two s.e. of zero; "
        words += f"true α({k}) = {m.pacf(k)[k]:.3f}"
    else:
        words = f"{stability(m)}; {words}"
    return View(panels, m.equation(), words.replace("-", "−"), alert=not m.is_stationary)


def drag(name: str, x: float, y: float, values: dict) -> dict:
    return {"k": x}


def _scatter(title: str, pair: Array, xlabel: str, ylabel: str) -> Panel:
    """Show two centred columns with their least-squares line."""
    now, then = pair.T
    slope, reach = then @ now / (then @ then), float(np.ceil(3.6 * now.std()))
    ends, label = np.array([-reach, reach]), f"slope {slope:.3f}"
    marks = [
        hline(0),
        points(then, now, size=0.6, opacity=0.45),
        line(ends, slope * ends, color="orange", size=1.4, label=label.replace("-", "−")),
    ]
    return Panel(title, marks, xlabel, ylabel, (-reach, reach), (-reach, reach), clip=True)


def _coefficients(fit: Regression) -> Panel:
    """Show each slope with its error bar, and pick out the last."""
    b, se = fit.params[1:], fit.se[1:]
    j = np.arange(1, len(b) + 1)
    whiskers = np.column_stack([b - 2 * se, b + 2 * se, np.full(len(b), np.nan)])
    marks = [
        bars(j[:-1], b[:-1]),
        bars(j[-1], b[-1], color="purple", opacity=0.8, label="last coefficient"),
        line(np.repeat(j, 3), whiskers.ravel(), color="ink"),
    ]
    return lag_panel(REGRESSION, marks, xlim=(0, LAGS + 0.9), ylim=(-1.4, 1.4))


def _pacf_panel(y: Array, m: ARMA, k: int, last: float) -> Panel:
    """Show the PACF by OLS, with a band of one standard error inside the usual one."""
    panel, se = correlogram_panel("pacf", y, m, LAGS, method="ols"), len(y) ** -0.5
    panel.title = "PACF by OLS"
    inner = band([0.5, LAGS + 0.5], -se, se, color="grey")
    chosen = handle("k", k, last, color="purple", shape="diamond", label="k")
    panel.marks = [inner, *panel.marks, chosen]
    return panel
