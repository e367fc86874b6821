"""The kinds of regular grid on which dates can lie.

Times here are whole microseconds since 1970. Each grid numbers its points: `tick` gives the
number of the point that a time belongs to, and `time` gives the time of a point.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

SECOND = 1_000_000
DAY = 86_400 * SECOND
WEEK = 7 * DAY
MONTH = 30.44 * DAY
MONDAY = 4 * DAY  # 5 January 1970
Ints = np.ndarray


@dataclass(frozen=True)
class Steady:
    """Points a fixed `step` apart. Each stands for the `step` that starts `before` it."""

    step: int
    origin: int
    before: int = 0
    utc: bool = False  # elapsed time, which a change of the clocks does not disturb

    def tick(self, t: Ints) -> Ints:
        return (t - self.origin + self.before) // self.step

    def time(self, k: Ints) -> Ints:
        return self.origin + k * self.step


@dataclass(frozen=True)
class Weekdays:
    """The same `times` of day, on the same `days` of each week (Monday is 0)."""

    days: tuple[int, ...]
    times: tuple[int, ...]

    def tick(self, t: Ints) -> Ints:
        week, day = np.divmod((t - MONDAY) // DAY, 7)
        within = np.searchsorted(self.times[:-1], t % DAY)
        return (week * len(self.days) + np.searchsorted(self.days, day)) * len(self.times) + within

    def time(self, k: Ints) -> Ints:
        day, within = np.divmod(k, len(self.times))
        week, day = np.divmod(day, len(self.days))
        return MONDAY + week * WEEK + np.array(self.days)[day] * DAY + np.array(self.times)[within]


@dataclass(frozen=True)
class Months:
    """A point every `step` months, in month `phase` of the period, on the `day` of `day_in`."""

    step: int
    phase: int
    day: tuple[int, str, str]
    hour: int
    slack: int = 0  # lets a date that has slipped over the month's edge count for its own month

    def tick(self, t: Ints) -> Ints:
        return month_of(t + self.slack) // self.step

    def time(self, k: Ints) -> Ints:
        return day_in(k * self.step + self.phase, *self.day) + self.hour


@dataclass(frozen=True)
class PartMonths:
    """Two or three `days` in each month. A time belongs to the nearest."""

    days: tuple[int, ...]
    hour: int

    def tick(self, t: Ints) -> Ints:
        near = month_of(t)[:, None] * len(self.days) + np.arange(-1, len(self.days) + 1)
        return near[:, 0] + np.abs(self.time(near) - t[:, None]).argmin(axis=1)

    def time(self, k: Ints) -> Ints:
        month, part = np.divmod(k, len(self.days))
        return day_in(month, np.array(self.days)[part]) + self.hour


Grid = Steady | Weekdays | Months | PartMonths
EVERY_DAY, WORKING_DAYS = "1111111", "1111100"


def month_of(t: Ints) -> Ints:
    """Return the number of months since January 1970."""
    return t.astype("M8[us]").astype("M8[M]").astype(np.int64)


def day_in(month: Ints, day: Any, allowed: str = EVERY_DAY, roll: Any = "forward") -> Ints:
    """Return a day of each month (31 is the last), rolled to the nearest `allowed` weekday."""
    first, following = (m.astype("M8[M]").astype("M8[D]") for m in (month, month + 1))
    one = np.timedelta64(1, "D")
    date = np.busday_offset(np.minimum(first + (day - 1) * one, following - one), 0, roll, allowed)
    return date.astype("M8[us]").astype(np.int64)


def candidates(wall: Ints, utc: Ints) -> Iterator[Grid]:
    """Yield the grids that two or more ordered times might lie on, the plainest first."""
    days = np.diff(wall // DAY)
    if np.median(np.diff(utc)) < 0.7 * DAY or np.mean(days == 0) > 0.1:
        yield from _within_days(wall, utc)
        return
    usual, hour = max(mode(days), 1), mode(wall[-9:] % DAY)
    if np.median(days) >= 24:
        yield from _monthly(wall, hour)
    elif 9 <= np.median(days) <= 17:
        dates = pd.DatetimeIndex(wall.astype("M8[us]"))
        counts = np.bincount(np.where(dates.is_month_end, 31, dates.day), minlength=32)
        commonest = np.argsort(-counts, kind="stable")[: 2 if np.median(days) > 12 else 3]
        yield PartMonths(tuple(sorted(commonest.tolist())), hour)
    elif np.median(days) < 7 and 1 < len(open_days := _open_days(wall, usual == 1)) < 7:
        yield Weekdays(open_days, (hour,))
    for step in dict.fromkeys([usual, max(int(days.min()), 1), 7 * max(round(usual / 7), 1)]):
        day = mode(wall[-9:] // DAY % step)
        if step % 7 == 0:  # the weekday may change: weeks from Monday, or centred on the day
            for before in ((day - 4) % 7, (day - 3) % 7, 3):
                yield Steady(step * DAY, day * DAY + hour, before * DAY + hour)
        elif not (days % step).any():
            yield Steady(step * DAY, day * DAY + hour, hour)
    if utc is not wall:  # a fixed number of hours, such as 24, across a change of the clocks
        yield from _elapsed(utc, True)


def mode(values: Ints) -> int:
    """Return the commonest value; of several, the smallest."""
    distinct, counts = np.unique(values, return_counts=True)
    return int(distinct[counts.argmax()])


def _within_days(wall: Ints, utc: Ints) -> Iterator[Grid]:
    yield from _elapsed(utc, True)
    yield from _elapsed(wall, False)
    times = np.unique(wall % DAY)
    night = np.diff(times, append=times[0] + DAY).max()
    if len(wall) >= 3 * len(times) or (night >= DAY / 4 and len(wall) > len(times)):
        yield Weekdays(_open_days(wall, True), tuple(times.tolist()))


def _elapsed(t: Ints, utc: bool) -> Iterator[Grid]:
    """The usual step, and that step rounded, for a logger whose stamps wobble."""
    gaps = np.diff(t)
    typical = int(np.median(gaps))
    rounded = [round(typical / unit) * unit for unit in (60 * SECOND, SECOND)]
    for step in dict.fromkeys([mode(gaps), *rounded]):
        if step > 0 and (np.abs((t - t[-1] + step // 2) % step - step // 2) <= step / 4).all():
            yield Steady(step, int(t[-1]), step // 2, utc)


def _open_days(wall: Ints, consecutive: bool) -> tuple[int, ...]:
    """The weekdays in use. A span of under two weeks shows only whether weekends are."""
    seen = np.unique((wall - MONDAY) // DAY % 7).tolist()
    if wall[-1] - wall[0] >= 2 * WEEK or not consecutive:
        return tuple(seen)
    return tuple(range(5 if seen[-1] < 5 else 7))


def _monthly(wall: Ints, hour: int) -> Iterator[Grid]:
    for slack in (0, 7 * DAY, -7 * DAY):
        months = month_of(wall + slack)
        steps = np.diff(months)
        for step in dict.fromkeys([max(mode(steps), 1), max(int(steps.min()), 1)]):
            if step in (3, 6, 12) or not (steps % step).any():
                day = _day_rule(wall[-24:] // DAY * DAY, months[-24:])
                yield Months(step, int(months[-1] % step), day, hour, slack)


def _day_rule(days: Ints, months: Ints) -> tuple[int, str, str]:
    """Return the arguments of `day_in` that best give these days, the latest counting most."""
    if (day_in(months, 1) == days).all():  # by far the commonest
        return 1, EVERY_DAY, "forward"
    dates = pd.DatetimeIndex(days.astype("M8[us]"))
    last, usual = dates[-1], mode(dates.day.to_numpy())
    weekday = "".join("1" if day == last.weekday() else "0" for day in range(7))
    rules = [(day, EVERY_DAY, "forward") for day in (31, last.day, usual)]
    rolls = ("backward", "forward")
    rules += [(day, WORKING_DAYS, roll) for day in (31, 1, usual) for roll in rolls]
    rules += [((last.day - 1) // 7 * 7 + 1, weekday, "forward"), (31, weekday, "backward")]
    weights = 1.15 ** np.arange(len(days))
    return max(rules, key=lambda rule: weights @ (day_in(months, *rule) == days))
