"""Awkward series, each with the plain arrays that a function should see behind its dates."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from pandas.tseries.holiday import USFederalHolidayCalendar

from tests.combinations.by_hand import interpolated
from tests.reference import ar1, e

N, H = 150, 3  # steps in a series, and in a forecast
GAPS = [20, 47, 48, 90, 131]
LAMBDA = 0.5


@dataclass(frozen=True)
class Situation:
    """`y`, `x` and `future_x` are what a user holds. The rest is for the references.

    `values` has a place for each step of `steps`, with NaN at a gap. A holiday is no step.
    `regressor` goes on for H more steps.
    """

    y: pd.Series
    x: pd.Series
    future_x: pd.Series
    steps: pd.Index
    values: np.ndarray
    regressor: np.ndarray
    calendar: pd.Index  # every step, holidays included
    period: int

    def seen_with(self, missing):
        """The plain values, the regressor and the dates, after one way of treating the gaps."""
        known = np.isfinite(self.values)
        if missing == "interpolate":
            return interpolated(self.values), self.regressor[:N], self.steps
        if missing == "drop":
            return self.values[known], self.regressor[:N][known], self.steps[known]
        return self.values, self.regressor[:N], self.steps

    def with_series(self, y, values):
        return replace(self, y=y, values=values)


def situation(dates, period, gaps="none", calendar=None, labels=None):
    x = ar1(0.3, 2, N + H)
    values = 50 + 2 * x[:N] + 2 * ar1(0.5, 1, N) + e(3, N) / 10
    if gaps != "none":
        values[GAPS] = np.nan
    y = pd.Series(values, dates[:N], name="y")
    if gaps == "absent":
        y = y.dropna()
    if labels:
        y = y.set_axis(labels(y.index))
    x = pd.Series(x, dates[: N + H], name="x")
    calendar = dates[:N] if calendar is None else calendar[calendar <= dates[N - 1]]
    return Situation(y, x[:N], x[N:], dates[:N], values, x.to_numpy(), calendar, period)


def unlabelled(dates):
    """Dates as a file gives them, with no frequency attached."""
    return pd.DatetimeIndex(list(dates))


MONTHS = unlabelled(pd.date_range("2005-01-01", periods=N + H, freq="MS"))
WEEKDAYS = pd.bdate_range("2021-01-04", periods=2 * N)
TRADING = unlabelled(WEEKDAYS.difference(USFederalHolidayCalendar().holidays()))
SUNDAYS = unlabelled(pd.date_range("2019-01-06", periods=N + H, freq="W"))
SPRING = unlabelled(pd.date_range("2021-03-25", periods=N + H, freq="h", tz="Europe/Berlin"))
AUTUMN = unlabelled(pd.date_range("2021-10-28", periods=N + H, freq="h", tz="Europe/Berlin"))
MIDNIGHTS = unlabelled(pd.date_range("2021-01-04", periods=N + H, freq="D", tz="Europe/Berlin"))

SITUATIONS = {
    "months": situation(MONTHS, 12),
    "empty values": situation(MONTHS, 12, "empty"),
    "absent months": situation(MONTHS, 12, "absent"),
    "holidays": situation(TRADING, 5, calendar=WEEKDAYS),
    "holidays and gaps": situation(TRADING, 5, "empty", calendar=WEEKDAYS),
    "Sundays": situation(SUNDAYS, 4),
    "absent weeks as text": situation(
        SUNDAYS, 4, "absent", labels=lambda d: d.strftime("%Y-%m-%d")
    ),
    "weeks as periods": situation(SUNDAYS, 4, labels=lambda d: d.to_period("W")),
    "clocks go forward": situation(SPRING, 24),
    "clocks go back, and absent hours": situation(AUTUMN, 24, "absent"),
    "days across a clock change": situation(MIDNIGHTS, 7, "empty"),
}
