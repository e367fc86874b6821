"""The outcome of a hypothesis test."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from ...printing.formats import Report

SIGNIFICANCE = 0.05


@dataclass(frozen=True, repr=False, eq=False)
class TestResult(Report):
    """A test statistic with its p-value. It prints as a small table and a verdict.

    The verdict rejects the null hypothesis if the p-value is below 0.05. See lectures 6 and 12.

    Attributes
    ----------
    name : str
        The title of the test.
    statistic : float
    df : int or None
        The degrees of freedom, where the distribution has them.
    pvalue : float
        NaN where there is none, and then `note` says why.
    null : str
        The null hypothesis, worded to follow "the hypothesis that".
    note : str
        Anything else that the reader should know.

    Examples
    --------
    >>> ae.ljung_box(ae.datasets.load("nile"), lags=5).verdict
    'At the 5% level, the test rejects the hypothesis that there is no autocorrelation ...'
    """

    __test__ = False  # the name would otherwise draw pytest's attention

    name: str
    statistic: float
    df: int | None
    pvalue: float
    _: KW_ONLY
    null: str = ""
    note: str = ""

    @property
    def verdict(self) -> str:
        """The conclusion at the 5% level, in words."""
        if np.isnan(self.pvalue):
            return f"There is no p-value. {self.note}".strip()
        outcome = "rejects" if self.pvalue < SIGNIFICANCE else "does not reject"
        null = f"the hypothesis that {self.null}" if self.null else "the null hypothesis"
        return f"At the 5% level, the test {outcome} {null}. {self.note}".strip()

    def _row(self) -> dict[str, object]:
        return {"statistic": self.statistic, "df": self.df, "p-value": pvalue_text(self.pvalue)}

    def _report(self) -> list[str | pd.DataFrame]:
        return [self.name, pd.DataFrame(self._row(), index=[""]), self.verdict]


def chi_squared_test(
    name: str, statistic: float, df: int, null: str = "", note: str = ""
) -> TestResult:
    """Compare a statistic with the upper tail of χ²(df)."""
    pvalue = float(chdtrc(df, max(statistic, 0.0))) if df > 0 else np.nan
    return TestResult(name, float(statistic), df, pvalue, null=null, note=note)


def pvalue_text(pvalue: float) -> str:
    """Write a p-value with four decimals, and never as zero."""
    if np.isnan(pvalue):
        return "none"
    return "<0.0001" if pvalue < 1e-4 else f"{pvalue:.4f}"


def counted(number: int, noun: str) -> str:
    """Write "1 lag" or "2 lags"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
