"""ARMA time-series models, written to be read alongside the course."""

from importlib import import_module
from types import ModuleType

from .common.progress import progress
from .data import datasets
from .data.reader import AmbiguousFileError, read_series
from .inference.ar_table import ar_table
from .inference.checking.breusch_godfrey import breusch_godfrey
from .inference.checking.portmanteau import box_pierce, ljung_box
from .inference.checking.test_result import TestResult
from .inference.checking.unit_root import adf
from .inference.choosing.comparison import compare
from .inference.choosing.criteria import criteria, variance_criteria
from .inference.choosing.differences import choose_d
from .inference.choosing.order_search import select_order
from .inference.correlogram import acf, acf_band, pacf
from .inference.fitting.estimation import fit
from .inference.fitting.fitted import Fit
from .inference.forecasting.ar_infinity import ar_forecast
from .inference.forecasting.rolling_origin import rolling_origin
from .inference.likelihood.formula import loglik, residuals
from .inference.likelihood.surface import loglik_surface
from .inference.vector.var import fit_var, select_var
from .inference.vector.varma import fit_varma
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
