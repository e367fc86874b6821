"""How many times to difference a series: testing down with the Dickey–Fuller test."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...inputs.arguments import choice, integer, number
from ...inputs.series import as_series
from ...printing.formats import Report
from ..checking.significance import pvalue_text
from ..checking.unit_root import TERMS, adf, on_lost_rows

LABELS = ("y", "Δy", "Δ²y")


@dataclass(frozen=True, repr=False, eq=False)
class DifferenceChoice(Report):
    """The order of integration `d`, and a `table` of the tests made at significance `alpha`.

    The table has a row for each test in the order made, indexed by the number of differences.
    """

    d: int
    table: pd.DataFrame
    alpha: float
    note: str = ""

    def _report(self) -> list[str | pd.DataFrame]:
        shown = self.table.assign(
            trend=self.table["trend"].map(TERMS),
            pvalue=self.table["pvalue"].map(pvalue_text),
            rejected=np.where(self.table["rejected"], "rejected", "not rejected"),
        )
        shown.index = pd.Index([LABELS[k] for k in self.table.index])
        names = {"trend": "terms", "pvalue": "p-value", "rejected": "unit root"}
        if self.d == 0:
            verdict = "a unit root is rejected at every step, down to y itself."
        else:
            times = "once more" if self.d > 1 else "once"
            verdict = f"{LABELS[self.d - 1]} is the first that fails to reject, "
            verdict += f"so difference it {times}."
        if not self.table["rejected"].any():
            verdict += " No higher order than max_d was tested."
        title = f"Testing down with the augmented Dickey–Fuller test, at {100 * self.alpha:g}%"
        return [title, shown.rename(columns=names), f"d = {self.d}: {verdict}{self.note}"]


def choose_d(
    y: Any,
    max_d: int = 2,
    lags: int | str | None = None,
    trend: str = "c",
    alpha: float = 0.05,
    *,
    missing: str = "raise",
) -> DifferenceChoice:
    """Choose the number of differences d by testing down from `max_d`. Lecture 13.

    The k-th difference is tested for a unit root, for k = max_d − 1, …, 0. If it is the first
    that fails to reject, d = k + 1. If all reject, d = 0.

    Parameters
    ----------
    y, lags, missing
        As for `adf`.
    max_d : int
        The highest order that is thought possible: 1, 2 or 3.
    trend : {"c", "ct", "n"}
        The terms in the test on y itself. Differencing turns a trend into a constant, so with
        "ct" the differences are tested with "c".
    alpha : float
        The significance level of each test.

    Examples
    --------
    >>> walk = np.random.default_rng(1).normal(size=200).cumsum()
    >>> ae.choose_d(walk).d
    1
    """
    max_d, alpha = integer(max_d, "max_d", 1, len(LABELS)), number(alpha, "alpha")
    if not 0 < alpha < 0.5:
        raise ValueError(f"alpha must lie between 0 and 0.5 (0.05 for 5%), but it is {alpha}.")
    choice(trend, "trend", TERMS)
    values = as_series(y, missing, minimum=max_d + 4, varying=True, can_skip=True).to_numpy()
    d, rows, note = 0, {}, ""
    for k in reversed(range(max_d)):
        terms = "c" if k and trend == "ct" else trend
        try:
            test = adf(np.diff(values, k), lags, terms, missing="skip")
        except ValueError as error:
            raise ValueError(f"{LABELS[k]} cannot be tested. {error}") from None
        rows[k] = (terms, test.lags, test.statistic, test.pvalue, test.pvalue < alpha)
        if test.pvalue >= alpha:
            d, note = k + 1, on_lost_rows(np.diff(values, k), test.lags)
            break
    columns = ["trend", "lags", "statistic", "pvalue", "rejected"]
    table = pd.DataFrame.from_dict(rows, orient="index", columns=columns)
    return DifferenceChoice(d, table.rename_axis("differences"), alpha, note)
