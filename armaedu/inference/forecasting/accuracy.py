"""Forecasts against what happened: a score with no units, and a test of two rivals."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtr

from ...dates.calendar import Calendar, is_dated
from ...dates.queries import name_of
from ...inputs.arguments import choice, integer
from ...inputs.did_you_mean import with_our_words
from ...inputs.match_by_date import paired
from ...inputs.series import as_series
from ...theory.forecast import Forecast, LevelForecast
from ..checking.significance import TestResult, counted
from ..correlogram import autocorrelations


@with_our_words
def mase(actual: Any, forecast: Any, history: Any = None, period: int | None = None) -> float:
    """Return the mean absolute error over the mean of |y[t] − y[t-period]| in the history.

    That divisor is the error of the naive forecast, so the score has no units. Below 1, the
    forecasts beat what the naive one achieved in the past.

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
    """
    if isinstance(forecast, Forecast | LevelForecast):
        errors = outcomes(forecast, actual) - centre(forecast)
        history = forecast.history if history is None else history
    elif history is None:
        raise TypeError("MASE is scaled by the series so far. Pass it as history=.")
    elif np.ndim(forecast) == 0:
        errors = as_series(actual, "drop") - as_series([forecast]).iloc[0]
    else:
        errors = np.subtract(*paired(actual, forecast, ("actual", "forecast"), "drop"))
    past = as_series(history, "skip", minimum=2, varying=True, can_skip=True)
    calendar = Calendar(past.index)
    period = (calendar.period or 1) if period is None else integer(period, "period", 1)
    if period > 1 and calendar.is_weekly(period):  # a holiday must not shift the weekdays
        past = past.reindex(past.index.union(calendar.closed))
    scale = past.diff(period).abs().mean()
    if not scale > 0:
        raise ValueError(
            f"The history has no change over {counted(period, 'step')} to scale by: it is too "
            "short, or repeats exactly. Pass period=1."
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
    It is negative when the first forecast is the better.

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
    """
    power = 2 if choice(loss, "loss", ("squared", "absolute")) == "squared" else 1
    h = integer(h, "h", 1)
    errors = np.abs(paired(first, second, ("first", "second"), missing, 2 * h + 1))
    d = np.subtract(*(errors / (errors.max() or 1)) ** power)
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


def centre(forecast: Forecast | LevelForecast) -> pd.Series:
    """Return the point forecasts: after undoing a transform, the medians."""
    return forecast.median if isinstance(forecast, LevelForecast) else forecast.mean


def outcomes(forecast: Forecast | LevelForecast, actual: Any) -> pd.Series:
    """Return what happened on the dates of the forecasts, with NaN where that is not known.

    Without dates on both sides, `actual` holds the next values, or the whole series.
    """
    past, ahead = forecast.history, centre(forecast).index
    actual = actual if np.iterable(actual) else [actual]
    known = as_series(actual, "drop")
    dated = is_dated(past.index), is_dated(known.index)
    labelled = isinstance(actual, pd.Series | pd.DataFrame) and not any(dated)
    if all(dated):
        rows = Calendar(past.index).find(ahead, known.index)
    elif labelled and known.index.isin(ahead).any() and _agree(past, known):
        rows = known.index.get_indexer(ahead)
    else:
        known = as_series(np.ravel(actual), "drop")
        seen = past.dropna()
        head = known.iloc[: len(seen)]
        is_whole = len(head) == len(seen) and _agree(seen.set_axis(head.index), head)
        rows = known.index.get_indexer(np.arange(len(ahead)) + (head.index[-1] + 1) * is_whole)
    if (rows < 0).all():
        raise ValueError(
            f"actual has no value from {name_of(ahead[0])} to {name_of(ahead[-1])}, the dates of "
            "the forecasts. Pass what happened after the series that was fitted."
        )
    return pd.Series(np.append(known, np.nan)[rows], ahead, name=known.name)


def _agree(a: pd.Series, b: pd.Series) -> bool:
    """Say whether two series have the same values wherever both have one."""
    return not ((a - b).abs() > 1e-6 * a.abs().max()).any()
