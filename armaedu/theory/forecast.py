"""Forecasts with their uncertainty."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ..common.arguments import Array, probability
from ..common.dates import future_index
from ..common.display import Report

BOUNDS = pd.Index(["lower", "upper"])


@dataclass(frozen=True, repr=False, eq=False)
class Forecast(Report):
    """Forecasts for the dates that follow a series.

    Attributes
    ----------
    mean, se : Series
        The forecasts, and the standard deviations of their errors.
    history : Series
        The observations from which they were made.
    long_run_mean : float or None
        The level to which the forecasts return, where there is one.
    """

    mean: pd.Series
    se: pd.Series
    history: pd.Series
    long_run_mean: float | None = None

    @classmethod
    def after(
        cls, history: pd.Series, mean: Array, se: Array, long_run_mean: float | None = None
    ) -> "Forecast":
        """Date arrays of forecasts and standard errors so that they follow `history`."""
        index = future_index(history.index, len(mean))
        dated = pd.Series(mean, index, name="forecast"), pd.Series(se, index, name="se")
        return cls(*dated, history, long_run_mean)

    def interval(self, level: float = 0.95) -> pd.DataFrame:
        """Return the Gaussian prediction interval, in columns ``lower`` and ``upper``."""
        z = ndtri(0.5 + probability(level, "level") / 2)
        bounds = self.mean.to_numpy()[:, None] + np.outer(self.se.to_numpy(), [-z, z])
        return pd.DataFrame(bounds, self.mean.index, BOUNDS.copy())

    def exp(self) -> "LevelForecast":
        """Undo a logarithm: turn forecasts of ln y into forecasts of y."""
        if self.history.max() > 700:
            raise ValueError("These values are too large to be logarithms. Fit np.log(y) first.")
        return LevelForecast(self)

    def _report(self) -> list[str | pd.DataFrame]:
        table = pd.concat([self.mean, self.se, self.interval()], axis=1)
        parts: list[str | pd.DataFrame] = ["Forecasts with 95% intervals", table]
        if self.long_run_mean is not None:
            parts.append(f"Far ahead, the forecasts settle at the mean, {self.long_run_mean:.6g}.")
        return parts


@dataclass(frozen=True, repr=False, eq=False)
class LevelForecast(Report):
    """Forecasts of y made from `log`, a Gaussian forecast of ln y."""

    log: Forecast

    @property
    def median(self) -> pd.Series:
        """exp(m): the outcome is as likely to be above it as below."""
        return np.exp(self.log.mean).rename("median")

    @property
    def mean(self) -> pd.Series:
        """exp(m + se²/2): the expected outcome."""
        return np.exp(self.log.mean + self.log.se**2 / 2).rename("mean")

    @property
    def history(self) -> pd.Series:
        """The observations, in their own units."""
        return np.exp(self.log.history)

    def interval(self, level: float = 0.95) -> pd.DataFrame:
        """Return the prediction interval, which reaches further above the median than below."""
        return np.exp(self.log.interval(level))

    def _report(self) -> list[str | pd.DataFrame]:
        return [
            "Forecasts in the original units, with 95% intervals",
            pd.concat([self.median, self.mean, self.interval()], axis=1),
            "The median is exp(forecast of the log). The mean is exp(forecast + se²/2).",
        ]
