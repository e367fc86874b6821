"""The claims of lecture 1, read from its notebook."""

import numpy as np
import pytest
from statsmodels.tsa.stattools import acf

import armaedu as ae
from tests.lectures.claims import Lecture

lecture = Lecture(1)


def test_the_average_of_four():
    gamma = ae.ARMA(ma=[1, 1, 1], sigma2=1 / 16).acovf(4)
    lecture.says(r"variance 4 \times (1/4)^2 = {}", gamma[0])
    lecture.says(r"\gamma(2) = {}/16", 16 * gamma[2])
    lecture.says("falls in steps of about {},", (gamma[1] - gamma[2]) / gamma[0])


def test_how_often_noise_leaves_the_band():
    noise = np.random.default_rng(8).standard_normal((2000, 203))[:, :200]
    rho = np.array([acf(row, nlags=20)[1:] for row in noise])
    outside = abs(rho) > 1.96 / np.sqrt(200)
    lecture.says("outside the band in {}% of 2,000", 100 * outside[:, 0].mean())
    lecture.says("But {}% have at least one of twenty", 100 * outside.any(axis=1).mean())


def test_one_lag_gives_an_autocorrelation_of_at_most_one_half():
    psi = np.linspace(0.1, 2, 20)
    rho = np.array([ae.ARMA(ma=[x]).acf(1)[1] for x in psi])
    lecture.says(r"its maximum of {} when \psi_1 = {}.", rho.max(), psi[rho.argmax()])


def test_the_explorer_has_the_presets_that_the_questions_name():
    presets = dict(ae.explore.wold().presets)
    one_lag = presets["One lag"]
    lecture.says(r"Choose One lag, so that y_t = \varepsilon_t + {}", one_lag["psi1"])
    lecture.says(r"Choose Random walk, so that every \psi_j = {}.", presets["Random walk"]["tail"])


def test_the_weights_of_the_mixed_model():
    lecture.says(r"The ARMA(1,1) has \psi_1 = {},", ae.ARMA(ar=[0.7], ma=[0.5]).psi(1)[1])


def test_growth_is_correlated_at_two_lags():
    growth = np.log(ae.datasets.load("us_macro_quarterly")["realgdp"]).diff().dropna()
    outside = abs(acf(growth, nlags=20)) > 1.96 / np.sqrt(len(growth))
    lecture.says("Growth is clearly correlated at lags {} and {}.", *np.flatnonzero(outside)[1:])


def test_white_noise_whose_squares_are_correlated():
    # The squares have mean 1 and variance 3 × 3 − 1. A product of neighbours has mean 1 × 3 × 1.
    lecture.says("in theory, {} at lag 1", (3 - 1) / (9 - 1))
    z = np.random.default_rng(1).standard_normal(400_001)
    squares = (z[1:] * z[:-1]) ** 2
    [claimed] = lecture.numbers("in theory, {} at lag 1")
    assert ae.acf(squares, 1)[1] == pytest.approx(claimed, abs=0.015)
