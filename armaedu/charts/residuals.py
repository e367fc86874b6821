"""Panels that check residuals, and the histogram that Monte Carlo runs use too."""

import re
from typing import Any

import numpy as np
from scipy.special import betaincinv, ndtri

from ..inference.fitting.fitted import Fit
from ..inputs.arguments import Array, integer
from .lags import correlogram_panel
from .marks import Mark, band, bars, hline, line, points
from .panel import Panel
from .paths import time_panel, trace


def histogram(values: Any, bins: Any = 30, **style: Any) -> Mark:
    """Mark a histogram on the density scale. Values beyond the bins still count in the total."""
    values = np.asarray(values, dtype=float)
    values = values[~np.isnan(values)]
    counts, edges = np.histogram(values[np.isfinite(values)], bins)
    width = np.diff(edges)
    return bars(edges[:-1] + width / 2, counts / (len(values) * width), 0.94 * width, **style)


def residual_panels(fit: Fit, lags: int | None = None) -> list[Panel]:
    """Return the residuals in time, their ACF, their histogram and the Ljung–Box p-values."""
    residuals, e = fit.residuals, fit.residuals.to_numpy()
    seen = e[~np.isnan(e)]
    n, usual = len(seen), max(20, 2 * fit.seasonal[3] + 2 if fit.seasonal else 0)
    lags = min(usual, n // 2) if lags is None else integer(lags, "lags", 1, n - 1)
    fitted = sum(bool(re.fullmatch(r"s?(ar|ma)\d+", str(name))) for name in fit.cov.index)
    in_time = time_panel("Residuals", [hline(0), *trace(residuals, size=0.8)])
    correlations = correlogram_panel("acf", e, lags=lags)
    reach = min(1.08, 4 / np.sqrt(n))
    correlations.title, correlations.ylim = "Residual ACF", (-reach, reach)
    return [in_time, correlations, _against_normal(seen), _ljung_box_panel(fit, fitted, lags)]


def qq_panel(values: Any, title: str = "Normal QQ plot") -> Panel:
    """Show sorted values against normal quantiles, with the line through the quartiles, as R does.

    The band holds each point of a normal sample 95% of the time, were that line the true one.
    """
    y = np.sort(np.asarray(values, dtype=float))
    y = y[~np.isnan(y)]
    n, rank = len(y), np.arange(1, len(y) + 1)
    a = 3 / 8 if n <= 10 else 1 / 2
    z = ndtri((rank - a) / (n + 1 - 2 * a))
    lower, upper = np.quantile(y, [0.25, 0.75])
    middle, slope = (lower + upper) / 2, (upper - lower) / (2 * ndtri(0.75))
    k = np.unique(np.searchsorted(z, np.linspace(z[0], z[-1], 60)))  # enough for a smooth band
    edges = middle + slope * ndtri(betaincinv(k + 1, n - k, [[0.025], [0.975]]))
    marks = [
        band(z[k], *edges, color="grey", label="95% band"),
        line(z[[0, -1]], middle + slope * z[[0, -1]], color="orange", label="normal"),
        points(z, y, size=0.8, opacity=0.8),
    ]
    return Panel(title, marks, "normal quantile", "sorted value")


def _against_normal(e: Array) -> Panel:
    z = np.linspace(-4, 4, 81)
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    marks = [
        histogram(e / np.sqrt(np.mean(e**2)), int(np.clip(1.5 * np.sqrt(len(e)), 6, 40))),
        line(z, density, color="orange", label="normal"),
    ]
    return Panel("Distribution", marks, "standardised residual", "density")


def _ljung_box_panel(fit: Fit, fitted: int, lags: int) -> Panel:
    tested = np.arange(fitted + 1, lags + 1)
    if len(tested) == 0:
        message = f"The test needs more lags than the {fitted} fitted coefficients."
        return Panel("Ljung–Box p-values", message=message)
    pvalues = [fit.ljung_box(int(m)).pvalue for m in tested]
    marks = [hline(0.05, color="orange", dashed=True, label="5% level"), points(tested, pvalues)]
    box: dict[str, Any] = {"xlim": (0, lags + 0.9), "ylim": (-0.05, 1.05), "whole_x": True}
    return Panel("Ljung–Box p-values", marks, "lags tested", **box)
