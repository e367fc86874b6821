"""Vector autoregressions by least squares, and the choice of their order."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import Array, choice, integer
from ...inputs.matrices import MAX_STATE, is_positive_definite
from ...inputs.series import require_ordinary_size
from ...inputs.several_series import as_frame
from ...printing.formats import Report
from ...printing.progress_bar import Working, heartbeat
from ...theory.varma import VARMA
from ..checking.significance import TestResult, chi_squared_test
from ..ols import lag_matrix, ols
from .fitted import VectorFit, coefficient_table, require_rows, stability_notes

CRITERIA = ("aic", "hqic", "bic")
MAX_P = 50


@dataclass(frozen=True, repr=False, eq=False)
class VARFit(VectorFit):
    """A `VectorFit` by least squares, in which Granger causality can be tested."""

    _covariances: dict[str, Array]  # of the coefficients in each equation

    def granger(self, cause: str, effect: str) -> TestResult:
        """Test that no lag of `cause` enters the equation of `effect`.

        With b those p coefficients and V their covariance, the Wald statistic b′V⁻¹b is about
        χ²(p). A rejection shows that one series helps to predict the other, and no more.
        """
        names, (p, _) = self.process.names, self.order
        if choice(cause, "cause", names) == choice(effect, "effect", names):
            raise ValueError(f"cause and effect are both {cause!r}. Name two different series.")
        if p == 0:
            raise ValueError("A VAR(0) has no lags to test. Fit an order of 1 or more.")
        rows = 1 + names.index(cause) + len(names) * np.arange(p)
        b, V = self.params[effect].to_numpy()[rows], self._covariances[effect][np.ix_(rows, rows)]
        title = f"Granger causality (Wald) test, from {cause} to {effect}"
        null = f"the past of {cause} does not help to predict {effect}"
        return chi_squared_test(title, b @ np.linalg.solve(V, b), p, null)


@dataclass(frozen=True, repr=False, eq=False)
class VARSelection(Report):
    """A `table` of criteria with a row for each p, and the `best` fit by `criterion`."""

    table: pd.DataFrame
    best: VARFit
    criterion: str

    def _report(self) -> list[str | pd.DataFrame]:
        p, max_p = self.best.order[0], self.table.index[-1]
        picks = ", ".join(
            f"{name.upper()} picks p = {self.table[name].idxmin()}" for name in CRITERIA
        )
        verdict = (
            f"{picks}. The best fit is the choice of {self.criterion.upper()}, on all the "
            f"{self.best.nobs:,} observations that a VAR({p}) can use."
        )
        if max_p > _highest_sound_order(self.best.data):
            verdict += " " + _too_few_rows(self.best.data, max_p)
        elif p == max_p < min(_highest_sound_order(self.best.data), _limit(self.best.data)):
            verdict += " That is the highest order tried, so try a larger max_p."
        common = len(self.best.data) - max_p
        return [f"VAR orders compared on the same {common:,} observations", self.table, verdict]


def fit_var(data: Any, p: int, *, missing: str = "raise") -> VARFit:
    """Fit a VAR(p) with an intercept, by ordinary least squares on each equation in turn.

    Every equation has the same regressors, so this is also the Gaussian maximum-likelihood
    estimate given the first p rows. The model is y[t] = c + Φ₁y[t-1] + … + Φₚy[t-p] + ε[t].
    See lecture 16.

    Parameters
    ----------
    data : DataFrame or array of shape (n, k)
        A column for each series, oldest row first.
    p : int
        The number of lags.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside a series.

    Examples
    --------
    >>> macro = ae.datasets.load("us_macro_quarterly")
    >>> growth = 400 * np.log(macro[["realcons", "realgdp"]]).diff()
    >>> ae.fit_var(growth, 1).params.shape  # the intercept and two lags, in two equations
    (3, 2)
    """
    with Working("Fitting a VAR"):
        return _fit(*_checked(data, p, "p", missing))


def select_var(
    data: Any, max_p: int, criterion: str = "bic", *, missing: str = "raise"
) -> VARSelection:
    """Compare VAR(0), …, VAR(max_p) on the last n − max_p rows, and refit the best on all rows.

    Each criterion is −2 ln L plus a penalty for the coefficients. See lecture 16.

    Parameters
    ----------
    data, missing
        As for `fit_var`.
    max_p : int
        The highest order.
    criterion : {"bic", "hqic", "aic"}
        The criterion that chooses ``.best``. The table holds all three.

    Examples
    --------
    >>> data = ae.VARMA(ar=[[[0.5, 0.2], [0, 0.5]]]).simulate(300, seed=1)
    >>> ae.select_var(data, max_p=4).best.order
    (1, 0)
    """
    choice(criterion, "criterion", CRITERIA)
    data, max_p = _checked(data, max_p, "max_p", missing)
    with Working("Comparing VAR models"):
        fits = [_fit(data.iloc[max_p - p :], p) for p in range(max_p + 1)]
    columns = {name: [getattr(fit, name) for fit in fits] for name in ("loglik", *CRITERIA)}
    table = pd.DataFrame(columns).rename_axis("p")
    best = int(table[criterion].argmin())
    if best > _highest_sound_order(data):
        warnings.warn(_too_few_rows(data, max_p), stacklevel=2)
    return VARSelection(table, _fit(data, best), criterion)


def _highest_sound_order(data: pd.DataFrame) -> int:
    """Return the largest p that leaves two rows for each coefficient: n − p ≥ 2(1 + kp).

    With fewer, a useless lag lowers ln det Σ by more than AIC's penalty, on average.
    """
    n, k = data.shape
    return (n - 2) // (2 * k + 1)


def _too_few_rows(data: pd.DataFrame, max_p: int) -> str:
    n, k = data.shape
    return (
        f"A VAR({max_p}) has {1 + k * max_p} coefficients in each equation, and only {n - max_p} "
        "rows. Then the criteria choose high orders even for white noise. Use "
        f"max_p={_highest_sound_order(data)} or less."
    )


def _limit(data: pd.DataFrame) -> int:
    return min(MAX_P, MAX_STATE // data.shape[1])


def _checked(data: Any, p: int, name: str, missing: str) -> tuple[pd.DataFrame, int]:
    data = as_frame(data, missing, varying=True)
    for column in data:
        require_ordinary_size(data[column], f"the column {column!r}")
    k = data.shape[1]
    p = integer(p, name, high=_limit(data))
    require_rows(data, p + (1 + k * p) + k, f"VAR({p})")  # lags, coefficients, and k more for Σ
    return data, p


def _fit(data: pd.DataFrame, p: int) -> VARFit:
    y, names = data.to_numpy(), tuple(data.columns)
    X = lag_matrix(y, p, constant=True)
    equations = []
    for column in y[p:].T:
        heartbeat()
        try:
            equations.append(ols(column, X))
        except ValueError:  # the data are finite and long enough, which leaves collinearity
            raise _redundant(names) from None
    residuals = np.column_stack([equation.residuals for equation in equations])
    n, k = residuals.shape
    sigma = residuals.T @ residuals / n
    if any(equation.is_exact for equation in equations) or not is_positive_definite(sigma):
        raise _redundant(names)
    B = np.column_stack([equation.params for equation in equations])
    process = VARMA(B[1:].reshape(p, k, k).transpose(0, 2, 1), (), B[0], sigma, names=names)
    se = np.column_stack([equation.se for equation in equations])
    return VARFit(
        process=process,
        se=coefficient_table(se, names, (p, 0)),
        data=data,
        residuals=pd.DataFrame(residuals, data.index[p:], data.columns),
        loglik=float(-n / 2 * (k * np.log(2 * np.pi) + np.linalg.slogdet(sigma)[1] + k)),
        method="OLS",
        notes=tuple(stability_notes(process)),
        _covariances={name: fit.cov for name, fit in zip(names, equations, strict=True)},
    )


def _redundant(names: tuple[str, ...]) -> ValueError:
    return ValueError(
        f"One of {list(names)} is an exact combination of the others or of their past, so it has "
        "no shock of its own. Drop any column that is a total, a copy, a lag or a time index."
    )
