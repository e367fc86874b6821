"""The calendar, against pandas' own date ranges."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from armaedu.dates.calendar import Calendar
from armaedu.inputs.series import as_series

SUNDAY_TO_THURSDAY = pd.offsets.CustomBusinessDay(weekmask="Sun Mon Tue Wed Thu")
THREE_A_WEEK = pd.offsets.CustomBusinessDay(weekmask="Mon Wed Fri")
PATTERNS = ["B", SUNDAY_TO_THURSDAY, THREE_A_WEEK]
STEADY = [
    "YS",
    "YE",
    "BYE",
    "5YS",
    "QS",
    "QE",
    "BQE",
    "QS-FEB",
    "2QS",
    "2MS",
    "MS",
    "ME",
    "BME",
    "BMS",
    "WOM-1FRI",
    "SMS",
    "SME",
]
STEADY += ["W-FRI", "2W", "4W", "13W", "D", "2D", "3D", "10D", "30D", "h", "6h", "7h", "15min", "s"]


def bare(dates):
    return pd.DatetimeIndex(list(dates))


def on(index):
    return pd.Series(np.arange(len(index), dtype=float), index)


@pytest.mark.parametrize("freq", STEADY + PATTERNS + ["bh"], ids=str)
@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.integers(0, 3000), st.integers(24, 40), st.sampled_from([None, "Europe/Berlin"]))
def test_the_dates_that_follow_and_a_date_left_out(freq, day, n, tz):
    start, n = pd.Timestamp("1996-03-20") + pd.Timedelta(days=day), n * (4 if freq == "bh" else 1)
    dates = pd.date_range(start, periods=n + 5, freq=freq, tz=tz)
    calendar = Calendar(bare(dates[:n]))
    assert list(calendar.future(5)) == list(dates[n:])
    assert not (len(calendar.absent) or len(calendar.closed) or calendar.part_period)
    calendar = Calendar(bare(dates[:n].delete(11)))
    lacking = calendar.absent.append(calendar.closed)
    assert list(lacking) == [dates[11]] and calendar.slots[-1] == n - 1
    assert freq == "bh" or len(calendar.closed) == (freq in PATTERNS)


@pytest.mark.parametrize("freq", ["h", "30min", "D", "24h"])
def test_a_change_of_the_clocks_is_no_gap(freq):
    for start in ("2023-03-24", "2023-10-27"):
        dates = pd.date_range(start, periods=130, freq=freq, tz="Europe/Berlin")
        calendar = Calendar(bare(dates[:120]))
        assert not len(calendar.absent) and list(calendar.future(10)) == list(dates[120:])
    if freq == "h":
        assert list(calendar.seasons(dates, 24)) == list(dates.hour)


def test_the_day_within_the_period_may_change():
    firsts = pd.date_range("2010-01", periods=10, freq="QS")
    calendar = Calendar(firsts.append(pd.date_range("2012-09", periods=14, freq="QE")))
    assert calendar.name == "quarterly" and not len(calendar.absent)
    assert list(calendar.future(2).astype(str)) == ["2016-03-31", "2016-06-30"]
    days = pd.to_timedelta(np.random.default_rng(0).integers(0, 28, 40), "D")
    calendar = Calendar(pd.date_range("2010-01", periods=40, freq="MS") + days)
    assert list(calendar.slots) == list(range(40)) and list(calendar.future(2).month) == [5, 6]
    fridays = pd.date_range("2023-01-06", periods=30, freq="W-FRI")
    calendar = Calendar(fridays - pd.to_timedelta(np.isin(np.arange(30), [13, 29]) * 1, "D"))
    assert not calendar.part_period and calendar.future(1)[0] == pd.Timestamp("2023-08-04")


def test_stamps_that_wobble_keep_their_step():
    hours = pd.date_range("2023-01-01", periods=100, freq="h")
    wobble = pd.to_timedelta(np.random.default_rng(0).integers(0, 20, 100), "s")
    calendar = Calendar((hours + wobble).delete(50))
    assert calendar.name == "hourly" and list(calendar.absent.floor("h")) == [hours[50]]


@pytest.mark.parametrize(
    ("freq", "last", "kept", "following"),
    [
        ("W-MON", "2024-06-12 10:17", 24, "2024-06-17"),
        ("W-FRI", "2024-06-18", 25, "2024-06-28"),
        ("MS", "2024-06-12", 24, "2024-07-01"),
        ("ME", "2024-06-12", 25, "2024-07-31"),
    ],
)
def test_a_last_row_for_a_part_period(freq, last, kept, following):
    index = pd.date_range(end=last[:10], periods=24, freq=freq).append(bare([last]))
    with pytest.warns(UserWarning, match="part of a period"):
        assert len(as_series(on(index))) == kept
    assert Calendar(index).future(1)[0] == pd.Timestamp(following)


@pytest.mark.parametrize("unit, most", [("D", 90), ("W", 12), ("min", 900)])
@pytest.mark.parametrize("seed", range(3))
def test_events_are_called_irregular_and_the_advice_works(seed, unit, most):
    steps = np.random.default_rng(seed).integers(1, most, 40).cumsum()
    y = on(pd.Timestamp("2015-03-12") + pd.to_timedelta(steps, unit))
    for missing in ("raise", "skip", "interpolate"):
        with pytest.raises(ValueError, match="irregular") as caught:
            as_series(y, missing, can_skip=True)
    advice = str(caught.value).split("first: ")[1].split(" for a level")[0]
    assert as_series(eval(advice)).iloc[-1] == 39
    assert len(Calendar(as_series(y, "drop").index).future(3)) == 3


@pytest.mark.parametrize(
    "freq, period", [("MS", 12), ("QE", 4), ("SMS", 24), ("W", 52), ("B", 5), ("D", 7), ("h", 24)]
)
def test_the_period_comes_from_the_dates(freq, period):
    assert Calendar(bare(pd.date_range("2020", periods=60, freq=freq))).period == period


def test_seasons_survive_stamps_that_slip_over_the_hour_or_midnight():
    hours = pd.date_range("2023-01-02", periods=100, freq="h")
    slipped = hours - pd.to_timedelta(np.arange(100) % 3, "s")
    assert list(Calendar(slipped).seasons(slipped, 24)) == list(hours.hour)
    days = bare(pd.date_range("2023-03-01", periods=90, tz="Europe/London").tz_convert("UTC"))
    assert set(np.diff(Calendar(days).seasons(days, 7)) % 7) == {1}


@pytest.mark.parametrize(
    "index",
    [pd.timedelta_range("0s", periods=30, freq="h"), pd.Index(np.arange(900, 930), name="Year")],
)
def test_elapsed_times_and_early_years_are_checked_like_dates(index):
    assert len(as_series(on(index))) == 30
    with pytest.raises(ValueError, match="skips"):
        as_series(on(index.delete(4)))
    with pytest.raises(ValueError, match="newest first"):
        as_series(on(index[::-1]))


def test_other_spellings_are_found_by_date():
    months = pd.date_range("2020-01", periods=12, freq="MS")
    ends = months + pd.offsets.MonthEnd(0)
    spellings = [months, ends, months.to_period("M"), months.tz_localize("Asia/Tokyo")]
    for ours in spellings:
        for theirs in spellings:
            assert list(Calendar(ours).find(ours[:4], theirs[1:])) == [-1, 0, 1, 2]
    years, firsts = pd.Index([2000, 2001, 2002]), pd.date_range("1999", periods=4, freq="YE")
    assert list(Calendar(years).find(years, firsts)) == [1, 2, 3]
    assert list(Calendar(firsts).find(firsts, years)) == [-1, 0, 1, 2]
    daily = pd.date_range("2020-01", periods=99)
    with pytest.warns(UserWarning, match="monthly, but .* daily"):
        assert list(Calendar(spellings[2]).find(spellings[2][:2], daily)) == [-1, -1]
