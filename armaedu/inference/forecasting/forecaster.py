"""Forecasts from a fitted model: the regression part, plus a forecast of its errors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ...inputs.arguments import Array
from ...theory.arma import ARMA
from ...theory.forecast import BootstrapForecast, Forecast
from ...theory.prediction import predict
from ...theory.recursion import lfilter
from ..fitting.sample import Sample
from ..fitting.specification import Specification
from ..likelihood.peaks import Peak
from ..likelihood.shifted import shifts
from ..likelihood.stationary_region import within
from .bootstrap import FUTURES, Bootstrap

MAX_CELLS = 20_000_000  # bootstrap paths × horizons


@dataclass(frozen=True)
class Forecaster:
    """What forecasting needs of a fit.

    `errors` is y[t] − x[t]′β with each gap estimated. The gaps leave the past's part in the next
    few values of φ(L)δ(L) y[t] uncertain, with covariance σ² `gap_cov`. That is empty if there is
    no gap. Between the `dates` of a forecast there may be holidays.
    """

    spec: Specification
    sample: Sample
    peak: Peak
    process: ARMA
    beta: dict[str, float]
    errors: Array
    gap_cov: Array

    def gaussian(self, dates: pd.Index, exog: dict[str, Array]) -> Forecast:
        """Return the exact forecasts, taking the estimates as true."""
        steps, terms = self.sample.ahead(self.spec, dates, exog)
        h = steps[-1] + 1
        phi, theta = self.process.phi.coefficients, self.process.theta.coefficients
        has_gaps = len(self.gap_cov) > 0
        mean, variance = self._predict(self.errors, h, phi, theta, variances=not has_gaps)
        if has_gaps:
            variance = self._variances_with_gaps(h, phi, theta)
        mean = mean[steps] + sum(value * terms[name] for name, value in self.beta.items())
        settles = self.process.is_stationary and not self.spec.lost and set(self.beta) <= {"mean"}
        level = self.beta.get("mean", 0.0) if settles else None
        se = pd.Series(np.sqrt(self.process.sigma2 * variance[steps]), dates, name="se")
        return Forecast(pd.Series(mean, dates, name="forecast"), se, self.sample.y, level)

    def bootstrap(
        self,
        dates: pd.Index,
        exog: dict[str, Array],
        residuals: pd.Series,
        rng: np.random.Generator,
        refits: int,
    ) -> BootstrapForecast:
        """Return simulated futures, each from a refitted model and resampled shocks."""
        sample, (steps, terms) = self.sample, self.sample.ahead(self.spec, dates, exog)
        h, e, delta = steps[-1] + 1, residuals.dropna().to_numpy(), self.spec.delta
        if len(e) < 10 or np.ptp(e) == 0:
            raise ValueError("The bootstrap needs at least 10 residuals. Use a longer series.")
        if h * refits * FUTURES > MAX_CELLS:
            raise ValueError(f"At this horizon, refits can be at most {MAX_CELLS // FUTURES // h}.")
        past = np.nan_to_num([sample.terms[x] for x in sample.free]).reshape(-1, len(sample.y))
        ahead = np.reshape([terms[x] for x in sample.free], (-1, len(dates)))
        level = sum(value * terms[name] for name, value in self.beta.items())

        def centre(phi: Array, theta: Array, change: Array) -> Array:
            errors = self._predict(self.errors - change @ past, h, phi, theta)[0]
            return errors[steps] + level + change @ ahead

        w = self.spec.difference(self.errors)
        resampler = Bootstrap(sample, self.peak, self.spec.given, w, e, rng)
        centres, errors = resampler.paths(centre, delta, h, refits)
        # A finite past, or a gap near its end, adds a little to the variance that ψ gives.
        from_psi = self.process.sigma2 * np.cumsum(
            lfilter(1.0, delta, self.process.psi(h - 1)) ** 2
        )
        extra = np.maximum(self.gaussian(dates, exog).se.to_numpy() ** 2 - from_psi[steps], 0)
        paths = centres + errors[:, steps] + np.sqrt(extra) * rng.standard_normal((len(errors), 1))
        mean = pd.Series(centres.mean(axis=0), dates, name="forecast")
        se = pd.Series(paths.std(axis=0), dates, name="se")
        return BootstrapForecast(mean, se, sample.y, paths=pd.DataFrame(paths.T, dates))

    def _variances_with_gaps(self, h: int, phi: Array, theta: Array) -> Array:
        """Return Σψ² for the future shocks, plus what the uncertain past adds, over σ²."""
        whole = np.convolve(phi, self.spec.delta)
        impulse = np.eye(1, h)[0]
        psi = lfilter(theta, whole, impulse)
        effects = shifts(lfilter(1.0, whole, impulse), len(self.gap_cov))
        return np.cumsum(psi**2) + (effects * (self.gap_cov @ effects)).sum(axis=0)

    def _predict(
        self, errors: Array, h: int, phi: Array, theta: Array, *, variances: bool = False
    ) -> tuple[Array, Array]:
        delta = self.spec.delta
        # A pure AR needs only its last p values, and least squares can give an explosive one.
        is_plain = len(theta) == 1 and len(errors) >= len(phi) + len(delta)
        if is_plain or not within(phi[1:].tolist(), 1 - 1e-9):
            phi, delta = np.ones(1), np.convolve(phi, delta)
        past = errors[-len(delta) :] if is_plain else errors
        return predict(past, h, phi, theta, delta, variances=variances)
