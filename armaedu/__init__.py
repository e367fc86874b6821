"""ARMA time-series models, written to be read alongside the course."""

from importlib import import_module
from types import ModuleType

from .common.progress import progress
from .data import datasets
from .data.reader import AmbiguousFileError, read_series
from .inference.ar_table import ar_table
from .inference.breusch_godfrey import breusch_godfrey
from .inference.comparison import compare
from .inference.correlogram import acf, acf_band, pacf
from .inference.criteria import criteria, variance_criteria
from .inference.differences import choose_d
from .inference.estimation import fit
from .inference.evaluation import rolling_origin
from .inference.fitted import Fit
from .inference.known_model import ar_forecast, loglik, residuals
from .inference.portmanteau import box_pierce, ljung_box
from .inference.results import TestResult
from .inference.selection import select_order
from .inference.surface import loglik_surface
from .inference.unit_root import adf
from .inference.var import fit_var, select_var
from .inference.varma_ml import fit_varma
from .theory.arma import ARMA
from .theory.forecast import Forecast
from .theory.polynomial import L, LagPolynomial
from .theory.varma import VARMA

__version__ = "0.2.0"

__all__ = [
    "ARMA",
    "AmbiguousFileError",
    "Fit",
    "Forecast",
    "L",
    "LagPolynomial",
    "TestResult",
    "VARMA",
    "acf",
    "acf_band",
    "adf",
    "ar_forecast",
    "ar_table",
    "box_pierce",
    "breusch_godfrey",
    "choose_d",
    "compare",
    "criteria",
    "datasets",
    "fit",
    "fit_var",
    "fit_varma",
    "ljung_box",
    "loglik",
    "loglik_surface",
    "pacf",
    "progress",
    "read_series",
    "residuals",
    "rolling_origin",
    "select_order",
    "select_var",
    "variance_criteria",
]


def __getattr__(name: str) -> ModuleType:
    """Load the parts that need matplotlib or widgets on first use."""
    if name in ("plot", "explore", "practice"):
        return import_module(".charts.plot" if name == "plot" else f".{name}", __name__)
    raise AttributeError(f"module 'armaedu' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__", "explore", "plot", "practice"]
