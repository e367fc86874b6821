"""A series and the caller's regressors, put on one calendar."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...dates.calendar import Calendar, is_dated
from ...dates.queries import name_of
from ...inputs.arguments import Array
from ...inputs.series import admit, part_period_remark
from .regressors import past_values
from .specification import Specification


@dataclass(frozen=True)
class Observations:
    """The series `y`, with NaN at each gap that is skipped, and `exog` on the same dates.

    `skips_holidays` says that closed days count as gaps, to keep a season tied to the weekday.
    """

    y: pd.Series
    exog: dict[str, Array]
    calendar: Calendar
    skips_holidays: bool = False
    notes: tuple[str, ...] = ()

    def part(self, rows: slice) -> "Observations":
        """Return some consecutive rows, less any gaps at their start."""
        rows = slice(rows.start + int(self.y.iloc[rows].notna().argmax()), rows.stop)
        exog = {name: x[rows] for name, x in self.exog.items()}
        return replace(self, y=self.y.iloc[rows], exog=exog)


def gather(y: Any, exog: Any, spec: Specification, missing: str) -> Observations:
    """Pass a series and its regressors through the gate, as the model `spec` needs them."""
    series, calendar = admit(y, missing, minimum=2, varying=True, can_skip=spec.method == "ml")
    table: Any = {}
    if exog is not None:
        series, table = _with_regressors(series, y, exog, spec, missing)
    holidays, notes = _holidays(series.index, calendar, spec)
    if len(holidays):
        series = series.reindex(series.index.union(holidays))
    columns = {name: table[name].reindex(series.index).to_numpy() for name in table}
    notes += _on_seasons(series.index, calendar, spec)
    notes += _on_counting(y, series.index, calendar, spec)
    notes += [part_period_remark(calendar)] * calendar.part_period
    if calendar.is_irregular:
        notes.append("The dates are irregular: a lag is one event, and forecast dates are nominal.")
    weekly = spec.period > 1 and spec.method == "ml" and calendar.is_weekly(spec.period)
    return Observations(series, columns, calendar, weekly, tuple(notes))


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
    if 7 in (s, spec.seasons) and calendar.name == "daily" and calendar.period != 7:
        notes.append(f"The series has {calendar.period} days a week, so a period of 7 is no week.")
    return notes
