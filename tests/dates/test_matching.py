"""Two series meet on the right dates, or the user is told that they may not."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

MONTHS = pd.date_range("2015-01", periods=72, freq="MS")
DAYS = pd.bdate_range("2023-01-02", periods=200)
TREND = pd.Series(np.arange(72) + 0.1 * e(0, 72), MONTHS)


def on(index):
    return pd.Series(10 * e(1, len(index)), index, name="x")


def slope(y, x, **options):
    return ae.fit(y + 0.1 * e(2, len(y)), (0, 0, 0), exog=x, **options).params["x"]


def assert_matched(a, b):
    for y, x in (a, b), (b, a):
        assert slope(y, x) == approx(1, abs=0.01)
        assert ae.ccf(y, x, 1)[0] == approx(1)


@pytest.mark.parametrize("freq", ["W-FRI", "W-SUN", "M", "Q-NOV", "Q-MAR", "Y-JUN", "Y"])
@pytest.mark.parametrize("how", ["start", "end"])
def test_a_date_goes_with_the_period_that_holds_it(freq, how):
    x = on(pd.period_range("1980", periods=40, freq=freq))
    assert_matched(x, x.set_axis(x.index.to_timestamp(how=how).normalize()))


@pytest.mark.parametrize("freq", ["D", "W-MON", "MS", "QS"])
@pytest.mark.parametrize("zone", ["Europe/Berlin", "Europe/London", "Asia/Tokyo"])
def test_one_instant_in_two_zones(freq, zone):
    x = on(pd.date_range("2000", periods=120, freq=freq, tz=zone))
    assert_matched(x, x.tz_convert("UTC"))


def test_working_days_take_a_regressor_from_another_zone():
    y = on(DAYS.tz_localize("Europe/London"))
    assert slope(y, y.tz_convert("UTC")) == approx(1, abs=0.01)


def test_one_day_in_two_zones():
    x = on(pd.date_range("2023", periods=200))
    assert_matched(x.tz_localize("Europe/London"), x.tz_localize("UTC"))


def test_hours_with_a_zone_on_one_side():
    y = on(pd.date_range("2023-01-09", periods=100, freq="h", tz="Europe/Berlin"))
    x = y.tz_convert("UTC").tz_localize(None)
    with pytest.warns(UserWarning, match="tz_localize"):
        slope(y, x, missing="skip")
    assert slope(y, x.tz_localize("UTC")) == approx(1, abs=0.01)


def test_another_step_is_named():
    x = on(MONTHS)
    y = x.resample("QS").mean()
    with pytest.warns(UserWarning, match="quarterly, but .* monthly"):
        slope(y, x)
    assert slope(y, x.resample("QS").mean()) == approx(1, abs=0.02)
    forecast = ae.fit(TREND[:60], (0, 1, 0), drift=True).forecast(12)
    with pytest.warns(UserWarning, match="monthly, but .* quarterly"):
        ae.mase(TREND.resample("QS").sum(), forecast)


@pytest.mark.parametrize("fine, coarse", [("10min", "30min"), ("2h", "6h"), ("2D", "4D")])
def test_steps_with_no_name_are_compared_by_length(fine, coarse):
    x = on(pd.date_range("2020-01-01", periods=300, freq=fine))
    y = x.resample(coarse).sum()
    with pytest.warns(UserWarning, match=r"every \d+ \w+, but .* every \d+ "):
        slope(y, x)
    with pytest.raises(ValueError, match="same step"):
        ae.ccf(y, x, 2)


@pytest.mark.parametrize("last, first", [("W-SAT", "W-SUN"), ("W-FRI", "W-SAT")])
def test_weeks_dated_by_their_two_ends_are_questioned(last, first):
    days = on(pd.date_range("2021-01-01", periods=700))
    by_last = days.resample(last).sum()
    by_first = days.resample(first, label="left", closed="left").sum()
    with pytest.warns(UserWarning, match=r'day 202.* is matched with .*shift\(6, freq="D"\)'):
        ae.ccf(by_last, by_first, 2)
    assert_matched(by_last, by_first.shift(6, freq="D"))


@pytest.mark.parametrize("last, first", [("QE-FEB", "QS-DEC"), ("YE-JUN", "YS-JUL")])
def test_seasons_and_fiscal_years_dated_by_their_two_ends_are_questioned(last, first):
    months = on(pd.date_range("1990-01-01", periods=360, freq="MS"))
    with pytest.warns(UserWarning, match="date their periods differently"):
        ae.ccf(months.resample(last).sum(), months.resample(first).sum(), 2)


def test_undated_series_meet_on_their_labels():
    x = on(pd.RangeIndex(60))
    named = x.rename(lambda row: f"plot {chr(65 + row)}")
    assert ae.ccf(named, named[::-1], 1)[0] == approx(1)
    with pytest.raises(ValueError, match='missing="skip"'):
        ae.ccf(x.drop(5), x.drop(50), 1)
    assert ae.ccf(x.drop(5), x.drop(50), 1, missing="skip")[0] == approx(1, abs=0.05)
    with pytest.raises(ValueError, match="different row labels"):
        ae.ccf(x[1:30], x[31:], 1)
