"""A model fitted to several series at once."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from ...inputs.arguments import Array
from ...printing.formats import Report, rounded
from ...theory.forecast import Forecast
from ...theory.varma import VARMA


@dataclass(frozen=True, repr=False, eq=False)
class VectorFit(Report):
    """A fitted VAR or VARMA.

    Attributes
    ----------
    process : VARMA
        The fitted model, for its eigenvalues, moments and impulse responses.
    se : DataFrame
        The standard errors of `params`.
    data, residuals : DataFrame
        The series, and the errors of their one-step predictions.
    loglik : float
        The Gaussian log likelihood; for a VAR, given the first p rows.
    method : str
    notes : tuple of str
        Sentences on stability, identification and convergence.
    """

    process: VARMA
    se: pd.DataFrame
    data: pd.DataFrame
    residuals: pd.DataFrame
    loglik: float
    method: str
    notes: tuple[str, ...]

    @property
    def order(self) -> tuple[int, int]:
        """The orders (p, q)."""
        return len(self.process.ar), len(self.process.ma)

    @property
    def params(self) -> pd.DataFrame:
        """The coefficients: a column for each equation, and a row for each of its terms."""
        model = self.process
        blocks = [matrix.T for matrix in (*model.ar, *model.ma)]
        return coefficient_table(np.vstack([model.intercept, *blocks]), model.names, self.order)

    @property
    def sigma(self) -> pd.DataFrame:
        """The maximum-likelihood estimate of Σ. For a VAR, its divisor is `nobs`."""
        return pd.DataFrame(self.process.sigma, self.data.columns, self.data.columns, copy=True)

    @property
    def nobs(self) -> int:
        """The number of dates in the likelihood."""
        return len(self.residuals)

    @property
    def aic(self) -> float:
        """−2 ln L + 2K, where K counts the coefficients and the distinct entries of Σ."""
        return self._criterion(2)

    @property
    def hqic(self) -> float:
        """−2 ln L + 2K ln ln n."""
        return self._criterion(2 * np.log(np.log(self.nobs)))

    @property
    def bic(self) -> float:
        """−2 ln L + K ln n."""
        return self._criterion(np.log(self.nobs))

    def forecast(self, h: int, **options: Any) -> dict[str, Forecast]:
        """Return, by name, each series' Gaussian forecasts for the next `h` dates."""
        if options and options != {"method": "gaussian"}:
            raise ValueError(
                f"A VAR's forecast takes only h, so leave out {', '.join(options)}. Its intervals "
                "are Gaussian. The bootstrap and regressors are for a model from ae.fit."
            )
        return self.process.forecast(self.data, h, missing="drop")  # any gaps were accepted

    def summary(self) -> Self:
        """Return the fit itself, which prints its coefficients, criteria and notes."""
        return self

    def _criterion(self, penalty: float) -> float:
        k = self.process.k
        return float(-2 * self.loglik + penalty * (self.se.size + k * (k + 1) // 2))

    def _report(self) -> list[str | pd.DataFrame]:
        p, q = self.order
        name = f"VARMA({p},{q})" if q else f"VAR({p})"
        errors = self.se.map(lambda se: " (none)" if np.isnan(se) else f" ({rounded(se)})")
        summary = f"ln L = {self.loglik:.2f}, AIC = {self.aic:.2f}, BIC = {self.bic:.2f}."
        if p and self.process.is_stationary:
            largest = abs(self.process.eigenvalues[0])
            summary += f" Stable: the largest eigenvalue has modulus {largest:.4f}."
        return [
            f"{name} by {self.method} on {self.nobs:,} observations",
            self.params.map(rounded) + errors,
            "Each column is an equation. Standard errors are in brackets.",
            summary,
            *self.notes,
        ]


def coefficient_table(
    values: Array, names: tuple[str, ...], order: tuple[int, int]
) -> pd.DataFrame:
    """Label rows as the intercept, then lags of the series, then lags of the shocks."""
    p, q = order
    ar = [f"{name}[t-{lag}]" for lag in range(1, p + 1) for name in names]
    ma = [f"ε{j + 1}[t-{lag}]" for lag in range(1, q + 1) for j in range(len(names))]
    return pd.DataFrame(values, ["intercept", *ar, *ma], list(names))


def require_rows(data: pd.DataFrame, needed: int, model: str) -> None:
    """Refuse a table that is too short for a model."""
    if len(data) < needed:
        raise ValueError(
            f"The series are too short: they have {len(data)} observations, and a {model} of "
            f"{data.shape[1]} series needs at least {needed}. Use fewer lags or fewer series."
        )


def stability_notes(model: VARMA) -> list[str]:
    """Say whether an eigenvalue is near or beyond the unit circle."""
    notes = []
    if (largest := np.abs(model.eigenvalues).max(initial=0)) > 0.97:
        state = "close to a unit root" if model.is_stationary else "not stable"
        notes.append(
            f"The model is {state}: an eigenvalue has modulus {largest:.4f}. The usual tests can "
            "mislead here. Test the series with ae.adf, and consider differencing them."
        )
    if (largest := np.abs(model.ma_eigenvalues).max(initial=0)) > 0.97:
        notes.append(
            f"The MA part is at the edge of invertibility: an inverse root has modulus "
            f"{largest:.4f}. A series may be over-differenced, or the orders too high."
        )
    return notes
