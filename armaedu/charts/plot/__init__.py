"""Still pictures, reached as ``ae.plot``.

Each function returns a matplotlib figure, which is pyplot's current one: ``figure.savefig``,
``plt.savefig`` and ``plt.show`` all work. Given ``ax=``, with matplotlib axes for each of its
panels, it draws on those and returns them.
"""

from ...moved import forwarding
from .cross_correlations import ccf
from .modelling import correlogram, diagnostics, forecast, models, responses, roots
from .normality import qq
from .results import bars, estimates, heatmap, histogram
from .spectra import spectrum
from .values import panels, scatter, series, weights

__all__ = [
    "bars",
    "ccf",
    "correlogram",
    "diagnostics",
    "estimates",
    "forecast",
    "heatmap",
    "histogram",
    "models",
    "panels",
    "qq",
    "responses",
    "roots",
    "scatter",
    "series",
    "spectrum",
    "weights",
]

__getattr__ = forwarding(__name__)
