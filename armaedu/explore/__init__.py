"""The live explorers. Call one as the last line of a notebook cell."""

from .ar1 import ar1
from .ar2 import ar2
from .arma import arma
from .common_roots import common_roots
from .coverage import coverage
from .criteria import criteria
from .first_look import first_look
from .forecast import forecast
from .lag_inverse import lag_inverse
from .likelihood import likelihood
from .ma import ma
from .pacf import pacf
from .regression import regression
from .seasonal import seasonal
from .seasonal_dummies import seasonal_dummies
from .spectrum import spectrum
from .unit_root import unit_root
from .var import var
from .wold import wold
from .workbench import workbench

__all__ = [
    "ar1",
    "ar2",
    "arma",
    "common_roots",
    "coverage",
    "criteria",
    "first_look",
    "forecast",
    "lag_inverse",
    "likelihood",
    "ma",
    "pacf",
    "regression",
    "seasonal",
    "seasonal_dummies",
    "spectrum",
    "unit_root",
    "var",
    "wold",
    "workbench",
]
