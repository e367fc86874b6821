"""Which row of one series has the same date as a row of another, and when that is in doubt."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from .grids import DAY, WEEK, Ints, Months, Steady, Weekdays

if TYPE_CHECKING:
    from .calendar import Calendar

FEWEST_DATES = 4  # fewer do not show their step
MONDAY, FRIDAY = 0, 4


def matching_rows(calendar: Calendar, labels: pd.Index, other: pd.Index) -> Ints:
    """Return the row of `other` that is dated as each of `labels` is, or −1."""
    exact = _same_moments(labels, other)
    loose = _same_points(calendar, labels, other)
    disagree = (exact >= 0) & (exact != loose)
    return exact if disagree.any() else loose


def steps_differ(ours: Calendar, theirs: Calendar) -> bool:
    """Say whether two regular series have steps of different lengths."""
    return None not in (ours.step, theirs.step) and ours.step != theirs.step


def doubt(ours: Calendar, theirs: Calendar) -> str:
    """Say why values matched to ours may be for other times; nothing if they should not be."""
    zones = [getattr(calendar.index, "tz", None) for calendar in (ours, theirs)]
    if zones.count(None) == 1 and (ours.step or DAY) < DAY:
        return (
            "Only one of the two series has a time zone, so they are matched by the clock. "
            'If the other is in another zone, say which, as in x.tz_localize("UTC").'
        )
    if min(len(ours.index), len(theirs.index)) < FEWEST_DATES:
        return ""
    if steps_differ(ours, theirs):
        return (
            f"The series is {ours.step_in_words}, but the values matched to it are "
            f"{theirs.step_in_words}. Nothing is averaged or added up: resample one of them, so "
            "that they have the same step."
        )
    if _periods_may_differ(ours, theirs):
        return _example_of_a_pair(ours, theirs)
    return ""


def _periods_may_differ(ours: Calendar, theirs: Calendar) -> bool:
    """Say whether weeks, quarters or years are dated on different days.

    A date does not say whether it starts its period or ends it.
    """
    if ours.is_counted or theirs.is_counted or type(ours.index) is not type(theirs.index):
        return False  # a year or a period says which dates it holds
    if (_same_moments(ours.index, theirs.index) >= 0).any():
        return False  # the same instants, in two time zones
    match ours.grid, theirs.grid:
        case Steady(step) as first, Steady() as second if step % WEEK == 0:
            days = {_weekday(first.origin), _weekday(second.origin)}
            return len(days) > 1 and days != {MONDAY, FRIDAY}  # the ends of one working week
        case Months(step, first_month), Months(_, second_month):
            months = {first_month, second_month}
            return len(months) > 1 and months != {0, step - 1}  # the ends of one calendar period
    return False


def _weekday(time: int) -> int:
    return pd.Timestamp(time, unit="us").weekday()


def _example_of_a_pair(ours: Calendar, theirs: Calendar) -> str:
    rows = matching_rows(ours, ours.index, theirs.index)
    if (rows < 0).all():
        return ""
    first = int(np.argmax(rows >= 0))
    pair = ours.index[first], theirs.index[rows[first]]
    one, other = (f"{d:%A %Y-%m-%d}" if isinstance(d, pd.Timestamp) else d for d in pair)
    return (
        f"The two series date their periods differently, and {one} is matched with {other}. "
        "If these are not the same period, give both series the same dates first. For example, "
        'x.shift(6, freq="D") moves a date from the first day of its week to the last.'
    )


def _same_points(calendar: Calendar, labels: pd.Index, other: pd.Index) -> Ints:
    """Match labels that fall on the same point of the calendar's grid."""
    if calendar.is_counted:
        years = [np.asarray(getattr(index, "year", index)) for index in (labels, other)]
        return _only_rows(*years)
    if other.dtype.kind in "iu":  # years
        other = pd.DatetimeIndex((other.to_numpy(int) - 1970).astype("M8[Y]").astype("M8[s]"))
    ours, our_utc = calendar.times(labels)
    theirs, their_utc = calendar.times(other)
    first_steps = np.diff(calendar.times(calendar.index[:50])[0])
    grid = calendar.grid
    if len(first_steps) and np.median(first_steps) < 0.7 * DAY:  # several values a day
        if getattr(calendar.index, "tz", None) and getattr(other, "tz", None):
            return _only_rows(our_utc, their_utc)
    elif grid is None or isinstance(grid, Weekdays):
        if pd.Index(theirs // DAY).is_unique and pd.Index(ours // DAY).is_unique:
            return _only_rows(ours // DAY, theirs // DAY)
    elif pd.Index(grid.tick(theirs)).is_unique or isinstance(labels, pd.PeriodIndex):
        return _only_rows(grid.tick(ours), grid.tick(theirs))
    return _only_rows(ours, theirs)  # by the wall clock


def _same_moments(labels: pd.Index, other: pd.Index) -> Ints:
    """Match one instant in two time zones, or a date with the period that holds it."""
    if getattr(labels, "tz", None) and getattr(other, "tz", None):
        return _only_rows(labels.as_unit("us").asi8, other.as_unit("us").asi8)
    if isinstance(labels, pd.PeriodIndex) and isinstance(other, pd.DatetimeIndex):
        return _only_rows(labels.asi8, other.tz_localize(None).to_period(labels.freq).asi8)
    if isinstance(labels, pd.DatetimeIndex) and isinstance(other, pd.PeriodIndex):
        periods = labels.tz_localize(None).to_period(other.freq)
        if periods.is_unique:
            return _only_rows(periods.asi8, other.asi8)
    return np.full(len(labels), -1)


def _only_rows(wanted: Ints, keys: Ints) -> Ints:
    """Return where each wanted key is, or −1 if it is not there exactly once."""
    rows = np.flatnonzero(~pd.Index(keys).duplicated(keep=False))
    return np.append(rows, -1)[pd.Index(keys[rows]).get_indexer(wanted)]
