"""Panels with time on the horizontal axis: series and their forecasts."""

from typing import Any

import numpy as np
import pandas as pd

from ..inference.forecasting.outcomes import centre
from ..inputs.arguments import Array
from ..theory.arma import ARMA, forecast_arrays
from ..theory.forecast import Forecast, LevelForecast, gaussian_bounds
from ..theory.roots import outside
from .marks import Mark, band, hline, line, points
from .panel import Panel

LEVELS = (0.8, 0.95)
LARGEST_GROWTH = 1e4  # an explosive path is cut once shocks have grown by this factor


def time_panel(title: str, marks: list[Mark], **options: Any) -> Panel:
    """Put marks on a time axis, which needs no label when it shows dates."""
    xlabel = "" if any(mark.dated for mark in marks) else "t"
    return Panel(title, marks, **{"xlabel": xlabel, "whole_x": True, **options})


def trace(y: pd.Series, dots: bool = False, **style: Any) -> list[Mark]:
    """Mark a series as a line that breaks at gaps, with a dot on any value that stands alone."""
    seen = np.pad(y.notna().to_numpy(), 1)
    alone = seen[1:-1] & (dots | ~(seen[:-2] | seen[2:]))
    spots = {"color": style.get("color", "blue"), "size": 1.0 if dots else 0.5}
    marks = [points(y.index[alone], y[alone], **spots)] if alone.any() else []
    return [*marks, line(y.index, y, **style)]


def visible_path(model: ARMA, n: int, seed: int | None) -> Array:
    """Simulate `n` values, or fewer if the path explodes out of any picture before then."""
    if outside(model.ar_inverse_roots).any():
        steps = np.log(LARGEST_GROWTH) / np.log(abs(model.ar_inverse_roots[0]))
        n = min(n, max(int(steps), model.phi.degree + 22))
    return model.simulate(n, seed)


def path_panel(model: ARMA, y: Array, h: int = 0, n: int = 0, span: int = 1) -> Panel:
    """Show a simulated path with its mean and `h` forecasts; say so if it stops short of `n`."""
    marks = [line(np.arange(len(y)), y, size=1 if len(y) < 300 else 0.7)]
    if model.is_stationary:
        marks.insert(0, hline(model.mean, dashed=True, label="mean" if h and model.mean else ""))
    if len(y) < n:
        return time_panel(f"Path: first {len(y)} steps only", marks, span=span)
    if h:  # as fan(model.forecast(y, h)), without pandas, for an explorer's every frame
        mean, se = forecast_arrays(model, marks[-1].y, h)
        bounds = {level: gaussian_bounds(mean, se, level) for level in LEVELS}
        marks += _fan(len(y) + np.arange(-1.0, h), marks[-1].y[-1], mean, bounds, "forecast", False)
    return time_panel("Path and forecast" if h else "Path", marks, span=span)


def forecast_panel(
    forecast: Forecast | LevelForecast,
    actual: pd.Series | None = None,
    last: int | None = None,
    levels: tuple[float, ...] = LEVELS,
) -> Panel:
    """Show the `last` observations, the fan of forecasts, and what happened if it is known."""
    past = forecast.history.iloc[-(last or 0) :]
    marks = [*trace(past, label="observed"), *fan(forecast, levels)]
    if isinstance(forecast, Forecast) and forecast.long_run_mean is not None:
        marks.insert(0, hline(forecast.long_run_mean, dashed=True, label="mean"))
    if actual is not None:
        marks += trace(actual, color="ink", size=0.9, label="what happened")
    return time_panel("Forecast" if past.name is None else f"Forecast of {past.name}", marks)


def fan(forecast: Forecast | LevelForecast, levels: tuple[float, ...] = LEVELS) -> list[Mark]:
    """Mark the forecasts and their intervals, opening from the last observation."""
    history, middle = forecast.history, centre(forecast)
    last = line(history.index[-1:], history.to_numpy()[-1:])
    ahead = line(middle.index, middle.to_numpy())
    bounds = {level: forecast.interval(level).to_numpy() for level in levels}
    name = "median forecast" if isinstance(forecast, LevelForecast) else "forecast"
    return _fan(np.append(last.x, ahead.x), last.y[0], ahead.y, bounds, name, ahead.dated)


def _fan(
    x: Array, start: float, middle: Array, bounds: dict[float, Array], name: str, dated: bool
) -> list[Mark]:
    label = " and ".join(f"{100 * level:g}%" for level in sorted(bounds))
    label += " intervals" if len(bounds) > 1 else " interval"
    edges = [np.concatenate([[(start, start)], edge]) for edge in bounds.values()]
    edges = [np.minimum(edge, edge[np.isfinite(edge)].max()) for edge in edges]  # if unbounded
    style: dict[str, Any] = {"color": "orange", "dated": dated}
    return [
        line(x, np.concatenate([[start], middle]), size=1.4, label=name, **style),
        *(band(x, *edge.T, label=label, **style) for edge in edges),
    ]
