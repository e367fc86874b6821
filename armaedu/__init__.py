"""ARMA time-series models, written to be read alongside the course."""

from importlib import import_module
from types import ModuleType

from .common.progress import progress
from .data import datasets
from .inference.correlogram import acf, acf_band, pacf
from .theory.arma import ARMA
from .theory.forecast import Forecast
from .theory.polynomial import L, LagPolynomial

__all__ = [
    "ARMA",
    "Forecast",
    "L",
    "LagPolynomial",
    "acf",
    "acf_band",
    "datasets",
    "pacf",
    "progress",
]


def __getattr__(name: str) -> ModuleType:
    """Load the parts that need matplotlib or widgets on first use."""
    if name in ("plot", "explore", "practice"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module 'armaedu' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "explore", "plot", "practice"]
