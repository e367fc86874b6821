"""Forecasts with their uncertainty."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ..dates.queries import future_index
from ..inputs.arguments import Array, number, probability
from ..inputs.did_you_mean import FORECAST_WORDS, no_attribute, with_our_words
from ..printing.formats import Report

BOUNDS = pd.Index(["lower", "upper"])
LARGEST_LOG = 700  # exp overflows a little above this
ROUNDING = 1e-9  # the transform of y = 0 may lie this far beyond its bound


@dataclass(frozen=True, repr=False, eq=False)
class Forecast(Report):
    """Forecasts for the dates that follow a series.

    Each is the conditional expectation ŷ[n+h] = E(y[n+h] | the past). See lecture 11, and
    `ae.textbook.forecast`.

    Attributes
    ----------
    mean, se : Series
        The forecasts, and the standard deviations of their errors.
    history : Series
        The observations from which they were made.
    long_run_mean : float or None
        The level to which the forecasts return, where there is one.

    Examples
    --------
    >>> forecast = ae.ARMA(ar=[0.5], mean=10).forecast([9, 14], h=1)
    >>> forecast.interval(0.95).round(2)
       lower  upper
    2  10.04  13.96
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

    @with_our_words
    def interval(self, level: float = 0.95) -> pd.DataFrame:
        """Return the interval ŷ ± z·se, in columns ``lower`` and ``upper``. For 95%, z is 1.96."""
        bounds = gaussian_bounds(self.mean.to_numpy(), self.se.to_numpy(), level)
        return pd.DataFrame(bounds, self.mean.index, BOUNDS.copy())

    def exp(self) -> "LevelForecast":
        """Undo a logarithm: y has the median exp(ŷ) and the mean exp(ŷ + se²/2). Lecture 13."""
        if self.history.max() > LARGEST_LOG:
            raise ValueError("These values are too large to be logarithms. Fit np.log(y) first.")
        return LevelForecast(self)

    def undo_box_cox(self, lam: float) -> "LevelForecast":
        """Turn forecasts ŷ of (y^λ − 1)/λ into those of y: median (1 + λŷ)^(1/λ). Lecture 20."""
        if number(lam, "lam") == 0:
            return self.exp()
        if (1 + lam * self.history < -ROUNDING).any():
            raise ValueError(
                f"These values cannot be a Box–Cox transform with λ = {lam:.4g}. Fit "
                "ae.box_cox(y).series first, and undo it with the same λ."
            )
        return LevelForecast(self, float(lam))

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(no_attribute("forecast", name, FORECAST_WORDS))

    def _report(self) -> list[str | pd.DataFrame]:
        table = pd.concat([self.mean, self.se, self.interval()], axis=1)
        parts: list[str | pd.DataFrame] = ["Forecasts with 95% intervals", table]
        if self.long_run_mean is not None:
            parts.append(f"Far ahead, the forecasts settle at the mean, {self.long_run_mean:.6g}.")
        return parts


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BootstrapForecast(Forecast):
    """A `Forecast` made of simulated futures: `paths` has a column for each. Lecture 20."""

    paths: pd.DataFrame

    @with_our_words
    def interval(self, level: float = 0.95) -> pd.DataFrame:
        """Return the range that holds the middle `level` of the paths."""
        tail = (1 - probability(level, "level")) / 2
        bounds = np.quantile(self.paths.to_numpy(), [tail, 1 - tail], axis=1)
        return pd.DataFrame(bounds.T, self.mean.index, BOUNDS.copy())

    def _report(self) -> list[str | pd.DataFrame]:
        title = f"Forecasts with 95% intervals, from {self.paths.shape[1]:,} bootstrap paths"
        return [title, *super()._report()[1:]]


@dataclass(frozen=True, repr=False, eq=False)
class LevelForecast(Report):
    """Forecasts of y made from `log`, a forecast of ln y or of (y^λ − 1)/λ with λ = `lam`.

    See lectures 13 and 20.

    Examples
    --------
    >>> level = ae.ARMA(mean=2, sigma2=0.25).forecast([2.0], h=1).exp()
    >>> level.median.round(2).tolist(), level.mean.round(2).tolist()
    ([7.39], [8.37])
    """

    log: Forecast
    lam: float = 0.0

    @property
    def median(self) -> pd.Series:
        """The forecast m transformed back: the outcome is as likely to be above it as below."""
        log = self.log
        middle = log.paths.median(axis=1) if isinstance(log, BootstrapForecast) else log.mean
        return inverse_box_cox(middle, self.lam).rename("median")

    @property
    def mean(self) -> pd.Series:
        """The expected outcome: exp(m + se²/2) for a logarithm, or else to second order in se."""
        if isinstance(self.log, BootstrapForecast):
            return inverse_box_cox(self.log.paths, self.lam).mean(axis=1).rename("mean")
        m, variance, lam = self.log.mean, self.log.se**2, self.lam
        if lam == 0:
            return np.exp(m + variance / 2).rename("mean")
        mean = self.median * (1 + variance * (1 - lam) / (2 * (1 + lam * m) ** 2))
        return mean.where((mean >= 0) & (1 + lam * m > 0)).rename("mean")

    @property
    def history(self) -> pd.Series:
        """The observations, in their own units."""
        return inverse_box_cox(self.log.history, self.lam)

    @with_our_words
    def interval(self, level: float = 0.95) -> pd.DataFrame:
        """Return the prediction interval, whose ends are those of `log` transformed back."""
        return inverse_box_cox(self.log.interval(level), self.lam)

    def _report(self) -> list[str | pd.DataFrame]:
        table = pd.concat([self.median, self.mean, self.interval()], axis=1)
        note = "The median is exp(forecast of the log). The mean is exp(forecast + se²/2)."
        if self.lam:
            note = (
                f"The median and the interval undo Box–Cox with λ = {self.lam:.4g}. The mean is "
                "an approximation, which is good while the interval is narrow."
            )
            if (1 + self.lam * self.log.interval() <= 0).any(axis=None):
                note += (
                    " Part of the interval lies beyond what this λ can undo, and shows as 0 or "
                    "inf. Use a λ nearer to 0, or a shorter horizon."
                )
        if isinstance(self.log, BootstrapForecast):
            note = "The median, mean and interval are those of the bootstrap paths."
            if not np.isfinite(table).all(axis=None):
                note += (
                    " Some paths go beyond what this λ can undo, and count as inf. So the mean "
                    "does not exist: use the median, a λ nearer to 0, or a shorter horizon."
                )
        return ["Forecasts in the original units, with 95% intervals", table, note]


def gaussian_bounds(mean: Array, se: Array, level: float) -> Array:
    """Return mean ∓ z·se in two columns."""
    z = ndtri(0.5 + probability(level, "level") / 2)
    return mean[:, None] + se[:, None] * [-z, z]


def inverse_box_cox(z: Any, lam: float) -> Any:
    """Return (1 + λz)^(1/λ), or exp(z) for λ = 0. Where 1 + λz ≤ 0, that is 0 or infinity."""
    with np.errstate(divide="ignore", over="ignore"):
        if lam == 0:
            return np.exp(z)
        return np.exp(np.log1p(np.maximum(lam * z, -1)) / lam)
