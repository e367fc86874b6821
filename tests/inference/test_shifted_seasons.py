"""Whatever counts rows says when a holiday or a dropped gap moves a season."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import e

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

MONTHS = pd.date_range("2015-01", periods=72, freq="MS")
DAYS = pd.bdate_range("2023-01-02", periods=200)
WEEK = pd.Series(10.0 * (DAYS.day_of_week + 1) + 0.1 * e(0, 200), DAYS)
HOLIDAYS = WEEK.drop(DAYS[[20, 50, 77, 120, 160, 197]])
DECEMBER = pd.Series(100 + 20.0 * (MONTHS.month == 12) + e(0, 72), MONTHS)
GAP = DECEMBER.mask(MONTHS == "2020-05-01")
TREND = pd.Series(np.arange(72) + 0.1 * e(0, 72), MONTHS)
SEASONAL = ae.ARMA(seasonal_ar=[0.9], period=5)


@pytest.mark.parametrize(
    "call",
    [
        lambda y: SEASONAL.forecast(y, 5),
        lambda y: ae.ar_forecast(y, SEASONAL, 5),
        lambda y: ae.loglik(y, SEASONAL),
        lambda y: ae.residuals(y, SEASONAL),
        ae.LagPolynomial([1, -1, 0, 0, 0, -1, 1]).apply,
        ae.periodogram,
    ],
)
def test_counting_rows_across_a_holiday_warns(call):
    with pytest.warns(UserWarning, match=r"2023-10-04 \(6 in all\)"):
        call(HOLIDAYS)
    call(HOLIDAYS.reindex(DAYS).interpolate())


def test_ordinary_lags_pass_over_a_holiday_in_silence():
    assert ae.ARMA([0.5]).forecast(HOLIDAYS, 1).mean.item() == approx(25, abs=0.2)
    assert len(ae.LagPolynomial([1, -1]).apply(HOLIDAYS)) == len(HOLIDAYS) - 1


def test_seasonal_strength_follows_the_calendar():
    assert ae.seasonal_strength(HOLIDAYS, 5) > 0.95
    assert ae.seasonal_strength(DECEMBER.drop(MONTHS[30]), 12, missing="drop") > 0.95


def test_searches_and_backtests_say_that_dropping_shifts_the_seasons():
    for result in (
        ae.rolling_origin(GAP, (0, 0, 0), (0, 1, 0, 12), first=68, missing="drop"),
        ae.select_order(GAP, 0, 0, D=1, period=12, missing="drop"),
        ae.auto_fit(GAP.to_numpy(), 12, missing="drop"),
    ):
        assert 'missing="skip"' in str(result)


def test_dropped_row_numbers_shift_the_seasons():
    y = GAP.reset_index(drop=True)
    assert "jump after 63" in ae.fit(y.dropna(), (0, 0, 0), seasonal_dummies=12).notes[0]
    fit = ae.fit(y, (0, 0, 0), seasonal_dummies=12, missing="skip")
    assert not fit.notes and fit.forecast(12).mean.iloc[-1] == approx(120, abs=2)


def test_a_drift_across_a_dropped_gap():
    y = TREND.drop(MONTHS[30:36])
    assert "too steep" in ae.fit(y, (0, 0, 0), drift=True, missing="drop").notes[0]
    assert ae.fit(y, (0, 0, 0), drift=True, missing="skip").params["drift"] == approx(1, abs=0.01)
    assert not ae.fit(HOLIDAYS, (0, 0, 0), drift=True).notes
