"""Sines and cosines as regressors: a smooth season in a few terms, however long its period."""

import warnings
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar
from ...dates.grids import DAY, Steady, Weekdays
from ...inputs.arguments import MAX_HORIZON, Array, integer, number
from ...inputs.series import as_series, ordered
from .observations import with_gaps_kept

MAX_HARMONICS = 50  # two columns each, and a fit takes 100 regressors
YEAR = 365.25  # days
SPANS = {"week": 7, "month": YEAR / 12, "quarter": YEAR / 4, "year": YEAR}
OPEN_SHARE = 252 / (YEAR * 5 / 7)  # markets are open on about 252 weekdays a year
NEAR = 0.015  # this takes in the usual roundings: 365 or 366, 250 to 255, 30 for a month


def fourier(y: Any, period: float, harmonics: int, h: int = 0) -> pd.DataFrame:
    """Return sin(2πkt/period) and cos(2πkt/period) for k = 1, …, `harmonics`, to use as `exog`.

    Without dates t is 1, 2, …. With dates it counts steps of the calendar, gaps and holidays
    included, so a date has the same terms in any part of a series. A daily or weekly season
    follows the clock when the clocks change; for one that follows the sun, convert the dates to
    UTC. On trading days or opening hours, 365.25 days is a calendar year. Lecture 18.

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
    >>> list(ae.fourier(y, 52.18, 2, h=8))
    ['sin1', 'cos1', 'sin2', 'cos2']
    """
    if number(period, "period") < 2:
        raise ValueError(f"period is the length of a season, from 2 up, but it is {period}.")
    most = min(int(period / 2), MAX_HARMONICS)
    pairs = integer(harmonics, f"With a period of {period:g}, harmonics", 1, most)
    series = with_gaps_kept(y, minimum=2)
    calendar = Calendar(series.index)
    if calendar.is_irregular:
        as_series(series)  # refuses these dates, and says how to resample them
    if integer(h, "h", high=MAX_HORIZON):
        rows = calendar.future(int(h))
    elif isinstance(y, pd.Series | pd.DataFrame):
        rows = ordered(y.index).union(calendar.index)
    else:
        rows = pd.RangeIndex(len(y))
    t, period = _time_and_period(calendar, rows, period)
    terms = {}
    for k in range(1, pairs + 1):
        angle = 2 * np.pi * (k * t % period) / period
        if 2 * k != period:  # that sine is zero at every t
            terms[f"sin{k}"] = np.sin(angle)
        terms[f"cos{k}"] = np.cos(angle)
    return pd.DataFrame(terms, rows)


def _time_and_period(calendar: Calendar, rows: pd.Index, period: float) -> tuple[Array, float]:
    """Return t for each row, and the length of the season in the same unit."""
    t, grid = 1.0 + calendar.clock(rows), calendar.grid
    if isinstance(grid, Steady) and grid.utc and getattr(rows, "tz", None) is not None:
        length = period * grid.step
        if DAY % length == 0 or length % DAY == 0:  # a part of a day, or whole days
            t += _clock_change(rows) / grid.step
    if isinstance(grid, Weekdays) and period not in calendar.cycles:
        days = _calendar_year(grid, period)
        if days is not None:
            return 1 + grid.time(calendar.clock(rows)) / DAY, days
    return t, period


def _clock_change(dates: pd.DatetimeIndex) -> Array:
    """Return how far the clocks have been put forward, in microseconds, since a fixed day."""
    offsets = dates.tz_localize(None) - dates.tz_convert(None)
    fixed = pd.Timestamp("2020-01-01", tz="UTC").tz_convert(dates.tz).utcoffset()
    return np.asarray((offsets - fixed) / pd.Timedelta(microseconds=1))


def _calendar_year(grid: Weekdays, period: float) -> float | None:
    """Return the days in a year, if `period` stands for one on dates that skip closed times.

    Such dates have three counts for one span of time: of their own steps, of steps if nothing
    were closed, and of rows once holidays are gone. Warn of a period that is one of the last two.
    """
    open_steps = len(grid.times) * len(grid.days) / 7  # in an average day
    all_steps = DAY / min(np.diff(grid.times), default=DAY)
    spans = SPANS if len(grid.times) == 1 else {"day": 1, **SPANS}
    for name, days in spans.items():
        steps = len(grid.times) if name == "day" else days * open_steps
        if abs(period / steps - 1) < NEAR:
            return None
        counts_closed = abs(period / (days * all_steps) - 1) < NEAR
        omits_holidays = days > 7 and abs(period / (steps * OPEN_SHARE) - 1) < NEAR
        if name == "year" and counts_closed:
            return float(period / all_steps)
        if name == "year" and omits_holidays:
            warnings.warn(
                f"period={period:g} is taken to mean a year, and the terms follow the calendar. "
                f"To say so, pass period={YEAR * all_steps:g}.",
                stacklevel=4,
            )
            return YEAR
        if counts_closed or omits_holidays:
            warnings.warn(
                f"On these dates a {name} is {steps:.5g} steps: holidays count, and times that are "
                f"always closed do not. If you mean a {name}, pass period={steps:.5g}.",
                stacklevel=4,
            )
            return None
    return None
