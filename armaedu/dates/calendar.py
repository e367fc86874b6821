"""The calendar of a series. Every question about time is answered here."""

import warnings
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from pandas.tseries.frequencies import to_offset

from .grids import (
    DAY,
    MONDAY,
    MONTH,
    SECOND,
    WEEK,
    Grid,
    Ints,
    Months,
    PartMonths,
    Steady,
    Weekdays,
    candidates,
)
from .matching import doubt, matching_rows

LONGEST_CLOSURE = 14 * DAY  # markets shut for up to two weeks at the lunar new year
STEPS = {DAY // 24: "hourly", DAY: "daily", WEEK: "weekly", 2 * WEEK: "fortnightly"}
MONTHS = {1: "monthly", 3: "quarterly", 6: "half-yearly", 12: "yearly"}
UNITS = {"year": 12 * MONTH, "month": MONTH, "day": DAY, "hour": DAY // 24, "minute": 60 * SECOND}


def is_dated(index: pd.Index) -> bool:
    """Say whether an index holds dates, periods or years, and not mere positions."""
    if isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        return True
    is_whole = index.dtype.kind in "iu" and len(index) > 0
    is_named = str(index.name).lower() in ("year", "years", "yr")
    return is_whole and bool(is_named or index.min() >= 1500 and index.max() <= 2200)


class Calendar:
    """The regular grid behind an ordered index of dates, periods, years or positions.

    A point of the grid that the index lacks is `closed` if it is a holiday in a pattern of
    weekdays or opening hours, and otherwise `absent`: a gap.
    """

    def __init__(self, index: pd.Index) -> None:
        self.index = index
        self._tz = getattr(index, "tz", None)
        self._freq = index.freq if isinstance(index, pd.DatetimeIndex) else None
        self._yearly = isinstance(getattr(index.dtype, "freq", None), pd.offsets.YearEnd)
        # Years and row numbers are whole numbers already.
        self.is_counted = self._yearly or not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)

    @cached_property
    def _found(self) -> tuple[Grid | None, bool]:
        """The grid, if there is one, and whether the last row must be left out to see it."""
        wall, utc = self.times(self.index)
        if self.is_counted:
            steps = np.diff(wall)
            step = int(steps.min()) if len(steps) else 1
            is_even = not (steps % step).any() and (len(steps) < 3 or np.mean(steps == step) >= 0.4)
            return (Steady(step, int(wall[0])) if is_even else None), False
        grid, exact = _best_grid(wall, utc)
        if exact < 1 and len(wall) > 4:
            head = wall[:-1]
            without, _ = _best_grid(head, head if utc is wall else utc[:-1])
            if without and _is_early(without, utc if getattr(without, "utc", False) else wall):
                return without, True
        return grid, False

    @property
    def grid(self) -> Grid | None:
        return self._found[0]

    @property
    def is_irregular(self) -> bool:
        """Whether these are the dates of events, with no steady step."""
        return len(self.index) > 1 and not self._is_complete and self.grid is None

    @property
    def part_period(self) -> bool:
        """Whether the last row is dated part of the way through a period."""
        return not self._is_complete and self._found[1]

    @property
    def name(self) -> str:
        """The step in a word, such as "monthly"."""
        match self.grid:
            case None:
                return "irregular"
            case Steady(step) if self.is_counted:
                return "yearly" if step == 1 and is_dated(self.index) else "evenly spaced"
            case Steady(step):
                return STEPS.get(step, "evenly spaced")
            case Months(step):
                return MONTHS.get(step, "evenly spaced")
            case Weekdays(_, times):
                return "daily" if len(times) == 1 else "intraday"
        return "twice-monthly" if len(self.grid.days) == 2 else "thrice-monthly"  # type: ignore

    @property
    def step(self) -> float | None:
        """The length of a step in microseconds, or None if the dates are irregular."""
        match self.grid:
            case Steady(step) if self.is_counted:
                return 12 * step * MONTH
            case Steady(step):
                return step
            case Months(step):
                return step * MONTH
            case PartMonths(days):
                return MONTH / len(days)
            case Weekdays(_, times):
                return min(np.diff(times).tolist(), default=DAY)
        return None

    @property
    def step_in_words(self) -> str:
        """The step for a message, such as "monthly" or "every 10 minutes"."""
        if self.step is None or self.name not in ("evenly spaced", "intraday"):
            return self.name
        for unit, length in UNITS.items():
            count = round(self.step / length, 6)
            if count >= 1 and count == int(count):
                return f"every {unit}" if count == 1 else f"every {count:g} {unit}s"
        return f"every {self.step / SECOND:g} seconds"

    @property
    def offset(self) -> Any:
        """The step as a pandas offset, or None if there is none."""
        if self._freq is not None or self.is_counted:
            return self._freq
        match self.grid:
            case Months(step, _, (1 | 31 as day, "1111111", _)):
                return pd.offsets.MonthBegin(step) if day == 1 else pd.offsets.MonthEnd(step)
            case Months(step):
                return pd.DateOffset(months=step)
            case Weekdays((0, 1, 2, 3, 4), (_,)):
                return pd.offsets.BusinessDay()
            case Weekdays(days, (_,)):
                return pd.offsets.CustomBusinessDay(weekmask=[int(d in days) for d in range(7)])
            case Steady(step):
                return to_offset(pd.Timedelta(step, "us") if step % DAY else f"{step // DAY}D")
        return None

    @property
    def cycles(self) -> list[int]:
        """The numbers of steps in a day, a week or a year, where those are whole."""
        match self.grid:
            case Steady(step) if not self.is_counted:
                found = [span // step for span in (DAY, WEEK) if span % step == 0]
            case Months(step):
                found = [12 // step] if 12 % step == 0 else []
            case PartMonths(days):
                found = [12 * len(days)]
            case Weekdays(days, times):
                found = [len(times), len(days) * len(times)]
            case _:
                found = []
        return [cycle for cycle in found if cycle > 1]

    @property
    def period(self) -> int | None:
        """The usual length of a season: 12 for months, 5 for working days, 52 for weeks."""
        return next(iter(self.cycles), {"weekly": 52, "fortnightly": 26}.get(self.name))

    @cached_property
    def slots(self) -> Ints:
        """Where each observation falls on the full grid, counted from 0."""
        ticks = self._ticks(self.index)
        return ticks - ticks[0]

    @property
    def absent(self) -> pd.Index:
        """The gaps."""
        return (
            self.index[:0]
            if self._is_complete
            else self._between(self._ticks(self.index), ~self._closures)
        )

    @property
    def closed(self) -> pd.Index:
        """The holidays."""
        return self._between(self._ticks(self.index), self._closures)

    @cached_property
    def closes(self) -> bool:
        """Whether this is a well-kept pattern of weekdays or opening hours, which has holidays."""
        if self.is_counted or not isinstance(grid := self.grid, Weekdays):
            return False
        wall, steps = self.times(self.index)[0], np.diff(self.slots)
        counts = np.bincount((wall - MONDAY) // DAY % 7, minlength=7)[list(grid.days)]
        usual = np.mean(steps == 1) >= 0.75 or len(wall) < 20
        return bool(usual and (counts.min() + 2 * len(grid.times) >= 0.6 * counts.max()))

    def lacking(self, labels: pd.Index) -> pd.Index:
        """Return the points of the grid that some ordered labels pass over, for any reason."""
        return self._between(self._ticks(labels), np.True_)

    def future(self, h: int, after: pd.Index | None = None) -> pd.Index:
        """Return the `h` dates or positions that follow the index, or the labels `after`."""
        end = (self.index if after is None else after)[-1:]
        last, name = end[0], self.index.name
        if self._freq is not None:
            dates = pd.date_range(last, periods=h + 1, freq=self._freq, unit=self.index.unit)
            return dates[1:].rename(name)
        if self.grid is not None and (len(self.index) > 1 or not self._yearly):
            return self._labels(self._ticks(end)[0] + np.arange(1, h + 1))
        if isinstance(self.index, pd.PeriodIndex):
            return pd.period_range(last + 1, periods=h, name=name)
        if len(self.index) == 1:
            return pd.RangeIndex(1, h + 1)
        typical = (self.index[1:] - self.index[:-1]).sort_values()[(len(self.index) - 1) // 2]
        return pd.Index([last + k * typical for k in range(1, h + 1)], name=name)

    def clock(self, labels: pd.Index) -> Ints:
        """Count steps from a fixed time, so that a date has one number in every stretch of data."""
        grid = self.grid
        return self._ticks(labels) + (grid.origin // grid.step if isinstance(grid, Steady) else 0)

    def seasons(self, labels: pd.Index, period: int) -> Ints:
        """Number the seasons from 0: January, Monday or midnight, or else the first label's."""
        if period not in self.cycles:
            by_row = self.grid is None or self.closes and not self.is_weekly(period)
            places = np.arange(len(labels)) if by_row else self._ticks(labels)
            return (places - places[0]) % period
        if isinstance(labels, pd.PeriodIndex) and labels.freqstr.startswith("Q") and period == 4:
            return np.asarray(labels.quarter - 1)  # a fiscal year keeps its own quarters
        if isinstance(self.grid, Steady):
            wall, utc = self.times(labels)
            on_grid = self.grid.time(self._ticks(labels)) + (wall - utc) * self.grid.utc
            return (on_grid - MONDAY) // self.grid.step % period
        return self._ticks(labels) % period

    def is_weekly(self, period: int) -> bool:
        """Say whether a season of this length is tied to the weekday or the time of day."""
        return isinstance(self.grid, Weekdays) and any(period % c == 0 for c in self.cycles)

    def shifts(self, labels: pd.Index, period: int) -> pd.Index:
        """Return the dates that some labels pass over, and that a season of this length counts."""
        counts = period > 1 and (self.is_weekly(period) or not self.closes)
        return self.lacking(labels) if counts else labels[:0]

    def find(self, labels: pd.Index, other: pd.Index) -> Ints:
        """Return the row of `other` that is dated as each of `labels` is, or −1.

        The two may be spelt differently: as periods or dates, or the first or last of the month.
        """
        if warning := doubt(self, Calendar(other)):
            warnings.warn(warning, stacklevel=4)
        return matching_rows(self, labels, other)

    @property
    def _is_complete(self) -> bool:
        return self._freq is not None or isinstance(self.index, pd.RangeIndex)

    @cached_property
    def _closures(self) -> np.ndarray:
        """For each step of the index, whether what it passes over is a holiday."""
        if not self.closes:
            return np.zeros(len(self.index) - 1, dtype=bool)
        wall = self.times(self.index)[0]
        short = np.diff(wall) <= LONGEST_CLOSURE
        return short & (np.diff(wall // DAY) > 0) | self._is_complete

    def _between(self, ticks: Ints, which: Any) -> pd.Index:
        """The points of the grid between consecutive ticks, for the steps marked in `which`."""
        jumps = np.flatnonzero(which & (np.diff(ticks) > 1))
        passed = [np.arange(ticks[i] + 1, ticks[i + 1]) for i in jumps]
        return self._labels(np.concatenate(passed)) if passed else self.index[:0]

    def times(self, labels: Any) -> tuple[Ints, Ints]:
        """Whole numbers for labels, by the wall clock and by UTC."""
        if self.is_counted:
            return (counts := labels.asi8 if self._yearly else labels.to_numpy(np.int64)), counts
        dates = labels.to_timestamp() if isinstance(labels, pd.PeriodIndex) else labels
        utc = dates.as_unit("us").asi8
        return (utc if dates.tz is None else dates.tz_localize(None).as_unit("us").asi8), utc

    def _ticks(self, labels: pd.Index) -> Ints:
        if self.grid is None:
            return np.arange(len(labels))
        return self.grid.tick(self.times(labels)[getattr(self.grid, "utc", False)])

    def _labels(self, ticks: Ints) -> pd.Index:
        assert self.grid is not None
        index, times = self.index, self.grid.time(ticks)
        if self._yearly:
            return pd.PeriodIndex.from_ordinals(times, freq=index.freq, name=index.name)
        if self.is_counted:
            return _counts(times).rename(index.name)
        dates = pd.DatetimeIndex(times.astype("M8[us]"), name=index.name)
        if isinstance(index, pd.PeriodIndex):
            return dates.to_period(index.freq)
        if self._tz is not None and getattr(self.grid, "utc", False):
            dates = dates.tz_localize("UTC").tz_convert(self._tz)
        elif self._tz is not None:
            dates = dates.tz_localize(self._tz, np.ones(len(dates), bool), "shift_forward")
        return dates.as_unit(index.unit)


def _counts(values: Ints) -> pd.Index:
    """Return whole numbers as an index: a range, if they rise evenly."""
    step = max(int(values[-1] - values[0]) // max(len(values) - 1, 1), 1)
    even = pd.RangeIndex(values[0], values[-1] + 1, step)
    return even if np.array_equal(even, values) else pd.Index(values)


def _best_grid(wall: Ints, utc: Ints) -> tuple[Grid | None, float]:
    """Return the grid that fits best, and the share of the times that are exactly on it."""
    best: tuple[Grid | None, float] = None, 0.0
    record = 0.0
    for grid in candidates(wall, utc) if len(wall) > 1 else ():
        t = utc if getattr(grid, "utc", False) else wall
        ticks = grid.tick(t)
        steps, error = np.diff(ticks), t - grid.time(ticks)
        if steps.min() < 1 or steps.sum() > 100 * len(t) + 100_000:
            continue
        steady = np.abs(np.diff(error)) <= 0.15 * np.median(np.diff(t))
        adjacent, exact = np.mean(steps == 1), float(np.mean(error == 0))
        is_regular = adjacent >= 0.9 or np.mean((steps == 1) & steady) >= 0.45
        if is_regular and adjacent + exact > record:
            best, record = (grid, exact), adjacent + exact
            if record == 2:
                break
    return best


def _is_early(grid: Grid, t: Ints) -> bool:
    """Say whether the last time falls within the period before, or well before its own point."""
    ticks = grid.tick(t)
    early, usual = grid.time(ticks) - t, np.median(np.diff(t))
    if ticks[-1] == ticks[-2]:
        return True
    margin = 4 * DAY if usual > 0.8 * MONTH else DAY if usual > 6 * DAY else usual / 4
    return bool(usual != DAY and early[-1] > max(early[-13:-1].max(), 0) + margin)
