"""One series under one model: what the workbench computes."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar
from ...dates.queries import name_of
from ...inference.choosing.automatic import AutoFit, auto_fit
from ...inference.choosing.box_cox import BoxCox, box_cox
from ...inference.fitting.estimation import fit
from ...inference.fitting.fitted import Fit
from ...inputs.series import as_series
from ...theory.forecast import Forecast, LevelForecast
from ..engine.view import SUBSCRIPTS
from .program import Program
from .sources import Source

LARGEST_LOG = 300  # a forecast of a log beyond this cannot be turned back and drawn


class ChoiceNeeded(ValueError):
    """Nothing is wrong, but the student must choose before the study can go on."""


Question = ChoiceNeeded  # its released name


@dataclass(frozen=True)
class Study:
    """A source and the choices made about it. What cannot be had raises ValueError."""

    source: Source
    log: bool
    missing: str
    order: tuple[int, int, int]
    seasonal: tuple[int, int, int, int] | None
    drift: bool
    dummies: bool = False
    box_cox: bool = False

    @property
    def period(self) -> int:
        """The length of a season, or 1."""
        return self.seasonal[3] if self.seasonal else 1

    @cached_property
    def observed(self) -> pd.Series:
        """The series as it came, with NaN at every gap."""
        if self.source.problem:
            if self.source.asking:
                raise ChoiceNeeded(self.source.problem)
            raise ValueError(self.source.problem)
        irregular = self.source.calendar.is_irregular
        return as_series(self.source.data, "drop" if irregular else "skip", can_skip=True)

    @property
    def gaps(self) -> pd.Index:
        return self.observed.index[self.observed.isna()]

    @property
    def is_broken(self) -> bool:
        """Whether the choice of `missing` matters."""
        return len(self.gaps) > 0 or self.source.calendar.is_irregular

    @cached_property
    def power(self) -> BoxCox:
        """The Box–Cox transform that suits the series."""
        return box_cox(self.source.data, period=self.period)

    @cached_property
    def transformed(self) -> Any:
        """What is passed to `fit`."""
        if len(self.gaps) and self.missing == "raise":
            raise ChoiceNeeded(
                f"The series has a gap at {name_of(self.gaps[0])} ({len(self.gaps)} in all). In "
                "the “gaps” list, choose skip to use exactly what was observed, or drop if a "
                "market was shut."
            )
        bad = self.observed[self.observed <= 0]
        if self.log and len(bad):
            raise ValueError(
                f"A log needs positive values, but the series is {bad.iloc[0]:g} at "
                f"{name_of(bad.index[0])}. Set the transform to none."
            )
        if self.box_cox:
            return self.power.series
        return np.log(self.source.data) if self.log else self.source.data

    @cached_property
    def y(self) -> pd.Series:
        """The series to be fitted: transformed, and with NaN at any gap that is skipped."""
        return as_series(self.transformed, self.missing, minimum=2, varying=True, can_skip=True)

    @property
    def differences(self) -> list[int]:
        """The lag of each difference."""
        d = self.order[1]
        D = self.seasonal[1] if self.seasonal else 0
        return [1] * d + [self.period] * D

    @property
    def removed(self) -> dict[str, Any]:
        """The terms of `fit` that still stand between the differences and the ARMA part."""
        return self._terms(self.drift and not self.differences)

    @cached_property
    def working(self) -> tuple[str, pd.Series]:
        """The name and the values of the series that the ARMA part describes."""
        w = self.y
        signs = ["Δ" if lag == 1 else f"Δ{lag}" for lag in self.differences]
        name = "".join(signs).translate(SUBSCRIPTS) + "y"
        if self.period in self.differences and Calendar(w.index).is_weekly(self.period):
            w = w.reindex(
                w.index.union(Calendar(w.index).closed)
            )  # so that lag 5 is the same weekday
        for lag in self.differences:
            w = w.diff(lag).iloc[lag:]
        if w.count() < 4:
            raise ValueError(f"Too short: {w.count()} values are left, and an ACF needs 4 or more.")
        if w.max() - w.min() <= 1e-14 * self.y.abs().max():
            raise ValueError(f"There is nothing to model: {name} is constant.")
        if self.removed:
            w = fit(w, (0, 0, 0), missing="drop", **self.removed).residuals.reindex(w.index)
            parts = {"drift": "trend", "seasonal_dummies": "seasonal means"}
            name += " minus its " + " and ".join(parts[term] for term in self.removed)
        return name, w

    @property
    def options(self) -> dict[str, Any]:
        """The arguments of `fit`, without those left at their defaults."""
        options: dict[str, Any] = {"order": self.order}
        if self.seasonal and any(self.seasonal[:3]):
            options["seasonal"] = self.seasonal
        options |= self._terms(self.drift)
        if self.is_broken and self.missing != "raise":
            options["missing"] = self.missing
        return options

    @cached_property
    def fit(self) -> Fit:
        return fit(self.transformed, **self.options)

    @cached_property
    def suggestion(self) -> AutoFit:
        """What `auto_fit` chooses, given the transform, the season and the treatment of gaps."""
        return auto_fit(self.transformed, self.period, missing=self.missing)

    @property
    def coefficients(self) -> int:
        """p + q + P + Q."""
        p, _, q = self.order
        P, _, Q, _ = self.seasonal or (0, 0, 0, 0)
        return p + q + P + Q

    @property
    def lags(self) -> int:
        """Lags for the Ljung–Box test: 10 or two seasons, fewer in a short series."""
        usual = min(max(10, 2 * self.period), self.fit.nobs // 5)
        return min(max(usual, self.coefficients + 3), self.fit.nobs - 1)

    def forecast(self, h: int) -> Forecast | LevelForecast:
        """Forecast the series in its own units."""
        forecast = self.fit.forecast(h)
        if self.log and forecast.interval().abs().max().max() > LARGEST_LOG:
            raise ValueError("The interval is too wide to draw. Try fewer differences or steps.")
        if not self.box_cox:
            return forecast.exp() if self.log else forecast
        back = self.power.inverse(forecast)
        if not np.isfinite(back.interval().to_numpy()).all():
            raise ValueError(
                f"With λ = {self.power.lam:.2f} the interval has no upper end this far ahead. "
                "Shorten the horizon, or use the log."
            )
        return back

    @property
    def program(self) -> Program:
        """The writer of Python for this series and its transform."""
        return Program(self.source.code, self.log, self.box_cox, self.period)

    def code(self, h: int) -> str:
        """Write Python that gives the same fit, test and forecast."""
        return self.program.forecast(self.options, self.lags, h)

    def _terms(self, drift: bool) -> dict[str, Any]:
        terms: dict[str, Any] = {}
        if drift:
            terms["drift"] = True
        if self.dummies:
            terms["seasonal_dummies"] = self.period
        return terms
