"""The calendar of a series: its spacing, its absent dates and its future dates."""

from typing import Any

import numpy as np
import pandas as pd
from pandas.tseries.frequencies import to_offset

DAY = pd.Timedelta(days=1)
WEEK = 7 * DAY
LONGEST_CLOSURE = 14 * DAY  # markets shut for up to two weeks at the lunar new year


def name_of(label: Any) -> str:
    """Write a date or a position for a message."""
    if isinstance(label, pd.Timestamp):
        return str(label.date() if label == label.normalize() else label)
    return str(label) if isinstance(label, pd.Period) else f"index {label}"


def spacing(dates: pd.DatetimeIndex) -> Any:
    """Return the step between two or more ordered dates, as a pandas offset."""
    if dates.freq is not None:
        return dates.freq
    gaps = dates.tz_localize(None).to_series().diff().iloc[1:]
    usual = gaps.mode().iloc[0]
    if gaps.min() >= 24 * DAY and (gaps.nunique() > 1 or usual != 4 * WEEK):
        months = max(int(pd.Series(np.diff(12 * dates.year + dates.month)).mode().iloc[0]), 1)
        if dates.is_month_start.all():
            return pd.offsets.MonthBegin(months)
        if dates.is_month_end.all():
            return pd.offsets.MonthEnd(months)
        if gaps.nunique() > 1 or usual >= 365 * DAY or len(dates) < 4:
            return pd.DateOffset(months=months)
    days = sorted(set(dates.day_of_week))
    if gaps.min() == DAY and len(days) < 7:
        if days[-1] < 5:
            return pd.offsets.BusinessDay()
        if len(dates) > 10:
            return pd.offsets.CustomBusinessDay(weekmask=[int(day in days) for day in range(7)])
    return pd.DateOffset(days=usual.days) if usual == usual.days * DAY else to_offset(usual)


def absent(index: pd.Index) -> pd.Index:
    """Return the dates that an ordered index skips. Days when a market is shut do not count."""
    if isinstance(index, pd.RangeIndex):
        return index[:0]
    if len(index) < 3 or getattr(index, "freq", None) and isinstance(index, pd.DatetimeIndex):
        return index[:0]
    if isinstance(index, pd.PeriodIndex):
        return absent(index.to_timestamp()).to_period(index.freq)
    if not isinstance(index, pd.DatetimeIndex):
        return pd.RangeIndex(index[0], index[-1], np.diff(index).min()).difference(index)
    step, gaps = spacing(index), index[1:] - index[:-1]
    if isinstance(step, pd.offsets.BusinessDay):
        long = gaps > LONGEST_CLOSURE
    else:
        long = gaps > 1.5 * (index[0] + 12 * step - index[0]) / 12
    if gaps.min() < DAY / 2 and index.hour.max() - index.hour.min() < 12:  # opening hours
        long &= index[1:].date == index[:-1].date
    skipped = [
        pd.date_range(before, after - (before + step - before) / 2, freq=step)[1:]
        for before, after in zip(index[:-1][long], index[1:][long], strict=True)
    ]
    return index[:0].append(skipped)


def future_index(index: pd.Index, h: int) -> pd.Index:
    """Return the `h` dates or positions that follow an index."""
    last = index[-1]
    if isinstance(index, pd.PeriodIndex):
        return pd.period_range(last + 1, periods=h, freq=index.freq, name=index.name)
    if isinstance(index, pd.DatetimeIndex):
        if len(index) < 2 and index.freq is None:
            return pd.RangeIndex(1, h + 1)
        step = spacing(index)
        return pd.date_range(last + step, periods=h, freq=step, name=index.name, unit=index.unit)
    step = int(np.diff(index[-100:]).min()) if len(index) > 1 else 1
    return pd.RangeIndex(last + step, last + step * (h + 1), step, name=index.name)
