"""The KPSS test, whose null hypothesis is stationarity: the mirror of Dickey–Fuller."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...inputs.arguments import MAX_LAGS, choice, integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import as_series
from ..correlogram import autocorrelations
from .significance import TestResult, counted, pvalue_text

AROUND = {"c": "a constant mean", "ct": "a linear trend"}
ROUNDING = 64  # deviations within this many units in the last place are rounding error
# Table 1 of Kwiatkowski, Phillips, Schmidt and Shin (1992).
LEVELS = (0.1, 0.05, 0.025, 0.01)
CRITICAL = {"c": (0.347, 0.463, 0.574, 0.739), "ct": (0.119, 0.146, 0.176, 0.216)}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class KPSSResult(TestResult):
    """A `TestResult` that also holds its `trend`, `lags` and `nobs`.

    `critical_values` maps "10%", "5%", "2.5%" and "1%" to the value above which the test rejects.
    """

    trend: str
    lags: int
    nobs: int
    critical_values: dict[str, float]

    def _row(self) -> dict[str, object]:
        critical = {f"{at} critical": self.critical_values[at] for at in ("10%", "5%", "1%")}
        pvalue = table_pvalue_text(self.pvalue)
        return {"statistic": self.statistic, "p-value": pvalue, **critical, "n": self.nobs}


def table_pvalue_text(pvalue: float) -> str:
    """Write a KPSS p-value, as a bound if it is at either end of the table."""
    return {0.1: ">0.10", 0.01: "<0.01"}.get(pvalue, pvalue_text(pvalue))


@with_our_words
def kpss(
    y: Any, lags: int | None = None, trend: str = "c", *, missing: str = "raise"
) -> KPSSResult:
    """Test for stationarity with Σ S[t]² / (n² s²), which is large if the series wanders.

    S[t] is the running sum of the deviations from the mean or trend, and s² is their long-run
    variance, γ(0) + 2 Σ (1 − h/(lags + 1)) γ(h). The p-value is read from a table, as in R, and
    so stops at 0.01 and 0.10. Lecture 20.

    Parameters
    ----------
    y : list, array or Series
        The n observations, oldest first.
    lags : int, optional
        The longest lag in s². The default is 4 (n/100)^¼, rounded down.
    trend : {"c", "ct"}
        Whether the null is stationarity around a constant, or around a linear trend.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap inside the series. "skip" sums the deviations that were observed.

    Examples
    --------
    >>> walk = np.random.default_rng(1).normal(size=200).cumsum()
    >>> ae.kpss(walk).pvalue, ae.kpss(np.diff(walk)).pvalue
    (0.01, 0.1)
    """
    choice(trend, "trend", AROUND)
    values = as_series(y, missing, minimum=4, varying=True, can_skip=True).to_numpy()
    seen = np.flatnonzero(~np.isnan(values))
    values = values[seen]
    n = len(values)
    if lags is None:
        k = int(4 * (n / 100) ** 0.25)
    else:
        k = integer(lags, "lags", 0, min(n - 1, MAX_LAGS))
    e, t = values - values.mean(), seen - seen.mean()
    if trend == "ct":
        e = e - t * (t @ e) / (t @ t)
    if np.ptp(e) <= ROUNDING * np.spacing(np.abs(values).max()):
        raise ValueError(
            "The series is a straight line, so it has no shocks and the test does not apply. "
            "Check that you chose the right column."
        )
    e = e / np.abs(e).max()  # so that no square overflows, whatever the units
    weights = 1 - np.arange(1, k + 1) / (k + 1)
    long_run_variance = np.mean(e**2) * (1 + 2 * weights @ autocorrelations(e, k)[1:])
    statistic = float(np.sum(np.cumsum(e) ** 2) / (n**2 * long_run_variance))
    return KPSSResult(
        f"KPSS test: {AROUND[trend]}, {counted(k, 'lag')}",
        statistic,
        None,
        float(np.interp(statistic, CRITICAL[trend], LEVELS)),
        null=f"the series is stationary around {AROUND[trend]}",
        note="The alternative is that it has a unit root.",
        trend=trend,
        lags=k,
        nobs=n,
        critical_values={f"{100 * a:g}%": c for a, c in zip(LEVELS, CRITICAL[trend], strict=True)},
    )
