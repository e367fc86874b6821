"""Give a series the frequency that its calendar shows."""

from contextlib import suppress

import numpy as np
import pandas as pd

from ...dates.calendar import MONTHS, Calendar
from ...dates.grids import Months
from ...dates.queries import name_of
from ...errors import Caution


def with_frequency(
    index: pd.DatetimeIndex, unit: str, notes: list[str]
) -> tuple[pd.DatetimeIndex, str]:
    """Move sorted, distinct dates to the start of their periods; set and name the frequency."""
    calendar = Calendar(index)
    if calendar.grid is None:
        notes += ["The dates are irregular, so no frequency is set."] * calendar.is_irregular
        return index, "irregular" if unit == "daily" and calendar.is_irregular else unit
    if calendar.part_period:
        last = f"The last row, {name_of(index[-1])}, seems to be for part of a period"
        notes.append(Caution(f"{last}: to leave it out, use y.iloc[:-1]."))
    unit, step = calendar.name, calendar.offset
    if isinstance(calendar.grid, Months):
        index, unit, step = _period_starts(calendar, calendar.grid, notes)
    elif isinstance(step, pd.offsets.Day) and step.n % 7 == 0:
        step = pd.offsets.Week(step.n // 7, weekday=index[0].weekday())
    if len(passed := np.flatnonzero(np.diff(calendar.slots) > 1)):
        after = name_of(index[passed[0]])
        notes.append(f"Some periods have no row, the first of them after {after}.")
    else:
        with suppress(ValueError):  # a date may be a little off its grid
            index = pd.DatetimeIndex(index, freq=step)
    return index, unit


def _period_starts(
    calendar: Calendar, grid: Months, notes: list[str]
) -> tuple[pd.DatetimeIndex, str, str]:
    """The first day of each calendar month, quarter or year; their name, and their code."""
    dates = calendar.index.as_unit("us").to_numpy()
    size = max(size for size in MONTHS if grid.step % size == 0)
    ticks = grid.tick(dates.astype(np.int64))
    months = (ticks * grid.step + grid.phase) // size * size
    starts = months.astype("M8[M]").astype("M8[us]")
    if ticks[-1] == ticks[-2]:  # a period has one start, and the part of it keeps its date
        starts[-1] = dates[-1]
    if len(moved := dates[starts != dates]):
        notes.append(f"Dates such as {str(moved[0])[:10]} are moved to their period's start.")
    length, code = {12: (12, "YS"), 1: (1, "MS")}.get(size, (3, "QS"))
    return pd.DatetimeIndex(starts), MONTHS[size], f"{grid.step // length}{code}"
