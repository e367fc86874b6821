"""The answers of sheets 16 and 18 to 20, against values that are computed in another way."""

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.signal import lfilter

import armaedu as ae
from armaedu.practice import check
from tests.practice.test_arma_derivations import assert_gives

PHI, THETA, SIGMA = 0.6, -0.35, 1.5
LAGS = 200  # enough for every autocovariance here to reach zero


def at_lag(lag, coefficient):
    return [0] * (lag - 1) + [coefficient]


def variance_ratio(regressor, error, n=1000):
    """E x′Ωx / E x′x for the error's correlation matrix Ω: true over reported variance."""
    return np.sum(toeplitz(regressor.acf(n - 1)) * toeplitz(error.acf(n - 1))) / n


@pytest.mark.parametrize("k", [1, 3])
def test_ols_with_moving_average_errors(k):
    ratio = variance_ratio(ae.ARMA([PHI]), ae.ARMA(ma=at_lag(k, THETA)))
    assert_gives("reg-ma-errors", ratio, {"phi": PHI, "theta": THETA}, {"k": k}, rel=1e-3)


def test_ols_after_an_unnecessary_difference():
    ratio = variance_ratio(ae.ARMA([PHI], [-1]), ae.ARMA(ma=[-1]))
    assert_gives("reg-differenced", ratio, {"phi": PHI}, rel=1e-3)


def test_the_long_run_effect_is_where_a_step_response_ends():
    response = lfilter([0.5, 0.9], [1, -PHI], np.ones(LAGS))
    assert_gives("reg-long-run", response[-1], {"phi": PHI, "beta_0": 0.5, "beta_1": 0.9})


@pytest.mark.parametrize("b", [2, 5])
def test_the_step_response_of_a_transfer_function(b):
    response = lfilter([0] * b + [1.6], [1, -0.7], np.ones(10))
    assert_gives("reg-step-response", response[7], {"beta": 1.6, "delta": 0.7, "h": 7}, {"b": b})


@pytest.mark.parametrize("s", [4, 7])
def test_seasonal_spectra_are_sums_over_the_autocovariances(s):
    nu = 0.13
    waves = np.cos(2 * np.pi * nu * np.arange(1, s * LAGS + 1))
    for id, ma in ("spec-seasonal", []), ("spec-seasonal-change", at_lag(s, -1)):
        gamma = ae.ARMA(at_lag(s, PHI), ma, sigma2=SIGMA**2).acovf(s * LAGS)
        height = gamma[0] + 2 * gamma[1:] @ waves
        assert_gives(id, height, {"phi": PHI, "sigma": SIGMA, "nu": nu}, {"s": s})


def test_an_autocorrelation_is_an_integral_of_the_spectrum():
    nu = np.arange(100) / 100
    f = 1.2 + 0.7 * np.cos(2 * np.pi * nu) ** 2
    assert_gives("spec-to-acf", np.average(np.cos(4 * np.pi * nu), weights=f), {"a": 1.2, "b": 0.7})


def test_the_error_from_an_estimated_drift_by_simulation():
    n, h = 11, 8
    y = np.random.default_rng(1).normal(0.3, SIGMA, (200_000, n + h)).cumsum(axis=1)
    drift = (y[:, n - 1] - y[:, 0]) / (n - 1)
    error = y[:, -1] - y[:, n - 1] - h * drift
    point = {"sigma": SIGMA, "n": n, "h": h, "r": error.std() / (SIGMA * np.sqrt(h))}
    assert_gives("honest-drift", drift.var(), point, rel=0.02)
    assert_gives("honest-drift-error", error.var(), point, rel=0.02)
    assert_gives("honest-drift-error", error.var(), point, {"n": n}, rel=0.02)
    assert_gives("honest-drift-horizon", h, point, rel=0.03)


@pytest.mark.parametrize("k", [1, 4])
def test_the_moments_of_a_var_with_no_own_lags(k):
    point = {"a": 0.8, "b": -0.5, "sigma": SIGMA}
    model = ae.VARMA([[[0, 0.8], [-0.5, 0]]], sigma=SIGMA**2 * np.diag([1, k]))
    gamma = model.acovf(20)
    alone = 1 / np.linalg.inv(toeplitz(gamma[:, 0, 0]))[0, 0]  # given 20 past values of x
    assert_gives("var-feedback-variance", gamma[0, 0, 0], point, {"k": k})
    assert_gives("var-feedback-alone", alone, point, {"k": k})
    if k == 1:
        assert_gives("var-feedback-covariance", gamma[1, 0, 1], point)


def test_both_diebold_mariano_statistics_of_the_lecture_are_right():
    inflation = 400 * np.log(ae.datasets.load("us_macro_quarterly")["cpi"]).diff().dropna()
    errors = ae.rolling_origin(inflation, (1, 0, 1), h=4, first=120).errors
    d = (errors["model"][4].abs() - errors["naive"][4].abs()).dropna().to_numpy()
    long_run = d.var() * (1 + 2 * np.sum(ae.acf(d, 3)[1:]))
    plain = d.mean() / np.sqrt(long_run / len(d))
    assert (len(d), round(plain, 2)) == (79, -2.78)
    for answer in plain, -2.78, "-2.78":
        mark = check("honest-contest", answer)
        assert mark.ok and "(20.4)" in mark.message
    assert check("honest-contest", -2.66).ok
    assert not any(check("honest-contest", answer).ok for answer in (-2.72, 2.78, -3.63))
