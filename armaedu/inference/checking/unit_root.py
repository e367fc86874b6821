"""The augmented Dickey–Fuller test for a unit root."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...inputs.arguments import Array, choice, integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.series import as_series, require_ordinary_size
from ..ols import Regression, lag_matrix, ols
from .dickey_fuller import critical_values, dickey_fuller_pvalue
from .significance import SIGNIFICANCE, TestResult, counted, pvalue_text

TERMS = {"n": "no constant", "c": "constant", "ct": "constant and trend"}
ALTERNATIVES = {"n": "zero", "c": "a constant mean", "ct": "a linear trend"}
POWERS = {"n": 0, "c": 1, "ct": 2}  # how many of 1, t enter the regression
MAX_ADF_LAGS = 200
ROUNDING = 16  # changes that differ by this many units in the last place are equal
# With gaps, each lag costs rows, and a test on few rows cannot reject. Lags that you did not
# choose must keep this share of the rows. A test that keeps less of the values says so.
ROWS_KEPT = 2 / 3


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ADFResult(TestResult):
    """A `TestResult` that also holds the `trend`, `lags` and `nobs` of its regression.

    `critical_values` maps "1%", "5%" and "10%" to the value below which the test rejects.
    """

    trend: str
    lags: int
    nobs: int
    critical_values: dict[str, float]

    def _row(self) -> dict[str, object]:
        critical = {f"{level} critical": value for level, value in self.critical_values.items()}
        pvalue = pvalue_text(self.pvalue)
        return {"statistic": self.statistic, "p-value": pvalue, **critical, "n": self.nobs}


@with_our_words
def adf(
    y: Any, lags: int | str | None = None, trend: str = "c", *, missing: str = "raise"
) -> ADFResult:
    """Test for a unit root, by the t-ratio of β in the regression

    Δy[t] = a + b t + β y[t-1] + δ₁Δy[t-1] + … + δₖΔy[t-k] + ε[t].

    Under the null, β = 0 and the ratio has the Dickey–Fuller distribution, not Student's.
    The p-value (asymptotic) and the critical values (for this sample size) are MacKinnon's.
    Lecture 13.

    Parameters
    ----------
    y : list, array or Series
        The n observations, oldest first.
    lags : int, "aic" or "bic", optional
        The number k of lagged differences. The default is the cube root of n − 1, rounded down.
        A criterion chooses k from 0 to 12 (n/100)^¼, rounded up, on one common sample.
    trend : {"c", "ct", "n"}
        A constant a; a constant and a trend a + b t; or neither.
    missing : {"raise", "skip", "drop", "interpolate"}
        What to do about a gap. "skip" leaves out the rows of the regression that touch one,
        and lowers the default lags if they would lose over a third of the rows. "drop" uses every
        observed value, and in a long series the test keeps its distribution under the null.

    Examples
    --------
    >>> walk = np.random.default_rng(1).normal(size=200).cumsum()
    >>> ae.adf(walk).pvalue < 0.05, ae.adf(np.diff(walk)).pvalue < 0.05
    (False, True)
    """
    choice(trend, "trend", TERMS)
    values = as_series(
        y, missing, minimum=POWERS[trend] + 3, varying=True, can_skip=True
    ).to_numpy()
    require_ordinary_size(values)
    k, reason = _lag_order(values, lags, trend)
    fit = _regression(values, k, trend, start=k)
    statistic = float(fit.params[0] / fit.se[0])
    pvalue = dickey_fuller_pvalue(statistic, trend)
    critical = critical_values(fit.nobs, trend)
    note = f"The alternative is that it is stationary around {ALTERNATIVES[trend]}."
    if (pvalue < SIGNIFICANCE) != (statistic < critical["5%"]):
        note += " The result is borderline: the critical value for this sample size says otherwise."
    if pvalue >= SIGNIFICANCE:
        note += on_lost_rows(values, k)
    return ADFResult(
        f"Augmented Dickey–Fuller test: {TERMS[trend]}, {counted(k, 'lag')}{reason}",
        statistic,
        None,
        pvalue,
        null="the series has a unit root",
        note=note,
        trend=trend,
        lags=k,
        nobs=fit.nobs,
        critical_values=critical,
    )


def on_lost_rows(y: Array, lags: int) -> str:
    """Return a sentence, after a space, if gaps have cost the test much of its power."""
    observed = np.count_nonzero(~np.isnan(y))
    rows = np.count_nonzero(_whole_rows(y, lags))
    if rows >= ROWS_KEPT * (observed - 1 - lags):
        return ""
    return (
        f" The gaps leave only {rows:,} rows from {observed:,} values, so the test has less power "
        'to reject. missing="drop" uses every value.'
    )


def _whole_rows(y: Array, lags: int) -> np.ndarray:
    """Mark the rows of the regression that touch no gap. Each needs lags + 2 values in a row."""
    return np.convolve(np.isnan(y), np.ones(lags + 2), "valid") == 0


def _affordable(y: Array, lags: int) -> int:
    """Lower `lags` until the gaps leave enough of the rows that a test with no lags has."""
    without_lags = _whole_rows(y, 0)
    while lags > 0 and _whole_rows(y, lags).sum() < ROWS_KEPT * without_lags[lags:].sum():
        lags -= 1
    return lags


def _regression(y: Array, lags: int, trend: str, start: int) -> Regression:
    needed = start + lags + POWERS[trend] + 3
    if len(y) < needed:
        raise ValueError(
            f"The series is too short: it has {len(y)} observations, and the test with "
            f"{counted(lags, 'lag')} needs at least {needed}. Use fewer lags."
        )
    change = np.diff(y)
    terms = np.vander(np.arange(start, len(change)), POWERS[trend], increasing=True)
    X = np.column_stack([y[start:-1], lag_matrix(change, lags, start), terms])
    rows = _whole_rows(y, start)
    if rows.sum() <= X.shape[1]:
        advice = "Use fewer lags, or" if start else "Use"
        raise ValueError(
            f"The gaps leave too few rows for {counted(start, 'lag')}. "
            f'{advice} missing="drop", which closes the gaps.'
        )
    if np.nanmax(change) - np.nanmin(change) > ROUNDING * np.spacing(np.nanmax(np.abs(y))):
        try:
            fit = ols(change[start:][rows], X[rows])
        except ValueError:
            raise ValueError(
                "The series stands still or repeats itself for most of the sample, so its lags "
                "are collinear and the test does not apply. Check the column, or add the values "
                "up over longer periods."
            ) from None
        if not fit.is_exact:
            return fit
    raise ValueError(
        "The series follows an exact rule, such as a straight line, so it has no shocks and "
        "the test does not apply. Check that you chose the right column."
    )


def _lag_order(y: Array, lags: int | str | None, trend: str) -> tuple[int, str]:
    """Return the number of lags, and how it was reached."""
    n = len(y)
    room = (n - POWERS[trend] - 3) // 2  # the most lags that leave a degree of freedom
    if lags is None:
        usual = min(int(np.cbrt(n - 1) + 1e-9), room)  # 1e-9, lest the cube root of 64 round to 3
        k = _affordable(y, usual)
        if k < usual:
            return k, f" (lowered from {usual} because of the gaps)"
        return k, " (the default for this length)"
    if not isinstance(lags, str):
        return integer(lags, "lags", high=MAX_ADF_LAGS), ""
    choice(lags, "lags, if not a number,", ("aic", "bic"))
    schwert = int(np.ceil(12 * (n / 100) ** 0.25))  # Schwert's rule for the most lags to try
    most = _affordable(y, min(schwert, room // 2))
    m = _regression(y, 0, trend, start=most).nobs
    penalty = 2 if lags == "aic" else np.log(m)
    ssr = np.array([_regression(y, k, trend, start=most).ssr for k in range(most + 1)])
    scores = m * np.log(ssr) + penalty * np.arange(most + 1)
    return int(scores.argmin()), f" (chosen by {lags.upper()} from 0 to {most})"
