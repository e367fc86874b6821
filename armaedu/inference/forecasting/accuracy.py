"""Forecasts against what happened: a score with no units, and a test of two rivals."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtr

from ...dates.calendar import Calendar
from ...inputs.arguments import choice, integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.match_by_date import paired
from ...inputs.series import as_series
from ...theory.forecast import Forecast, LevelForecast
from ..checking.significance import TestResult, counted
from ..correlogram import autocorrelations
from .outcomes import centre, outcomes


@with_our_words
def mase(actual: Any, forecast: Any, history: Any = None, period: int | None = None) -> float:
    """Return the mean absolute error over the mean of |y[t] − y[t-period]| in the history.

    That divisor is the error of the naive forecast, so the score has no units. Below 1, the
    forecasts beat what the naive one achieved in the past. See lecture 20.

    Parameters
    ----------
    actual : series
        What happened, matched to the forecasts by date.
    forecast : Forecast, series or number
        From ``fit.forecast(h)``, or your own values. After ``.exp()`` the median is scored.
    history : series, optional
        The observations behind the forecasts. A `Forecast` brings its own.
    period : int, optional
        The default is the season of the history's dates (12 for months), or 1 if it has none.

    Examples
    --------
    >>> ae.mase([13, 15], [12, 12], history=[10, 14, 10])  # errors 1 and 3, changes of 4
    0.5
    """
    if isinstance(forecast, Forecast | LevelForecast):
        errors = outcomes(forecast, actual) - centre(forecast)
        history = forecast.history if history is None else history
    elif history is None:
        raise TypeError("MASE is scaled by the series so far. Pass it as history=.")
    elif np.ndim(forecast) == 0:
        errors = as_series(actual, "drop") - as_series([forecast]).iloc[0]
    else:
        names = "actual", "forecast"
        errors = np.subtract(*paired(actual, forecast, names, "drop", advice="pass arrays"))
    past = as_series(history, "skip", minimum=2, varying=True, can_skip=True)
    calendar = Calendar(past.index)
    period = (calendar.period or 1) if period is None else integer(period, "period", 1)
    if period > 1 and calendar.is_weekly(period):  # a holiday must not shift the weekdays
        past = past.reindex(past.index.union(calendar.closed))
    scale = past.diff(period).abs().mean()
    if not scale > 0:
        advice = "Pass period=1." if period > 1 else "Pass a history with fewer gaps."
        raise ValueError(
            f"The history has no change over {counted(period, 'step')} to scale by: it is too "
            f"short, or repeats exactly. {advice}"
        )
    return float(errors.abs().mean() / scale)


@with_our_words
def diebold_mariano(
    first: Any, second: Any, h: int = 1, loss: str = "squared", *, missing: str = "raise"
) -> TestResult:
    """Test whether two forecasts are equally accurate, by the t-ratio of their mean loss gap.

    With d[t] = loss(first[t]) − loss(second[t]), the mean of d has the variance
    (γ(0) + 2γ(1) + … + 2γ(h − 1))/n. The ratio has the small-sample correction of Harvey,
    Leybourne and Newbold, and is read against t(n − 1) on both sides, as in R's ``dm.test``.
    It is negative when the first forecast is the better. See lecture 20.

    Parameters
    ----------
    first, second : series
        Errors at the same n origins, such as ``rolling_origin(...).errors["model"][1]``.
    h : int
        Their horizon. Errors overlap, and so are correlated, for h − 1 periods.
    loss : {"squared", "absolute"}
        The cost of an error.
    missing : {"raise", "drop", "interpolate"}
        What to do about a gap in the errors.

    Examples
    --------
    >>> test = ae.diebold_mariano([1, -2, 1, 0, 1], [2, -3, 3, 1, -1], loss="absolute")
    >>> round(test.statistic, 2)
    -3.16
    """
    power = 2 if choice(loss, "loss", ("squared", "absolute")) == "squared" else 1
    h = integer(h, "h", 1)
    if _from_a_backtest(first) and _from_a_backtest(second):
        # Its origins need not be evenly spaced, so only their order is used.
        first, second = (each.to_numpy() for each in first.align(second, join="inner"))
    advice = "use a smaller h" if h > 1 else "make more forecasts"
    errors = np.abs(paired(first, second, ("first", "second"), missing, 2 * h + 1, advice=advice))
    losses = (errors / (errors.max() or 1)) ** power  # scaled, so that no square overflows
    d = losses[0] - losses[1]
    if np.ptp(d) < 1e-12:
        raise ValueError(
            "The two losses differ by the same amount at every date, so there is nothing to "
            "test. Check that these are the errors of two different forecasts."
        )
    n, r = len(d), autocorrelations(d, h - 1)[1:]
    note = f"In this sample the {'first' if d.mean() < 0 else 'second'} has the smaller loss."
    if 1 + 2 * r.sum() <= 0:
        r = r * (1 - np.arange(1, h) / h)
        note += " The usual variance was negative, so Bartlett's weights were put on its terms."
    ratio = d.mean() / np.sqrt(d.var() * (1 + 2 * r.sum()) / n)
    statistic = float(ratio * np.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n))
    return TestResult(
        f"Diebold–Mariano test: {loss} errors, {counted(h, 'step')} ahead, {n:,} forecasts",
        statistic,
        n - 1,
        float(2 * stdtr(n - 1, -abs(statistic))),
        null="the two forecasts are equally accurate",
        note=note,
    )


def _from_a_backtest(errors: Any) -> bool:
    return isinstance(errors, pd.Series) and errors.index.name == "origin"
