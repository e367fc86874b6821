"""The same values under any spelling of the same dates; holidays; regressors by date."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import armaedu as ae
from tests.reference import ar1, e

SPELLINGS = [
    lambda p: p,
    lambda p: p.to_timestamp(),
    lambda p: p.to_timestamp(how="end").normalize(),
    lambda p: p.to_timestamp(how="end").normalize().map(pd.offsets.BDay().rollback),
    lambda p: p.to_timestamp() + pd.Timedelta(days=14, hours=9),
    lambda p: p.to_timestamp().tz_localize("America/New_York"),
    lambda p: pd.Index(p.to_timestamp().date),
    lambda p: p.to_timestamp().strftime("%Y-%m-%d"),
]
DAYS = pd.DatetimeIndex(list(pd.bdate_range("2023-01-02", periods=200)))
WEEK = pd.Series(10.0 * (DAYS.day_of_week + 1) + 0.1 * e(0, 200), DAYS)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(
    st.sampled_from([("M", 12), ("Q", 4)]),
    st.integers(0, 40),
    st.sampled_from(SPELLINGS),
    st.sampled_from(SPELLINGS),
    st.sets(st.integers(1, 58), max_size=3),
)
def test_spelling_changes_nothing(kind, shift, ours, theirs, holes):
    freq, s = kind
    periods, x = pd.period_range("1990", periods=63, freq=freq) + shift, e(1, 63)
    values, rows = ar1(0.5, 2, 63) + x + periods.month, np.delete(np.arange(60), list(holes))

    def fitted(ours, theirs):
        y, X = pd.Series(values, ours(periods)).iloc[rows], pd.Series(x, theirs(periods))
        fit = ae.fit(y, (1, 0, 0), seasonal_dummies=s, exog=X, missing="skip")
        return fit, fit.forecast(3, X).mean

    (fit, forecast), (plain, expected) = fitted(ours, theirs), fitted(*SPELLINGS[:1] * 2)
    assert fit.params.to_dict() == approx(plain.params.to_dict())
    assert forecast.tolist() == approx(expected.tolist())
    assert list(forecast.index.astype(str)) == list(ours(periods)[60:].astype(str))
    with pytest.raises(ValueError, match="newest first"):
        ae.fit(pd.Series(values, ours(periods))[::-1], (1, 0, 0))


@pytest.mark.parametrize("spell", [lambda y: y, lambda y: y.to_period("D")])
@pytest.mark.parametrize("model", [{"seasonal": (0, 1, 0, 5)}, {"seasonal_dummies": 5}])
def test_a_weekly_season_stays_on_its_weekday_across_a_holiday(spell, model):
    for y, missing in (WEEK.drop(DAYS[197]), "raise"), (WEEK.mask(DAYS[197] == DAYS), "drop"):
        forecast = ae.fit(spell(y), (0, 0, 0), missing=missing, **model).forecast(5).mean
        assert forecast.tolist() == approx([10, 20, 30, 40, 50], abs=0.5)
    result = ae.rolling_origin(spell(WEEK.drop(DAYS[195])), (0, 0, 0), first=190, h=2, **model)
    assert result.errors[["model", "seasonal naive"]].abs().max(axis=None) < 1


def test_a_holiday_is_no_gap_for_ordinary_lags():
    y = pd.Series(ar1(0.5, 1, 199), DAYS.delete(50))
    assert ae.fit(y, (1, 0, 0)).loglik == approx(ae.fit(y.to_numpy(), (1, 0, 0)).loglik)


@pytest.mark.parametrize("model", [{"seasonal": (0, 1, 0, 5)}, {"seasonal_dummies": 5}])
def test_regressors_say_which_future_days_are_holidays(model):
    every_day = pd.Series(e(1, 300), pd.date_range("2023-01-01", periods=300), name="x")
    y = WEEK + 3 * every_day[DAYS]
    fit = ae.fit(y[:190], (0, 0, 0), exog=every_day, **model)
    for x, days in (every_day, DAYS[190:193]), (every_day.drop(DAYS[191]), DAYS[[190, 192, 193]]):
        assert fit.forecast(3, x).mean.to_dict() == approx(y[days].to_dict(), abs=0.6)
    with pytest.raises(ValueError, match="no value at 2023-09-25"):
        fit.forecast(3, every_day[:100])


def test_notes_say_where_a_seasonal_lag_leaves_the_calendar():
    air = ae.datasets.load("airline_passengers")
    dropped = ae.fit(air.drop(air.index[64]), (0, 0, 0), (0, 1, 0, 12), missing="drop")
    assert "Dropping the gap at 1954-05-01" in dropped.notes[0]
    assert ae.fit(air, (0, 0, 0), (0, 1, 0, 12)).notes == []
    by_css = ae.fit(WEEK.drop(DAYS[197]), (0, 0, 0), (0, 1, 0, 5), "css")
    assert "shifts the seasons" in by_css.notes[0]
    assert "5 days a week" in ae.fit(WEEK, (0, 0, 0), (1, 0, 0, 7)).notes[0]
    hours = pd.date_range("2023-03-20", periods=300, freq="h", tz="Europe/Berlin")
    assert "clocks change" in ae.fit(pd.Series(e(0, 300), hours), (0, 0, 0), (1, 0, 0, 24)).notes[0]


def test_dummies_keep_their_season_when_an_undated_gap_is_dropped():
    y = np.tile([1.0, 2, 3, 4], 10) + 0.01 * e(0, 40)
    y[21] = np.nan
    forecast = ae.fit(y, (0, 0, 0), seasonal_dummies=4, missing="drop").forecast(4).mean
    assert forecast.to_dict() == approx({40: 1, 41: 2, 42: 3, 43: 4}, abs=0.02)


def test_regressors_go_by_position_if_one_side_has_no_dates():
    x = pd.Series(e(1, 60), DAYS[:60], name="x")
    y = 2 * x + 0.01 * e(2, 60)
    numbered = y.set_axis(range(7, 67))
    for ours, theirs in (y.to_numpy(), x), (numbered, x), (y, x.set_axis(range(7, 67))):
        assert ae.fit(ours, (0, 0, 0), exog=theirs).params["x"] == approx(2, abs=0.01)


def test_polars_columns_keep_their_names():
    a, b = e(1, 80), e(2, 80)
    fit = ae.fit(3 * a - 2 * b + 0.01 * e(3, 80), (0, 0, 0), exog=pl.DataFrame({"a": a, "b": b}))
    assert fit.forecast(1, pl.DataFrame({"b": [0.0], "a": [1.0]})).mean.item() == approx(3, abs=0.1)


def test_a_dated_fit_can_be_pickled():
    fit = ae.fit(WEEK.drop(DAYS[9]), (0, 0, 0), (0, 1, 0, 5))
    assert pickle.loads(pickle.dumps(fit)).forecast(2).mean.equals(fit.forecast(2).mean)
