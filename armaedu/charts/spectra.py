"""Panels with frequency on the horizontal axis."""

from typing import Any

import numpy as np
import pandas as pd

from ..inputs.arguments import Array
from ..theory.arma import ARMA
from .lags import why_not_stationary
from .marks import Mark, line
from .panel import Panel

DEPTH = 1e-7  # on a log axis, a notch is cut off at this share of the highest peak


def spectrum_panel(
    sample: pd.Series | None = None, model: ARMA | None = None, log: bool = True, span: int = 1
) -> Panel:
    """Show a periodogram, a model's spectrum, or both. With `log`, heights are log₁₀."""
    marks: list[Mark] = []
    message, both = "", sample is not None and model is not None
    if sample is not None:
        marks.append(curve(sample.index, sample, log, size=0.8, label="periodogram" * both))
    if model is not None and model.is_stationary:
        nu = frequencies_of(model)
        style: dict[str, Any] = {"color": "orange", "size": 1.4, "label": "model" * both}
        marks.append(curve(nu, model.spectrum(nu), log, **style))
    elif model is not None:
        message = f"{why_not_stationary(model)}: no spectrum exists."
    title = "Periodogram" if model is None else "Spectrum"
    panel = Panel(title, marks, "frequency, in cycles a period", message=message, span=span)
    panel.xlim, panel.log_y, panel.ylabel = (0, 0.5), log, "log scale" * log
    if marks and not log:
        panel.ylim = (0, 1.08 * max(mark.y.max() for mark in marks))
    return panel


def frequencies_of(model: ARMA) -> Array:
    """Return a grid from 0 to ½ with the angle of each root, so that no narrow peak is missed."""
    angles = np.angle(np.append(model.ar_inverse_roots, model.ma_inverse_roots))
    return np.union1d(np.linspace(0, 0.5, 301), np.abs(angles) / (2 * np.pi))


def curve(nu: Any, power: Any, log: bool, **style: Any) -> Mark:
    """Mark power against frequency."""
    power = np.asarray(power)
    return line(nu, np.log10(np.maximum(power, DEPTH * power.max())) if log else power, **style)
