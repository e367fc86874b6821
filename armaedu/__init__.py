"""ARMA time-series models. To read the formulas of the lectures as code, open `textbook`."""

from importlib import import_module
from types import ModuleType

from . import textbook
from .data import datasets
from .data.reader import AmbiguousFileError, read_series
from .inference.ar_table import ar_table
from .inference.checking.breusch_godfrey import breusch_godfrey
from .inference.checking.kpss import kpss
from .inference.checking.portmanteau import box_pierce, ljung_box
from .inference.checking.significance import TestResult
from .inference.checking.unit_root import adf
from .inference.choosing.automatic import auto_fit
from .inference.choosing.box_cox import box_cox
from .inference.choosing.comparison import compare
from .inference.choosing.criteria import criteria, variance_criteria
from .inference.choosing.differences import choose_d
from .inference.choosing.order_search import select_order
from .inference.choosing.seasonality import seasonal_strength
from .inference.correlogram import acf, acf_band, pacf
from .inference.cross_correlation import ccf, prewhiten
from .inference.fitting.estimation import fit
from .inference.fitting.fitted import Fit
from .inference.fitting.fourier import fourier
from .inference.forecasting.accuracy import diebold_mariano, mase
from .inference.forecasting.ar_infinity import ar_forecast
from .inference.forecasting.rolling_origin import rolling_origin
from .inference.likelihood.formula import loglik, residuals
from .inference.likelihood.surface import loglik_surface
from .inference.periodogram import periodogram
from .inference.vector.var import fit_var, select_var
from .inference.vector.varma import fit_varma
from .inputs.did_you_mean import no_such_name
from .moved import MOVED
from .printing.encoding import spell_out_on_standard_output
from .printing.progress_bar import progress
from .theory.arma import ARMA
from .theory.forecast import Forecast
from .theory.polynomial import L, LagPolynomial
from .theory.varma import VARMA

__version__ = "0.3.0"

spell_out_on_standard_output()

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
    "auto_fit",
    "box_cox",
    "box_pierce",
    "breusch_godfrey",
    "ccf",
    "choose_d",
    "compare",
    "criteria",
    "datasets",
    "diebold_mariano",
    "fit",
    "fit_var",
    "fit_varma",
    "fourier",
    "kpss",
    "ljung_box",
    "loglik",
    "loglik_surface",
    "mase",
    "pacf",
    "periodogram",
    "prewhiten",
    "progress",
    "read_series",
    "residuals",
    "rolling_origin",
    "seasonal_strength",
    "select_order",
    "select_var",
    "textbook",
    "variance_criteria",
]


def __getattr__(name: str) -> ModuleType:
    """Load the parts that need matplotlib or widgets on first use."""
    if name in ("plot", "explore", "practice"):
        return import_module(".charts.plot" if name == "plot" else f".{name}", __name__)
    if name in MOVED:
        return import_module(f".{name}", __name__)
    raise no_such_name(name)


def __dir__() -> list[str]:
    return [*__all__, "__version__", "explore", "plot", "practice"]
