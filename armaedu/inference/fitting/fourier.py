"""Sines and cosines as regressors: a smooth season in a few terms, however long its period."""

from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar
from ...inputs.arguments import MAX_HORIZON, integer, number
from ...inputs.series import as_series, ordered


def fourier(y: Any, period: float, harmonics: int, h: int = 0) -> pd.DataFrame:
    """Return sin(2πkt/period) and cos(2πkt/period) for k = 1, …, `harmonics`, to use as `exog`.

    Without dates t is 1, 2, …. With dates it counts steps of the calendar, gaps and holidays
    included, so a date has the same terms in any part of a series.

    Parameters
    ----------
    y : list, array or Series
        The series whose dates the rows take.
    period : float
        The steps in a season, which need not be whole: 52.18 for weeks in a year.
    harmonics : int
        The number of pairs, at most half the period. More follow a sharper pattern.
    h : int
        Give the `h` dates that follow y instead, for a forecast.

    Examples
    --------
    >>> y = np.random.default_rng(0).normal(size=100)
    >>> list(fourier(y, 52.18, 2, h=8))
    ['sin1', 'cos1', 'sin2', 'cos2']
    """
    if number(period, "period") < 2:
        raise ValueError(f"period is the length of a season, from 2 up, but it is {period}.")
    pairs = integer(
        harmonics, f"With a period of {period:g}, harmonics", 1, min(int(period / 2), 50)
    )
    calendar = Calendar(as_series(y, "skip", minimum=2, can_skip=True).index)
    if integer(h, "h", high=MAX_HORIZON):
        rows = calendar.future(int(h))
    elif isinstance(y, pd.Series | pd.DataFrame):
        rows = ordered(y.index).union(calendar.index)
    else:
        rows = pd.RangeIndex(len(y))
    t = 1 + calendar.clock(rows)
    terms = {}
    for k in range(1, pairs + 1):
        angle = 2 * np.pi * (k * t % period) / period
        if 2 * k != period:  # that sine is zero at every t
            terms[f"sin{k}"] = np.sin(angle)
        terms[f"cos{k}"] = np.cos(angle)
    return pd.DataFrame(terms, rows)
