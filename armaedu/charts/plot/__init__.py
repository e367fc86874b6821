"""Still pictures, reached as ``ae.plot``. Each function returns a matplotlib figure."""

from .modelling import correlogram, diagnostics, forecast, models, responses, roots
from .values import histogram, panels, scatter, series, weights

__all__ = [
    "correlogram",
    "diagnostics",
    "forecast",
    "histogram",
    "models",
    "panels",
    "responses",
    "roots",
    "scatter",
    "series",
    "weights",
]
