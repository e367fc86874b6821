"""A fitted model: its estimates, tests, residuals and forecasts."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from math import log, pi
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from ...inputs.arguments import MAX_HORIZON, Array, choice, generator, integer
from ...inputs.did_you_mean import FIT_WORDS, no_attribute, with_our_words
from ...printing.formats import Report, short
from ...printing.progress_bar import Working
from ...theory.arma import ARMA
from ...theory.forecast import Forecast
from ...theory.recursion import lfilter
from ..checking import portmanteau
from ..checking.breusch_godfrey import lm_test
from ..checking.significance import TestResult
from ..checking.wald import rows_of, wald
from ..choosing.criteria import NAMES, penalties
from ..forecasting.bootstrap import REFITS
from ..forecasting.forecaster import Forecaster
from ..likelihood.derivatives import derivatives
from ..likelihood.formula import innovations
from ..likelihood.gap_likelihood import Smoothed, smooth
from ..likelihood.gap_residuals import gap_residuals
from ..likelihood.hessian import covariance
from ..likelihood.peaks import Peak, fits_exactly
from . import summary
from .notes import notes_on
from .regressors import future_dates, future_values
from .sample import Sample
from .specification import METHODS, Specification


class Fit(Report):
    """What `fit` returns. It prints as a summary. Lectures 9 and 12.

    Attributes
    ----------
    y : Series
        The observations, before differencing, with NaN at each gap that was skipped.
    order, seasonal, method
        As passed to `fit`. `seasonal` is None if there is no seasonal part.
    label : str
        A short name, such as "ARIMA(0,1,1)(0,1,1)[12]".
    sigma2, loglik : float
        The variance of the shocks, with divisor `nobs`, and the maximised log-likelihood.
    nobs : int
        The observations in the likelihood: those left after differencing and conditioning.
    k : int
        The number of estimated parameters, σ² included.
    aic, aicc, hqic, bic : float
        −2 ln L plus a penalty for `k`.
    converged : bool
    beta : dict
        The coefficients β of the regression part, by name: mean, drift, dummies and yours.
    specification : Specification
        The model as it was asked for. Its `delta` holds the coefficients of (1 − L)ᵈ(1 − Lˢ)ᴰ.
    sample : Sample
        The data as they were fitted. Its `terms` holds each regressor x[t] by name.

    Examples
    --------
    >>> fit = ae.fit(ae.datasets.load("lake_huron"), (2, 0, 0))
    >>> fit.label, fit.nobs, round(fit.loglik, 2)
    ('AR(2)', 98, -103.63)
    """

    def __init__(self, spec: Specification, sample: Sample, peak: Peak | None) -> None:
        if peak is None or fits_exactly(peak):
            raise ValueError(
                f"{spec.label} fits the series exactly, so there are no shocks to model. "
                "The series follows a fixed rule, such as a straight line or a repeating pattern."
            )
        self.specification, self.sample, self._peak = spec, sample, peak
        p, q, P, Q = spec.orders
        objective, point, self.converged = peak
        self.y, self.method, self.label = sample.y, spec.method, spec.label
        self.order = (p, spec.d, q)
        self.seasonal = (P, spec.D, Q, spec.period) if P + spec.D + Q else None
        n = self.nobs = objective.nobs
        self.k = len(point.x) + len(sample.free) + 1
        self.sigma2 = point.details.ssr / n * sample.scale**2
        # The objective leaves out a constant, the units of y, and what the gaps take up.
        self.loglik = -(point.value + n * log(2 * pi / n) + n) / 2 - n * log(sample.scale)
        self.loglik -= sample.log_volume
        scores = [-2 * self.loglik + penalty for penalty in penalties(self.k, n).values()]
        self.aic, self.aicc, self.hqic, self.bic = scores
        beta = zip(sample.free, sample.in_units(point.details.beta).tolist(), strict=True)
        values = {**sample.fixed, **dict(beta)}
        self.beta = {name: values[name] for name in sample.terms}

    @cached_property
    def params(self) -> pd.Series:
        """The coefficients: ar1, …, ma1, …, sar1, …, sma1, …, mean, drift, season1, …, yours."""
        values = [*np.concatenate(self._peak.point.coefficients), *self.beta.values()]
        names = [*self.specification.names, *self.beta]
        return pd.Series(np.array(values), names, name="estimate")

    @cached_property
    def _covariance(self) -> tuple[Array, bool]:
        with Working("Finding the standard errors"):
            cov, is_observed = covariance(self._peak.objective, self._peak.point)
        k = len(self._peak.point.x)
        cov[k:] = self.sample.units @ cov[k:]
        cov[:, k:] = cov[:, k:] @ self.sample.units.T
        if self.method == "ols":  # a regression table divides SSR by n − k
            cov *= self.nobs / (self.nobs - len(cov))
        return cov, is_observed

    @property
    def cov(self) -> pd.DataFrame:
        """The covariance matrix of the estimated coefficients, from the observed Hessian."""
        names = [name for name in self.params.index if name not in self.sample.fixed]
        return pd.DataFrame(self._covariance[0], names, names, copy=True)

    @cached_property
    def se(self) -> pd.Series:
        """The standard errors. A fixed coefficient has none."""
        free = [name not in self.sample.fixed for name in (*self.specification.names, *self.beta)]
        se = np.full(len(free), np.nan)
        se[free] = np.sqrt(self._covariance[0].diagonal())
        return pd.Series(se, self.params.index, name="se")

    @property
    def z(self) -> pd.Series:
        """Each coefficient over its standard error."""
        return (self.params / self.se).rename("z")

    @property
    def pvalues(self) -> pd.Series:
        """Two-sided p-values of `z`, from the normal distribution."""
        return (2 * ndtr(-self.z.abs())).rename("p-value")

    @cached_property
    def process(self) -> ARMA:
        """The fitted ARMA process of the differenced series.

        With dummies, regressors or a trend, it is that of the errors y[t] − x[t]′β, with mean 0.
        """
        ar, ma, sar, sma = self._peak.point.coefficients
        level = summary.constant_level(self.specification, self.beta) or 0.0
        period = self.specification.period if len(sar) + len(sma) else None
        seasonal: dict[str, Any] = {"seasonal_ar": sar, "seasonal_ma": sma, "period": period}
        return ARMA(ar, ma, level * (1 - ar.sum()) * (1 - sar.sum()), self.sigma2, **seasonal)

    @cached_property
    def residuals(self) -> pd.Series:
        """One-step prediction errors, one for each of the `nobs` observations.

        Under "ml" the first few, which rest on a short past, are scaled down to variance σ².
        So are those just after a skipped gap, and the gap itself has NaN.
        """
        if self.sample.gaps is not None:
            with Working("Finding the residuals"):
                values = gap_residuals(self._errors(), self.sample.gaps, *self._polynomials)
        elif self.method == "ml":
            values = self._whitened(self._errors())
        else:
            values = self._peak.point.details.residuals * np.sqrt(self.nobs * self.sigma2)
        return pd.Series(values, self.y.index[-len(values) :], name="residual")

    @property
    def fitted(self) -> pd.Series:
        """The observations less the residuals."""
        return (self.y.iloc[-len(self.residuals) :] - self.residuals).rename("fitted")

    @property
    def filled(self) -> pd.DataFrame:
        """The `estimate` of each skipped gap from the values on both sides, and its `se`.

        Like a forecast's, the standard error treats the coefficients as known.
        """
        at = self.sample.is_gap
        errors, smoothed = self._completed
        estimate = errors[at]
        for name, value in self.beta.items():
            estimate = estimate + value * self.sample.terms[name][at]
        se = np.sqrt(self.sigma2 * smoothed.variances)
        se[np.isnan(estimate)] = np.nan  # a regressor is missing there too
        return pd.DataFrame({"estimate": estimate, "se": se}, self.y.index[at])

    @property
    def notes(self) -> list[str]:
        """Sentences on the dates, roots near the unit circle, near-common roots and convergence."""
        notes = [
            *self.sample.observed.notes,
            *(n.text for n in notes_on(self.specification, self._peak)),
        ]
        if not self._covariance[1]:
            notes.append(
                "The likelihood has no smooth peak here, so the standard errors come from the "
                "expected Hessian instead of the observed one. Treat them as rough."
            )
        return notes

    def wald(self, *names: str | Mapping[str, float], R: Any = None, r: Any = 0) -> TestResult:
        """Test linear restrictions on the coefficients, all at once.

        Parameters
        ----------
        *names : str or dict
            One for each restriction: a coefficient, as in ``wald("ar3", "ar4")``, or a weighted
            sum, as in ``wald({"ar1": 1, "ar2": 1}, r=1)``.
        R : matrix, optional
            Further restrictions, with a column for each entry of `params`.
        r : float or sequence of float
            The values under the null hypothesis.
        """
        return wald(self.params, self.cov, [*names, *rows_of(R)], r)

    @with_our_words
    def ljung_box(self, lags: int) -> TestResult:
        """Test the residuals for autocorrelation, on lags − (estimated ARMA coefficients) df."""
        return portmanteau.ljung_box(
            self.residuals.to_numpy(), lags, len(self._peak.point.x), missing="skip"
        )

    def box_pierce(self, lags: int) -> TestResult:
        """Test the residuals like `ljung_box`, but without its small-sample weights."""
        return portmanteau.box_pierce(
            self.residuals.to_numpy(), lags, len(self._peak.point.x), missing="skip"
        )

    def breusch_godfrey(self, lags: int) -> TestResult:
        """Test the model against one with `lags` more AR or MA terms in its errors (LM test)."""
        e = self.residuals.to_numpy()
        shocks, errors, model = np.nan_to_num(e), self._errors(), self.process
        if self.sample.gaps is not None:  # regressors must not see the future, as `filled` does
            errors = lfilter(model.theta.coefficients, model.phi.coefficients, shocks)
        X = derivatives(self._peak, errors, shocks)
        return lm_test(e, X, integer(lags, "lags", 1, 200))

    @with_our_words
    def forecast(
        self,
        h: int,
        exog: Any = None,
        *,
        method: str = "gaussian",
        seed: Any = None,
        refits: int | None = None,
    ) -> Forecast:
        """Return exact forecasts of the next `h` values of y, with differences undone.

        Each forecast is the model's equation with future shocks at zero and future values at
        their own forecasts: `textbook.forecast`. Its variance is σ²(1 + ψ₁² + … + ψ²ₕ₋₁):
        `textbook.forecast_variances`. A short past, or a gap near its end, adds a little to that.
        Lecture 11.

        After fitting logs, call ``.exp()`` on the result.

        Parameters
        ----------
        h : int
        exog : DataFrame or dict, optional
            The next `h` values of each of your regressors, matched by name.
        method : {"gaussian", "bootstrap"}
            "gaussian" takes the estimates as true and the shocks as normal. "bootstrap" allows
            for the error and the bias of the estimates, and for the shape of the shocks.
        seed, refits : int, optional
            For the bootstrap: its random seed, and how many times it refits (300 by default).

        Examples
        --------
        >>> fit = ae.fit(ae.datasets.load("lake_huron"), (2, 0, 0))
        >>> fit.forecast(2).mean.round(2).tolist()
        [579.79, 579.59]
        """
        h, sample = integer(h, "h", 1, MAX_HORIZON), self.sample
        observed = sample.observed
        dates = future_dates(exog, observed.calendar, self.y.index, h)
        regressors = future_values(
            exog, list(sample.exog), self.y.index, dates, observed.left_off, observed.is_labelled
        )
        if choice(method, "method", ("gaussian", "bootstrap")) == "bootstrap":
            refits = integer(REFITS if refits is None else refits, "refits", 20, 10_000)
            return self.forecaster.bootstrap(
                dates, regressors, self.residuals, generator(seed), refits
            )
        if seed is not None or refits is not None:
            raise ValueError('seed and refits are for the bootstrap. Add method="bootstrap".')
        return self.forecaster.gaussian(dates, regressors)

    def equation(self, digits: int = 4) -> str:
        """Return the fitted equation as plain text."""
        return summary.equation(self.specification, self.beta, self.process, digits)

    def summary(self) -> Fit:
        """Return the fit itself, which prints its equation, coefficients, criteria and notes."""
        return self

    def _errors(self) -> Array:
        return self.specification.difference(self._completed[0])

    def _whitened(self, x: Array) -> Array:
        return innovations(x, self.process.phi.coefficients, self.process.theta.coefficients)[0]

    @property
    def _polynomials(self) -> tuple[Array, Array]:
        return self._peak.objective.polynomials(np.concatenate(self._peak.point.coefficients))

    @cached_property
    def _completed(self) -> tuple[Array, Smoothed]:
        """y[t] − x[t]′β with each gap at its best estimate, and how uncertain those are."""
        sample = self.sample
        errors = sample.errors(self.beta)
        if sample.gaps is None:
            return errors, Smoothed(np.empty(0), np.empty(0), np.eye(0))
        w = self.specification.difference(errors) / sample.scale
        with Working("Estimating the gaps"):
            smoothed = smooth(w, sample.gaps, *self._polynomials)
        errors[sample.is_gap] += sample.scale * smoothed.corrections
        return errors, smoothed

    @property
    def forecaster(self) -> Forecaster:
        """What `forecast` calls once its arguments are checked."""
        errors, smoothed = self._completed
        model = self.specification, self.sample, self._peak, self.process, self.beta
        return Forecaster(*model, errors, smoothed.ahead)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(no_attribute("fit", name, FIT_WORDS))

    def _report(self) -> list[str | pd.DataFrame]:
        return report(self)


def report(fit: Fit) -> list[str | pd.DataFrame]:
    """Return the parts of a fit's summary."""
    name = "" if fit.y.name is None else f" to {fit.y.name}"
    scores = [f"{label} {getattr(fit, key):.2f}" for key, label in NAMES.items()]
    tables = []
    if len(fit.params):
        tables.append(summary.coefficient_table(fit.params, fit.se, fit.pvalues))
    return [
        f"{fit.label} fitted{name} by {METHODS[fit.method]}, {fit.nobs:,} observations",
        fit.equation(),
        *tables,
        *summary.constant_terms(fit.specification, fit.beta, fit.process),
        ", ".join([f"σ² {short(fit.sigma2)}", f"ln L {fit.loglik:.2f}", *scores]),
        *(f"Note: {note}" for note in fit.notes),
    ]
