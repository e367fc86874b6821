"""Still pictures, reached as ``ae.plot``. Each function returns a matplotlib figure."""

from .modelling import correlogram, diagnostics, forecast, models, responses, roots
from .results import bars, estimates, heatmap, histogram
from .values import panels, scatter, series, weights

__all__ = [
    "bars",
    "correlogram",
    "diagnostics",
    "estimates",
    "forecast",
    "heatmap",
    "histogram",
    "models",
    "panels",
    "responses",
    "roots",
    "scatter",
    "series",
    "weights",
]
