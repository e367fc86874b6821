"""The results that lecture 15 derives."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.arima.model import ARIMA

import armaedu as ae
from tests.lectures.claims import Lecture
from tests.reference import e

LECTURE = Lecture(15)
PASSENGERS = ae.datasets.load("airline_passengers")
TEMPERATURE = ae.datasets.load("nottingham_temperature")
R_AIRLINE = [-0.4018, -0.5569]  # θ and Θ from R's arima


def test_every_criterion_picks_the_airline_model():
    search = ae.select_order(np.log(PASSENGERS), 1, 1, max_P=1, max_Q=1, d=1, D=1, period=12)
    assert set(search.choices.values()) == {(0, 1, 0, 1)}
    assert_allclose(search.best.params, R_AIRLINE, atol=1e-4)
    LECTURE.says(r"\theta = {} and \Theta = {}. There", *R_AIRLINE)
    LECTURE.says("one-month error is {}%", 100 * np.sqrt(0.001348))  # R's σ²
    above = search.table["bic"] - search.table["bic"].min()
    LECTURE.says("BIC is only {} higher", above.loc[1, 0, 0, 1])
    [least] = LECTURE.numbers("it is at least {} higher")
    assert least <= above.xs((0, 0), level=("P", "Q")).min() < least + 1


def test_drifting_seasonal_means_are_a_seasonal_ma_after_differencing():
    y = e(1, 8000).reshape(-1, 4).cumsum(axis=0).ravel() + e(2, 8000)
    Theta = ae.fit(y, (0, 0, 0), (0, 1, 1, 4)).params["sma1"]
    assert Theta == pytest.approx((np.sqrt(5) - 3) / 2, abs=0.03)  # Θ/(1 + Θ²) = −1/3


def test_the_forecast_smooths_the_same_season_of_past_years():
    y, model = e(3, 400), ae.ARMA(seasonal_ar=[1], seasonal_ma=[-0.6], period=4)
    smoothed = 0.4 * 0.6 ** np.arange(100) @ y.reshape(-1, 4)[::-1]
    assert_allclose(model.forecast(y, 8).mean, np.tile(smoothed, 2), atol=1e-9)


def test_a_seasonal_ar_beside_the_dummies_lowers_nottinghams_bic():
    y = TEMPERATURE
    plain, both = (ae.fit(y, (1, 0, 0), s, seasonal_dummies=12) for s in (None, (1, 0, 0, 12)))
    assert both.params["sar1"] == pytest.approx(-0.169, abs=1e-3)  # R's arima
    assert_allclose([plain.bic, both.bic], [1134.90, 1133.78], atol=0.01)
    LECTURE.says("BIC falls by {},", plain.bic - both.bic)


def test_the_opening_question():
    july = [100 * (PASSENGERS[f"{y}-07-01"] / PASSENGERS[f"{y}-02-01"] - 1) for y in (1949, 1960)]
    LECTURE.says("carried {}% more", july[0])
    LECTURE.says("By 1960 it was {}% more", july[1])


def test_the_ring_of_monthly_roots():
    roots = np.roots([1, *[0] * 11, -0.5])
    LECTURE.says("0.5^{1/12} = {}", abs(roots).max())
    angles = np.sort(np.angle(roots[roots.imag > 1e-9]))
    LECTURE.says("the lengths are {}, {}, {}, {} and {}", *2 * np.pi / angles)


def test_the_satellite_lags():
    rho = ae.ARMA(ma=[0.6], seasonal_ma=[0.8], period=12).acf(13)
    for lag in (11, 13):
        LECTURE.says(r"autocorrelation is {} \times {} = {}", rho[1], rho[12], rho[lag])
    pacf = ae.ARMA([0.5], seasonal_ar=[0.7], period=12).pacf(13)
    LECTURE.says(r"last coefficient, -\phi\Phi = {}", pacf[13])


def test_the_weights_of_the_last_three_years():
    model = ae.ARMA(seasonal_ar=[1], seasonal_ma=R_AIRLINE[1:], period=12)
    pulses = [np.arange(600) == 600 - lag for lag in (12, 24, 36)]
    weights = [model.forecast(pulse.astype(float), 1).mean.iloc[0] for pulse in pulses]
    LECTURE.says("have weights {}, {} and {}", *weights)


def test_nottingham_without_dummies():
    differenced = ARIMA(TEMPERATURE, order=(1, 0, 0), seasonal_order=(0, 1, 1, 12)).fit()
    LECTURE.says(r"With \Theta = {}, the forecast averages", differenced.params["ma.S.L12"])
    stationary = ARIMA(TEMPERATURE, order=(1, 0, 0), seasonal_order=(1, 0, 0, 12)).fit()
    LECTURE.says(r"by a seasonal AR with \Phi = {}", stationary.params["ar.S.L12"])
