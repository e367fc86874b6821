"""The live explorers. Call one as the last line of a notebook cell."""

from .ar1 import ar1
from .ar2 import ar2
from .arma import arma
from .lag_inverse import lag_inverse
from .seasonal import seasonal
from .seasonal_dummies import seasonal_dummies
from .unit_root import unit_root
from .var import var
from .wold import wold

__all__ = [
    "ar1",
    "ar2",
    "arma",
    "lag_inverse",
    "seasonal",
    "seasonal_dummies",
    "unit_root",
    "var",
    "wold",
]
