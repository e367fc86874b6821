"""A forecast fan with a movable origin, the futures it summarises, and what happened."""

import numpy as np
from scipy.special import ndtri

from ..charts import band, handle, hline, line, points
from ..charts.lags import lag_panel, psi_panel
from ..charts.marks import Mark
from ..charts.paths import fan, time_panel
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.forecast import Forecast
from ..theory.recursion import lfilter
from .engine import Explorer, View, slider
from .verdicts import verdict

LENGTH, LONGEST = 140, 40


def forecast(
    phi: float = 0.7,
    theta: float = 0.5,
    h: int = 20,
    level: int = 95,
    origin: int = 80,
    futures: int = 8,
    seed: int = 5,
) -> Explorer:
    """Forecast an ARMA(1,1) with mean 0 and σ = 1 from any date, and compare with the outcome.

    The error at horizon h has variance σ²(1 + ψ₁² + … + ψ²ₕ₋₁). Lecture 11; `textbook.forecast`
    has the recursion.

    Parameters
    ----------
    phi, theta : float
        The coefficients, which the forecaster knows.
    h, level : int
        The longest horizon, and the level of the interval in per cent.
    origin : int
        The last date that the forecaster sees.
    futures : int
        How many possible futures to draw.
    seed : int
        The seed of the shocks.

    Examples
    --------
    >>> print(ae.explore.forecast(phi=0.7, theta=0.5).view.verdict)
    stationary; invertible; the 95% interval contains 20 of 20 outcomes
    """
    controls = {
        "phi": slider("φ", phi, -1.03, 1.03),
        "theta": slider("θ", theta, -1.5, 1.5),
        "h": slider("horizon", h, 1, LONGEST, 1),
        "level": slider("level, %", level, 50, 99, 1),
        "origin": slider("origin", origin, 5, LENGTH - LONGEST, 1),
        "futures": slider("futures", futures, 0, 30, 1),
    }
    presets = {
        "ARMA(1,1)": {"phi": 0.7, "theta": 0.5},
        "MA(1)": {"phi": 0.0, "theta": 0.9},
        "Persistent": {"phi": 0.95, "theta": 0.0},
        "Random walk": {"phi": 1.0, "theta": 0.0},
    }
    title = "Forecasting: drag the origin along the series"
    return Explorer(
        "forecast",
        title,
        view,
        controls,
        presets=presets,
        drag=drag,
        seed=seed,
        more=["futures"],
        handle_names={"origin": "Forecast origin"},
    )


def view(
    phi: float, theta: float, h: int, level: int, origin: int, futures: int, seed: int
) -> View:
    m = ARMA([phi], [theta])
    y, t = m.simulate(LENGTH + 1, seed), np.arange(LENGTH + 1)
    f = m.forecast(y[: origin + 1], h)
    steps, seen = np.arange(1, h + 1), slice(origin, origin + h + 1)
    marks = [
        hline(0, dashed=True),
        line(t, y, color="grey", size=0.4, opacity=0.4),
        *_future_marks(y[origin], origin, possible_futures(phi, theta, f, futures, seed)),
        line(t[: origin + 1], y[: origin + 1]),
        *fan(f, (level / 100,)),
        line(t[seen], y[seen], color="ink", label="what happened"),
        handle("origin", origin, y[origin], label="origin"),
    ]
    se, errors = f.se.to_numpy(), y[seen][1:] - f.mean.to_numpy()
    half = ndtri(0.5 + level / 200) * se
    growth: list[Mark] = [points(steps, se, color="orange")]
    if m.is_stationary:
        growth.append(hline(np.sqrt(m.variance), dashed=True, label="s.d. of the series"))
    misses = [band(steps, -half, half, color="orange"), points(steps, errors)]
    ahead = {"xlabel": "horizon", "xlim": (0, h + 1)}
    spread = lag_panel("Standard error", growth, ylim=(0, 4), **ahead)
    spread.message = "" if m.is_stationary else "Not stationary: it grows without limit."
    panels = [
        time_panel("Forecast", marks, xlim=(0, LENGTH), ylim=(-7, 7), span=3),
        psi_panel(m, 14),
        spread,
        lag_panel("Forecast errors", misses, ylim=(-6, 6), **ahead),
    ]
    held = f"the {level}% interval contains {np.sum(np.abs(errors) <= half)} of {h} outcomes"
    return View(panels, m.equation(3), f"{verdict(m)}; {held}", not m.is_stationary)


def drag(handle: str, x: float, y: float, values: dict) -> dict:
    return {"origin": round(x)}


def possible_futures(phi: float, theta: float, f: Forecast, count: int, seed: int) -> Array:
    """Draw `count` continuations, one to a row, from their distribution given the past."""
    draws = np.random.default_rng([seed, 1]).standard_normal((count, LONGEST + 1))
    h = len(f.mean)
    # A finite past leaves the last shock in doubt; its effect fades at the rate φ.
    doubt = np.sqrt(max(f.se.iloc[0] ** 2 - 1, 0)) * draws[:, :1] * phi ** np.arange(h)
    news = lfilter([1, theta], [1, -phi], draws[:, 1 : h + 1]) if count else 0
    return f.mean.to_numpy() + doubt + news


def _future_marks(start: float, origin: int, paths: Array) -> list[Mark]:
    t = origin + np.arange(paths.shape[1] + 1)
    return [line(t, np.append(start, p), color="orange", size=0.4, opacity=0.5) for p in paths]
