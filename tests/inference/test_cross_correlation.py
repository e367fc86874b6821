"""The CCF and prewhitening."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

import armaedu as ae
from tests.reference import R_FURTHER, R_MORE, ar1, e

pytestmark = pytest.mark.filterwarnings("error")

air = ae.datasets.load("airline_passengers")
nile = ae.datasets.load("nile")
sales = ae.datasets.load("sales_and_lead")


def test_ccf_is_rs_and_sales_follow_by_three():
    r = ae.ccf(sales["sales"].diff(), sales["lead"].diff(), 5)
    assert_allclose(r, R_MORE["ccf"]["values"], atol=1e-7)
    assert r.idxmax() == 3


def test_ccf_matches_by_date_under_any_spelling():
    x = pd.Series(e(0, 80), pd.date_range("2010-01", periods=80, freq="MS"))
    r = ae.ccf(x.shift(2)[10:], x[:70].to_period("M"), 3)
    assert r.idxmax() == 2
    assert_allclose(r, ae.ccf(x.to_numpy()[8:68], x.to_numpy()[10:70], 3))
    assert_allclose(ae.ccf(x * 1e200, x, 3).loc[0:], ae.acf(x, 3))


def test_prewhitening_is_rs_filter():
    model = ae.ARMA(-((1 - ae.L) * (1 + 0.5 * ae.L + 0.15 * ae.L**2)).coefficients[1:])
    white = ae.prewhiten(sales["sales"], sales["lead"], model)
    assert_allclose(ae.ccf(*white, 4), R_FURTHER["prewhitened"], atol=1e-7)


@pytest.mark.parametrize("order", [None, (1, 1, 1)])
def test_prewhitening_leaves_only_the_true_lag(order):
    x = np.cumsum(ae.ARMA([0.6], [0.4]).simulate(2002, 1))
    y, x = x[:-2] + 0.1 * e(2, 2000), x[2:]
    assert ae.ccf(y, x, 5).min() > 0.9
    r = ae.ccf(*ae.prewhiten(y, x, order and ae.fit(x, order)), 5)
    assert r[2] > 0.9 and r.drop(2).abs().max() < 0.1


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ae.ccf(e(0, 30), e(1, 29), 3), "one length"),
        (lambda: ae.ccf(air, nile, 3), "monthly, but x is yearly"),
        (lambda: ae.ccf(air[:50], air[60:], 3), "0 dates in common"),
        (lambda: ae.ccf(e(0, 30), [1] * 30, 3), "constant"),
        (lambda: ae.prewhiten(nile, nile, (1, 0, 0)), "a model of x"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises((ValueError, TypeError), match=words):
        call()


def dated(values, freq="MS"):
    return pd.Series(values, pd.date_range("2010-01-01", periods=len(values), freq=freq))


def test_skipping_gaps_is_rs_na_pass():
    y = [1, 3, np.nan, 4, 8, 5, 7, np.nan, 6, 9]
    x = [2, 1, 5, np.nan, 4, 9, 3, 8, 6, 7]
    # R: ccf(y, x, 2, na.action = na.pass)
    assert_allclose(
        ae.ccf(y, x, 2, missing="skip"),
        [-0.22713, 0.702857, 0.512428, 0.432101, 0.299147],
        atol=1e-6,
    )


def test_dropping_gaps_warns_that_lags_move():
    x = dated(e(0, 200))
    y = x.shift(6).mask(e(1, 200) > 0.8)
    assert ae.ccf(y, x, 8, missing="skip").idxmax() == 6
    with pytest.warns(UserWarning, match='missing="skip"'):
        ae.ccf(y, x, 8, missing="drop")
    with pytest.warns(UserWarning, match='missing="interpolate"'):
        ae.prewhiten(y, x, missing="drop")


@pytest.mark.parametrize("term", ["dummies", "trend", "regressor"])
def test_prewhitening_removes_the_terms_of_a_fit(term):
    common, options = {
        "dummies": (5 * np.sin(np.pi * np.arange(240) / 6), {"seasonal_dummies": 12}),
        "trend": (0.1 * np.arange(240), {"drift": True}),
        "regressor": (5 * e(3, 240), {"exog": dated(e(3, 240))}),
    }[term]
    own = ar1(0.5, 1, 242)
    x, y = dated(common + own[2:]), dated(2 * common + ar1(0.5, 2, 240) + own[:-2])
    model = ae.fit(x, (1, 0, 0), **options)
    r = ae.ccf(*ae.prewhiten(y[30:], x, model), 12)
    assert r[2] == approx(0.5**0.5, abs=0.1)
    without_terms = ae.prewhiten((y - 2 * common)[30:], x - common, model.process)
    assert_allclose(r, ae.ccf(*without_terms, 12), atol=0.06)


def seasonal_pair(period, n):
    t, pattern = np.arange(n), 5 * e(9, period)
    return [pattern[(t - k) % period] + ar1(0.5, k, n) for k in (3, 0)]


def test_the_default_filter_covers_a_long_season():
    y, x = (dated(values, "h") for values in seasonal_pair(24, 720))
    with pytest.warns(UserWarning, match="seasonal_dummies"):  # an AR only comes close to it
        filtered = ae.prewhiten(y, x)
    assert ae.ccf(*filtered, 12).abs().max() < 0.2


@pytest.mark.parametrize("period", [24, 168])
def test_a_season_that_the_filter_leaves_is_named(period):
    y, x = seasonal_pair(period, 1000)
    with pytest.warns(UserWarning, match=f"at lag {period} .*seasonal_dummies"):
        ae.prewhiten(y, x)
    model = ae.fit(x, (2, 0, 0), seasonal_dummies=period)
    assert ae.ccf(*ae.prewhiten(y, x, model), 12).abs().max() < 0.15
