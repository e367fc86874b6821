"""Dates in messages, and single questions to the calendar."""

from typing import Any

import pandas as pd

from .calendar import Calendar


def name_of(label: Any) -> str:
    """Write a date or a position for a message."""
    if isinstance(label, pd.Timestamp):
        return str(label.date() if label == label.normalize() else label)
    return str(label) if isinstance(label, pd.Period) else f"index {label}"


def spacing(dates: pd.DatetimeIndex) -> Any:
    """Return the step between two or more ordered dates, as a pandas offset."""
    return Calendar(dates).offset or pd.tseries.frequencies.to_offset(dates.diff().median())


def absent(index: pd.Index) -> pd.Index:
    """Return the dates that an ordered index skips. Days when a market is shut do not count."""
    return Calendar(index).absent


def future_index(index: pd.Index, h: int) -> pd.Index:
    """Return the `h` dates or positions that follow an index."""
    return Calendar(index).future(h)
