"""The unit-root explorer: a trend plus an AR(1), differenced and tested."""

from functools import cache

import numpy as np

from ..charts import Panel, band, hline, line, text, vline
from ..charts.lags import correlogram_panel
from ..charts.paths import fan, time_panel, visible_path
from ..inference.checking.dickey_fuller import dickey_fuller_pvalue
from ..inference.checking.unit_root import TERMS, ADFResult, adf
from ..inputs.arguments import Array
from ..printing.formats import signed_sum
from ..theory.arma import ARMA
from ..theory.forecast import Forecast
from ..theory.polynomial import L
from ..theory.recursion import detrend, lfilter
from .engine import Explorer, View, slider

NAMES = ("y", "Δy", "Δ²y")
TAU = np.linspace(-7, 2, 61)


def unit_root(
    phi: float = 0.8, drift: float = 0.2, n: int = 100, d: int = 0, seed: int = 3
) -> Explorer:
    """Explore y[t] = b t + u[t], with u[t] = φ u[t-1] + ε[t], on both sides of φ = 1.

    The Dickey–Fuller test rejects a unit root if τ is below its critical value. Lecture 13.

    Parameters
    ----------
    phi, drift : float
        The coefficient φ and the slope b. With φ = 1 the series is a random walk with drift.
    n, seed : int
        The length of the path, and the seed of its shocks.
    d : int
        How many differences to take before testing. With none, a fitted line is removed instead.

    Examples
    --------
    >>> print(ae.explore.unit_root(phi=1).view.verdict)
    I(1): shocks are permanent; the test (constant and trend) does not reject a unit root in y,
    correctly
    """
    controls = {
        "phi": slider("φ", phi, 0.5, 1.05, 0.005),
        "drift": slider("drift b", drift, -0.5, 0.5),
        "n": slider("n", n, 30, 1000, 10),
        "d": slider("differences d", d, 0, 2, 1),
    }
    presets = {
        "Trend stationary": {"phi": 0.6, "drift": 0.2, "n": 100, "d": 0},
        "Nearly a unit root": {"phi": 0.95, "drift": 0.2, "n": 100, "d": 0},
        "Random walk with drift": {"phi": 1.0, "drift": 0.2, "n": 100, "d": 0},
        "Differenced once": {"phi": 1.0, "drift": 0.2, "n": 100, "d": 1},
        "Over-differenced": {"phi": 1.0, "drift": 0.2, "n": 100, "d": 2},
    }
    title = "Unit roots: does the series return to its trend, and can the test tell?"
    return Explorer("unit_root", title, view, controls, presets=presets, seed=seed)


def view(phi: float, drift: float, n: int, d: int, seed: int) -> View:
    errors = ARMA([phi])
    u = visible_path(errors, n, seed)
    t = np.arange(len(u))
    y = drift * t + u
    w = np.diff(y, d) if d else detrend(y)
    test = adf(w, 0, "c") if d else adf(y, 0, "ct")
    others = drift * t + _other_histories(phi, len(u), seed)
    histories = [line(t, path, color="grey", size=0.6, opacity=0.7) for path in others]
    name = NAMES[d] if d else "y minus a fitted line"
    correlations = correlogram_panel("acf", w, _differenced(phi, d))
    correlations.title = f"ACF of {name}"
    panels = [
        _forecast_panel(errors, u, drift, n),
        time_panel("Eight other realisations", [*histories, line(t, y, size=0.8)]),
        time_panel(name, [hline(0), line(t[d:], w, size=0.8)]),
        correlations,
        _test_panel(test, NAMES[d]),
    ]
    equation = f"y[t] = {signed_sum([(drift, 't'), (1, 'u[t]')])},\N{EM SPACE}"
    equation += errors.equation().replace("y", "u")
    return View(panels, equation, *_verdict(phi, d, test))


def _other_histories(phi: float, n: int, seed: int) -> Array:
    """Return eight more paths of u, one to a row."""
    shocks = np.random.default_rng([seed, 1]).standard_normal((n, 8)).T
    if phi < 1:
        shocks[:, 0] /= np.sqrt(1 - phi**2)  # start in the stationary distribution
    return lfilter([1], [1, -phi], shocks)


def _differenced(phi: float, d: int) -> ARMA:
    """Return the model of Δᵈu. A unit root cancels one of the differences."""
    if phi == 1 and d > 0:
        return ARMA([], ((1 - L) ** (d - 1)).coefficients[1:])
    return ARMA([phi], ((1 - L) ** d).coefficients[1:])


def _forecast_panel(errors: ARMA, u: Array, drift: float, n: int) -> Panel:
    h = len(u) // 2 if errors.ar[0] <= 1 else 10
    t = np.arange(len(u) + h)
    f, trend = errors.forecast(u, h), drift * t
    y = f.history + trend[:-h]
    marks = [line(t[[0, -1]], trend[[0, -1]], color="grey", dashed=True, label="b t")]
    marks += [line(t[:-h], y, size=0.9), *fan(Forecast(f.mean + trend[-h:], f.se, y))]
    title = "Path and forecast" if len(u) == n else f"Path: first {len(u)} steps only"
    return time_panel(title, marks, span=2)


def _test_panel(test: ADFResult, name: str) -> Panel:
    density, critical = _null_density(test.trend), test.critical_values["5%"]
    at = float(np.clip(test.statistic, TAU[1], TAU[-2]))
    words = f"τ = {test.statistic:.2f}".replace("-", "−")
    beside, align = (at + 0.2, "left") if at < -2.5 else (at - 0.2, "right")
    marks = [
        band([TAU[0], critical], 0, 0.7, color="grey", label="reject"),
        line(TAU, density, color="orange", label="if a unit root"),
        vline(at, color="blue", size=1.6),
        text(beside, 0.64, words, color="blue", align=align),
    ]
    return Panel(f"Dickey–Fuller test of {name}", marks, "τ", "", (TAU[0], TAU[-1]), (0, 0.7))


@cache
def _null_density(trend: str) -> Array:
    """Return the large-sample density of τ: the slope of MacKinnon's p-value."""
    density = np.gradient([dickey_fuller_pvalue(tau, trend) for tau in TAU], TAU)
    density[TAU > 0] = np.minimum.accumulate(density[TAU > 0])  # his formula ends with a jump to 1
    return density


def _verdict(phi: float, d: int, test: ADFResult) -> tuple[str, bool]:
    """Set the test's answer against the truth, and say whether anything is amiss."""
    needed, rejected = int(phi == 1), test.statistic < test.critical_values["5%"]
    outcome = "rejects" if rejected else "does not reject"
    words = f"the test ({TERMS[test.trend]}) {outcome} a unit root in {NAMES[d]}"
    if phi > 1:
        return f"explosive, even after differencing; {words}", True
    wrong = rejected != (d >= needed)
    truth = "I(1): shocks are permanent" if needed else "trend stationary: shocks fade"
    words = f"{truth}; {words}, {'wrongly' if wrong else 'correctly'}"
    if d > needed:
        words += "; over-differenced: an MA root is on the circle"
    return words, wrong or d > needed
