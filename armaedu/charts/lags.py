"""Panels with the lag on the horizontal axis: correlograms and weights."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..inference.correlogram import acf, acf_band, autocorrelations, half_widths, pacf
from ..inputs.arguments import Array
from ..theory.arma import ARMA
from ..theory.moments import durbin_levinson
from ..theory.roots import outside
from .marks import Mark, band, hline, line, points, stems
from .panel import Panel

ZERO = hline(0)


def lag_panel(title: str, marks: list[Mark], **options: Any) -> Panel:
    """Put marks over a zero line, with whole-number lags."""
    return Panel(title, [ZERO, *marks], **{"xlabel": "lag", "whole_x": True, **options})


def correlogram_panel(
    kind: str,
    y: Any = None,
    model: ARMA | None = None,
    lags: int = 20,
    bartlett: bool = False,
    method: str = "durbin-levinson",
    span: int = 1,
) -> Panel:
    """Show the "acf" or "pacf" of a sample, of a model, or of both, from lag 1."""
    h, marks, message = np.arange(1, lags + 1), [], ""
    y, size = None if y is None else np.asarray(y, dtype=float), 1.0 if lags <= 26 else 0.7
    if y is not None and np.fmin.reduce(y) == np.fmax.reduce(y):
        message = "A constant series has no sample correlations."
    elif y is not None:
        n, label = min(lags, len(y) - 1), "95% band" if model is None else ""
        sample, shaded = _sample(kind, y, n, bartlett and kind == "acf", method, label)
        marks += [shaded, stems(h[:n], sample[1:], size=size, label="" if label else "sample")]
    if model is not None and not model.is_stationary:
        message = f"{why_not_stationary(model)}: no theoretical {kind.upper()} exists."
    elif model is not None:
        theory = getattr(model, kind)(lags)[1:]
        if y is None:
            marks.append(stems(h, theory, color="orange", size=size))
        else:
            if kind == "acf":
                marks.append(line(h, theory, color="orange", size=0.6, opacity=0.6))
            marks.append(points(h, theory, color="orange", shape="ring", size=size, label="theory"))
    return lag_panel(
        kind.upper(), marks, xlim=(0, lags + 0.9), ylim=(-1.08, 1.08), message=message, span=span
    )


def _sample(
    kind: str, y: Array, n: int, bartlett: bool, method: str, label: str
) -> tuple[Array, Mark]:
    """Return the sample ACF or PACF, and its band."""
    if method != "durbin-levinson" or np.isnan(y).any():
        sample = acf(y, n, missing="skip") if kind == "acf" else pacf(y, n, method, missing="skip")
        return sample, _band(acf_band(y, n, bartlett=bartlett, missing="skip"), label)
    rho = autocorrelations(y, n)  # the same without the gate, for an explorer's every frame
    if bartlett:
        return rho, _band(half_widths(rho, len(y), 0.95, True), label)
    return rho if kind == "acf" else durbin_levinson(rho), _white_band(n, len(y), label)


@lru_cache(maxsize=8)
def _white_band(n: int, length: int, label: str) -> Mark:
    return _band(half_widths(np.zeros(n + 1), length, 0.95, False), label)


def _band(half: Array, label: str) -> Mark:
    steps = np.add.outer(np.arange(1, len(half)), [-0.5, 0.5]).ravel()
    return band(steps, -half[1:].repeat(2), half[1:].repeat(2), color="grey", label=label)


def zoomed(*panels: Panel) -> list[Panel]:
    """Give panels one vertical scale that their marks fill: for correlograms, in place of ±1."""
    heights = np.concatenate([mark.y for panel in panels for mark in panel.marks])
    low, high = np.nanmin(heights), np.nanmax(heights)
    if high > low:
        for panel in panels:
            panel.ylim = (low - 0.1 * (high - low), high + 0.1 * (high - low))
    return list(panels)


def psi_panel(model: ARMA, lags: int = 20, span: int = 1) -> Panel:
    """Show the impulse response."""
    message = "" if model.is_stationary else "The response does not decay."
    marks = [stems(np.arange(lags + 1), model.psi(lags), color="orange")]
    return lag_panel("Impulse response ψ", marks, ylim=(-1.25, 1.25), message=message, span=span)


def pi_panel(model: ARMA, lags: int = 20, span: int = 1) -> Panel:
    """Show the weights that recover a shock from the present and past of the series."""
    message = "" if model.is_invertible else "Not invertible: the weights do not decay."
    marks = [stems(np.arange(lags + 1), model.pi(lags), color="green")]
    return lag_panel("π weights: φ(L)/θ(L)", marks, ylim=(-1.25, 1.25), message=message, span=span)


def why_not_stationary(model: ARMA) -> str:
    """Name the way in which a model fails to be stationary."""
    return "Explosive" if outside(model.ar_inverse_roots).any() else "Unit root"
