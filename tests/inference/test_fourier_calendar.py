"""Fourier terms follow the clock and the calendar year, on dates that skip or repeat times."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

pytestmark = pytest.mark.filterwarnings("error")
WEEKDAYS = pd.bdate_range("2018-01-01", periods=1300)


def unexplained(wave, terms):
    """The largest error of the best fit of the terms to a wave."""
    weights = np.linalg.lstsq(terms, wave, rcond=None)[0]
    return np.abs(terms.to_numpy() @ weights - np.asarray(wave)).max()


def series(index):
    return pd.Series(e(0, len(index)), index)


@pytest.mark.parametrize(
    ("zone", "start"),
    [("Europe/Berlin", "03-15"), ("America/New_York", "10-25"), ("Australia/Sydney", "03-25")],
)
@pytest.mark.parametrize(("freq", "per_hour"), [("h", 1), ("30min", 2)])
@pytest.mark.parametrize("hours", [12, 24, 168])
def test_days_and_weeks_follow_the_clock(zone, start, freq, per_hour, hours):
    index = pd.date_range(f"2023-{start}", periods=600 * per_hour, freq=freq, tz=zone)
    clock = 24 * index.day_of_week + index.hour + index.minute / 60
    terms = ae.fourier(series(index), hours * per_hour, 1)
    assert unexplained(np.cos(2 * np.pi * (clock - 5) / hours), terms) < 1e-8
    ahead = ae.fourier(series(index[:50]), hours * per_hour, 1, h=len(index) - 50)
    assert ahead.to_numpy() == approx(terms.iloc[50:].to_numpy())


def test_a_tide_follows_elapsed_time():
    index = pd.date_range("2023-03-15", periods=600, freq="h", tz="Europe/Berlin")
    tide = np.sin(2 * np.pi * np.arange(600) / 12.42)
    assert unexplained(tide, ae.fourier(series(index), 12.42, 1)) < 1e-8


def test_a_year_of_trading_days():
    index = WEEKDAYS.delete(np.arange(20, 1300, 29))
    wave = np.sin(2 * np.pi * (index - index[0]).days / 365.25)
    assert unexplained(wave, ae.fourier(series(index), 365.25, 1)) < 1e-8
    assert unexplained(wave, ae.fourier(series(index), 260.89, 1)) < 0.02
    with pytest.warns(UserWarning, match="taken to mean a year"):
        assert unexplained(wave, ae.fourier(series(index), 252, 1)) < 1e-8
    whole = ae.fourier(series(WEEKDAYS), 365.25, 1)
    assert ae.fourier(series(WEEKDAYS[:-9]), 365.25, 1, h=9).values == approx(whole.values[-9:])


@pytest.mark.parametrize(("period", "right"), [(7, 5), (21, 21.741), (30.44, 21.741), (63, 65.223)])
def test_another_count_of_a_span_is_questioned(period, right):
    with pytest.warns(UserWarning, match=f"pass period={right}"):
        ae.fourier(series(WEEKDAYS), period, 1)
    ae.fourier(series(WEEKDAYS), right, 1)


def test_a_day_of_opening_hours():
    hours = pd.date_range("2023-01-02", periods=24 * 28, freq="h")
    y = series(hours[(hours.day_of_week < 5) & (hours.hour >= 9) & (hours.hour < 17)])
    with pytest.warns(UserWarning, match="a day is 8 steps"):
        ae.fourier(y, 24, 1)
    assert len(ae.fourier(y, 8, 1)) == len(y)


def test_irregular_dates_get_advice_that_can_be_followed():
    days = np.cumsum(np.random.default_rng(0).integers(1, 40, 80))
    y = series(pd.Timestamp("2020") + pd.to_timedelta(days, "D"))
    with pytest.raises(ValueError, match="Resample") as refusal:
        ae.fourier(y, 12, 1)
    assert "missing=" not in str(refusal.value)
