"""Panels that check residuals, and the histogram that Monte Carlo runs use too."""

import re
from typing import Any

import numpy as np

from ..common.arguments import Array, integer
from ..inference.checking.portmanteau import ljung_box
from ..inference.fitting.fitted import Fit
from .lags import correlogram_panel
from .marks import Mark, bars, hline, line, points
from .panel import Panel
from .paths import time_panel


def histogram(values: Any, bins: Any = 30, **style: Any) -> Mark:
    """Mark a histogram on the density scale. Values beyond the bins still count in the total."""
    values = np.asarray(values, dtype=float)
    counts, edges = np.histogram(values[np.isfinite(values)], bins)
    width = np.diff(edges)
    return bars(edges[:-1] + width / 2, counts / (len(values) * width), 0.94 * width, **style)


def residual_panels(fit: Fit, lags: int | None = None) -> list[Panel]:
    """Return the residuals in time, their ACF, their histogram and the Ljung–Box p-values."""
    residuals, e = fit.residuals, fit.residuals.to_numpy()
    usual = max(20, 2 * fit.seasonal[3] + 2 if fit.seasonal else 0)
    lags = min(usual, len(e) // 2) if lags is None else integer(lags, "lags", 1, len(e) - 1)
    fitted = sum(bool(re.fullmatch(r"s?(ar|ma)\d+", str(name))) for name in fit.cov.index)
    in_time = time_panel("Residuals", [hline(0), line(residuals.index, e, size=0.8)])
    correlations = correlogram_panel("acf", e, lags=lags)
    reach = min(1.08, 4 / np.sqrt(len(e)))
    correlations.title, correlations.ylim = "Residual ACF", (-reach, reach)
    return [in_time, correlations, _against_normal(e), _ljung_box_panel(e, fitted, lags)]


def _against_normal(e: Array) -> Panel:
    z = np.linspace(-4, 4, 81)
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    marks = [
        histogram(e / np.sqrt(np.mean(e**2)), int(np.clip(1.5 * np.sqrt(len(e)), 6, 40))),
        line(z, density, color="orange", label="normal"),
    ]
    return Panel("Distribution", marks, "standardised residual", "density")


def _ljung_box_panel(e: Array, fitted: int, lags: int) -> Panel:
    tested = np.arange(fitted + 1, lags + 1)
    if len(tested) == 0:
        message = f"The test needs more lags than the {fitted} fitted coefficients."
        return Panel("Ljung–Box p-values", message=message)
    pvalues = [ljung_box(e, int(m), fitted).pvalue for m in tested]
    marks = [hline(0.05, color="orange", dashed=True, label="5% level"), points(tested, pvalues)]
    box: dict[str, Any] = {"xlim": (0, lags + 0.9), "ylim": (-0.05, 1.05), "whole_x": True}
    return Panel("Ljung–Box p-values", marks, "lags tested", **box)
