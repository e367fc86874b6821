"""The claims of lecture 2, read from its notebook."""

import numpy as np
import pytest
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.stattools import acf, pacf

import armaedu as ae
from tests.lectures.claims import Lecture

lecture = Lecture(2)
lake = ae.datasets.load("lake_huron").to_numpy()


def half_life(phi):
    return np.log(0.5) / np.log(phi)


def test_the_moments_of_the_example():
    c, phi = lecture.numbers(r"With c = {}, \phi = {} and")
    lecture.says("mean {}, variance {} and ACF {}^h", c / (1 - phi), 1 / (1 - phi**2), phi)
    lecture.says("The variances are equal, {} when", ae.ARMA(ar=[-0.8]).variance)
    means = [ae.ARMA(ar=[phi], intercept=1).mean for phi in (0.5, 0.9)]
    lecture.says("from 1/0.5 = {} to 1/0.1 = {}.", *means)


def test_the_half_life_is_sensitive_near_one():
    lecture.says("From 0.5 to 0.8 the half-life grows by {}", half_life(0.8) - half_life(0.5))
    lecture.says("From 0.95 to 0.99 it grows by {}.", half_life(0.99) - half_life(0.95))


def test_the_estimated_mean_causes_half_of_the_bias():
    x = ae.ARMA(ar=[0.9]).simulate(2000 * 50, seed=5).reshape(2000, 50)
    own = np.array([acf(y, nlags=1)[1] for y in x])
    true = np.sum(x[:, 1:] * x[:, :-1], axis=1) / np.sum(x**2, axis=1)
    lecture.says(r"about {} samples out of 10", 10 * np.mean(own < 0.9))
    lecture.says(r"\hat\rho(1) averages about {}.", own.mean())
    lecture.says(r"The total is 3 \times 0.9/50 = {}.", 0.9 - true.mean(), within=0.01)
    lecture.says("Estimating the mean causes half of the bias")
    assert (true.mean() - own.mean()) / (0.9 - own.mean()) == pytest.approx(0.5, abs=0.06)


def test_what_is_left_of_a_foot_on_lake_huron():
    c, phi = AutoReg(lake, 1).fit().params
    lecture.says("{}% is left next year, and {}% after five years", 100 * phi, 100 * phi**5)
    lecture.says("The half-life is {} years", half_life(phi))
    lecture.says(r"The lake has c = {} and \mu = {} feet", c, c / (1 - phi))
    assert f"{c + phi * lake[-1]:.1f} feet" in lecture.printed("forecast for 1973")


def test_the_lake_needs_a_second_lag():
    alpha = pacf(lake, 2, method="ldb")[2]
    lecture.says("the PACF at lag 2 is {}, outside the band", alpha)
    assert abs(alpha) > 1.96 / np.sqrt(len(lake))

    first, last = map(int, lecture.numbers("At lags {} to {} the lake's ACF is below"))
    lags = np.arange(first, last + 1)
    phi = AutoReg(lake, 1).fit().params[1]
    assert np.all(acf(lake, nlags=last)[lags] < phi**lags)
