"""One series under one model: what the workbench computes, and the code that does the same."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...common.dates import name_of
from ...common.filters import detrend
from ...common.series import as_series
from ...inference.fitting.estimation import fit
from ...inference.fitting.fitted import Fit
from ...theory.forecast import Forecast, LevelForecast
from ..engine.explorer import SUBSCRIPTS
from .sources import Source

LARGEST_LOG = 300  # a forecast of a log beyond this cannot be turned back and drawn


@dataclass(frozen=True)
class Study:
    """A source and the choices made about it. What cannot be had raises ValueError."""

    source: Source
    log: bool
    missing: str
    order: tuple[int, int, int]
    seasonal: tuple[int, int, int, int] | None
    drift: bool

    @cached_property
    def observed(self) -> pd.Series:
        """The series as it came, with NaN at every gap."""
        if self.source.problem:
            raise ValueError(self.source.problem)
        whole = as_series(self.source.data, "interpolate")
        return as_series(self.source.data, "drop").reindex(whole.index)

    @property
    def gaps(self) -> pd.Index:
        return self.observed.index[self.observed.isna()]

    @cached_property
    def y(self) -> pd.Series:
        """The series to be fitted: transformed, and without gaps."""
        if len(self.gaps) and self.missing == "raise":
            raise ValueError(
                f"The series has a gap at {name_of(self.gaps[0])} ({len(self.gaps)} in all). In "
                "the “gaps” list, interpolate to fill them, or drop if a market was shut."
            )
        if self.log and len(bad := self.observed[self.observed <= 0]):
            raise ValueError(
                f"A log needs positive values, but the series is {bad.iloc[0]:g} at "
                f"{name_of(bad.index[0])}. Set the transform to none."
            )
        data = np.log(self.source.data) if self.log else self.source.data
        return as_series(data, self.missing, minimum=2, varying=True)

    @property
    def working(self) -> tuple[str, pd.Series]:
        """The name and the values of the series that the ARMA part describes."""
        d, (_, D, _, s) = self.order[1], self.seasonal or (0, 0, 0, 1)
        w, name = self.y, "Δ" * d + f"Δ{s}".translate(SUBSCRIPTS) * D + "y"
        for lag in [1] * d + [s] * D:
            w = w.diff(lag).iloc[lag:]
        if self.drift and not d + D:
            w, name = pd.Series(detrend(w.to_numpy()), w.index), "y less its trend"
        if len(w) < 4:
            raise ValueError(f"Too short: {len(w)} values are left, and an ACF needs at least 4.")
        if np.ptp(w.to_numpy()) <= 1e-14 * self.y.abs().max():
            raise ValueError(f"There is nothing to model: {name} is constant.")
        return name, w

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of `fit`, less those left at their defaults."""
        missing = len(self.gaps) and self.missing
        options = {"order": self.order, "seasonal": self.seasonal, "drift": self.drift}
        return {key: value for key, value in (options | {"missing": missing}).items() if value}

    @cached_property
    def fit(self) -> Fit:
        return fit(self.y, **self.options)

    @property
    def coefficients(self) -> int:
        """p + q + P + Q."""
        return sum(self.order[::2]) + sum((self.seasonal or ())[::2])

    @property
    def lags(self) -> int:
        """Lags for the Ljung–Box test: 10 or two seasons, fewer in a short series."""
        usual = min(max(10, 2 * self.seasonal[3] if self.seasonal else 0), self.fit.nobs // 5)
        return min(max(usual, self.coefficients + 3), self.fit.nobs - 1)

    def forecast(self, h: int) -> Forecast | LevelForecast:
        """Forecast the series in its own units."""
        forecast = self.fit.forecast(h)
        if self.log and forecast.interval().abs().max().max() > LARGEST_LOG:
            raise ValueError("The interval is too wide to draw. Try fewer differences or steps.")
        return forecast.exp() if self.log else forecast

    def code(self, h: int) -> str:
        """Write Python that gives the same fit, test and forecast."""
        options = ", ".join(f"{key}={value!r}" for key, value in self.options.items())
        lines = [
            "import numpy as np",
            "import armaedu as ae",
            self.source.code,
            f"fit = ae.fit({'np.log(series)' if self.log else 'series'}, {options})",
            f"forecast = fit.forecast({h}){'.exp()' * self.log}",
            f'print(fit, fit.ljung_box({self.lags}), forecast, sep="\\n\\n")',
            "ae.plot.forecast(forecast)",
        ]
        return "\n".join(lines)
