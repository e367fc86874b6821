"""MASE and the Diebold–Mariano test."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import armaedu as ae
from tests.reference import R_FURTHER, ar1, e

pytestmark = pytest.mark.filterwarnings("error")

air = ae.datasets.load("airline_passengers")
nile = ae.datasets.load("nile")


def test_mase_is_rs_however_the_outcomes_come():
    past = air[:132]
    f = ae.fit(past, (0, 1, 0), drift=True).forecast(12)
    for actual in (air, air[132:], air.to_period("M"), air.to_numpy(), list(air[132:])):
        assert ae.mase(actual, f) == pytest.approx(R_FURTHER["mase"])
    assert ae.mase(air, f.mean, past) == pytest.approx(R_FURTHER["mase"])
    assert ae.mase([5, 9], 6, [1, 2, 5]) == 1


@pytest.mark.parametrize("case", R_FURTHER["dm"])
def test_diebold_mariano_is_rs(case):
    first, second = nile.diff()[2:], nile - nile.rolling(2).mean().shift()
    test = ae.diebold_mariano(first, second, case["h"], ["absolute", "squared"][case["power"] - 1])
    assert [test.statistic, test.pvalue] == pytest.approx([case["statistic"], case["pvalue"]], 1e-5)
    assert "the second has the smaller" in test.verdict


def test_diebold_mariano_keeps_a_positive_variance():
    test = ae.diebold_mariano(np.tile([1, 3], 10), np.tile([2.5, 1], 10), h=2)
    assert np.isfinite(test.statistic) and "Bartlett" in test.note


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.mase([1], [2]), "history"),
        (lambda: ae.mase(air[:100], ae.fit(air, (0, 1, 0)).forecast(2)), "no value from 1961"),
        (lambda: ae.diebold_mariano(nile, -nile), "nothing to test"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


WALK = 100 + np.cumsum(e(0, 144))


@pytest.mark.parametrize("fitted", [slice(0, 132), slice(60, 132)])
@pytest.mark.parametrize("given", [slice(0, 144), slice(100, 144), slice(132, 144)])
@pytest.mark.parametrize("dates", [None, pd.date_range("2000", periods=144, freq="MS")])
def test_outcomes_are_found_in_any_stretch_of_the_series(fitted, given, dates):
    y = pd.Series(WALK, dates)
    right = np.abs(WALK[132:] - WALK[131]).mean() / np.abs(np.diff(WALK[fitted])).mean()
    forecast = ae.fit(y.iloc[fitted], (0, 1, 0)).forecast(12)
    assert ae.mase(WALK[given], forecast, period=1) == approx(right)
    assert ae.mase(y.iloc[given], forecast, period=1) == approx(right)


def test_outcomes_are_found_after_an_interpolated_gap():
    y = np.where(np.arange(144) == 50, np.nan, WALK)
    forecast = ae.fit(y[:132], (0, 1, 0), missing="interpolate").forecast(12)
    assert ae.mase(y, forecast) == approx(ae.mase(WALK[132:], forecast))


def test_a_few_equal_counts_are_not_taken_for_the_history():
    forecast = ae.ARMA(mean=1).forecast([3, 0, 2, 1, 0, 0], 3)
    assert ae.mase([0, 0, 4], forecast) == approx((5 / 3) / (7 / 5))


def test_values_that_may_not_be_the_next_ones_give_a_warning():
    forecast = ae.fit(pd.Series(WALK)[60:132], (0, 1, 0)).forecast(3)
    with pytest.warns(UserWarning, match="does not hold the history"):
        ae.mase(WALK + 1, forecast)  # revised data
    with pytest.warns(UserWarning, match="starts at row 140"):
        ae.mase(pd.Series(WALK)[140:], forecast)


def test_a_backtest_with_uneven_origins_can_be_tested():
    y = pd.Series(ar1(0.7, 0, 200), pd.bdate_range("2020-01-01", periods=200))
    errors = ae.rolling_origin(y, (1, 0, 0), first=100, step=3, method="ols").errors
    first, second = errors["model"][1], errors["naive"][1]
    d = (first**2 - second**2)[5:]
    assert ae.diebold_mariano(first, second[5:]).statistic == approx(d.mean() / d.sem())


def test_advice_names_an_argument_that_would_help():
    with pytest.raises(ValueError, match="smaller h"):
        ae.diebold_mariano(e(0, 6), e(1, 6), h=4)
    with pytest.raises(ValueError, match="fewer gaps"):
        ae.mase([1], [2], history=[1, np.nan, 3, np.nan, 4], period=1)
