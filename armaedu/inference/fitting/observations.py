"""A series and the caller's regressors, put on one calendar."""

from collections.abc import Sized
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.grids import Weekdays
from ...dates.queries import name_of
from ...inputs.arguments import Array
from ...inputs.series import admit, ordered, part_period_remark
from .regressors import past_values
from .specification import Specification


@dataclass(frozen=True)
class Observations:
    """The series `y`, with NaN at each gap that is skipped, and `exog` on the same dates.

    `skips_holidays` says that closed days count as gaps, to keep a season tied to the weekday.
    With regressors, `left_off` counts the rows that were given after the last one fitted, and
    `is_labelled` says that `y` still has the caller's own row labels.
    """

    y: pd.Series
    exog: dict[str, Array]
    calendar: Calendar
    skips_holidays: bool = False
    notes: tuple[str, ...] = ()
    left_off: int = 0
    is_labelled: bool = False

    def part(self, rows: slice) -> "Observations":
        """Return some consecutive rows, less any gaps at their start."""
        rows = slice(rows.start + int(self.y.iloc[rows].notna().argmax()), rows.stop)
        exog = {name: x[rows] for name, x in self.exog.items()}
        return replace(self, y=self.y.iloc[rows], exog=exog)


def gather(y: Any, exog: Any, spec: Specification, missing: str) -> Observations:
    """Check a series and its regressors, and put them on the dates that the model counts."""
    series, calendar = admit(y, missing, minimum=2, varying=True, can_skip=spec.method == "ml")
    table: Any = {}
    left_off, is_labelled = 0, False
    if exog is not None:
        series, table = _with_regressors(series, y, exog, spec, missing)
        left_off, is_labelled = _given_rows(y, series.index)
    holidays, notes = _holidays(series.index, calendar, spec)
    if len(holidays):
        series = series.reindex(series.index.union(holidays))
    columns = {name: table[name].reindex(series.index).to_numpy() for name in table}
    notes += _on_seasons(series.index, calendar, spec)
    notes += _on_counting(y, series.index, calendar, spec)
    if calendar.part_period:
        notes.append(part_period_remark(calendar))
    if calendar.is_irregular:
        notes.append("The dates are irregular: a lag is one event, and forecast dates are nominal.")
    weekly = spec.period > 1 and spec.method == "ml" and calendar.is_weekly(spec.period)
    return Observations(series, columns, calendar, weekly, tuple(notes), left_off, is_labelled)


def with_gaps_kept(y: Any, minimum: int = 1) -> pd.Series:
    """Return a checked series with NaN at each gap, for work that needs no steady step."""
    observed, calendar = admit(y, "drop", minimum, varying=False, can_skip=True)
    rows = calendar.index
    if len(calendar.absent):
        rows = rows.union(calendar.absent)
    return observed.reindex(rows).loc[: observed.index[-1]]


def _given_rows(y: Any, kept: pd.Index) -> tuple[int, bool]:
    """Count the rows of `y` after those `kept`, and say whether these have its own labels."""
    if isinstance(y, pd.Series | pd.DataFrame):
        rows = ordered(y.index)
        is_labelled = rows.dtype == y.index.dtype and rows.equals(y.index)
        return int((rows > kept[-1]).sum()), is_labelled
    return (len(y) - 1 - kept[-1] if isinstance(y, Sized) else 0), False


def _with_regressors(
    series: pd.Series, y: Any, exog: Any, spec: Specification, missing: str
) -> tuple[pd.Series, pd.DataFrame]:
    """Return the series and its regressors. A date that lacks a regressor is as good as a gap."""
    seen = series.notna().to_numpy()
    table = pd.DataFrame(past_values(exog, y, series.index, missing, seen), series.index)
    known = table.notna().all(axis=1).to_numpy()
    if known.all():
        return series, table
    kept = np.flatnonzero(known & seen)
    if len(kept) < 2:
        raise ValueError("The series and the regressors have no dates in common. Check both.")
    if missing == "skip" and spec.method != "ml" and np.ptp(kept) >= len(kept):
        raise ValueError('The regressors have gaps, which only method="ml" can skip. Use that.')
    rows = kept if missing == "drop" else slice(kept[0], kept[-1] + 1)
    return series.where(known).iloc[rows], table.iloc[rows]


def _holidays(
    index: pd.Index, calendar: Calendar, spec: Specification
) -> tuple[pd.Index, list[str]]:
    """Return the closed days to count as gaps, so that a seasonal lag keeps its weekday."""
    if spec.period == 1 or not calendar.is_weekly(spec.period):
        return index[:0], []
    closed = calendar.lacking(index)
    if not len(closed) or spec.method != "ml":
        return index[:0], []
    return closed, [
        f"The series has no value at {name_of(closed[0])} ({len(closed)} in all). These count as "
        f"gaps, not dropped, so that a lag of {spec.period} stays tied to the calendar."
    ]


def _on_counting(y: Any, index: pd.Index, calendar: Calendar, spec: Specification) -> list[str]:
    """Say where a drift or a season counts rows, although some rows are gone."""
    if spec.drift and not calendar.closes and len(lacking := calendar.lacking(index)):
        return [
            f"The drift counts no time for the gap dropped at {name_of(lacking[-1])} "
            f'({len(lacking)} in all), so it is too steep if time passed. Use missing="skip".'
        ]
    rows = y.index if isinstance(y, pd.Series | pd.DataFrame) else index[:0]
    if max(spec.period, spec.seasons) > 1 and rows.dtype.kind == "i" and not is_dated(index):
        steps = np.diff(rows)
        if len(steps) and steps.min() == np.median(steps) == 1 < steps.max():
            return [
                f"The row numbers jump after {rows[(steps > 1).argmax()]}. If rows were dropped, "
                'the seasons shift there: keep those rows as NaN, and use missing="skip".'
            ]
    return []


def _on_seasons(index: pd.Index, calendar: Calendar, spec: Specification) -> list[str]:
    """Say where a seasonal term does not follow the calendar."""
    notes, s = [], spec.period
    if s > 1:
        if len(lacking := calendar.shifts(index, s)):
            notes.append(
                f"Dropping the gap at {name_of(lacking[-1])} ({len(lacking)} in all) shifts the "
                f"seasons: across it, a lag of {s} joins different seasons, and forecasts can put "
                'the pattern at the wrong dates. Use missing="skip" with method="ml".'
            )
        elif s in calendar.cycles and np.ptp(
            (calendar.seasons(index, s) - np.arange(len(index))) % s
        ):
            notes.append(
                f"The clocks change in this series, so across that night a lag of {s} is an hour "
                "off by the clock. Seasonal dummies follow the clock."
            )
    grid = calendar.grid
    days = len(grid.days) if isinstance(grid, Weekdays) and len(grid.times) == 1 else 7
    if 7 in (s, spec.seasons) and days != 7:
        notes.append(f"The series has {days} days a week, so a period of 7 is no week.")
    return notes
