"""The results that lecture 15 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import armaedu as ae
from tests.reference import e


def test_every_criterion_picks_the_airline_model():
    logs = np.log(ae.datasets.load("airline_passengers"))
    search = ae.select_order(logs, 1, 1, max_P=1, max_Q=1, d=1, D=1, period=12)
    assert set(search.choices.values()) == {(0, 1, 0, 1)}
    assert_allclose(search.best.params, [-0.4018, -0.5569], atol=1e-4)


def test_drifting_seasonal_means_are_a_seasonal_ma_after_differencing():
    y = e(1, 8000).reshape(-1, 4).cumsum(axis=0).ravel() + e(2, 8000)
    Theta = ae.fit(y, (0, 0, 0), (0, 1, 1, 4)).params["sma1"]
    assert Theta == pytest.approx((np.sqrt(5) - 3) / 2, abs=0.03)  # Θ/(1 + Θ²) = −1/3


def test_the_forecast_smooths_the_same_season_of_past_years():
    y, model = e(3, 400), ae.ARMA(seasonal_ar=[1], seasonal_ma=[-0.6], period=4)
    smoothed = 0.4 * 0.6 ** np.arange(100) @ y.reshape(-1, 4)[::-1]
    assert_allclose(model.forecast(y, 8).mean, np.tile(smoothed, 2), atol=1e-9)


def test_a_seasonal_ar_beside_the_dummies_lowers_nottinghams_bic():
    y = ae.datasets.load("nottingham_temperature")
    plain, both = (ae.fit(y, (1, 0, 0), s, seasonal_dummies=12) for s in (None, (1, 0, 0, 12)))
    assert both.params["sar1"] == pytest.approx(-0.169, abs=1e-3)  # R's arima
    assert_allclose([plain.bic, both.bic], [1134.90, 1133.78], atol=0.01)
