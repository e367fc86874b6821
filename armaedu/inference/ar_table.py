"""Nested autoregressions, whose last coefficients are the partial autocorrelations."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..inputs.arguments import Array, choice, integer
from ..inputs.series import as_series, require_ordinary_size
from ..printing.formats import Report, rounded
from .ols import lag_matrix, ols


@dataclass(frozen=True, repr=False, eq=False)
class ARTable(Report):
    """The regressions of a series on a constant and p lags, a row for each p from 1.

    Attributes
    ----------
    params, se : DataFrame
        Coefficients and standard errors, in columns ``intercept``, ``ar1``, ``ar2``, …
    ssr, nobs : Series
        The sum of squared residuals, and the number of observations.
    """

    params: pd.DataFrame
    se: pd.DataFrame
    ssr: pd.Series
    nobs: pd.Series

    @property
    def pacf(self) -> Array:
        """The last coefficient of each regression, after a 1 for lag 0."""
        return np.append(1.0, np.diag(self.params, k=1))

    def _report(self) -> list[str | pd.DataFrame]:
        rows = {}
        for p in self.params.index:
            rows[f"AR({p})", ""] = self.params.loc[p].dropna().map(rounded)
            rows[f"AR({p})", "s.e."] = self.se.loc[p].dropna().map(lambda se: f"({rounded(se)})")
        table = pd.DataFrame(list(rows.values()), index=pd.MultiIndex.from_tuples(list(rows)))
        most, fewest = self.nobs.max(), self.nobs.min()
        sample = f"the same {most:,}" if most == fewest else f"{most:,} down to {fewest:,}"
        clear = self.params.index[np.abs(self.pacf[1:]) > 2 * np.diag(self.se, k=1)]
        where = f"p = {', '.join(map(str, clear))}" if len(clear) else "none of these orders"
        return [
            f"Autoregressions by OLS on {sample} observations",
            table.fillna(""),
            "The last coefficient of AR(p) is the partial autocorrelation at lag p. "
            f"It is more than two standard errors from zero for {where}.",
        ]


def ar_table(y: Any, max_p: int, sample: str = "common", *, missing: str = "raise") -> ARTable:
    """Fit AR(1), AR(2), …, AR(max_p) by ordinary least squares.

    In y[t] = c + φ₁y[t-1] + … + φₚy[t-p] + ε[t], the last coefficient φₚ is the partial
    autocorrelation at lag p. See lecture 5.

    Parameters
    ----------
    y : list, array or Series
        The observations, oldest first.
    max_p : int
        The highest order, up to 40.
    sample : {"common", "longest"}
        Fit every order to the last n − max_p observations, so that their fits can be compared;
        or fit AR(p) to the last n − p, as ``pacf(y, max_p, method="ols")`` does.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap inside the series.

    Examples
    --------
    >>> table = ae.ar_table(ae.datasets.load("lake_huron"), max_p=2)
    >>> table.params.loc[2, ["ar1", "ar2"]].round(2).tolist()
    [1.02, -0.24]
    """
    max_p = integer(max_p, "max_p", 1, 40)
    common = choice(sample, "sample", ("common", "longest")) == "common"
    values = as_series(y, missing, minimum=2 * max_p + 2, varying=True).to_numpy()
    require_ordinary_size(values)
    orders = pd.RangeIndex(1, max_p + 1, name="p")
    fits = []
    for p in orders:
        start = max_p if common else p
        fits.append(ols(values[start:], lag_matrix(values, p, start, constant=True)))
    names = ["intercept", *(f"ar{p}" for p in orders)]
    params = pd.DataFrame([pd.Series(fit.params) for fit in fits], orders)
    se = pd.DataFrame([pd.Series(fit.se) for fit in fits], orders)
    return ARTable(
        params=params.set_axis(names, axis=1),
        se=se.set_axis(names, axis=1),
        ssr=pd.Series([fit.ssr for fit in fits], orders, name="ssr"),
        nobs=pd.Series([fit.nobs for fit in fits], orders, name="nobs"),
    )
